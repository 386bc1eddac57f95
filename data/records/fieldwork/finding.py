"""The parts of an itemised survey. They are revised with their survey, as one document."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

from data.language.messages import say, say_as
from data.records.base import LONGEST_NOTE, new_id, range_problems, text_problems
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.joints import Joint, joint_key
from data.records.fieldwork.picture import Picture
from data.records.fieldwork.temperatures import rise_problems, temperature_problems

MILD, NOT_GRADED, SERIOUS, URGENT = 1, 2, 3, 4
# In air at 30 °C this is a rise of 40, where the default scheme's worst band begins.
_MAY_BE_URGENT_C = 70


def precedence(urgency: int, spot_c: float | None) -> float:
    """Its place in a list of work. A joint that is very hot but could not be graded comes right after the urgent."""
    return URGENT - 0.5 if urgency == NOT_GRADED and (spot_c or 0) >= _MAY_BE_URGENT_C else urgency


@dataclass(frozen=True)
class Coverage:
    """One item of the route, as it then was. `joints` is 0 where unknown, and `scanned` is None until it is marked."""

    equipment_id: str
    name: str
    joints: int
    scanned: bool | None = None
    reason: str = ""
    area: str = field(default="", compare=False)
    estimated: bool = field(default=False, compare=False)


@dataclass(frozen=True)
class Grade:
    """A finding's severity, kept with the scheme and the figures that set it. `urgency` is 0 below the lowest band."""

    scheme: str
    severity: str
    action: str
    basis: str
    urgency: int
    due_days: int | None
    rise_at_full_load: float | None = None
    low_load: bool = False
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One joint's readings.

    `sound` stands in for readings: the joint was looked at, and was no warmer than its like.
    `after_repair_on` names a repair within the survey's own days that came before these readings.
    The rises are those of an old log that gave no spot temperature. Once there is one, they do not count.
    """

    id: str = field(default_factory=new_id)
    equipment_id: str
    location: str
    phase: str = ""
    spot_c: float | None = None
    reference_c: float | None = None
    ambient_c: float | None = None
    load_a: float | None = None
    rated_a: float | None = None
    observation: bool = False
    notes: str = ""
    pictures: tuple[Picture, ...] = ()
    grade: Grade | None = None
    sound: bool = False
    after_repair_on: date | None = None
    diagnosis: Diagnosis = field(default_factory=Diagnosis)
    rise_over_joint_c: float | None = None
    rise_over_air_c: float | None = None

    @property
    def joint(self) -> Joint:
        return joint_key(self.equipment_id, self.location, self.phase)

    @property
    def place(self) -> str:
        return f"{self.location}, {self.phase}" if self.phase else self.location

    @property
    def readings(self) -> tuple[float | None, ...]:
        return self.spot_c, self.reference_c, self.ambient_c, self.load_a, self.rated_a

    @property
    def is_measured(self) -> bool:
        return (self.spot_c, self.rise_over_joint_c, self.rise_over_air_c) != (None, None, None)

    @property
    def is_defect(self) -> bool:
        return not self.observation and not self.found_sound

    @property
    def found_sound(self) -> bool:
        return self.grade.urgency == 0 if self.grade else self.sound and not self.is_measured

    @property
    def urgency(self) -> int:
        if self.grade:
            return self.grade.urgency
        return 0 if self.found_sound else NOT_GRADED

    @property
    def precedence(self) -> float:
        return precedence(self.urgency, self.spot_c)

    @property
    def is_urgent(self) -> bool:
        """A defect in its scheme's worst band."""
        return self.is_defect and self.urgency == URGENT

    @property
    def gravity(self) -> tuple[bool, float, float]:
        """Sorts findings from the mildest to the worst."""
        return self.is_defect, self.precedence, -math.inf if self.spot_c is None else self.spot_c

    @property
    def over_reference(self) -> float | None:
        if self.spot_c is None:
            return self.rise_over_joint_c
        return None if self.reference_c is None else round(self.spot_c - self.reference_c, 6)

    @property
    def over_ambient(self) -> float | None:
        if self.spot_c is None:
            return self.rise_over_air_c
        return None if self.ambient_c is None else round(self.spot_c - self.ambient_c, 6)

    @property
    def load(self) -> float | None:
        """As a share of the rated current."""
        return self.load_a / self.rated_a if self.load_a is not None and self.rated_a else None

    def reading_problems(self) -> Iterator[str]:
        yield from temperature_problems(say("Spot temperature"), self.spot_c, -90, 3000)
        yield from temperature_problems(say("Reference temperature"), self.reference_c, -90, 3000)
        yield from temperature_problems(say("Ambient temperature"), self.ambient_c, -90, 150)
        yield from rise_problems(say("Rise over a like joint"), self.rise_over_joint_c, -200, 3000)
        yield from rise_problems(say("Rise over the air"), self.rise_over_air_c, -200, 3000)
        amperes = " " + say_as("amperes", "A")
        yield from range_problems(say("Load current"), self.load_a, 0, 1e6, amperes)
        yield from range_problems(say("Rated current"), self.rated_a, 0.01, 1e6, amperes)

    def problems(self) -> Iterator[str]:
        if not self.location.strip():
            yield say("Location is empty. Name the joint, so that the next survey can find it.")
        yield from self.reading_problems()
        yield from text_problems({say("Location"): self.location, say("Phase"): self.phase})
        yield from text_problems({say("Notes"): self.notes}, LONGEST_NOTE)
        yield from self.diagnosis.problems()
        for picture in self.pictures:
            yield from picture.problems()
