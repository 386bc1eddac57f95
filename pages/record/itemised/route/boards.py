"""Each board of the route, with its mark and what is known against it."""

from collections import defaultdict
from collections.abc import Sequence

import streamlit as st

from data.language.messages import for_later, say
from data.language.text import tidy
from data.operations import defects
from data.records import reasons
from data.records.base import LONGEST_NAME
from data.records.fieldwork import scheme
from data.records.fieldwork.finding import URGENT, Coverage
from pages.record.itemised.findings_step import begin_finding
from pages.record.itemised.route.bulk import marked_by_hand, offer_reasons
from pages.record.itemised.worksheet import Worksheet
from pages.widgets.messages import literal
from pages.widgets.selection import select
from reports.fieldwork.findings import joints_text
from reports.fieldwork.outcome import is_urgent, reading_text

_MARKS = {"scanned": for_later("Scanned"), "skipped": for_later("Not scanned")}
_MARK_OF = {True: "scanned", False: "skipped", None: None}
_SCANNED = {mark: scanned for scanned, mark in _MARK_OF.items()}


def show_boards(sheet: Worksheet, boards: Sequence[Coverage], *, with_area: bool) -> None:
    with st.container():
        if "finding" in sheet.kept:
            st.warning(say("A finding is still open. Save or cancel it before you add another."))
            st.button(say("Go to the open finding"), on_click=select, kwargs={"step": "findings"})
    known = _known_of_boards(sheet)
    for board in boards:
        with st.container(border=True, gap="xsmall", key=f"board-{board.equipment_id}"):
            _show_board(sheet, board, known[board.equipment_id], with_area)


def _known_of_boards(sheet: Worksheet) -> defaultdict[str, list[str]]:
    """Lines of Markdown: the defects that earlier surveys left, and the findings of this one."""

    def line(text: str, urgent: bool) -> str:
        return f":red[:material/error:] **{literal(text)}**" if urgent else literal(text)

    lines: defaultdict[str, list[str]] = defaultdict(list)
    for state in defects.states(sheet.store, sheet.asset.id, False):
        if state.first_seen >= sheet.survey.date:
            continue
        if state.status == "open":
            text = say("Open defect: {place} ({severity})", place=state.place, severity=scheme.shown(state.severity))
            lines[state.equipment_id].append(line(text, state.urgency == URGENT))
        elif state.awaits_verifying:
            lines[state.equipment_id].append(literal(say("Repaired, to re-check: {place}", place=state.place)))
    for finding in sheet.survey.findings:
        text = say("Finding: {place}: {reading}", place=finding.place, reading=reading_text(finding))
        lines[finding.equipment_id].append(line(text, is_urgent(finding)))
    return lines


def _has_finding(sheet: Worksheet, board: Coverage) -> bool:
    return any(finding.equipment_id == board.equipment_id for finding in sheet.survey.findings)


def _show_board(sheet: Worksheet, board: Coverage, known: Sequence[str], with_area: bool) -> None:
    def mark(current: Worksheet, chosen: str | None) -> None:
        current.mark(board.equipment_id, scanned=_has_finding(current, board) or _SCANNED[chosen], reason="")
        marked_by_hand(current, board.equipment_id)

    key = f"{sheet.stored.id}:{board.equipment_id}"
    stored = _MARK_OF[board.scanned]
    about = f"{board.area}, {joints_text(board)}" if with_area and board.area else joints_text(board)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"**{literal(board.name)}**  \n:small[{literal(about)}]", width="stretch")
        # A key that holds the stored value resets the widget whenever something else changes that value.
        st.segmented_control(
            literal(board.name),
            list(_MARKS),
            format_func={mark: say(text) for mark, text in _MARKS.items()}.__getitem__,
            default=stored,
            key=f"{key}:{stored}",
            on_change=sheet.watch(f"{key}:{stored}", stored, mark),
            disabled=bool(board.scanned) and _has_finding(sheet, board),
            label_visibility="collapsed",
        )
        if st.button(
            say("Add a finding"), f"{key}:finding", disabled=board.scanned is False or "finding" in sheet.kept
        ):
            begin_finding(sheet, board.equipment_id)
    if known:
        st.markdown("  \n".join(known))
    if board.scanned is False:
        _ask_why(sheet, board, key)


def _ask_why(sheet: Worksheet, board: Coverage, key: str) -> None:
    def explain(current: Worksheet, reason: str) -> None:
        if any(one.equipment_id == board.equipment_id and one.scanned is False for one in current.survey.coverage):
            current.mark(board.equipment_id, reason=tidy(reason))
            marked_by_hand(current, board.equipment_id)

    reason_key = f"{key}:reason:{board.reason}"
    shown = str(reasons.shown(board.reason))
    st.text_input(
        literal(say("Why {board} was not scanned", board=board.name)),
        shown,
        LONGEST_NAME,
        reason_key,
        on_change=sheet.watch(reason_key, shown, explain),
        placeholder=say("Type why it was not scanned, or choose below"),
        label_visibility="collapsed",
    )
    if not board.reason:
        offer_reasons(sheet, key, explain)
