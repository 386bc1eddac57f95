"""Step 4: what the survey comes to, and making it final."""

from collections.abc import Sequence

import streamlit as st

from data.language.errors import StaleSave, refuse
from data.language.messages import for_later, say
from data.operations import defects, surveys
from data.operations.pictures import inbox
from data.records.fieldwork.picture import InboxPicture
from data.records.fieldwork.survey import Survey
from pages.record.itemised.findings_step import not_rechecked
from pages.record.itemised.in_hand import let_go
from pages.record.itemised.pictures.actions import sorted_pictures
from pages.record.itemised.pictures.keeping import choose_dropped, confirm_loose_ends, show_loose_ends
from pages.record.itemised.worksheet import KeptFields, Worksheet
from pages.widgets.entry.editing import show_both_versions
from pages.widgets.messages import errors_shown, flash
from pages.widgets.prose.blocks import together
from pages.widgets.prose.verdicts import show_listed
from pages.widgets.selection import select
from reports.fieldwork import outcome
from reports.fieldwork.findings import low_load_text, provisional_figures
from reports.wording import Verdict

_UNFINISHED = {
    "details": for_later("A detail in step 1 could not be saved. Correct it."),
    "finding": for_later("A finding in step 3 is still open. Save or cancel it."),
}


def show_finish(sheet: Worksheet, stored: Sequence[Survey]) -> None:
    pictures = sorted_pictures(sheet)
    survey = sheet.survey
    blockers = [say(text) for part, text in _UNFINISHED.items() if part in sheet.kept]
    blockers += outcome.blockers(survey, stored)
    with st.container():
        _show_outcome(sheet, stored, pictures)
        if blockers:
            show_listed(Verdict(say("Before you can finish:"), "caution", tuple(blockers)))
    with st.container():
        dropped = choose_dropped(sheet, pictures, stored)
    reason = KeptFields(sheet, "reason").name(say("Reason for the amendment")) if sheet.amending else ""
    with st.container():
        confirmed = confirm_loose_ends(sheet, pictures)
    with st.container(horizontal=True):
        label = say("Save amendment") if sheet.amending else say("Finalise survey")
        finish = st.button(label, type="primary", disabled=bool(blockers) or not confirmed)
        with st.popover(say("Discard")):
            discard = st.button(
                say("Discard the amendment")
                if sheet.amending
                else say("Discard the draft, its findings and its pictures")
            )
    if sheet.amending and survey.revision != sheet.stored.revision:
        show_both_versions(StaleSave(survey, sheet.stored))
        if st.button(say("Go on with mine")):
            sheet.change(revision=sheet.stored.revision)
            st.rerun()
    with errors_shown():
        if finish and confirmed:
            refuse(blockers)
            _make_final(sheet, reason, dropped)
        elif discard:
            _discard(sheet)


def _show_outcome(sheet: Worksheet, stored: Sequence[Survey], pictures: Sequence[InboxPicture]) -> None:
    survey = sheet.survey
    known = defects.of_assets(sheet.store, [survey.asset_id])
    with together():
        for danger in outcome.dangers(survey, outcome.open_defects(survey, stored, known)):
            show_listed(danger)
    show_loose_ends(sheet, pictures)
    with together():
        if covered := outcome.coverage(survey, provisional_figures(survey, stored, known)):
            show_listed(covered)
        if unchecked := not_rechecked(sheet, stored):
            show_listed(Verdict(outcome.not_rechecked_text(unchecked), "caution"))
        if low_load := low_load_text(survey, sheet.scheme.low_load_percent):
            show_listed(Verdict(low_load, "caution"))


def _make_final(sheet: Worksheet, reason: str, dropped: set[str]) -> None:
    let_go(sheet.asset.id)
    with sheet.store.write():
        sheet.forget()
        inbox.finish(sheet.store, sheet.survey, dropped, reason)
    select(saved=sheet.survey.id, step=None, action=None, area=None, picture=None)
    st.rerun()


def _discard(sheet: Worksheet) -> None:
    let_go(sheet.asset.id)
    with sheet.store.write():
        sheet.forget()
        inbox.discard(sheet.store, sheet.stored.id)
        if not sheet.amending:
            surveys.discard(sheet.store, sheet.survey)
    flash(Verdict(say("Discarded.")))
    select(saved=None, step=None, action=None, area=None, picture=None)
    st.rerun()
