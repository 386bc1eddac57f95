"""Defects across the fleet, one defect's story, and how long repairs take."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from core.samples.median import median_interval
from data.db.cache import cached
from data.db.store import Store, not_found
from data.derived.defect_states import DefectState
from data.derived.episodes import Sighting, follow
from data.language.errors import NotFound
from data.language.messages import for_later, say, say_count
from data.language.text import plural
from data.operations import assets, defects, surveys
from data.records import clock
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.finding import URGENT
from data.records.fieldwork.history import in_order
from reports import wording
from reports.fieldwork.findings import READING_COLUMNS, readings, severity_text
from reports.table import Column, Table, count_columns, link, text_columns
from reports.wording import Verdict

MOST_LISTED = 5000


@dataclass(frozen=True)
class Story:
    """`measurements` holds every reading of this joint, as this defect or not."""

    defect: Defect
    state: DefectState
    sightings: list[Sighting]
    measurements: list[Sighting]
    before: DefectState | None
    after: DefectState | None


def status_text(state: DefectState, today: date) -> str:
    if state.status == "open":
        return " ".join(filter(None, (_due_text(state, today), _why_still_open(state))))
    if state.status == "verified":
        return _verified_text(state)
    messages = {
        "repaired": for_later("Repaired {repaired}, awaiting a re-scan."),
        "not seen again": for_later(
            "Repaired {repaired}, not seen again: its board was scanned on {scanned}, but nobody re-checked this joint."
        ),
        "failed again": for_later("Repaired {repaired}, then failed again."),
    }
    return say(messages[state.status], repaired=state.repaired_on, scanned=state.clear_scan_on)


def _due_text(state: DefectState, today: date) -> str:
    if state.due_on < today:
        return say("Open, overdue since {day}.", day=state.due_on)
    return say("Open, due {day}.", day=state.due_on)


def _why_still_open(state: DefectState) -> str | None:
    if state.sound_on:
        return say("It was re-checked as sound on {day}, but no repair is recorded.", day=state.sound_on)
    if state.clear_scan_on:
        return say("Its board was scanned on {day}, but nobody re-checked this joint.", day=state.clear_scan_on)
    if state.failed_repairs:
        return say_count(
            "A re-scan showed that {count} repair failed.",
            "Re-scans showed that {count} repairs failed.",
            state.failed_repairs,
        )
    return None


def _verified_text(state: DefectState) -> str:
    messages = {
        "re-scan": for_later("Repaired {repaired}, verified {verified} by a re-scan."),
        "re-check": for_later("Repaired {repaired}, verified {verified} by a survey's re-check."),
        "board scan": for_later("Repaired {repaired}, verified {verified} by a later scan of the board."),
    }
    text = say(messages[str(state.sound_by)], repaired=state.repaired_on, verified=state.sound_on)
    return f"{text} {say('The load was too low to be sure.')}" if state.sound_at_low_load else text


@cached
def listing(store: Store, asset_id: str | None, only_open: bool) -> tuple[Verdict, Table]:
    states = defects.states(store, asset_id, only_open)
    known = assets.directory(store)
    today = clock.today()
    rows = [
        (
            link(state.label, "defects", view="defect", asset=state.asset_id, defect=state.defect_id),
            known.label(known.by_id[state.asset_id]),
            f"{state.equipment}, {state.place}",
            state.severity,
            ((state.repaired_on or today) - state.first_seen).days,
            status_text(state, today),
        )
        for state in states[:MOST_LISTED]
    ]
    columns = [*text_columns("Defect", "Asset", "Joint", "Severity"), *count_columns("Days open"), Column("Status")]
    return _verdict(states), Table(columns, rows)


def _verdict(states: Sequence[DefectState]) -> Verdict:
    still_open = [state for state in states if state.status == "open"]
    today = clock.today()
    notes: tuple[str, ...] = ()
    if len(states) > MOST_LISTED:
        cut_short = say(
            "The table lists the first {most}. Choose an asset to see all of its defects.", most=f"{MOST_LISTED:,}"
        )
        notes = (cut_short,)
    if not still_open:
        return Verdict(
            "No defect is open. Defects come from the findings of itemised surveys, on the Surveys page.", "good", notes
        )
    urgent = sum(state.urgency == URGENT for state in still_open)
    late = sum(state.due_on < today for state in still_open)
    text = f"{plural(len(still_open), 'open defect')}: {urgent:,} urgent, and {late:,} past the due date."
    if urgent:
        return Verdict(text, "bad", notes)
    return Verdict(text, "caution" if late else "neutral", notes)


@cached
def story(store: Store, defect_id: str) -> Story:
    with store.read():
        defect = defects.get(store, defect_id)
        history = surveys.of_assets(store, [defect.asset_id])
        states = defects.states(store, defect.asset_id, False)
        episodes = follow(history, defects.of_assets(store, [defect.asset_id]))
    by_id = {state.defect_id: state for state in states}
    if defect_id not in by_id:
        raise NotFound(not_found("defect"))
    sightings = next(episode.sightings for episode in episodes if episode.record == defect)
    joint = sightings[0].finding.joint
    measured = [
        Sighting(survey, finding)
        for survey in in_order(history)
        for finding in survey.findings
        if finding.joint == joint
    ]
    after = next((state for state in states if state.previous_id == defect_id), None)
    return Story(defect, by_id[defect_id], sightings, measured, by_id.get(by_id[defect_id].previous_id or ""), after)


def story_verdict(told: Story) -> Verdict:
    state = told.state
    defect = told.defect
    grade = told.sightings[-1].finding.grade
    notes = [f"{grade.scheme}: {grade.basis or grade.severity}. {grade.action}", *grade.warnings] if grade else []
    if defect.repair or defect.repaired_by:
        notes.append(f"Repair: {'; '.join(filter(None, (defect.repair, defect.repaired_by)))}")
    if told.before:
        notes.append(
            f"This joint had failed before, as defect {told.before.label}, repaired on {told.before.repaired_on}."
        )
    if told.after:
        notes.append(f"This joint failed again on {told.after.first_seen}, as defect {told.after.label}.")
    text = (
        f"Defect {state.label} at {state.equipment}, {state.place}, found {told.sightings[0].survey.when}: "
        f"{state.severity}. {status_text(state, clock.today())}"
    )
    if state.status == "open":
        return Verdict(text, "bad" if state.urgency == URGENT else "caution", tuple(notes))
    return Verdict(text, "good" if state.status == "verified" else "neutral", tuple(notes))


def measurements_table(told: Story) -> Table:
    return Table(
        [*text_columns("Survey", "Severity"), *READING_COLUMNS, Column("Notes")],
        [
            (seen.survey.when, severity_text(seen.finding), *readings(seen.finding), seen.finding.notes)
            for seen in told.measurements
        ],
    )


@cached
def repair_times(store: Store, asset_id: str | None, confidence: float) -> tuple[Verdict, Table]:
    states = defects.states(store, asset_id, False)
    groups: defaultdict[str, list[DefectState]] = defaultdict(list, {"All": states})
    for state in states:
        groups[state.severity].append(state)
    rows = []
    for severity, members in groups.items():
        repaired = [
            ((one.repaired_on - one.first_seen).days, one.repaired_on <= one.due_on)
            for one in members
            if one.repaired_on
        ]
        median = median_interval([days for days, _ in repaired], confidence) if repaired else None
        rows.append(
            (severity, len(repaired), sum(on_time for _, on_time in repaired), len(members) - len(repaired), median)
        )
    columns = [
        Column("Severity"),
        *count_columns("Repaired", "Of which on time", "Still open", "Median days to repair"),
    ]
    _, count, _, still_open, median = rows[0]
    if median is None:
        return Verdict("No repair has been recorded yet."), Table(columns, [])
    text = (
        f"Half of the {plural(count, 'repair')} took {plural(round(median.estimate), 'day')} or less "
        f"({wording.level(confidence)} interval {wording.bounds(median, wording.whole)})."
    )
    if not still_open:
        return Verdict(text), Table(columns, rows)
    caveat = say_count(
        "The {count} defect still open is not in this figure, so it flatters.",
        "The {count} defects still open are not in this figure, so it flatters.",
        still_open,
    )
    return Verdict(text, notes=(caveat,)), Table(columns, rows)
