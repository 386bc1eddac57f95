"""Which defects and repairs belong in the report of one survey."""

from dataclasses import dataclass, replace
from datetime import date

from data.db.store import Store
from data.derived.defect_states import DefectState, derive_states
from data.derived.episodes import Episode, Sighting, follow
from data.derived.figures import Figures
from data.language.messages import say_as
from data.operations import defects, surveys
from data.operations.admin import changes
from data.records.fieldwork.defect import Defect, Rescan
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.history import in_order
from data.records.fieldwork.survey import Survey
from reports.fieldwork.findings import provisional_figures
from reports.subject import Subject, subject

_UNNUMBERED = 0


@dataclass(frozen=True)
class Entry:
    """`reading` is this survey's, or else the last hot one before it. `state` and `episode` are today's."""

    state: DefectState
    episode: Episode
    reading: Sighting | Rescan
    found_now: bool
    area: str

    @property
    def finding(self) -> Finding:
        return self.reading.finding

    @property
    def number(self) -> str | None:
        """A draft's new defects have none yet."""
        record = self.episode.record
        return record.label if record and record.number != _UNNUMBERED else None

    @property
    def number_or_new(self) -> str:
        return self.number or say_as("a defect with no number yet", "new")

    @property
    def is_open(self) -> bool:
        return self.state.status == "open"


@dataclass(frozen=True)
class Contents:
    """`entries` are this survey's defects and those that were still open at it: open ones first, and the worst first.

    `repaired` were repaired since the survey before, and `failed_rescans` counts those that proved hot again meanwhile.
    """

    survey: Survey
    of: Subject
    earlier: list[Survey]
    figures: Figures
    entries: list[Entry]
    repaired: list[DefectState]
    failed_rescans: int
    amendments: list[changes.Change]


def contents_of(store: Store, survey_id: str) -> Contents:
    with store.read():
        survey = surveys.get(store, survey_id)
        of = subject(store, survey.asset_id)
        stored = surveys.of_assets(store, [survey.asset_id])
        records = defects.of_assets(store, [survey.asset_id])
        versions = changes.of_surveys(store, survey.asset_id, survey.id)
    history = [*(other for other in stored if other.date != survey.date), replace(survey, status="final")]
    earlier = in_order(other for other in stored if other.date < survey.date)
    episodes = list(map(_with_record, follow(history, records)))
    followed = list(zip(derive_states(episodes, history, of.asset.survey_interval_months), episodes, strict=True))
    entries = filter(None, (_entry(survey, state, episode) for state, episode in followed))
    since = earlier[-1].date if earlier else date.max
    older = [(state, episode) for state, episode in followed if state.first_seen < survey.date]
    return Contents(
        survey,
        of,
        earlier,
        provisional_figures(survey, stored, records),
        sorted(entries, key=_priority),
        [state for state, _ in older if state.repaired_on and since <= state.repaired_on <= survey.last_day],
        sum(not one.sound and since <= one.day <= survey.last_day for _, episode in older for one in episode.rescans),
        [change for change in versions if change.action != "finalised"],
    )


def _with_record(episode: Episode) -> Episode:
    if episode.record is None:
        finding = episode.sightings[0].finding
        episode.record = Defect(
            asset_id=episode.sightings[0].survey.asset_id,
            number=_UNNUMBERED,
            mark="",
            finding_id=finding.id,
            equipment_id=finding.equipment_id,
            location=finding.location,
        )
    return episode


def _entry(survey: Survey, state: DefectState, episode: Episode) -> Entry | None:
    area = next((board.area for board in survey.coverage if board.equipment_id == state.equipment_id), "")
    if here := [seen for seen in episode.sightings if seen.survey.id == survey.id]:
        return Entry(state, episode, here[-1], True, area)
    if state.first_seen > survey.date or (state.repaired_on and state.repaired_on <= survey.last_day):
        return None
    before = [reading for reading in episode.hot_readings if reading.day <= survey.last_day]
    return Entry(state, episode, before[-1], False, area)


def _priority(entry: Entry) -> tuple[object, ...]:
    finding = entry.finding
    rise = finding.over_ambient if finding.over_reference is None else finding.over_reference
    urgency = max(finding.urgency, entry.state.urgency) if entry.is_open else finding.urgency
    return not entry.is_open, -urgency, -(rise or 0), entry.state.equipment, entry.state.place
