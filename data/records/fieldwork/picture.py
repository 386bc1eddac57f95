"""A camera's file as the records refer to it, with all that is needed to trace a reading to its pixels."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, TypeVar

from data.language.messages import say
from data.records.base import range_problems, text_problems
from data.records.fieldwork.temperatures import temperature_problems

Unit = Literal["c", "f"]
Placing = Literal["hand", "folder", "label"]
AnyPicture = TypeVar("AnyPicture", bound="Picture")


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

    def cast(self, kind: type[AnyPicture]) -> AnyPicture:
        """The same picture as another kind, with the details that both kinds have."""
        own = vars(self)
        return kind(**{name: own[name] for name in kind.__dataclass_fields__ if name in own})

    def problems(self) -> Iterator[str]:
        yield from range_problems(say("Emissivity"), self.emissivity, 0.001, 1)
        yield from temperature_problems(say("Reflected temperature"), self.reflected_c, -273.15, 5000)
        yield from text_problems({say("File name"): self.name})


@dataclass(frozen=True, kw_only=True)
class SurveyPicture(Picture):
    """One of a survey's pictures, whether or not it shows a finding.

    `max_c` is its hottest pixel within the camera's frame, and `background_c` its median, or else its coldest.
    `spot_c` and `reference_c` are what its boxes read. `for_next_time` makes it the reference picture of its board.
    `on_another_asset` says that, when the survey was finalised, a survey of another asset held the same file.
    `not_a_joint` is the engineer's word that what is hot in it is something else, such as a heater.
    """

    equipment_id: str | None = None
    camera: str = ""
    serial: str = ""
    max_c: float | None = None
    background_c: float | None = None
    spot_c: float | None = None
    reference_c: float | None = None
    for_next_time: bool = False
    on_another_asset: bool = False
    not_a_joint: bool = False


@dataclass(frozen=True, kw_only=True)
class InboxPicture(SurveyPicture):
    """A picture of a survey that is being worked on.

    `labels` are those seen in its visible photo. `marked_board` says that pictures alone made its board scanned.
    `removed` hides a picture that the final survey holds, until its amendment is saved.
    """

    folder: str = ""
    labels: tuple[str, ...] = ()
    placed_by: Placing | None = None
    marked_board: bool = False
    removed: bool = False


def in_time_order(pictures: Iterable[AnyPicture]) -> list[AnyPicture]:
    """Those with no time come last, in the order of the numbers in their names."""

    def place(picture: Picture) -> tuple[datetime, str, str]:
        padded = re.sub(r"\d+", lambda number: number[0].zfill(12), picture.name.casefold())
        return picture.taken_at or datetime.max, padded, picture.sha256

    return sorted(pictures, key=place)
