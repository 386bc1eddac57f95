"""An asset's open defects, each with the picture that last showed it hot."""

from collections.abc import Sequence
from dataclasses import dataclass

from data.db.cache import cached
from data.db.store import Store
from data.derived.episodes import Episode, Sighting
from data.language.messages import say
from data.operations import defects
from data.records.fieldwork import scheme
from data.records.fieldwork.diagnosis import shown
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture
from reports.condition.rules import Condition
from reports.fieldwork.defects import defect_link, joint_name, rises, status_text
from reports.fieldwork.findings import severity_text
from reports.palette import severity_tone
from reports.table import Link, Marked, link


@dataclass(frozen=True)
class Card:
    joint: Link
    severity: Marked
    rise: str
    action: str
    status: str
    picture: Picture | None


def _picture(readings: Sequence[Finding]) -> Picture | None:
    return next((finding.pictures[0] for finding in reversed(readings) if finding.pictures), None)


@cached
def _episodes(store: Store, asset_id: str) -> dict[str, Episode]:
    return {episode.record.id: episode for episode in defects.episodes(store, asset_id) if episode.record}


def _of_draft(seen: Sighting) -> Card:
    finding = seen.finding
    name = f"{seen.survey.equipment_name(finding)}, {finding.place}"
    return Card(
        link(name, "surveys", view="itemised", asset=seen.survey.asset_id),
        Marked(severity_text(finding), "bad"),
        next(iter(rises(finding)), ""),
        shown(finding.diagnosis.action),
        say("In the draft of {day}.", day=seen.survey.shown_when),
        _picture([finding]),
    )


def open_cards(store: Store, condition: Condition) -> list[Card]:
    """The worst first."""
    episodes = _episodes(store, condition.subject.asset.id) if condition.open_defects else {}
    cards = [
        Card(
            Link(joint_name(state), defect_link(state).address),
            Marked(scheme.shown(state.severity), severity_tone(state.urgency)),
            next(iter(rises(state)), ""),
            shown(episodes[state.defect_id].diagnosis.action),
            status_text(state, condition.today),
            _picture([reading.finding for reading in episodes[state.defect_id].hot_readings]),
        )
        for state in condition.open_defects
        # Another user may have voided its survey since the condition was read.
        if state.defect_id in episodes
    ]
    urgent = len(condition.urgent)
    return [*cards[:urgent], *map(_of_draft, condition.urgent_in_drafts), *cards[urgent:]]
