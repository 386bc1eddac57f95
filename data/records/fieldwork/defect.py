"""One joint's fault. The record holds its number, repair and re-scans; its sightings follow from the surveys."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date

from data.language.messages import say
from data.records.base import LONGEST_NOTE, Record, date_problems, text_problems
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.joints import Joint, joint_key


@dataclass(frozen=True)
class Repair:
    day: date
    by: str = ""
    work: str = ""


@dataclass(frozen=True)
class Rescan:
    """A look at one repaired joint. It keeps the `repair` that it tested, since a failed one leaves the defect."""

    day: date
    by: str
    finding: Finding
    repair: Repair

    @property
    def sound(self) -> bool:
        return self.finding.found_sound


@dataclass(frozen=True, kw_only=True)
class Defect(Record):
    """`mark` names the database that numbered it, since ship and shore both count. `finding_id` opened it.

    `diagnosis` holds what was said on the defect itself, over what its findings say.
    `same_joint_as_id` names a defect whose joint, for all its other name, was declared to be this one.
    `needs_own_look` is False on the repairs of release 0.1.0, for which a later scan of the board was enough.
    """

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
    rescans: tuple[Rescan, ...] = ()
    diagnosis: Diagnosis = field(default_factory=Diagnosis)
    same_joint_as_id: str | None = None
    same_joint_reason: str = ""
    needs_own_look: bool = field(default=False, compare=False)

    @property
    def label(self) -> str:
        return f"{self.number}-{self.mark}"

    @property
    def joint(self) -> Joint:
        return joint_key(self.equipment_id, self.location, self.phase)

    @property
    def standing_repair(self) -> Repair | None:
        """The latest, unless a re-scan has shown that it failed."""
        return Repair(self.repaired_on, self.repaired_by, self.repair) if self.repaired_on else None

    def with_repair(self, repair: Repair | None) -> "Defect":
        if repair is None:
            return replace(self, repaired_on=None, repaired_by="", repair="")
        needs_own_look = self.needs_own_look or repair.day != self.repaired_on
        return replace(
            self, repaired_on=repair.day, repaired_by=repair.by, repair=repair.work, needs_own_look=needs_own_look
        )

    def with_rescan(self, rescan: Rescan) -> "Defect":
        rescanned = replace(self, rescans=(*self.rescans, rescan))
        return rescanned if rescan.sound else rescanned.with_repair(None)

    def without_last_rescan(self) -> "Defect":
        *earlier, last = self.rescans
        before = replace(self, rescans=tuple(earlier))
        return before if last.sound else before.with_repair(last.repair)

    def as_of(self, day: date) -> "Defect":
        """Without the repairs and re-scans that came later."""
        defect = self
        while defect.rescans and defect.rescans[-1].day > day:
            defect = defect.without_last_rescan()
        return defect.with_repair(None) if defect.repaired_on and defect.repaired_on > day else defect

    def problems(self) -> Iterator[str]:
        yield from date_problems(say("Repair date"), self.repaired_on)
        yield from text_problems({say("Repaired by"): self.repaired_by})
        yield from text_problems({say("Work done"): self.repair, say("Reason"): self.same_joint_reason}, LONGEST_NOTE)
        yield from self.diagnosis.problems()
        for rescan in self.rescans:
            yield from date_problems(say("Re-scan date"), rescan.day)
            yield from text_problems({say("Scanned by"): rescan.by})
            yield from rescan.finding.problems()
