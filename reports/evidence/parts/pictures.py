"""The thermograms of open defects, and those from before and after each repair in the worst band."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from data.db.store import Store
from data.derived.defect_states import DefectState
from data.derived.episodes import Episode, Sighting
from data.language.messages import for_later, say
from data.language.notation import day
from data.records.fieldwork.defect import Rescan
from data.records.fieldwork.finding import URGENT
from reports.evidence.parts.defects import worst_and_newest_first
from reports.evidence.review import AssetReview
from reports.fieldwork.defects import joint_name, status_text
from reports.fieldwork.findings import finding_text
from reports.fieldwork.grades import shown_grade
from reports.pdf.document import Card, Photo
from reports.printing.photos import best_first, photo_of
from reports.table import Table, text_columns

Reading = Sighting | Rescan


def _when(reading: Reading) -> str:
    return reading.survey.shown_when if isinstance(reading, Sighting) else day(reading.day)


def _sound_looks(state: DefectState, episode: Episode) -> list[Reading]:
    """Those that verified the repair."""
    if state.status != "verified":
        return []
    if state.sound_by == "re-scan":
        return [rescan for rescan in episode.rescans if rescan.sound and rescan.day == state.sound_on]
    # A re-check within a round of several days is dated no earlier than its repair.
    return [
        seen
        for seen in episode.looks
        if seen.finding.found_sound and state.sound_on and seen.day <= state.sound_on <= seen.survey.last_day
    ]


def _last_pictured(readings: Sequence[Reading]) -> list[Reading]:
    return [reading for reading in readings if reading.finding.pictures][-1:]


def _photos(store: Store, state: DefectState, readings: Sequence[Reading], caption: str) -> list[Photo]:
    """One of each reading. Choosing among several means opening them all."""
    photos = []
    for reading in readings:
        pictures = reading.finding.pictures
        picture = best_first(store, state.asset_id, pictures)[0].picture if len(pictures) > 1 else pictures[0]
        photos.append(photo_of(store, state.asset_id, picture, say(caption, day=_when(reading))))
    return photos


def _reading_text(reading: Reading) -> str:
    grade = reading.finding.grade and shown_grade(reading.finding.grade, reading.finding)
    text = f"{_when(reading)}: {finding_text(replace(reading.finding, pictures=()))}."
    return f"{text} {grade.scheme}: {grade.basis}." if grade and grade.basis else text


def _card(one: AssetReview, state: DefectState, episode: Episode, photos: list[Photo], notes: list[str]) -> Card:
    readings = [*_last_pictured(episode.hot_readings), episode.hot_readings[-1], *_sound_looks(state, episode)]
    lines = [*dict.fromkeys(map(_reading_text, readings)), status_text(state, one.condition.today)]
    if (record := episode.record) and record.repair:
        lines.append(say("Work done: {work}", work=record.repair))
    if record and record.repaired_by:
        lines.append(say("Repaired by: {name}", name=record.repaired_by))
    if episode.previous and episode.previous.record:
        lines.append(say("This joint had failed before, as defect {number}.", number=episode.previous.record.label))
    title = say("Defect {number}: {joint}", number=state.label, joint=joint_name(state))
    return Card(title, [*lines, *notes], photos)


def _with_episodes(one: AssetReview, states: Sequence[DefectState]) -> list[tuple[DefectState, Episode]]:
    episodes = {state.defect_id: episode for state, episode in one.defects}
    return [(state, episodes[state.defect_id]) for state in states]


def open_cards(store: Store, one: AssetReview) -> Iterator[Card]:
    for state, episode in _with_episodes(one, one.condition.open_defects):
        if photos := _photos(store, state, _last_pictured(episode.hot_readings), for_later("Found hot, {day}")):
            yield _card(one, state, episode, photos, [])


def before_and_after(store: Store, one: AssetReview) -> Iterator[Card]:
    severe = worst_and_newest_first([state for state in one.repaired if state.urgency == URGENT])
    for state, episode in _with_episodes(one, severe):
        before = _photos(store, state, _last_pictured(episode.hot_readings), for_later("Before the repair, {day}"))
        after = _photos(
            store, state, _last_pictured(_sound_looks(state, episode)), for_later("After the repair, {day}")
        )
        if before and after:
            yield _card(one, state, episode, [*before, *after], [])
        elif before:
            yield _card(one, state, episode, before, [say("No picture shows this joint sound after its repair.")])
        elif after:
            yield _card(one, state, episode, after, [say("There is no picture from before the repair.")])


def names_table(one: AssetReview) -> Table:
    """For a reprint, which has no pictures. The digest tells whether a file that the owner sends is the one signed."""
    rows = [
        (state.label, _when(reading), picture.name, picture.sha256[:12])
        for state, episode in one.defects
        for reading in (*episode.hot_readings, *_sound_looks(state, episode))
        for picture in reading.finding.pictures
    ]
    return Table(text_columns(say("Defect"), say("Date"), say("Picture, not shown"), say("SHA-256 begins")), rows)
