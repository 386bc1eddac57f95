"""One spell of work of a unit."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass, field

from data.language.messages import say
from data.language.text import fold
from data.records.base import Record, date_problems, range_problems, text_problems

MOST_HOURS = 10_000_000


@dataclass(frozen=True, kw_only=True)
class Run(Record):
    """A unit is an item of equipment. `position` is the run's place among that unit's.

    `occurrence` counts the identical dated runs that its author already had, so that two real runs stay two,
    and one that was entered on both sides is one. Release 0.1.0 left it None.
    """

    KIND = "run"

    asset_id: str
    equipment_id: str
    hours: float
    failed: bool = True
    date: datetime.date | None = None
    mode: str = ""
    position: int = 0
    occurrence: int | None = field(default=None, compare=False)

    @property
    def likeness(self) -> tuple[object, ...]:
        return self.equipment_id, round(self.hours, 6), self.failed, self.date, fold(self.mode)

    def problems(self) -> Iterator[str]:
        yield from range_problems(say("Hours"), self.hours, 0, MOST_HOURS)
        yield from date_problems(say("Date"), self.date)
        yield from text_problems({say("Duty mode"): self.mode})
