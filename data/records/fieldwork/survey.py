"""One infrared survey of one asset."""

import datetime
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from data.language import notation
from data.language.messages import say, say_as, say_count
from data.language.text import fold
from data.records.base import (
    LONGEST_NOTE,
    MOST_JOINTS,
    Record,
    count_problems,
    date_problems,
    date_text,
    has_come,
    is_count,
    is_fit_text,
    range_problems,
    text_problems,
)
from data.records.clock import years_between
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.picture import Picture, SurveyPicture
from data.records.fieldwork.temperatures import temperature_problems

LONGEST_ROUND_DAYS = 90
CALIBRATION_MONTHS = 12
_COLDEST_AIR_C, _HOTTEST_AIR_C = -90, 150
_LEAST_MONTHS, _MOST_MONTHS = 0.01, 1200
_MOST_LOAD_PERCENT = 300


@dataclass(frozen=True, kw_only=True)
class Survey(Record):
    """Either counts alone or, where it has `coverage`, itemised: the counts then follow from the findings.

    A date known only by its year stands at 1 July. `new_defects` is None where they were not recorded.

    `replaced_by_id` names the survey of the same date in whose favour this one was voided.
    `occurrence` tells a survey that was entered again after its voiding from a copy of the voided one.
    It is None on every voiding by release 0.1.0, which therefore voids no copy.
    `ended_on` is the last day of a round that took several. The statistics go by `date`, its first.
    `lists_repairs` is False on the surveys of release 0.1.0, which did not offer repaired joints for a re-check.
    `pictures` are those kept from its inbox, which holds them while it is a draft.
    """

    KIND = "survey"

    asset_id: str
    date: datetime.date
    year_only: bool = False
    status: Literal["draft", "final", "void"] = "final"
    inspected: int | None = None
    defects: int | None = None
    new_defects: int | None = None
    period_months: float | None = None
    inspector: str = ""
    camera: str = ""
    calibrated_on: datetime.date | None = None
    ambient_c: float | None = None
    load_percent: float | None = None
    notes: str = ""
    coverage: tuple[Coverage, ...] = ()
    findings: tuple[Finding, ...] = ()
    replaced_by_id: str | None = None
    occurrence: int | None = field(default=None, compare=False)
    ended_on: datetime.date | None = None
    lists_repairs: bool = field(default=False, compare=False)
    pictures: tuple[SurveyPicture, ...] = ()
    qualification: str = ""

    @property
    def when(self) -> str:
        return date_text(self.date, self.year_only)

    @property
    def shown_when(self) -> str:
        """`when` is also a key, so this is what users read."""
        return notation.day_or_year(self.when)

    @property
    def earliest_day(self) -> datetime.date:
        return self.date.replace(month=1, day=1) if self.year_only else self.date

    @property
    def last_day(self) -> datetime.date:
        return self.ended_on or self.date

    @property
    def calibration_lapsed(self) -> bool:
        """Or it is dated after the survey. A day or so over the year is let pass."""
        if self.calibrated_on is None:
            return False
        return not 0 <= 12 * years_between(self.calibrated_on, self.date) <= CALIBRATION_MONTHS + 0.05

    @property
    def scanned(self) -> list[Coverage]:
        return [item for item in self.coverage if item.scanned]

    @property
    def counted_defects(self) -> list[Finding]:
        """Those on equipment with a joint count. The others are followed too, but no share or rate can hold them."""
        uncounted = {item.equipment_id for item in self.coverage if not item.joints}
        return [finding for finding in self.findings if finding.is_defect and finding.equipment_id not in uncounted]

    @property
    def counts(self) -> tuple[int, int]:
        """The joints inspected and the defects found among them."""
        if self.coverage:
            return sum(item.joints for item in self.scanned), len(self.counted_defects)
        return self.inspected or 0, self.defects or 0

    @property
    def all_pictures(self) -> list[Picture]:
        """Each file once, with those that were added straight to a finding."""
        found: dict[str, Picture] = {}
        for picture in (*self.pictures, *(picture for finding in self.findings for picture in finding.pictures)):
            found.setdefault(picture.sha256, picture)
        return list(found.values())

    def voided(self, replaced_by_id: str | None) -> "Survey":
        if self.status == "void":
            return self
        return replace(self, status="void", replaced_by_id=replaced_by_id, occurrence=self.occurrence or 0)

    def equipment_name(self, finding: Finding) -> str:
        return next((item.name for item in self.coverage if item.equipment_id == finding.equipment_id), "")

    def problems(self) -> Iterator[str]:
        # An import asks this of each row, so a label is translated only once its field is known to be wrong.
        if not has_come(self.date):
            yield from date_problems(say("Survey date"), self.date, year_only=self.year_only)
        if self.ended_on:
            yield from self._span_problems(self.ended_on)
        if self.coverage or self.findings:
            yield from self._item_problems()
        elif not self._has_sound_counts():
            yield from self._count_problems()
        if self.period_months is not None and not _LEAST_MONTHS <= self.period_months <= _MOST_MONTHS:
            unit = " " + say_as("abbreviated unit", "months")
            yield from range_problems(say("Period"), self.period_months, _LEAST_MONTHS, _MOST_MONTHS, unit)
        if self.calibrated_on and not has_come(self.calibrated_on):
            yield from date_problems(say("Calibration date"), self.calibrated_on)
        if self.ambient_c is not None and not _COLDEST_AIR_C <= self.ambient_c <= _HOTTEST_AIR_C:
            yield from temperature_problems(say("Ambient temperature"), self.ambient_c, _COLDEST_AIR_C, _HOTTEST_AIR_C)
        if self.load_percent is not None and not 0 <= self.load_percent <= _MOST_LOAD_PERCENT:
            yield from range_problems(say("Load"), self.load_percent, 0, _MOST_LOAD_PERCENT, "%")
        names = self.inspector, self.camera, self.qualification
        if any(names) and not all(map(is_fit_text, names)):
            yield from text_problems(
                {say("Inspector"): self.inspector, say("Camera"): self.camera, say("Qualification"): self.qualification}
            )
        if self.notes and not is_fit_text(self.notes, LONGEST_NOTE):
            yield from text_problems({say("Notes"): self.notes}, LONGEST_NOTE)
        for picture in self.pictures:
            yield from picture.problems()

    def _span_problems(self, ended_on: datetime.date) -> Iterator[str]:
        yield from date_problems(say("Last day"), ended_on)
        if not 0 <= (ended_on - self.date).days <= LONGEST_ROUND_DAYS:
            yield say_count(
                "Last day is {last}, but must lie in the {count} day from the survey's date, {first}.",
                "Last day is {last}, but must lie in the {count} days from the survey's date, {first}.",
                LONGEST_ROUND_DAYS,
                last=ended_on,
                first=self.shown_when,
            )

    def twin_problems(self, joint_of: Callable[[Finding], Hashable]) -> Iterator[str]:
        joints = Counter(map(joint_of, self.findings))
        for finding in self.findings:
            if joints.pop(joint_of(finding), 0) > 1:
                yield say(
                    "{equipment}, {place} has two findings. One joint takes one finding a survey.",
                    equipment=self.equipment_name(finding),
                    place=finding.place,
                )

    def _has_sound_counts(self) -> bool:
        """A quick test that the usual survey passes. Any other is left to `_count_problems`."""
        inspected, defects, new = self.inspected, self.defects, self.new_defects or 0
        if not (isinstance(inspected, int) and isinstance(defects, int) and isinstance(new, int)):
            return False
        return 0 <= new <= defects <= inspected and 1 <= inspected <= MOST_JOINTS

    def _count_problems(self) -> Iterator[str]:
        yield from count_problems(say("Joints inspected"), self.inspected, 1)
        yield from count_problems(say("Defects"), self.defects)
        yield from count_problems(say("New defects"), self.new_defects)
        if self.status == "final" and self.inspected is None:
            yield say("Joints inspected is empty.")
        if self.status == "final" and self.defects is None:
            yield say("Defects is empty. Enter 0 if none was found.")
        if self.defects is not None and self.inspected is not None and self.defects > self.inspected > 0:
            yield say_count(
                "Defects is {defects}, which is more than the {count} joint inspected.",
                "Defects is {defects}, which is more than the {count} joints inspected.",
                self.inspected,
                defects=notation.number(self.defects),
            )
        if self.new_defects is not None and self.defects is not None and self.new_defects > self.defects >= 0:
            yield say_count(
                "New defects is {new}, which is more than the {count} defect in all.",
                "New defects is {new}, which is more than the {count} defects in all.",
                self.defects,
                new=notation.number(self.new_defects),
            )

    def _item_problems(self) -> Iterator[str]:
        if (self.inspected, self.defects, self.new_defects) != (None, None, None):
            yield say("An itemised survey takes its counts from its findings.")
        # By spelling alone: release 0.1.0 kept look-alike letters apart, and its surveys must stay valid.
        yield from self.twin_problems(lambda one: (one.equipment_id, fold(one.location), fold(one.phase)))
        for finding in self.findings:
            yield from finding.problems()
            if not self.equipment_name(finding):
                yield say(
                    "The finding at {place} is on equipment that is not on this survey's route.", place=finding.place
                )
        for item in self.coverage:
            if not is_count(item.joints):
                yield from count_problems(say("Joints of {equipment}", equipment=item.name), item.joints)
            if item.reason:
                yield from text_problems({say("Reason for {equipment}", equipment=item.name): item.reason})
        if self.status == "final":
            yield from self._route_problems()

    def _route_problems(self) -> Iterator[str]:
        if not self.scanned:
            yield say("No equipment is marked as scanned.")
        for item in self.coverage:
            found = [finding for finding in self.findings if finding.equipment_id == item.equipment_id]
            if item.scanned is None:
                yield say("{equipment} is not yet marked as scanned or not scanned.", equipment=item.name)
            elif not item.scanned and not item.reason.strip():
                yield say("{equipment} was not scanned, and needs a reason.", equipment=item.name)
            elif not item.scanned and found:
                yield say("{equipment} has a finding, but is marked as not scanned.", equipment=item.name)
            elif item.joints and sum(finding.is_defect for finding in found) > item.joints:
                yield say_count(
                    "{equipment} has more defects than its {count} joint.",
                    "{equipment} has more defects than its {count} joints.",
                    item.joints,
                    equipment=item.name,
                )
