"""One mark for a whole area, or for all the boards that have none yet.

The worksheet keeps which boards were marked this way (`in_bulk`). Any other mark was made by hand.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

import msgspec
import streamlit as st

from data.language.messages import for_later, say, say_count
from data.records.base import LONGEST_NAME
from data.records.fieldwork.finding import Coverage
from data.records.reasons import NOT_SCANNED
from pages.record.itemised.worksheet import KeptFields, UndrawnFields, Worksheet
from pages.widgets.messages import literal
from pages.widgets.prose.text import show_text
from reports.fieldwork.marking import BulkMark, bulk_mark
from reports.fieldwork.route import Area, areas_of

_REST = "rest"
_OTHER_REASON = for_later("Another reason")


def for_the_rest(sheet: Worksheet) -> None:
    with st.container():
        if _boards_in(sheet, _REST):
            with st.container(horizontal=True, gap="xsmall"):
                _buttons(sheet, _REST, say("Mark the rest as scanned"), say("Mark the rest as not scanned"))
    _follow_up(sheet, _REST)


def for_area(sheet: Worksheet, area: Area) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f"**{literal(area.title)}**", width="stretch")
        _buttons(sheet, _scope_of(area), say("Area scanned"), say("Area not scanned"))
    _follow_up(sheet, _scope_of(area))


def _scope_of(area: Area) -> str:
    return f"area:{area.name}"


def _boards_in(sheet: Worksheet, scope: str) -> Sequence[Coverage]:
    if scope == _REST:
        return [board for board in sheet.survey.coverage if board.scanned is None]
    return next((area.boards for area in areas_of(sheet.survey.coverage) if _scope_of(area) == scope), ())


def _buttons(sheet: Worksheet, scope: str, scanned_label: str, skipped_label: str) -> None:
    def ask_why(current: Worksheet) -> None:
        current.keep(skipping=scope, bulk=None)

    sheet.button(scanned_label, f"{scope}:scanned", partial(_mark, scope=scope, scanned=True, reason=""))
    sheet.button(skipped_label, f"{scope}:skipped", ask_why)


def _follow_up(sheet: Worksheet, scope: str) -> None:
    with st.container():
        if sheet.kept.get("skipping") == scope and _boards_in(sheet, scope):
            _ask_for_reason(sheet, scope)
        elif sheet.kept.get("bulk", {}).get("scope") == scope:
            _report(sheet, scope, msgspec.convert(sheet.kept["bulk"]["mark"], BulkMark))


def _offer_reasons(sheet: Worksheet, key: str, give: Callable[..., None]) -> None:
    """`give` takes the worksheet and a `reason`, which is in English since it goes on record."""
    with st.container(horizontal=True, gap="xsmall"):
        for reason in NOT_SCANNED:
            sheet.button(say(reason), f"{key}:{reason}", partial(give, reason=reason))


def _ask_for_reason(sheet: Worksheet, scope: str) -> None:
    def mark_with_typed_reason(current: Worksheet) -> None:
        fields = UndrawnFields(KeptFields(current, "why"))
        _mark(current, scope, False, fields.value("name", say(_OTHER_REASON)) or "")

    with st.container(border=True):
        if scope == _REST:
            count = len(_boards_in(sheet, scope))
            st.markdown(
                say_count(
                    "Why was the {count} other board not scanned?",
                    "Why were the {count} other boards not scanned?",
                    count,
                )
            )
        else:
            show_text(say("Why was this area not scanned?"))
        _offer_reasons(sheet, scope, partial(_mark, scope=scope, scanned=False))
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            KeptFields(sheet, "why").name(say(_OTHER_REASON), max_chars=LONGEST_NAME, live=True)
            sheet.button(say("Use this reason"), f"{scope}:typed", mark_with_typed_reason)
            sheet.button(say("Cancel"), f"{scope}:cancel", lambda current: current.keep(skipping=None))


def _ids(boards: Iterable[Coverage]) -> set[str]:
    return {board.equipment_id for board in boards}


def _mark(sheet: Worksheet, scope: str, scanned: bool, reason: str, also: Iterable[Coverage] = ()) -> None:
    """`also` are boards marked by hand, which the user has agreed to change."""
    if not (boards := _boards_in(sheet, scope)):
        return
    in_bulk = sheet.kept.get("in_bulk", {})
    # Should someone else have changed a mark since, theirs counts as made by hand.
    still_in_bulk = [board for board in boards if in_bulk.get(board.equipment_id) == [board.scanned, board.reason]]
    mark = bulk_mark(sheet.survey, _ids(boards), scanned, reason, _ids(still_in_bulk) | _ids(also))
    last = sheet.kept.get("bulk", {})
    # A double tap must not take the first one's Undo away.
    is_repeated = last.get("scope") == scope and last["mark"]["scanned"] == scanned
    if not mark.changed and (is_repeated or not (mark.by_hand or mark.with_findings)):
        sheet.keep(skipping=None)
        return
    sheet.change(coverage=mark.applied(sheet.survey.coverage))
    sheet.keep(
        in_bulk=in_bulk | {key: [scanned, reason] for key in _ids(mark.changed)},
        bulk={"scope": scope, "mark": mark, "in_bulk_before": in_bulk},
        skipping=None,
    )


def marked_by_hand(sheet: Worksheet, equipment_id: str) -> None:
    """From now on no mark for many boards changes this one unasked."""

    def without(marks: dict[str, object]) -> dict[str, object]:
        return {key: mark for key, mark in marks.items() if key != equipment_id}

    if equipment_id in sheet.kept.get("in_bulk", {}):
        sheet.keep(in_bulk=without(sheet.kept["in_bulk"]))
    if last := sheet.kept.get("bulk"):
        sheet.keep(bulk=last | {"in_bulk_before": without(last["in_bulk_before"])})


def _report(sheet: Worksheet, scope: str, mark: BulkMark) -> None:
    def undo(current: Worksheet) -> None:
        if last := current.kept.get("bulk"):
            current.change(coverage=mark.undone(current.survey))
            current.keep(in_bulk=last["in_bulk_before"], bulk=None)

    # Those that the user has put right meanwhile need no more words.
    now = set(sheet.survey.coverage)
    mark = replace(mark, by_hand=tuple(board for board in mark.by_hand if board in now))
    box = st.warning if mark.by_hand or mark.with_findings else st.info
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        box(literal(" ".join(mark.sentences())))
        if mark.by_hand:
            change_too = partial(_mark, scope=scope, scanned=mark.scanned, reason=mark.reason, also=mark.by_hand)
            sheet.button(say("Change those marked by hand too"), f"{scope}:too", change_too)
        if mark.changed:
            sheet.button(say("Undo"), f"{scope}:undo", undo)
