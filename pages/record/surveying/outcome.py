"""What the page says of a survey that was just made final."""

from collections.abc import Sequence

import streamlit as st

from data.db.store import Store
from data.derived.rounds import close_pairs
from data.language.messages import say
from data.operations import defects
from data.records.access import Right
from data.records.fieldwork.survey import Survey
from pages.record.surveying.joining import offer_joining
from pages.widgets.documents import offer_report, offer_work_list
from pages.widgets.links import page_link
from pages.widgets.messages import literal
from pages.widgets.prose.blocks import together
from pages.widgets.prose.verdicts import show_listed, show_verdict
from pages.widgets.selection import current_confidence
from reports.fieldwork import outcome
from reports.pictures.attention import left_unrecorded
from reports.subject import Subject
from reports.trends.reliability import meaning
from reports.wording import Verdict


def coverage_of(subject: Subject, survey: Survey) -> Verdict | None:
    """None for a survey that does not count."""
    figures = next((figures for figures in subject.surveyed if figures.survey_id == survey.id), None)
    return outcome.coverage(survey, figures) if figures else None


def show_outcome(store: Store, subject: Subject, survey: Survey, stored: Sequence[Survey]) -> None:
    asset_id = subject.asset.id
    still_open = outcome.open_defects(survey, stored, defects.of_assets(store, [asset_id]))
    dangers = [*outcome.dangers(survey, still_open), *left_unrecorded(survey, stored)]
    for danger in dangers:
        show_listed(danger)
    with together("row"):
        offer_report(survey, button=True)
        if still_open:
            if store.actor.may(Right.RECORD):
                offer_work_list(asset_id, button=True)
            page_link(say("Go to the defects"), "defects", asset=asset_id)
    if covered := coverage_of(subject, survey):
        show_listed(covered)
    if statistics := meaning(subject, survey.id, current_confidence()):
        show_verdict(outcome.never_green(statistics, filter(None, [*dangers, covered])))
        page_link(say("See the trend"), "trends", asset=asset_id)
    elif not survey.counts[0]:
        st.info(literal(say("The survey is saved as final. It has no R*, since no scanned board has a joint count.")))
    if st.query_params.get("view") != "history":
        offer_joining(store, subject.asset, [pair for pair in close_pairs(stored) if survey in pair])
