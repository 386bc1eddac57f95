"""Step 4: running a saved plan."""

from dataclasses import replace
from functools import partial

import streamlit as st

from data.db.store import Store
from data.language import notation
from data.language.messages import say, say_as
from data.operations import assets
from data.operations.machines import plans
from data.records import clock
from data.records.access import Right
from data.records.machines.plan import PlanLog, SavedPlan
from pages.widgets.condition import show_condition
from pages.widgets.documents import offer_pdf
from pages.widgets.entry.editing import Editing
from pages.widgets.entry.fields import Fields, as_typed
from pages.widgets.links import download_address
from pages.widgets.messages import flash
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_subheading, show_text
from pages.widgets.prose.verdicts import show_answer
from pages.widgets.results import show_chart
from pages.widgets.selection import asset_options, choose, confidence_in_options
from reports.charts.plans import boundary_chart, series_chart
from reports.condition.rules import condition_of
from reports.condition.words import no_greener
from reports.plans import evaluation, running, series
from reports.plans.programme import programme_pdf
from reports.plans.typed import numbers_in
from reports.units.groups import surveyable


def _log_form(store: Store, saved: SavedPlan, stored: PlanLog) -> None:
    editing = Editing(stored.id, lambda: stored)
    timed = saved.requirement.timed
    fields = Fields(editing.key)
    with st.form(editing.key, enter_to_submit=False):
        left, right = st.columns(2)
        with left:
            total = fields.value(
                "hours" if timed else "count",
                say("Total test hours so far") if timed else say("Items tested so far"),
                needed=True,
            )
        with right:
            day = fields.value("day", say("Date"), clock.today(), needed=True)
        with st.container(horizontal=True):
            sound = st.form_submit_button(say("Log, with no failure"), type="primary")
            failed = st.form_submit_button(
                say("Log a failure at this total") if timed else say("Log that this last item failed")
            )
        if sound or failed:
            with editing.saving():
                fields.check()
                plans.log_progress(store, editing.record, float(total), failed, day)
                editing.done(plan=saved.id)
    editing.show_conflict()


def _correction_form(store: Store, stored: PlanLog) -> None:
    editing = Editing(f"correct {stored.revision}", lambda: stored)
    fields = Fields(editing.key)
    with st.form(editing.key, border=False):
        total = fields.value("number", say("Total so far"), stored.length, needed=True)
        moments = fields.name(say("Totals at which failures came"), " ".join(map(as_typed, stored.failures_at)))
        reason = fields.name(say("Reason for the correction"))
        if st.form_submit_button(say("Correct the log")):
            with editing.saving():
                fields.check()
                plans.correct_log(
                    store,
                    replace(editing.record, length=total, failures_at=numbers_in(say("Failures"), moments)),
                    reason,
                )
                editing.done(say("The log is corrected."))
    editing.show_conflict()


def show_running(store: Store) -> None:
    tests = {saved.id: (saved, log) for saved, log in plans.listed(store)}
    asset_names = asset_options(store, False)
    if not tests:
        st.info(say("No plan is saved yet. A manager saves one in step 3."))
        return
    labels = {
        key: f"{saved.name} ({asset_names[saved.asset_id]}, {notation.day(log.day)})"
        for key, (saved, log) in tests.items()
    }
    saved, log = tests[choose(say_as("of reliability", "Test"), "plan", labels, label_visibility="collapsed")]
    confidence = confidence_in_options()
    test = running.progress_of(saved, log)
    said = running.verdict(test, confidence)
    for owner in surveyable(store, [assets.get(store, saved.asset_id)]):
        show_condition(store, owner, confidence)
        said = no_greener(said, condition_of(owner, confidence))
    show_answer(said)
    if test.decision.action == "continue":
        _log_form(store, saved, log)
    show_chart(boundary_chart(test.plan, log.failures_at, log.length), say("The test's path between the boundaries"))
    show_table(running.table(test, confidence), "outcome")
    offer_pdf(say("Test programme (PDF)"), download_address("test-programme.pdf", partial(programme_pdf, saved)))
    if successive := series.series_of(saved.equipment_id, list(tests.values()), confidence):
        show_subheading(say("This unit's tests over time"))
        show_answer(series.verdict(successive))
        if successive.trend:
            show_chart(series_chart(successive), say("The MTBF of each test, and its trend"))
    with st.expander(say("The plan")):
        show_text(f"{test.brief.demand} {test.brief.prior_source}")
        show_table(evaluation.decision_table(test.plan), "decision-table")
    if log.revision:
        with st.expander(say("Correct the log")):
            _correction_form(store, log)
    elif store.actor.may(Right.MANAGE) and st.button(say("Delete this plan")):
        plans.delete(store, saved)
        flash(say("Plan deleted."))
        st.rerun()
