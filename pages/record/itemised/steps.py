"""An itemised survey from start to finish."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from data.db.store import Store
from data.language.errors import StaleSave, refuse
from data.language.messages import say
from data.operations import defects, surveys
from data.records import clock
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from pages.menu import page_link
from pages.record.forms.survey import CIRCUMSTANCES, DATE_LABEL, circumstance_fields, date_field, stored_value
from pages.record.itemised.findings_step import not_rechecked, show_findings
from pages.record.itemised.route import route_of, show_route
from pages.record.itemised.worksheet import KeptFields, Worksheet
from pages.widgets.editing import Editing, show_both_versions
from pages.widgets.fields import as_typed
from pages.widgets.messages import errors_shown, flash, literal
from pages.widgets.selection import choose, choose_view, select
from reports.fieldwork import findings as report
from reports.wording import listing


def enter_itemised(store: Store, asset: Asset, stored: Sequence[Survey]) -> None:
    drafts = {survey.id: survey for survey in reversed(stored) if survey.status == "draft" and survey.coverage}
    if drafts:
        labels = {key: f"Draft {number}, dated {draft.when}" for number, (key, draft) in enumerate(drafts.items(), 1)}
        chosen = choose("Continue with", "survey", labels) if len(drafts) > 1 else next(iter(drafts))
        work_on(Worksheet(store, asset, drafts[chosen]), stored)
    elif not (route := route_of(store, asset.id)):
        st.info(
            "An itemised survey follows the asset's equipment list, and this asset has no equipment with joints yet."
        )
        page_link("List its equipment", "registry", view="equipment", asset=asset.id)
    else:
        st.caption(
            "Walk the equipment list and record what is hot. The counts follow, and everything is saved as you go."
        )
        starting = Editing(f"start {asset.id}", lambda: Survey(asset_id=asset.id, date=clock.today(), status="draft"))
        if st.button("Start an itemised survey", type="primary", key=f"{starting.key}:start"):
            surveys.save(store, replace(starting.record, coverage=route))
            starting.done(step=None, saved=None)


def work_on(sheet: Worksheet, stored: Sequence[Survey]) -> None:
    step = choose_view(
        {"details": "1. Details", "route": "2. Route", "findings": "3. Findings", "finish": "4. Finish"}, "step"
    )
    with st.container(), errors_shown():
        sheet.catch_up()
        if "details" in sheet.kept:
            # Read again inside the transaction: a quick typist's next field may have arrived meanwhile.
            with sheet.store.write():
                sheet.read(surveys.get(sheet.store, sheet.stored.id))
                _save_details(sheet)
    if step == "details":
        _details(sheet)
    elif step == "route":
        show_route(sheet)
    elif step == "finish":
        _finish(sheet, stored)
    else:
        show_findings(sheet, stored)
    st.caption(
        "The amendment is kept as you go, and takes effect when you finish."
        if sheet.amending
        else "The draft is saved as you go."
    )


def _save_details(sheet: Worksheet) -> None:
    """Move what was typed in step 1 into the survey.

    What cannot be saved stays in the worksheet, and holds up the finish.
    """
    fields = KeptFields(sheet, "details")
    survey = sheet.survey
    when = fields.read("date", DATE_LABEL, fields.typed(DATE_LABEL, survey.when), needed=True)
    details = {}
    for name, (label, cell_type, _) in CIRCUMSTANCES.items():
        typed = fields.typed(label, as_typed(getattr(survey, name)))
        details[name] = stored_value(cell_type, fields.read(cell_type, label, typed))
    fields.check()
    sheet.change(date=when.date, year_only=when.year_only, **details)
    sheet.keep(details=None)


def _details(sheet: Worksheet) -> None:
    fields = KeptFields(sheet, "details")
    with st.columns(3)[0]:
        date_field(fields, sheet.survey)
    circumstance_fields(fields, sheet.survey)
    if warning := report.low_load_text(sheet.survey, sheet.scheme.low_load_percent):
        st.warning(literal(warning), icon=":material/warning:")


def _finish(sheet: Worksheet, stored: Sequence[Survey]) -> None:
    survey = sheet.survey
    store = sheet.store
    figures = report.provisional_figures(survey, stored, defects.of_assets(store, [survey.asset_id]))
    st.info(literal(f"Survey of {survey.when}: {report.counts_text(figures)}"))
    unchecked = not_rechecked(sheet, stored)
    if unchecked:
        warning = say(
            "Not re-checked, so not counted this time, though they stay open: {joints}.", joints=listing(unchecked)
        )
        st.warning(literal(warning), icon=":material/warning:")
    if low_load := report.low_load_text(survey, sheet.scheme.low_load_percent):
        st.warning(literal(low_load), icon=":material/warning:")
    unfinished = {
        "details": "A detail in step 1 could not be saved. Correct it.",
        "finding": "A finding in step 3 is still open. Save or cancel it.",
    }
    problems = [text for part, text in unfinished.items() if part in sheet.kept]
    reason = KeptFields(sheet, "reason").name("Reason for the amendment") if sheet.amending else ""
    with st.container(horizontal=True):
        finish = st.button("Save amendment" if sheet.amending else "Finalise survey", type="primary")
        with st.popover("Discard"):
            discard = st.button("Discard the amendment" if sheet.amending else "Discard the draft and its findings")
    if sheet.amending and survey.revision != sheet.stored.revision:
        show_both_versions(StaleSave(survey, sheet.stored, "someone else"))
        if st.button("Go on with mine"):
            sheet.change(revision=sheet.stored.revision)
            st.rerun()
    if not (finish or discard):
        return
    with errors_shown():
        refuse(problems if finish else [])
        with store.write():
            sheet.forget()
            if finish and sheet.amending:
                surveys.amend(store, survey, reason)
            elif finish:
                surveys.save(store, replace(survey, status="final"))
            elif not sheet.amending:
                surveys.discard(store, survey)
        if discard:
            flash("Discarded.")
        select(saved=survey.id if finish else None, step=None, action=None)
        st.rerun()
