"""What did diagnostics achieve?"""

from dataclasses import replace

import streamlit as st

from data.db.store import Store
from pages.insurance.scenario import electrical_share_field, scenario_fields, what_if_fields
from pages.session import current_store
from pages.widgets.messages import errors_shown, literal, show_verdict
from pages.widgets.results import show_chart, show_table, show_working
from pages.widgets.selection import (
    assets_or_advice,
    choose_asset,
    choose_confidence,
    choose_group,
    choose_survey,
    choose_view,
)
from reports.charts.fire_risk import reductions_chart, shares_chart, what_if_chart
from reports.insurance import fire_risk, fleet_risk, money, what_if


def show_one_asset(store: Store, options: dict[str, str]) -> None:
    first, second = st.columns(2)
    third, fourth = st.columns(2)
    with first:
        subject = choose_asset(store, options)
    if len(subject.history) < 2:
        st.info(
            literal(f"{subject.label} has one survey, which is its baseline. A change in fire risk needs a second.")
        )
        return
    with second:
        baseline = subject.history[
            choose_survey("Baseline", "baseline", replace(subject, surveyed=subject.history[:-1]), 0)
        ]
    with third:
        confidence = choose_confidence()
    with fourth:
        share = electrical_share_field()
    risk = fire_risk.fire_risk(subject, confidence, baseline, share)
    show_verdict(fire_risk.verdict(risk))
    show_chart(shares_chart(risk), "Defective joints at the baseline, at the latest survey and between")
    show_table(fire_risk.table(risk), "fire-risk")
    if risk.reduction:
        st.subheader("In money", anchor=False)
        with errors_shown():
            scenario = scenario_fields(subject.asset.kind)
            amounts = money.money(risk.reduction, scenario)
            show_verdict(money.verdict(amounts))
            if amounts:
                show_table(money.table(amounts, scenario), "money")
    with st.expander("All surveys of this asset"):
        show_table(fire_risk.surveys_table(risk), "surveys")
    show_working(fire_risk.working(risk))


def show_several(store: Store, options: dict[str, str]) -> None:
    wanted, confidence = choose_group(store, options)
    with st.columns(3)[0]:
        share = electrical_share_field()
    risk = fleet_risk.of_filtered(store, wanted, confidence, share)
    show_verdict(fleet_risk.verdict(risk))
    if risk.reduction:
        show_chart(reductions_chart(risk), "The common reduction, and each asset's own")
    show_table(fleet_risk.table(risk), "common-fire-risk")
    show_working(fleet_risk.working(risk))


def show_what_if(store: Store, options: dict[str, str]) -> None:
    case = what_if_fields(choose_asset(store, options).asset)
    if case is None:
        st.info("Give the fires a year, the mean claim and the cost of one survey, to see which interval costs least.")
        return
    show_verdict(what_if.verdict(case))
    show_chart(what_if_chart(case), "Yearly cost against the time between surveys")
    show_table(what_if.table(case), "survey-interval")
    show_working(what_if.working(case))


store = current_store()
options = assets_or_advice(store, surveyed_only=True)
view = choose_view({"asset": "One asset", "several": "Several assets", "interval": "Survey more often?"})
{"asset": show_one_asset, "several": show_several, "interval": show_what_if}[view](store, options)
