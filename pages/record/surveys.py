"""Entering surveys, and each asset's history."""

from dataclasses import replace
from functools import partial

import streamlit as st

from data.db.store import Store
from data.derived.episodes import Sighting
from data.language.messages import say
from data.operations import surveys
from data.operations.admin import changes
from data.records.access import Right
from data.records.fieldwork.survey import Survey
from pages.menu import page_link
from pages.record.forms.survey import amend_counts, blank_survey, enter_counts, void_survey
from pages.record.itemised.steps import enter_itemised, work_on
from pages.record.itemised.worksheet import Worksheet
from pages.session import current_store
from pages.widgets.editing import Editing
from pages.widgets.links import offer_download
from pages.widgets.messages import show_verdict
from pages.widgets.pictures import show_pictures
from pages.widgets.results import show_table
from pages.widgets.selection import assets_or_advice, choose, choose_asset, choose_view, current_confidence, select
from reports import records
from reports.evidence.issuing import survey_pdf
from reports.fieldwork.findings import findings_table
from reports.subject import Subject
from reports.table import facts
from reports.trends.reliability import meaning


def enter(store: Store, subject: Subject, stored: list[Survey]) -> None:
    drafts = {survey.id: survey for survey in stored if survey.status == "draft" and not survey.coverage}
    chosen = "new"
    if drafts:
        options = {"new": "A new survey"} | {
            draft.id: f"Draft {number}, dated {draft.when}" for number, draft in enumerate(drafts.values(), 1)
        }
        chosen = choose("Continue with", "survey", options)
    opened = drafts.get(chosen) or blank_survey(subject.asset, stored)
    enter_counts(store, Editing(f"survey {chosen} of {subject.asset.revision}", lambda: opened))


def history(store: Store, subject: Subject, stored: list[Survey]) -> None:
    if not stored:
        st.info("This asset has no survey yet.")
        return
    # A survey that the link names comes first, so that choosing one in the table shows it at once.
    if "survey" in st.query_params:
        survey_section = st.container()
        list_section = st.container()
    else:
        list_section = st.container()
        survey_section = st.container()
    with list_section:
        st.subheader("All surveys", anchor=False)
        show_table(records.history_table(stored, subject, current_confidence()), "surveys", rows_a_page=12)
    if closed := {survey.id: survey for survey in reversed(stored) if survey.status != "draft"}:
        with survey_section:
            one_survey(store, subject, stored, closed)


def _survey_label(survey: Survey, number: int) -> str:
    if survey.status == "void":
        return say("{date} (voided, no. {number})", date=survey.when, number=number)
    return survey.when


def one_survey(store: Store, subject: Subject, stored: list[Survey], closed: dict[str, Survey]) -> None:
    st.subheader("One survey", anchor=False)
    labels = {survey.id: _survey_label(survey, len(closed) - place) for place, survey in enumerate(closed.values())}
    survey = closed[choose("Survey", "survey", labels)]
    action = "details"
    if survey.status == "final" and store.actor.may(Right.RECORD):
        action = choose_view({"details": "Details", "amend": "Amend", "void": "Void"}, "action")
    if action == "amend" and survey.coverage:
        work_on(Worksheet(store, subject.asset, survey), stored)
    elif action == "amend":
        amend_counts(store, survey)
    elif action == "void":
        void_survey(store, survey)
    else:
        offer_download(
            "Survey report (PDF)", f"survey-{survey.when}.pdf", partial(survey_pdf, survey.id, current_confidence())
        )
        filled = [(label, value) for label, value in records.details(replace(survey, findings=())).items() if value]
        show_table(facts(filled, ("Detail", "Value")), "survey", download=False)
        show_table(findings_table(survey), "findings")
        show_pictures(store, [Sighting(survey, finding) for finding in survey.findings])
        st.markdown("**Versions**")
        show_table(
            records.versions_table(changes.of_surveys(store, subject.asset.id, survey.id)), "versions", download=False
        )


store = current_store()
subject = choose_asset(store, assets_or_advice(store))
with st.container():
    moved_on = "action" in st.query_params or "step" in st.query_params
    if not moved_on and (saved := meaning(subject, st.query_params.get("saved", ""), current_confidence())):
        show_verdict(saved)
        page_link("See the trend", "trends", asset=subject.asset.id)
    else:
        select(saved=None)
stored = surveys.of_assets(store, [subject.asset.id])
view = "history"
if store.actor.may(Right.RECORD):
    unfinished = any(survey.status == "draft" and survey.coverage for survey in stored)
    if unfinished and "view" not in st.query_params:
        select(view="itemised")
    view = choose_view({"counts": "Enter counts", "itemised": "Itemised survey", "history": "History"})
if view == "counts":
    enter(store, subject, stored)
elif view == "itemised":
    enter_itemised(store, subject.asset, stored)
else:
    history(store, subject, stored)
