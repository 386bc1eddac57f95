"""Pictures of runs."""

from itertools import accumulate

import numpy as np

from core.samples.unit_distance import signed_gaps
from core.samples.units import RiskCurves
from reports.charts.style import BLUE, GREEN, GREY, ORANGE, RED, Chart, chart, line, literal, look, points
from reports.units.groups import Unit
from reports.units.screen import Screened

_DASHES = ("solid", "dash", "dot", "dashdot")


def distributions_chart(samples: dict[str, list[float]]) -> Chart:
    traces = [
        line(
            literal(name),
            [0, *sorted(hours)],
            np.linspace(0, 1, len(hours) + 1).tolist(),
            look(number)[0],
            _DASHES[number % 4],
            "hv",
        )
        for number, (name, hours) in enumerate(samples.items())
    ]
    return chart(
        traces,
        "Length of a run, hours",
        {"title": "Share of runs that had failed by then", "tickformat": ".0%"},
        height=360,
    )


def unit_chart(result: Screened) -> Chart:
    own = np.sort(result.unit.completed)
    group = np.sort(result.group.completed)
    picture = distributions_chart({result.unit.label: result.unit.completed, "Whole group": result.group.completed})
    at = float(own[np.abs(signed_gaps(own, group)).argmax()])
    picture["data"].append(
        line("Largest gap Δ", [at, at], [float((one <= at).mean()) for one in (own, group)], RED, mode="lines+markers")
    )
    return picture


def risk_chart(curves: RiskCurves, distance: float, level: float) -> Chart:
    x = curves.thresholds.tolist()
    best, least = curves.optimum(0.5)
    traces = [
        line("α, a false alarm", x, curves.alpha.tolist(), BLUE),
        line("β, a miss", x, curves.beta.tolist(), ORANGE, "dash"),
        line("γ, their mean", x, curves.gamma(0.5).tolist(), GREEN, "dot"),
        line(f"Found, {distance:.3f}", [distance] * 2, [0, 1], GREY),
        points(f"Δ<sub>opt</sub> {best:.3f}, least risk", [best], [least], GREEN, "star", 14),
    ]
    for name, at, colour, symbol in (
        ("Δ<sub>α</sub>", curves.alpha_threshold(level), BLUE, "diamond"),
        ("Δ<sub>β</sub>", curves.beta_threshold(level), ORANGE, "square"),
    ):
        if at is not None:
            traces.append(points(f"{name} {at:.3f}", [at], [level], colour, symbol, 11))
    return chart(
        traces,
        "Threshold of Δ above which the unit is called different",
        {"title": "Chance of the mistake", "tickformat": ".0%"},
    )


def failures_chart(unit: Unit) -> Chart:
    hours = [0, *accumulate(run.hours for run in unit.runs)]
    failures = [0, *accumulate(int(run.failed) for run in unit.runs)]
    traces = [
        line("Failures", hours, failures, BLUE, shape="hv"),
        line("At a constant rate", [0, hours[-1]], [0, failures[-1]], GREY, "dash"),
    ]
    return chart(traces, "Hours worked", "Failures so far", height=300)
