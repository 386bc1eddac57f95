"""The inputs of the fire-risk scenario. They live in the URL, so a link shows the same sums."""

import streamlit as st

from core.risk.fire import ELECTRICAL_SHARE
from data.language.messages import say
from data.records.asset import Asset
from pages.widgets.entry.fields import Fields, linked_value
from pages.widgets.prose.text import show_caption
from reports.insurance.fire_risk import check_share
from reports.insurance.money import SOURCES, Scenario, default_scenario
from reports.insurance.practice import Practice
from reports.insurance.what_if import WhatIf


def electrical_share_field() -> float:
    fields = Fields("share")
    percent = linked_value(
        fields, "electrical_percent", say("Electrical fires, % of all"), 100 * ELECTRICAL_SHARE, "percent", needed=True
    )
    fields.check()
    check_share(percent / 100)
    return float(percent) / 100


def _row_of_fields(fields: Fields, inputs: dict[str, tuple[str, float | None]]) -> dict[str, float]:
    """Each input is its name in the URL, its label and its default. Empty ones are left out of the result."""
    values = {}
    for column, (name, (label, default)) in zip(
        st.columns(len(inputs), vertical_alignment="bottom"), inputs.items(), strict=True
    ):
        with column:
            values[name] = linked_value(fields, name, label, default)
    return {name: value for name, value in values.items() if value is not None}


def _claim_inputs(asset_kind: str) -> dict[str, tuple[str, float | None]]:
    defaults = default_scenario(asset_kind)
    return {
        "fires_a_year": (say("Fires a year"), defaults.fires_a_year),
        "mean_claim": (say("Mean claim, USD"), defaults.mean_claim),
    }


def scenario_fields(asset_kind: str) -> Scenario:
    fields = Fields(f"scenario {asset_kind}")
    claims = _row_of_fields(fields, _claim_inputs(asset_kind))
    others = _row_of_fields(
        fields,
        {
            "costs_avoided": (say("Downtime and repairs avoided, USD a year"), 0),
            "premium_discount": (say("Premium discount, USD a year"), 0),
            "survey_costs": (say("Survey costs, USD a year"), 0),
        },
    )
    show_caption(say(SOURCES))
    fields.check()
    return Scenario(**claims, **others)


def practice_fields(asset: Asset, on_record: Practice) -> Practice:
    fields = Fields(f"practice {asset.id}")
    months = _row_of_fields(
        fields,
        {
            "interval_now": (say("Months between surveys today"), on_record.interval),
            "repair_now": (say("Months to repair today"), on_record.repair),
            "repair": (say("Months to repair, planned"), None),
        },
    )
    fields.check()
    repair = months.get("repair_now", on_record.repair)
    return Practice(months.get("interval_now", on_record.interval), repair, months.get("repair", repair))


def what_if_fields(asset: Asset, practice: Practice) -> WhatIf | None:
    """None until the sums of money are given."""
    fields = Fields(f"what if {asset.id}")
    sums = _row_of_fields(fields, _claim_inputs(asset.kind) | {"survey_cost": (say("Cost of one survey, USD"), None)})
    with st.columns(3)[0]:
        share = electrical_share_field()
    show_caption(say(SOURCES))
    fields.check()
    if len(sums) < 3:
        return None
    return WhatIf(Scenario(sums["fires_a_year"], sums["mean_claim"]).yearly_loss * share, sums["survey_cost"], practice)
