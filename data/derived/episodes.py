"""Following each joint across surveys. Its sightings are one defect until a repair; after that they are a new one."""

import datetime
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce

from data.records.fieldwork.defect import Defect, Repair, Rescan
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.history import in_order
from data.records.fieldwork.joints import Joint
from data.records.fieldwork.survey import Survey

# Heat goes with the square of the current, so under this share of the load a fault shows less than half its rise.
FAR_BELOW = 0.7


@dataclass(frozen=True, slots=True)
class Sighting:
    survey: Survey
    finding: Finding

    @property
    def day(self) -> datetime.date:
        return self.survey.date


@dataclass
class Episode:
    """One defect. `record` is None until it has its number.

    `previous` is the fault that this joint had before, and `looks` holds every finding at the joint, hot or not.
    `absorbed` are other numbers that this defect was given: by another database, or under another name of its joint.
    """

    sightings: list[Sighting]
    repaired_on: datetime.date | None
    record: Defect | None
    previous: "Episode | None"
    looks: list[Sighting]
    absorbed: list[Defect]

    @property
    def rescans(self) -> list[Rescan]:
        records = filter(None, [*self.absorbed, self.record])
        once = {rescan.finding.id: rescan for record in records for rescan in record.rescans}
        return sorted(once.values(), key=lambda rescan: rescan.day)

    @property
    def hot_readings(self) -> list[Sighting | Rescan]:
        """Oldest first."""
        readings: list[Sighting | Rescan] = [*self.sightings, *(one for one in self.rescans if not one.sound)]
        return sorted(readings, key=lambda reading: reading.day)

    @property
    def deciding_reading(self) -> Sighting | Rescan:
        """The latest hot one, unless that is a re-scan which may look milder only for its light load."""
        deciding, *later = self.hot_readings
        for reading in later:
            if not (isinstance(reading, Rescan) and may_understate(reading.finding, deciding.finding)):
                deciding = reading
        return deciding

    @property
    def diagnosis(self) -> Diagnosis:
        said = [seen.finding.diagnosis for seen in self.sightings]
        said += [record.diagnosis for record in filter(None, [*self.absorbed, self.record])]
        return reduce(lambda earlier, later: later.over(earlier), said)


def may_understate(later: Finding, earlier: Finding) -> bool:
    """Whether a milder grade was read at too light a load to show that the joint is any better."""
    far_below = later.load_a is not None and later.load_a < FAR_BELOW * (earlier.load_a or 0)
    return later.precedence < earlier.precedence and (far_below or bool(later.grade and later.grade.low_load))


def follow(
    surveys: Iterable[Survey], defects: Iterable[Defect], repairs: Mapping[str, Repair] | None = None
) -> list[Episode]:
    """One asset's defects, oldest first. `repairs` adds repair dates that no record holds yet, by finding."""
    surveys = list(surveys)
    if not any(survey.findings for survey in surveys):
        return []
    everything = [
        Sighting(survey, finding)
        for survey in in_order(surveys)
        # Should one survey name a joint twice, its worse reading comes last, and so stands.
        for finding in _mildest_first_among_twins(survey.findings)
    ]
    defects = sorted(defects, key=lambda defect: (defect.number, defect.mark, defect.id))
    # A number stays with the finding that opened it, even if an amendment corrects the location.
    opened_at = {seen.finding.id: seen.finding.joint for seen in everything if seen.finding.is_defect}
    joint_of = {defect.id: opened_at.get(defect.finding_id) or defect.joint for defect in defects}
    one_name = _declared_one(defects, joint_of)
    looks: defaultdict[Joint, list[Sighting]] = defaultdict(list)
    for seen in everything:
        looks[one_name(seen.finding.joint)].append(seen)
    records: defaultdict[Joint, list[Defect]] = defaultdict(list)
    for defect in defects:
        records[one_name(joint_of[defect.id])].append(defect)
    # Of a survey that was entered twice only one copy counts, but a number may have been opened by the other.
    found_on = {finding.id: one.date for one in surveys if one.status == "final" for finding in one.findings}
    episodes = []
    for joint, at_joint in looks.items():
        faults = _split(at_joint, records[joint], repairs or {})
        _absorb_other_numbers(faults, records[joint], found_on)
        episodes += faults
    return sorted(episodes, key=lambda episode: episode.sightings[0].day)


def _mildest_first_among_twins(findings: Sequence[Finding]) -> Sequence[Finding]:
    if len({finding.joint for finding in findings}) == len(findings):
        return findings
    return sorted(findings, key=lambda finding: finding.gravity)


def _declared_one(defects: Sequence[Defect], joint_of: Mapping[str, Joint]) -> Callable[[Joint], Joint]:
    """Gives one key for all the names that were declared to be one joint."""
    renamed: dict[Joint, Joint] = {}

    def one_name(joint: Joint) -> Joint:
        while joint in renamed:
            joint = renamed[joint]
        return joint

    for defect in defects:
        if defect.same_joint_as_id and defect.same_joint_as_id in joint_of:
            own, other = one_name(joint_of[defect.id]), one_name(joint_of[defect.same_joint_as_id])
            if own != other:
                renamed[own] = other
    return one_name


def _repairs_before(seen: Sighting, cuts: Sequence[datetime.date]) -> int:
    """A sighting on the day of a repair came before it, unless the finding says otherwise."""
    before = bisect_left(cuts, seen.survey.earliest_day)
    stated = seen.finding.after_repair_on
    return max(before, bisect_right(cuts, stated)) if stated and stated <= seen.survey.last_day else before


def _split(looks: list[Sighting], records: list[Defect], repairs: Mapping[str, Repair]) -> list[Episode]:
    sightings = [seen for seen in looks if seen.finding.is_defect]
    repaired = {record.repaired_on: record for record in reversed(records) if record.repaired_on}
    unrepaired = [record for record in records if not record.repaired_on]
    cuts = sorted({*repaired, *(repairs[seen.finding.id].day for seen in sightings if seen.finding.id in repairs)})
    groups: defaultdict[int, list[Sighting]] = defaultdict(list)
    for seen in sightings:
        groups[_repairs_before(seen, cuts)].append(seen)
    episodes: list[Episode] = []
    for cut, seen_together in sorted(groups.items()):
        day = cuts[cut] if cut < len(cuts) else None
        elsewhere = {seen.finding.id for seen in sightings} - {seen.finding.id for seen in seen_together}
        record = repaired.get(day) if day else None
        record = record or next((free for free in unrepaired if day is None or free.finding_id not in elsewhere), None)
        unrepaired = [free for free in unrepaired if free is not record]
        episodes.append(Episode(seen_together, day, record, episodes[-1] if episodes else None, looks, []))
    return episodes


def _absorb_other_numbers(
    faults: Sequence[Episode], records: Sequence[Defect], found_on: Mapping[str, datetime.date]
) -> None:
    in_use = {fault.record.id for fault in faults if fault.record}
    spare = [record for record in records if record.id not in in_use]
    if not spare:
        return
    sighted = {seen.finding.id for fault in faults for seen in fault.sightings}
    for fault in faults:
        own = {seen.finding.id for seen in fault.sightings}
        days = {seen.day for seen in fault.sightings}
        for record in spare:
            of_a_copy = record.finding_id not in sighted and found_on.get(record.finding_id) in days
            if record.finding_id in own or of_a_copy:
                fault.absorbed.append(record)
