"""Where each defect stands. A repair is verified only by someone who looked at that joint."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from data.derived.episodes import Episode, Sighting
from data.derived.figures import TOO_LOW_LOAD_PERCENT
from data.records.clock import DAYS_A_YEAR
from data.records.fieldwork.defect import Defect, Rescan
from data.records.fieldwork.finding import URGENT, precedence
from data.records.fieldwork.history import in_order
from data.records.fieldwork.joints import Joint, joint_key
from data.records.fieldwork.scheme import UNGRADED
from data.records.fieldwork.survey import Survey

Status = Literal["open", "repaired", "verified", "not seen again", "failed again"]
# "board scan" is all that release 0.1.0 asked for. What it showed as verified stays so.
FoundSoundBy = Literal["re-scan", "re-check", "board scan"]


@dataclass(frozen=True, slots=True)
class DefectState:
    """Its severity, readings and `last_seen` are its deciding reading's. Its due date is the earliest that any set.

    `sound_on` is when the joint was found sound, as `sound_by` says. With no repair recorded, it stays open even so.
    `clear_scan_on` is the first later scan of its equipment that said nothing of this joint.
    `previous_scan_on` is the last scan of its equipment before it was found.
    `counted` says that its equipment then had a joint count, so that a rate can hold it.
    """

    defect_id: str
    asset_id: str
    label: str
    equipment_id: str
    equipment: str
    place: str
    location: str
    phase: str
    status: Status
    severity: str
    urgency: int
    spot_c: float | None
    over_reference: float | None
    over_ambient: float | None
    previous_scan_on: datetime.date | None
    first_seen: datetime.date
    last_seen: datetime.date
    due_on: datetime.date
    repaired_on: datetime.date | None
    failed_repairs: int
    sound_on: datetime.date | None
    sound_by: FoundSoundBy | None
    sound_at_low_load: bool
    clear_scan_on: datetime.date | None
    previous_id: str | None
    cause: str
    counted: bool

    @property
    def joint(self) -> Joint:
        return joint_key(self.equipment_id, self.location, self.phase)

    @property
    def precedence(self) -> float:
        return precedence(self.urgency, self.spot_c)

    @property
    def awaits_verifying(self) -> bool:
        return self.status in ("repaired", "not seen again")

    @property
    def repaired_late(self) -> bool:
        return bool(self.repaired_on and self.repaired_on > self.due_on)

    @property
    def repaired_in_time(self) -> bool:
        """A repair that is known to have failed is no repair."""
        return self.status not in ("open", "failed again") and not self.repaired_late

    @property
    def needs_a_better_look(self) -> bool:
        """A repair in the worst band, verified at a load that could not tell."""
        return self.urgency == URGENT and self.status == "verified" and self.sound_at_low_load


class _FoundSound(NamedTuple):
    day: datetime.date
    by: FoundSoundBy
    low_load: bool = False


def derive_states(episodes: Sequence[Episode], surveys: Iterable[Survey], interval_months: float) -> list[DefectState]:
    scans: defaultdict[str, list[Survey]] = defaultdict(list)
    for survey in in_order(surveys):
        for item in survey.scanned:
            scans[item.equipment_id].append(survey)
    came_back = {id(episode.previous): episode.sightings[0].day for episode in episodes if episode.previous}
    days_to_next_survey = round(interval_months / 12 * DAYS_A_YEAR)
    return [
        _state(
            episode,
            episode.record,
            scans[episode.sightings[-1].finding.equipment_id],
            came_back.get(id(episode)),
            days_to_next_survey,
        )
        for episode in episodes
        if episode.record
    ]


def _state(
    episode: Episode,
    record: Defect,
    scans: Sequence[Survey],
    came_back_on: datetime.date | None,
    days_to_next_survey: int,
) -> DefectState:
    first = episode.sightings[0]
    last = episode.sightings[-1]
    hot = episode.hot_readings
    deciding = episode.deciding_reading
    latest = deciding.finding
    since = episode.repaired_on or hot[-1].day
    later_scans = [
        survey
        for survey in scans
        if since <= survey.last_day and last.day < survey.date < (came_back_on or datetime.date.max)
    ]
    looked_at = {seen.survey.id for seen in episode.looks}
    silent = [survey for survey in later_scans if survey.id not in looked_at and since <= survey.date]
    sound = _found_sound(episode, record, later_scans)
    return DefectState(
        defect_id=record.id,
        asset_id=record.asset_id,
        label=record.label,
        equipment_id=last.finding.equipment_id,
        equipment=last.survey.equipment_name(last.finding),
        place=last.finding.place,
        location=last.finding.location,
        phase=last.finding.phase,
        status=_status(bool(episode.repaired_on), bool(sound), bool(came_back_on), bool(silent)),
        severity=latest.grade.severity if latest.grade else UNGRADED,
        urgency=latest.urgency,
        spot_c=latest.spot_c,
        over_reference=latest.over_reference,
        over_ambient=latest.over_ambient,
        previous_scan_on=max((survey.date for survey in scans if survey.date < first.day), default=None),
        first_seen=first.day,
        last_seen=deciding.day,
        due_on=min(_due(reading, days_to_next_survey) for reading in hot),
        repaired_on=episode.repaired_on,
        failed_repairs=len(hot) - len(episode.sightings),
        sound_on=sound.day if sound else None,
        sound_by=sound.by if sound else None,
        sound_at_low_load=bool(sound and sound.low_load),
        clear_scan_on=silent[0].date if silent else None,
        previous_id=episode.previous.record.id if episode.previous and episode.previous.record else None,
        cause=episode.diagnosis.cause,
        counted=any(one.id == first.finding.id for one in first.survey.counted_defects),
    )


def _status(repaired: bool, found_sound: bool, came_back: bool, scanned_since: bool) -> Status:
    if not repaired:
        return "open"
    if found_sound:
        return "verified"
    if came_back:
        return "failed again"
    return "not seen again" if scanned_since else "repaired"


def _due(reading: Sighting | Rescan, days_to_next_survey: int) -> datetime.date:
    days = reading.finding.grade.due_days if reading.finding.grade else None
    return reading.day + datetime.timedelta(days=days_to_next_survey if days is None else days)


def _found_sound(episode: Episode, record: Defect, later_scans: Sequence[Survey]) -> _FoundSound | None:
    """The first look at enough load, or else the first of any kind."""
    repaired_on = episode.repaired_on
    later = {survey.id for survey in later_scans}
    found = [
        _FoundSound(rescan.day, "re-scan", _low_load(rescan))
        for rescan in _since_last_failure(episode.rescans)
        if repaired_on and repaired_on <= rescan.day
    ]
    found += [
        _FoundSound(max(seen.day, repaired_on or seen.day), "re-check", _low_load(seen))
        for seen in episode.looks
        if seen.survey.id in later and seen.finding.found_sound
    ]
    if found:
        return min(found, key=lambda look: (look.low_load, look.day))
    if repaired_on and not record.needs_own_look:
        return next((_FoundSound(one.date, "board scan") for one in later_scans if not one.lists_repairs), None)
    return None


def _since_last_failure(rescans: Sequence[Rescan]) -> Sequence[Rescan]:
    failures = [place for place, rescan in enumerate(rescans) if not rescan.sound]
    return rescans[failures[-1] + 1 :] if failures else rescans


def _low_load(look: Sighting | Rescan) -> bool:
    """A re-check with no load of its own was made at its survey's."""
    if isinstance(look, Sighting) and look.finding.load is None and look.survey.load_percent is not None:
        return look.survey.load_percent < TOO_LOW_LOAD_PERCENT
    return bool(look.finding.grade and look.finding.grade.low_load)
