"""Each board of the route, with its mark and what is known against it. boards.js draws them."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import msgspec
import streamlit as st

from data.language.errors import UserError
from data.language.messages import say
from data.language.text import tidy
from data.operations import defects, surveys
from data.records import reasons
from data.records.base import LONGEST_NAME
from data.records.fieldwork import scheme
from data.records.fieldwork.finding import URGENT, Coverage
from pages.record.itemised.findings_step import begin_finding
from pages.record.itemised.route.bulk import marked_by_hand
from pages.record.itemised.worksheet import Worksheet
from pages.widgets.messages import show_error
from pages.widgets.selection import select
from pages.widgets.viewer.component import Action, carry_out, mount, problem_of
from reports.fieldwork.findings import joints_text
from reports.fieldwork.outcome import is_urgent, reading_text

# Whether it was scanned, and why not.
_Mark = tuple[bool | None, str]


def _name(sheet: Worksheet) -> str:
    return f"boards:{sheet.stored.id}"


def show_boards(sheet: Worksheet, boards: Sequence[Coverage], *, with_area: bool) -> None:
    with st.container():
        if problem := problem_of(_name(sheet)):
            show_error(UserError(problem))
        if "finding" in sheet.kept:
            st.warning(say("A finding is still open. Save or cancel it before you add another."))
            st.button(say("Go to the open finding"), on_click=select, kwargs={"step": "findings"})
    known = _known_of_boards(sheet)
    words = {
        "scanned": say("Scanned"),
        "skipped": say("Not scanned"),
        "add": say("Add a finding"),
        "why": say("Type why it was not scanned, or choose below"),
        "reasons": {reason: say(reason) for reason in reasons.NOT_SCANNED},
        "unsaved": say("Not saved yet. Keep this page open."),
        "longest": LONGEST_NAME,
    }
    cards = [_card(sheet, board, with_area) | {"known": known[board.equipment_id]} for board in boards]
    mount("boards", _name(sheet), {"boards": cards, "words": words}, sheet.later(catch_up))


def _card(sheet: Worksheet, board: Coverage, with_area: bool) -> dict[str, Any]:
    return {
        "id": board.equipment_id,
        "name": board.name,
        "about": f"{board.area}, {joints_text(board)}" if with_area and board.area else joints_text(board),
        "scanned": board.scanned,
        "reason": board.reason,
        "shownReason": str(reasons.shown(board.reason)),
        "why": say("Why {board} was not scanned", board=board.name),
        "locked": bool(board.scanned) and _has_finding(sheet, board),
        "mayAdd": "finding" not in sheet.kept,
    }


def _known_of_boards(sheet: Worksheet) -> defaultdict[str, list[dict[str, Any]]]:
    """The defects that earlier surveys left, and the findings of this one."""
    lines: defaultdict[str, list[dict[str, Any]]] = defaultdict(list)
    for state in defects.states(sheet.store, sheet.asset.id, False):
        if state.first_seen >= sheet.survey.date:
            continue
        if state.status == "open":
            text = say("Open defect: {place} ({severity})", place=state.place, severity=scheme.shown(state.severity))
            lines[state.equipment_id].append({"text": text, "urgent": state.urgency == URGENT})
        elif state.awaits_verifying:
            lines[state.equipment_id].append({"text": say("Repaired, to re-check: {place}", place=state.place)})
    for finding in sheet.survey.findings:
        text = say("Finding: {place}: {reading}", place=finding.place, reading=reading_text(finding))
        lines[finding.equipment_id].append({"text": text, "urgent": is_urgent(finding)})
    return lines


def _has_finding(sheet: Worksheet, board: Coverage) -> bool:
    return any(finding.equipment_id == board.equipment_id for finding in sheet.survey.findings)


def _mark(sheet: Worksheet, board: Coverage, was: _Mark, now: _Mark) -> None:
    # After a restart the browser sends its last tap again, which must not undo a later mark for the whole area.
    if (board.scanned, tidy(board.reason)) != (was[0], tidy(was[1])):
        return
    scanned = _has_finding(sheet, board) or now[0]
    sheet.mark(board.equipment_id, scanned=scanned, reason=tidy(now[1]) if scanned is False else "")
    marked_by_hand(sheet, board.equipment_id)


def _handle(sheet: Worksheet, action: Action) -> None:
    with sheet.store.write():
        sheet.read(surveys.get(sheet.store, sheet.stored.id))
        board = next((one for one in sheet.survey.coverage if one.equipment_id == action["board"]), None)
        if board and action["kind"] == "mark":
            _mark(sheet, board, *msgspec.convert([action["was"], action["now"]], tuple[_Mark, _Mark]))
    if board and action["kind"] == "finding":
        begin_finding(sheet, board.equipment_id)


def catch_up(sheet: Worksheet) -> None:
    carry_out(_name(sheet), lambda action: _handle(sheet, action))
