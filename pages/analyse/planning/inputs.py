"""The inputs of a plan. They live in the URL, so they last from step to step, and a link opens the same design."""

from typing import Any, NamedTuple

import streamlit as st

from core.plans.likelihood import Prior
from data.language import notation
from data.language.messages import for_later, say
from data.records.machines.plan import Resources
from pages.widgets.entry.fields import Fields, as_typed, linked_value
from reports.plans.brief import CRITERION_NAMES, Brief, make_brief
from reports.plans.typed import numbers_in


class Input(NamedTuple):
    label: str
    cell_type: str
    default: float | None = None
    help: str | None = None


INPUTS = {
    "limit": Input(
        for_later("Limit MTBF, h"), "hours", 1000, for_later("Mean time between failures below which equipment is bad.")
    ),
    "target": Input(
        for_later("Target MTBF, h"),
        "hours",
        2000,
        for_later("What good equipment reaches. Leave it empty to test against the limit alone."),
    ),
    "limit_percent": Input(
        for_later("Limit, % failing"), "percent", 10, for_later("The chance of failing above which equipment is bad.")
    ),
    "target_percent": Input(
        for_later("Target, % failing"),
        "percent",
        2,
        for_later("What good equipment reaches. Leave it empty to test against the limit alone."),
    ),
    "consumer": Input(
        for_later("Consumer's risk, %"), "percent", 10, for_later("The risk of accepting bad equipment.")
    ),
    "producer": Input(
        for_later("Producer's risk, %"),
        "percent",
        10,
        for_later("The risk of rejecting good equipment. It needs a target or a prior."),
    ),
    "allowed": Input(
        for_later("Failures allowed"),
        "count",
        0,
        for_later("Settles the plan when there is no producer's risk to keep."),
    ),
    "precision": Input(
        for_later("Precision, %"),
        "percent",
        None,
        for_later("On acceptance, the lower bound lies within this share of the estimate."),
    ),
    "max_hours": Input(for_later("Most test hours"), "hours"),
    "max_items": Input(for_later("Most items"), "count"),
    "days": Input(for_later("Days available"), "number"),
    "units": Input(for_later("Units on test"), "count", 1),
    "spell": Input(for_later("Longest spell on, h"), "hours"),
    "rest": Input(for_later("Shortest rest, h"), "hours"),
    "cost": Input(for_later("Cost of an hour or item, USD"), "number"),
    "budget": Input(for_later("Budget, USD"), "number"),
    "prior_failures": Input(
        for_later("Failures in the prior"),
        "number",
        2,
        for_later("The shape of a gamma distribution, or a of a beta one."),
    ),
    "prior_hours": Input(
        for_later("Hours in the prior"), "hours", 3000, for_later("The rate of a gamma distribution.")
    ),
    "prior_passes": Input(for_later("Passes in the prior"), "number", 30, for_later("b of a beta distribution.")),
    "weight": Input(
        for_later("Weight, 0 to 1"),
        "number",
        0.5,
        for_later("How much the history counts. Lower it for old data, or equipment that has changed."),
    ),
}


def is_timed() -> bool:
    return st.query_params.get("test") != "pass-fail"


def draw(*names: str) -> None:
    for column, name in zip(st.columns(max(len(names), 2), vertical_alignment="bottom"), names, strict=False):
        with column:
            given = INPUTS[name]
            meaning = given.help and say(given.help)
            linked_value(Fields("plan"), name, say(given.label), given.default, given.cell_type, help=meaning)


class Inputs(Fields):
    """Reads the URL, whether or not an input is on the screen."""

    def __init__(self) -> None:
        super().__init__("plan")

    def get(self, name: str, *, needed: bool = False) -> Any:
        given = INPUTS[name]
        label = say(given.label)
        value = self.read(given.cell_type, label, st.query_params.get(name, as_typed(given.default)), needed=needed)
        if given.cell_type != "percent" or value is None:
            return value
        if not 0 < value < 100:
            self.problems.append(
                say(
                    "{label} is {value}, but must be above 0 and below 100.",
                    label=label,
                    value=notation.number(value, "g"),
                )
            )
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
        "looks": numbers_in(say("Looks"), st.query_params.get("looks", "")),
    }
    inputs.check()
    return make_brief(timed=timed, target=target, prior=prior, prior_source=prior_source, criterion=criterion, **asked)


def linked_text(name: str, label: str, **more: Any) -> str:
    return str(linked_value(Fields("plan"), name, label, None, "text", **more) or "")
