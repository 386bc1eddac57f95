"""An asset's defects in tables: by severity, those still open, and those repaired."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from data.derived.defect_states import DefectState
from data.language.degrees import degree_unit, shown_rise
from data.language.manner import joined
from data.language.messages import say, say_as
from data.language.notation import day, number
from data.records.fieldwork.scheme import shown
from reports import wording
from reports.evidence.review import AssetReview
from reports.fieldwork.defects import defect_link, joint_name, status_text
from reports.table import Column, Table, count_columns, link, text_columns


def severity_table(assets: Sequence[AssetReview]) -> Table:
    tally: dict[str, Counter[str]] = {}
    urgencies = {state.severity: state.urgency for one in assets for state, _ in one.defects}
    for one in assets:
        for severity, counts in one.by_severity().items():
            tally.setdefault(severity, Counter()).update(counts)
    selection = {"view": "all"} | ({"asset": assets[0].subject.asset.id} if len(assets) == 1 else {})
    rows: list[tuple[Any, ...]] = [
        (
            link(shown(name), "defects", **selection),
            *(tally[name][what] for what in ("found", "repaired", "verified", "open")),
        )
        for name in sorted(tally, key=lambda name: -urgencies[name])
    ]
    if unlisted := sum(one.unlisted_defects for one in assets):
        rows.append((say("Counted only, with no grade or repair on record"), unlisted, None, None, None))
    counted = count_columns(
        say_as("how many", "Found"), say_as("how many", "Repaired"), say("Of which verified"), say("Still open")
    )
    return Table([Column(say("Defects by severity")), *counted], rows)


def _rise_cell(state: DefectState) -> str:
    rises = (state.over_reference, state.over_ambient)
    return joined(
        "\N{NO-BREAK SPACE}/\N{NO-BREAK SPACE}",
        ("–" if one is None else number(round(shown_rise(one), 1), "g") for one in rises),
    )


def rise_key() -> str:
    return say("The rise is over a like joint / over the air, at the last hot reading.")


def open_table(one: AssetReview, states: Sequence[DefectState]) -> Table:
    today = one.condition.today
    return Table(
        text_columns(
            say("No."),
            say("Joint"),
            say("Severity"),
            say("Rise, {unit}", unit=degree_unit()),
            say("Found"),
            say("State"),
        ),
        [
            (
                defect_link(state),
                joint_name(state),
                shown(state.severity),
                _rise_cell(state),
                state.first_seen,
                status_text(state, today),
            )
            for state in states
        ],
    )


def worst_and_newest_first(states: Sequence[DefectState]) -> list[DefectState]:
    return sorted(states, key=lambda state: (-state.urgency, -state.first_seen.toordinal()))


def repaired_tables(one: AssetReview) -> list[Table]:
    """One for each severity, since a column for it would leave too little room for the joints' names."""
    rows: defaultdict[str, list[tuple[Any, ...]]] = defaultdict(list)
    for state in worst_and_newest_first(one.repaired):
        dates = (state.first_seen, state.repaired_on, _days_late(state), _check_cell(state))
        rows[state.severity].append((defect_link(state), joint_name(state), _rise_cell(state), *dates))
    others = text_columns(
        say("Rise, {unit}", unit=degree_unit()),
        say("Found"),
        say_as("date", "Repaired"),
        say("Days late"),
        say("Verified"),
    )
    return [
        Table([*text_columns(say("No."), say("Joints graded “{severity}”", severity=shown(severity))), *others], its)
        for severity, its in rows.items()
    ]


def _days_late(state: DefectState) -> str:
    assert state.repaired_on is not None
    return wording.whole(max(0, (state.repaired_on - state.due_on).days))


def _check_cell(state: DefectState) -> str:
    if state.status == "failed again":
        return say("Failed again")
    if state.status != "verified":
        return say("No")
    if state.sound_at_low_load:
        return say("{day}, at low load", day=state.sound_on)
    if state.sound_by == "board scan":
        return say("{day}, board only", day=state.sound_on)
    assert state.sound_on is not None
    return day(state.sound_on)
