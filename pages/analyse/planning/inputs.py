"""The inputs of a plan. They live in the URL, so they last from step to step, and a link opens the same design."""

from typing import Any, NamedTuple

import streamlit as st

from core.plans.likelihood import Prior
from data.records.machines.plan import Resources
from pages.widgets.fields import Fields, as_typed, linked_value
from reports.plans.brief import CRITERION_NAMES, Brief, make_brief
from reports.plans.typed import numbers_in


class Input(NamedTuple):
    label: str
    cell_type: str
    default: float | None = None
    help: str | None = None


INPUTS = {
    "limit": Input("Limit MTBF, h", "hours", 1000, "Mean time between failures below which equipment is bad."),
    "target": Input(
        "Target MTBF, h", "hours", 2000, "What good equipment reaches. Leave it empty to test against the limit alone."
    ),
    "limit_percent": Input("Limit, % failing", "percent", 10, "The chance of failing above which equipment is bad."),
    "target_percent": Input(
        "Target, % failing",
        "percent",
        2,
        "What good equipment reaches. Leave it empty to test against the limit alone.",
    ),
    "consumer": Input("Consumer's risk, %", "percent", 10, "The risk of accepting bad equipment."),
    "producer": Input(
        "Producer's risk, %", "percent", 10, "The risk of rejecting good equipment. It needs a target or a prior."
    ),
    "allowed": Input("Failures allowed", "count", 0, "Settles the plan when there is no producer's risk to keep."),
    "precision": Input(
        "Precision, %", "percent", None, "On acceptance, the lower bound lies within this share of the estimate."
    ),
    "max_hours": Input("Most test hours", "hours"),
    "max_items": Input("Most items", "count"),
    "days": Input("Days available", "number"),
    "units": Input("Units on test", "count", 1),
    "spell": Input("Longest spell on, h", "hours"),
    "rest": Input("Shortest rest, h", "hours"),
    "cost": Input("Cost of an hour or item, USD", "number"),
    "budget": Input("Budget, USD", "number"),
    "prior_failures": Input(
        "Failures in the prior", "number", 2, "The shape of a gamma distribution, or a of a beta one."
    ),
    "prior_hours": Input("Hours in the prior", "hours", 3000, "The rate of a gamma distribution."),
    "prior_passes": Input("Passes in the prior", "number", 30, "b of a beta distribution."),
    "weight": Input(
        "Weight, 0 to 1",
        "number",
        0.5,
        "How much the history counts. Lower it for old data, or equipment that has changed.",
    ),
}


def is_timed() -> bool:
    return st.query_params.get("test") != "pass-fail"


def draw(*names: str) -> None:
    for column, name in zip(st.columns(max(len(names), 2), vertical_alignment="bottom"), names, strict=False):
        with column:
            given = INPUTS[name]
            linked_value(Fields("plan"), name, given.label, given.default, given.cell_type, help=given.help)


class Inputs(Fields):
    """Reads the URL, whether or not an input is on the screen."""

    def __init__(self) -> None:
        super().__init__("plan")

    def get(self, name: str, *, needed: bool = False) -> Any:
        given = INPUTS[name]
        value = self.read(
            given.cell_type, given.label, st.query_params.get(name, as_typed(given.default)), needed=needed
        )
        if given.cell_type != "percent" or value is None:
            return value
        if not 0 < value < 100:
            self.problems.append(f"{given.label} is {value:g}, but must be above 0 and below 100.")
        return value / 100


def read_brief(prior: Prior | None = None, prior_source: str = "") -> Brief:
    inputs = Inputs()
    timed = is_timed()
    criterion = st.query_params.get("criterion", "")
    if criterion not in CRITERION_NAMES:
        criterion = "posterior"
    target = inputs.get("target" if timed else "target_percent")
    units = inputs.get("units")
    asked = {
        "resources": Resources(
            1 if units is None else units, inputs.get("spell"), inputs.get("rest") or 0.0, inputs.get("cost")
        ),
        "days": inputs.get("days"),
        "budget": inputs.get("budget"),
        "limit": inputs.get("limit" if timed else "limit_percent", needed=True),
        "consumer_risk": inputs.get("consumer", needed=True),
        "producer_risk": inputs.get("producer") if target or (prior and criterion != "classical") else None,
        "allowed_failures": inputs.get("allowed") or 0,
        "precision": inputs.get("precision"),
        "max_length": inputs.get("max_hours" if timed else "max_items"),
        "looks": numbers_in("Looks", st.query_params.get("looks", "")),
    }
    inputs.check()
    return make_brief(timed=timed, target=target, prior=prior, prior_source=prior_source, criterion=criterion, **asked)


def linked_text(name: str, label: str, **more: Any) -> str:
    return str(linked_value(Fields("plan"), name, label, None, "text", **more) or "")
