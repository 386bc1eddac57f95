"""An asset's surveys, and one of them in full."""

from dataclasses import replace

import streamlit as st

from data.db.cache import cached
from data.db.store import Store
from data.derived.rounds import close_pairs
from data.language.messages import say, say_as
from data.operations.admin import changes
from data.records.access import Right
from data.records.fieldwork.survey import Survey
from pages.record.forms.survey import amend_counts, void_survey
from pages.record.itemised.steps import work_on
from pages.record.itemised.worksheet import Worksheet
from pages.record.surveying.joining import offer_joining
from pages.record.surveying.outcome import coverage_of
from pages.widgets.documents import offer_field_documents
from pages.widgets.pictures import show_contact_sheet
from pages.widgets.prose.blocks import together
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_bold, show_subheading
from pages.widgets.prose.verdicts import show_listed
from pages.widgets.results import closed_section
from pages.widgets.selection import choose, choose_view, current_confidence
from reports import records
from reports.fieldwork import route
from reports.fieldwork.findings import findings_table
from reports.pictures.attention import left_unrecorded
from reports.subject import Subject
from reports.table import Table, facts


def show_history(store: Store, subject: Subject, stored: list[Survey]) -> None:
    if not stored:
        st.info(say("This asset has no survey yet."))
        return
    # A survey that the link names comes first, so that choosing one in the table shows it at once.
    if "survey" in st.query_params or "action" in st.query_params:
        survey_section = st.container()
        list_section = st.container()
    else:
        list_section = st.container()
        survey_section = st.container()
    with list_section:
        with together():
            show_subheading(say("All surveys"))
            show_table(records.history_table(stored, subject, current_confidence()), "surveys", rows_a_page=12)
        offer_joining(store, subject.asset, close_pairs(stored))
    if closed := {survey.id: survey for survey in reversed(stored) if survey.status != "draft"}:
        with survey_section:
            _one_survey(store, subject, stored, closed)


def _survey_label(survey: Survey, number: int) -> str:
    if survey.status == "void":
        return say("{date} (voided, no. {number})", date=survey.shown_when, number=number)
    return survey.shown_when


def _one_survey(store: Store, subject: Subject, stored: list[Survey], closed: dict[str, Survey]) -> None:
    show_subheading(say("One survey"))
    labels = {survey.id: _survey_label(survey, len(closed) - place) for place, survey in enumerate(closed.values())}
    latest_final = next((survey.id for survey in closed.values() if survey.status == "final"), None)
    survey = closed[choose(say("Survey"), "survey", labels, latest_final)]
    action = "details"
    if survey.status == "final" and store.actor.may(Right.RECORD):
        action = choose_view(
            {"details": say("Details"), "amend": say("Amend"), "void": say_as("button", "Void")}, "action"
        )
    if action == "amend" and survey.coverage:
        work_on(Worksheet(store, subject.asset, survey), stored)
    elif action == "amend":
        amend_counts(store, survey)
    elif action == "void":
        void_survey(store, survey)
    else:
        _show_details(store, subject, survey, stored)


def _show_details(store: Store, subject: Subject, survey: Survey, stored: list[Survey]) -> None:
    with together():
        offer_field_documents(store, subject.asset.id, survey)
        for danger in left_unrecorded(survey, stored):
            show_listed(danger)
        show_table(findings_table(survey), "findings")
        if covered := coverage_of(subject, survey):
            show_listed(covered)
        if survey.coverage:
            show_table(route.areas_table(survey), "areas", download=False)
    if survey.coverage and (section := closed_section(say("Every board of the route"))).open:
        with section:
            show_table(route.boards_table(survey), "boards")
    details = records.details(replace(survey, coverage=(), findings=()))
    filled = [(label, value) for label, value in details.items() if value]
    show_table(facts(filled, (say_as("field of a record", "Detail"), say("Value"))), "survey", download=False)
    show_contact_sheet(survey)
    with together():
        show_bold(say("Versions"))
        show_table(_versions_table(store, subject.asset.id, survey.id), "versions", download=False)


@cached
def _versions_table(store: Store, asset_id: str, survey_id: str) -> Table:
    return route.versions_table(changes.of_surveys(store, asset_id, survey_id))
