"""What did diagnostics achieve?"""

import streamlit as st

from data.db.store import Store
from data.language.messages import say
from pages.insurance.scenario import electrical_share_field, practice_fields, scenario_fields, what_if_fields
from pages.session import current_store
from pages.widgets.condition import show_conditions
from pages.widgets.heading import closed_options
from pages.widgets.messages import errors_shown, literal
from pages.widgets.progress import progress_if_slow
from pages.widgets.prose.blocks import folded, together
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption, show_subheading, show_text
from pages.widgets.prose.verdicts import show_answer
from pages.widgets.results import show_chart, show_working
from pages.widgets.selection import (
    assets_or_advice,
    choose_asset,
    choose_confidence,
    choose_group,
    choose_survey,
    choose_view,
)
from reports.charts.fire_risk import ratios_caption, ratios_chart, shares_chart, standing_chart, what_if_chart
from reports.fleet.filters import filtered
from reports.insurance import claims, details, fire_risk, fleet_claims, fleet_risk, money, practice, what_if
from reports.insurance.fire_risk import FireRisk
from reports.insurance.pairing import usual_baseline
from reports.wording import led_by


def show_one_asset(store: Store, options: dict[str, str]) -> None:
    subject = choose_asset(store, options)
    history = subject.history
    if len(history) < 2:
        one = say("{asset} has one survey, its baseline. A change in fire risk needs a second.", asset=subject.label)
        st.info(literal(one if history else subject.why_no_figures()))
        return
    with closed_options():
        earlier = subject.until(history[-2].date)
        baseline = history[choose_survey(say("Baseline"), "baseline", earlier, history.index(usual_baseline(history)))]
        confidence = choose_confidence()
        share = electrical_share_field()
    risk = fire_risk.of_asset(store, subject.asset.id, confidence, baseline, share)
    show_answer(led_by(claims.verdict(risk), claims.main_caveat(risk)))
    if risk.standing:
        show_chart(standing_chart(risk), say("Hot joints standing over time, against the baseline's level"))
        show_table(details.days_table(risk), "defect-days")
    else:
        show_chart(shares_chart(risk), say("Defective joints at the baseline, at the latest survey and between"))
    if risk.claimed_reduction:
        show_money(risk)
    with together():
        with folded(say("All surveys of this asset")):
            show_table(details.surveys_table(risk), "surveys")
        show_working(details.working(risk), details.table(risk))
        with folded(say("Published method")):
            show_text(*details.published_method(risk))


def show_money(risk: FireRisk) -> None:
    show_subheading(say("In money"))
    with errors_shown():
        scenario = scenario_fields(risk.subject.asset.kind)
        amounts = money.money(risk.claimed_reduction, scenario)
        show_answer(money.verdict(amounts))
        if amounts:
            show_table(money.table(amounts, scenario), "money")


def show_several(store: Store, options: dict[str, str]) -> None:
    wanted = choose_group(store, options)
    with closed_options():
        confidence = choose_confidence()
        share = electrical_share_field()
    show_conditions(store, filtered(store, wanted), confidence)
    with progress_if_slow(say("Working through each asset's surveys")):
        risk = fleet_risk.of_filtered(store, wanted, confidence, share)
    show_answer(led_by(fleet_claims.verdict(risk), fleet_claims.main_caveat(risk)))
    if risk.reduction and risk.compared:
        show_chart(
            ratios_chart(risk),
            say("Hot joints at the latest survey against the baseline, for all together and for each asset"),
        )
        show_caption(ratios_caption(risk))
    with together():
        show_table(fleet_claims.table(risk), "common-fire-risk")
        show_working(fleet_claims.working(risk))


def show_what_if(store: Store, options: dict[str, str]) -> None:
    subject = choose_asset(store, options)
    known = practice.on_record(store, subject.asset.id)
    answer = st.container()
    times = practice_fields(subject.asset, known.practice)
    with answer:
        show_answer(practice.verdict(subject.label, times, known.sources))
    show_subheading(say("Which interval costs least?"))
    case = what_if_fields(subject.asset, times)
    if case is None:
        st.info(say("Give the fires a year, the mean claim and the cost of one survey."))
        return
    show_answer(what_if.verdict(case))
    show_chart(what_if_chart(case), say("Yearly cost against the time between surveys"))
    with together():
        show_table(what_if.table(case), "survey-interval")
        show_working(what_if.working(case))


store = current_store()
options = assets_or_advice(store, surveyed_only=True)
view = choose_view(
    {
        "asset": say("One asset"),
        "several": say("Several assets"),
        "interval": say("Survey more often? Repair faster?"),
    }
)
{"asset": show_one_asset, "several": show_several, "interval": show_what_if}[view](store, options)
