"""Following each joint across surveys. Its sightings are one defect until a repair; after that they are a new one."""

import datetime
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from data.records.clock import DAYS_A_YEAR
from data.records.fieldwork.defect import Defect, Repair
from data.records.fieldwork.finding import Finding, Joint
from data.records.fieldwork.history import in_order
from data.records.fieldwork.survey import Survey

Status = Literal["open", "repaired", "verified", "failed again"]


@dataclass(frozen=True, slots=True)
class Sighting:
    survey: Survey
    finding: Finding


@dataclass
class Episode:
    """`record` is None until the defect has its number. `previous` is the fault that this joint had before."""

    sightings: list[Sighting]
    repaired_on: datetime.date | None
    record: Defect | None
    previous: "Episode | None"


@dataclass(frozen=True, slots=True)
class DefectState:
    """Where a defect stands.

    Its severity is that of its latest sighting, and its due date the earliest that any set.
    """

    defect_id: str
    asset_id: str
    label: str
    equipment: str
    place: str
    status: Status
    severity: str
    urgency: int
    first_seen: datetime.date
    last_seen: datetime.date
    due_on: datetime.date
    repaired_on: datetime.date | None
    clear_scan_on: datetime.date | None
    previous_id: str | None


def follow(
    surveys: Iterable[Survey], defects: Iterable[Defect], repairs: Mapping[str, Repair] | None = None
) -> list[Episode]:
    """One asset's defects, oldest first. `repairs` adds repair dates that no record holds yet, by finding."""
    sightings: defaultdict[Joint, list[Sighting]] = defaultdict(list)
    for survey in in_order(surveys):
        for finding in survey.findings:
            if finding.is_defect:
                sightings[finding.joint].append(Sighting(survey, finding))
    joint_of = {seen.finding.id: joint for joint, all_seen in sightings.items() for seen in all_seen}
    records: defaultdict[Joint, list[Defect]] = defaultdict(list)
    for defect in sorted(defects, key=lambda defect: (defect.number, defect.mark, defect.id)):
        # A number stays with the finding that opened it, even if an amendment corrects the location.
        records[joint_of.get(defect.finding_id) or defect.joint].append(defect)
    episodes = [episode for joint, seen in sightings.items() for episode in _split(seen, records[joint], repairs or {})]
    return sorted(episodes, key=lambda episode: episode.sightings[0].survey.date)


def _split(sightings: list[Sighting], records: list[Defect], repairs: Mapping[str, Repair]) -> list[Episode]:
    repaired = {record.repaired_on: record for record in reversed(records) if record.repaired_on}
    unrepaired = [record for record in records if not record.repaired_on]
    cuts = sorted({*repaired, *(repairs[seen.finding.id].day for seen in sightings if seen.finding.id in repairs)})
    # A sighting on the day of the repair is taken to have come before it.
    groups: defaultdict[int, list[Sighting]] = defaultdict(list)
    for seen in sightings:
        groups[bisect_left(cuts, seen.survey.earliest_day)].append(seen)
    episodes: list[Episode] = []
    for cut, seen_together in groups.items():
        day = cuts[cut] if cut < len(cuts) else None
        elsewhere = {seen.finding.id for seen in sightings} - {seen.finding.id for seen in seen_together}
        record = repaired.get(day) if day else None
        record = record or next((free for free in unrepaired if day is None or free.finding_id not in elsewhere), None)
        unrepaired = [free for free in unrepaired if free is not record]
        episodes.append(Episode(seen_together, day, record, episodes[-1] if episodes else None))
    return episodes


def _status(episode: Episode, clear_scan_on: datetime.date | None, came_back_on: datetime.date | None) -> Status:
    if not episode.repaired_on:
        return "open"
    if clear_scan_on:
        return "verified"
    return "failed again" if came_back_on else "repaired"


def derive_states(episodes: Sequence[Episode], surveys: Iterable[Survey], interval_months: float) -> list[DefectState]:
    scans: defaultdict[str, list[datetime.date]] = defaultdict(list)
    for survey in in_order(surveys):
        for item in survey.scanned:
            scans[item.equipment_id].append(survey.date)
    came_back = {id(episode.previous): episode.sightings[0].survey.date for episode in episodes if episode.previous}
    next_survey = round(interval_months / 12 * DAYS_A_YEAR)

    def due(seen: Sighting) -> datetime.date:
        days = seen.finding.grade.due_days if seen.finding.grade else None
        return seen.survey.date + datetime.timedelta(days=next_survey if days is None else days)

    states = []
    for episode in episodes:
        last = episode.sightings[-1]
        again = came_back.get(id(episode))
        if episode.record is None:
            continue
        since = episode.repaired_on or last.survey.date
        grade = last.finding.grade
        clear = next(
            (
                day
                for day in scans[last.finding.equipment_id]
                if since <= day and last.survey.date < day < (again or day.max)
            ),
            None,
        )
        states.append(
            DefectState(
                defect_id=episode.record.id,
                asset_id=episode.record.asset_id,
                label=episode.record.label,
                equipment=last.survey.equipment_name(last.finding),
                place=last.finding.place,
                status=_status(episode, clear, again),
                severity=grade.severity if grade else "Not graded",
                urgency=grade.urgency if grade else 0,
                first_seen=episode.sightings[0].survey.date,
                last_seen=last.survey.date,
                due_on=min(map(due, episode.sightings)),
                repaired_on=episode.repaired_on,
                clear_scan_on=clear,
                previous_id=episode.previous.record.id if episode.previous and episode.previous.record else None,
            )
        )
    return states
