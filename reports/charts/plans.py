"""Pictures of test plans."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from core.plans import likelihood
from core.plans.likelihood import Prior
from core.plans.plan import Plan
from core.plans.requirement import Requirement
from core.plans.risks import against_prior_strength, effective_risk
from data.language import notation
from data.language.messages import say, say_as
from data.records.clock import from_years
from reports.charts.style import BLUE, GREEN, GREY, PLUM, RED, Chart, band, chart, line, look, points, whiskers
from reports.plans.kinds import plan_title
from reports.plans.series import Series

_DASHES = ("dot", "dash", "dashdot", "solid", "longdash")
_CHANCE = {"tickformat": ".0%", "rangemode": "tozero"}


def _quality_axis(timed: bool) -> dict[str, Any]:
    return (
        {"title": say("True MTBF, hours")} if timed else {"title": say("True chance of failing"), "tickformat": ".1%"}
    )


def boundary_chart(plan: Plan, failures_at: Sequence[float] = (), length: float = 0) -> Chart:
    size = len(plan.accept_at)
    edge = plan.rejection_edge.tolist()
    rejecting = [(until, failures) for failures, until in enumerate(edge) if until] + [(plan.longest, size)]
    x = [end for until, _ in rejecting for end in (0, until, None)]
    y = [end for _, failures in rejecting for end in (failures, failures, None)]
    traces = [
        points(say("Accept on reaching"), plan.accept_at, range(size), GREEN, "triangle-up", 11 if size < 30 else 6),
        line(say("Reject if a failure lands here"), x, y, RED),
    ]
    if length:
        counts = [*range(len(failures_at) + 1), len(failures_at)]
        traces.append(line(say("This test"), [0, *failures_at, length], counts, BLUE, shape="hv"))
        traces.append(points(say("Now"), [length], counts[-1:], BLUE, "circle", 11))
    return chart(
        traces,
        say("Test time, hours") if plan.TIMED else say("Items tested"),
        {"title": say("Failures"), "dtick": 1 + size // 12},
        height=360,
    )


def operating_chart(plans: dict[str, Plan], wanted: Requirement) -> Chart:
    top = 1.6 * (wanted.target or 4 * wanted.limit) if wanted.timed else min(1, 1.6 * wanted.limit)
    qualities = np.linspace(top / 50, top, 50)
    traces = [
        line(
            plan_title(kind),
            qualities.tolist(),
            plan.acceptance(qualities).tolist(),
            look(number)[0],
            _DASHES[number],
        )
        for number, (kind, plan) in enumerate(plans.items())
    ]
    marks = (say("Limit"), wanted.limit, RED), (say("Target"), wanted.target, GREY)
    traces += [line(name, [at] * 2, [0, 1], colour, "dot") for name, at, colour in marks if at]
    return chart(traces, _quality_axis(wanted.timed), {"title": say("Chance of acceptance"), **_CHANCE}, height=320)


def prior_chart(wanted: Requirement, prior: Prior) -> Chart:
    timed = wanted.timed
    top = min(max(float(likelihood.quantile(timed, prior, 0.98)), 1.3 * wanted.limit), 8 * wanted.good if timed else 1)
    edges = np.linspace(top / 400, top, 160)
    shares = np.abs(np.diff([likelihood.chance_worse(timed, prior, edge) for edge in edges.tolist()]))
    x, y = ((edges[1:] + edges[:-1]) / 2).tolist(), (shares / max(shares.max(), 1e-300)).tolist()
    traces = [
        line(say("Prior"), x, y, BLUE, fill="tozeroy"),
        line(say("Limit"), [wanted.limit] * 2, [0, 1], RED, "dash"),
    ]
    return chart(traces, _quality_axis(timed), {"title": say("How plausible"), "showticklabels": False}, height=280)


def worst_prior_chart(plan: Plan, wanted: Requirement, prior: Prior) -> Chart:
    seconds, risks = against_prior_strength(plan.acceptances, wanted, prior)
    x = seconds.tolist()
    consumer = [risk.consumer for risk in risks]
    worst = consumer.index(max(consumer))
    traces = [
        line(say("Consumer's"), x, consumer, BLUE),
        line(say("Producer's"), x, [risk.producer for risk in risks], PLUM, "dash"),
        points(
            say(
                "Worst prior: {strength}, at {risk}",
                strength=notation.number(x[worst], ".4g"),
                risk=notation.number(consumer[worst], ".1%"),
            ),
            [x[worst]],
            [consumer[worst]],
            RED,
            "star",
            14,
        ),
        line(say("Our prior"), [prior[1]] * 2, [0, consumer[worst]], GREY, "dot"),
    ]
    failures = notation.number(prior[0], ".4g")
    if wanted.timed:
        across = say("Hours in the prior, with its {failures} failures", failures=failures)
    else:
        across = say("Passes in the prior, with its {failures} failures", failures=failures)
    return chart(traces, across, {"title": say("Effective risk"), **_CHANCE}, height=300)


def risk_by_items_chart(plan: Plan, wanted: Requirement, prior: Prior) -> Chart:
    allowed = len(plan.accept_at) - 1
    items = np.unique(np.linspace(allowed + 1, 2 * plan.longest, 50).astype(int)).tolist()
    risks = [effective_risk(count, allowed, limit=wanted.limit, prior=prior) for count in items]
    traces = [
        line(say("Consumer's"), items, [risk.consumer for risk in risks], BLUE),
        line(say("Producer's"), items, [risk.producer for risk in risks], PLUM, "dash"),
    ]
    return chart(
        traces,
        say("Items in a fixed test that allows {allowed} to fail", allowed=allowed),
        {"title": say("Effective risk at the limit"), **_CHANCE},
        height=300,
    )


def series_chart(series: Series) -> Chart:
    days, estimates = zip(*series.estimates, strict=True)
    top = 2 * max(series.limit, *(one.estimate for one in estimates))
    # A bound may be unlimited, and the axis stops long before it.
    shown = [replace(one, upper=min(one.upper, 2 * top)) for one in estimates]
    traces = [
        points(say_as("of reliability", "Tests"), days, [one.estimate for one in shown], BLUE, error_y=whiskers(shown))
    ]
    times = np.linspace(series.span[0], series.span[2], 40)
    dates = list(map(from_years, times))
    if series.trend:
        fit = series.trend.at(times, series.confidence)
        traces += [
            line(say("Fitted"), dates, fit.estimate.tolist(), PLUM),
            band(say("Its band"), dates, fit.lower.tolist(), fit.upper.tolist(), PLUM),
        ]
    traces.append(line(say("Limit"), [dates[0], dates[-1]], [series.limit] * 2, RED, "dash"))
    return chart(
        traces, {"title": say("Date"), "type": "date"}, {"title": say("MTBF, hours"), "range": [0, top]}, height=320
    )
