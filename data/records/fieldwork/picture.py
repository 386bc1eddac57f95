"""A camera's file as the records refer to it, with all that is needed to trace a reading to its pixels."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from data.language.messages import say
from data.records.base import range_problems, text_problems

Unit = Literal["c", "f"]


@dataclass(frozen=True)
class Box:
    """Pixels count from 1 at the top left, and both ends are included."""

    left: int
    right: int
    top: int
    bottom: int

    def holds(self, column: int, row: int) -> bool:
        return self.left <= column <= self.right and self.top <= row <= self.bottom


@dataclass(frozen=True)
class Picture:
    """`emissivity` and `reflected_c` are the engineer's overrides of the camera's settings.

    `spot` and `reference` are the boxes whose hottest pixels were read. `taken_at` is by the camera's own clock.
    `unit` is the engineer's word for a table of temperatures that does not say what they are in.
    """

    sha256: str
    name: str
    emissivity: float | None = None
    reflected_c: float | None = None
    spot: Box | None = None
    reference: Box | None = None
    taken_at: datetime | None = None
    unit: Unit | None = None

    def problems(self) -> Iterator[str]:
        yield from range_problems(say("Emissivity"), self.emissivity, 0.001, 1)
        yield from range_problems(say("Reflected temperature"), self.reflected_c, -273.15, 5000, " °C")
        yield from text_problems({say("File name"): self.name})
