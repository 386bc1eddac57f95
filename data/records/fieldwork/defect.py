"""One joint's fault. The record holds its number and its repair; its sightings follow from the surveys."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from data.records.base import LONGEST_NOTE, Record, date_problems, text_problems
from data.records.fieldwork.finding import Joint, joint_key


class Repair(NamedTuple):
    day: date
    by: str = ""
    work: str = ""


@dataclass(frozen=True, kw_only=True)
class Defect(Record):
    """`mark` names the database that numbered it, since ship and shore both count. `finding_id` opened it."""

    KIND = "defect"

    asset_id: str
    number: int
    mark: str
    finding_id: str
    equipment_id: str
    location: str
    phase: str = ""
    repaired_on: date | None = None
    repaired_by: str = ""
    repair: str = ""

    @property
    def label(self) -> str:
        return f"{self.number}-{self.mark}"

    @property
    def joint(self) -> Joint:
        return joint_key(self.equipment_id, self.location, self.phase)

    def problems(self) -> Iterator[str]:
        yield from date_problems("Repair date", self.repaired_on)
        yield from text_problems({"Repaired by": self.repaired_by})
        yield from text_problems({"Work done": self.repair}, LONGEST_NOTE)
