"""Pictures of runs."""

import math
from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from core.samples.survival import Runs, failure_curve
from core.samples.unit_distance import signed_gaps
from core.samples.units import RiskCurves
from data.language.messages import say
from reports.charts.style import (
    BLUE,
    BROWN,
    GREY,
    MOST_ROWS,
    PLUM,
    RED,
    Chart,
    Trace,
    band,
    chart,
    interval_rows,
    line,
    literal,
    look,
    points,
)
from reports.units.groups import Unit, as_sample
from reports.units.screen import Screened
from reports.units.words import three_decimals

_DASHES = ("solid", "dash", "dot", "dashdot")
_MOST_BANDS = 2


def mtbf_chart(lines: Sequence[Screened]) -> Chart | None:
    """A unit with no failure has no estimate to draw. The table has its lower bound."""
    shown = {one.unit.label: own for one in lines[:MOST_ROWS] if (own := one.own) and math.isfinite(own.estimate)}
    if not shown:
        return None
    usual = lines[0].usual
    if usual is None or math.isinf(usual.estimate):
        return interval_rows(shown, say("Hours between failures"))
    return interval_rows(shown, say("Hours between failures (dashed: the group's)"), mark=usual.estimate)


def distributions_chart(samples: dict[str, Runs], confidence: float) -> Chart:
    """Kaplan–Meier curves, which are the plain shares where every run ended in a failure."""
    bands = []
    curves = []
    marks: list[Trace] = []
    for number, (name, runs) in enumerate(samples.items()):
        colour = look(number)[0]
        curve = failure_curve(runs, confidence)
        share = curve.share
        curves.append(
            line(literal(name), curve.hours.tolist(), share.estimate.tolist(), colour, _DASHES[number % 4], "hv")
        )
        if len(samples) <= _MOST_BANDS:
            lower, upper = (np.repeat(bound, 2)[:-1].tolist() for bound in (share.lower, share.upper))
            bands.append(band("", np.repeat(curve.hours, 2)[1:].tolist(), lower, upper, colour, showlegend=False))
        if (stopped := np.unique(runs.hours[~runs.failed])).size:
            heights = share.estimate[np.searchsorted(curve.hours, stopped, "right") - 1].tolist()
            title = say("Ended with no failure")
            marks.append(points(title, stopped.tolist(), heights, colour, "circle-open", showlegend=not marks))
    return chart(
        [*bands, *curves, *marks],
        say("Length of a run, hours"),
        {"title": say("Share failed by then"), "tickformat": ".0%"},
        height=360,
    )


def unit_chart(result: Screened, peers: Sequence[Unit]) -> Chart:
    """Against its peers: the runs that the log-rank test holds it against."""
    theirs = as_sample([run for unit in peers for run in unit.runs])
    samples = {result.unit.label: as_sample(result.unit.runs), say("Its peers"): theirs}
    return distributions_chart(samples, result.confidence)


def gap_chart(result: Screened) -> Chart:
    """Against the whole group, with Δ."""
    own = np.sort(result.unit.completed)
    group = np.sort(result.group.completed)
    everything = as_sample([run for unit in result.group.units for run in unit.runs])
    samples = {result.unit.label: as_sample(result.unit.runs), say("Whole group"): everything}
    picture = distributions_chart(samples, result.confidence)
    at = float(own[np.abs(signed_gaps(own, group)).argmax()])
    heights = [float((one <= at).mean()) for one in (own, group)]
    picture["data"].append(line(say("Largest gap Δ"), [at, at], heights, RED, mode="lines+markers"))
    return picture


def risk_chart(curves: RiskCurves, distance: float, level: float) -> Chart:
    x = curves.thresholds.tolist()
    best, least = curves.optimum(0.5)
    traces = [
        line(say("α, a false alarm"), x, curves.alpha.tolist(), BLUE),
        line(say("β, a miss"), x, curves.beta.tolist(), PLUM, "dash"),
        line(say("γ, their mean"), x, curves.gamma(0.5).tolist(), BROWN, "dot"),
        line(say("Found, {gap}", gap=three_decimals(distance)), [distance] * 2, [0, 1], GREY),
        points(say("Δ<sub>opt</sub> {gap}, least risk", gap=three_decimals(best)), [best], [least], BROWN, "star", 14),
    ]
    for name, at, colour, symbol in (
        ("Δ<sub>α</sub>", curves.alpha_threshold(level), BLUE, "diamond"),
        ("Δ<sub>β</sub>", curves.beta_threshold(level), PLUM, "square"),
    ):
        if at is not None:
            traces.append(points(f"{name} {three_decimals(at)}", [at], [level], colour, symbol, 11))
    return chart(
        traces,
        say("Threshold of Δ above which the unit is called different"),
        {"title": say("Chance of the mistake"), "tickformat": ".0%"},
    )


def failures_chart(unit: Unit) -> Chart:
    hours = [0, *accumulate(run.hours for run in unit.runs)]
    failures = [0, *accumulate(int(run.failed) for run in unit.runs)]
    traces = [
        line(say("Failures"), hours, failures, BLUE, shape="hv"),
        line(say("At a constant rate"), [0, hours[-1]], [0, failures[-1]], GREY, "dash"),
    ]
    return chart(traces, say("Hours worked"), say("Failures so far"), height=300)
