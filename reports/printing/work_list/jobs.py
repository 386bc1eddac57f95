"""What is to be done, in the order in which to do it."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from data.db.store import Store
from data.derived.defect_states import DefectState
from data.derived.episodes import Episode
from data.derived.grading import shown_warning
from data.derived.pictures.unrecorded import still_in_doubt
from data.language.manner import in_english
from data.language.messages import say, say_count
from data.language.text import fold
from data.operations import defects, equipment, surveys
from data.records.fieldwork import diagnosis
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import NOT_GRADED, Finding, Grade
from data.records.fieldwork.history import in_order
from data.records.fieldwork.picture import Picture
from data.records.fieldwork.scheme import shown
from data.records.grouping import batches, by_asset
from reports.condition.rules import condition_of
from reports.fieldwork.defects import why_still_open
from reports.fieldwork.findings import severity_text
from reports.pictures.attention import heat_text
from reports.subject import Subject, subject
from reports.wording import Verdict

_ASSETS_AT_ONCE = 20


@dataclass(frozen=True)
class Job:
    """`state` and `episode` are None for a joint to repair at once that only a draft holds so far."""

    asset_id: str
    board: str
    area: str
    area_place: int
    place: str
    finding: Finding
    state: DefectState | None = None
    episode: Episode | None = None

    @property
    def number(self) -> str:
        return self.state.label if self.state else say("draft")

    @property
    def awaits_verifying(self) -> bool:
        return self.state is not None and self.state.status != "open"

    @property
    def rise(self) -> float:
        finding = self.finding
        return (finding.over_ambient if finding.over_reference is None else finding.over_reference) or 0

    @property
    def diagnosis(self) -> diagnosis.Diagnosis:
        return self.episode.diagnosis if self.episode else self.finding.diagnosis

    @property
    def cautions(self) -> list[str]:
        """What whoever does the work must know, besides the engineer's notes."""
        said = list(map(shown_warning, self.finding.grade.warnings)) if self.finding.grade else []
        if self.finding.urgency == NOT_GRADED:
            said.append(say("It could not be graded, and may be severe."))
        if self.state and (why := why_still_open(self.state)):
            said.append(why)
        return said

    @property
    def notes(self) -> str:
        """Of every reading, since a warning on isolating the joint is not written again at each survey."""
        findings = [reading.finding for reading in self.episode.hot_readings] if self.episode else [self.finding]
        return " ".join(dict.fromkeys(finding.notes for finding in reversed(findings) if finding.notes))

    @property
    def pictured(self) -> tuple[tuple[Picture, ...], date | None]:
        """The latest pictures that show it hot, with their day if a later reading has none."""
        for reading in reversed(self.episode.hot_readings if self.episode else []):
            if reading.finding.pictures:
                return reading.finding.pictures, None if reading.finding is self.finding else reading.day
        return self.finding.pictures, None

    @property
    def action(self) -> str:
        return diagnosis.shown(self.diagnosis.action) or (
            shown(self.finding.grade.action) if self.finding.grade else ""
        )


def jobs_of(store: Store, asset_id: str) -> list[Job]:
    """The worst band first, and within a band by area in the route's order, so that one walk serves an area."""
    with store.read():
        route = equipment.of_assets(store, [asset_id])
        episodes = {one.record.id: one for one in defects.episodes(store, asset_id) if one.record}
        return _jobs(subject(store, asset_id), route, defects.states(store, asset_id, False), episodes)


def repairs_of(store: Store, subjects: Iterable[Subject]) -> Iterator[Job]:
    """Only the joints to repair, asset by asset, each asset's in the order of `jobs_of`."""
    for some in batches(subjects, _ASSETS_AT_ONCE):
        still_open = [state for of in some for state in of.defects if state.status == "open"]
        episodes = defects.open_episodes(store, still_open)
        routes = by_asset(equipment.of_assets(store, [of.asset.id for of in some]))
        states = by_asset(still_open)
        for of in some:
            yield from _jobs(of, routes[of.asset.id], states[of.asset.id], episodes)


def _jobs(
    of: Subject, route: Sequence[Equipment], states: Sequence[DefectState], episodes: Mapping[str, Episode]
) -> list[Job]:
    items = {item.id: item for item in route}
    drafted = condition_of(of).urgent_in_drafts
    areas = list(dict.fromkeys([*(fold(item.area) for item in items.values()), ""]))

    def job(board: str, place: str, finding: Finding, state: DefectState | None, episode: Episode | None) -> Job:
        item = items.get(finding.equipment_id)
        area = item.area if item else ""
        return Job(
            of.asset.id, item.name if item else board, area, areas.index(fold(area)), place, finding, state, episode
        )

    jobs = [
        job(seen.survey.equipment_name(seen.finding), seen.finding.place, seen.finding, None, None) for seen in drafted
    ]
    for state in states:
        if state.status == "open" or state.awaits_verifying or state.needs_a_better_look:
            episode = episodes.get(state.defect_id)
            jobs.append(job(state.equipment, state.place, _latest(state, episode), state, episode))
    return sorted(jobs, key=_priority)


def _latest(state: DefectState, episode: Episode | None) -> Finding:
    if episode:
        return episode.deciding_reading.finding
    # Only the other side of an unsettled conflict has seen it.
    grade = Grade("", state.severity, "", "", state.urgency, None)
    return Finding(equipment_id=state.equipment_id, location=state.location, spot_c=state.spot_c, grade=grade)


def _priority(job: Job) -> tuple[object, ...]:
    finding = job.finding
    due_days = finding.grade.due_days if finding.grade else None
    band = -finding.precedence, math.inf if due_days is None else due_days, in_english(severity_text(finding))
    return job.awaits_verifying, band, job.area_place, -job.rise, job.board


def unlisted(store: Store, of: Subject) -> list[Verdict]:
    """What may need repair, and is no defect on record."""
    said = []
    last = of.last
    if last and last.hot_pictures:
        history = in_order(surveys.of_assets(store, [of.asset.id]))
        *_, pictures = still_in_doubt(history)
        boards = {item.id: item.name for item in equipment.of_assets(store, [of.asset.id])}
        lines = (
            f"{boards.get(one.equipment_id or '', say('No board'))}, {one.name}: {heat_text(one)}" for one in pictures
        )
        said.append(
            Verdict(say("Check what these hot pictures show. No finding was made of them."), "caution", tuple(lines))
        )
    if last and not last.itemised and last.defects:
        text = say_count(
            "The survey of {day} counted {count} defect without saying where, so it is not on this list.",
            "The survey of {day} counted {count} defects without saying where, so they are not on this list.",
            last.defects,
            day=last.shown_when,
        )
        said.append(Verdict(text, "caution"))
    return said
