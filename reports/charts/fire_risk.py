"""Pictures of fire risk."""

import math
from dataclasses import astuple, replace
from datetime import datetime, time, timedelta
from itertools import islice

import numpy as np

from core.interval import Interval, complement
from data.db.cache import once_per_result
from data.language.manner import joined
from data.language.messages import say, say_count
from data.records.fieldwork.finding import URGENT
from reports import wording
from reports.charts.style import (
    BLUE,
    BROWN,
    GREY,
    MOST_ROWS,
    PLUM,
    RED,
    Chart,
    Trace,
    chart,
    faint,
    hover,
    interval_rows,
    line,
    points,
    whiskers,
)
from reports.charts.trends import date_axis
from reports.insurance.fire_risk import FireRisk
from reports.insurance.fleet_risk import FleetRisk, Member
from reports.insurance.practice import SHORTEST_MONTHS
from reports.insurance.standing import Standing
from reports.insurance.what_if import WhatIf
from reports.subject import survey_name
from reports.trends.reliability import reliabilities

_LEAST_RATIO_DRAWN = 0.01


def shares_chart(risk: FireRisk, height: int = 320) -> Chart:
    """Every survey, so that the reader can see whether the two that are compared are typical."""
    history = risk.subject.history
    shares = dict(zip(history, map(complement, reliabilities(history, risk.confidence)), strict=True))
    others = [survey for survey in history if survey not in (risk.baseline, risk.latest)]
    traces = [
        points(
            name,
            [survey.date for survey in surveys],
            [1000 * shares[survey].estimate for survey in surveys],
            colour,
            symbol,
            size,
            error_y=whiskers([shares[survey] for survey in surveys], 1000),
            **hover(
                [
                    f"{survey_name(survey)}: {wording.with_bounds(shares[survey], wording.per_thousand)}"
                    for survey in surveys
                ]
            ),
        )
        for name, surveys, colour, symbol, size in (
            (say("Baseline, {day}", day=survey_name(risk.baseline)), [risk.baseline], PLUM, "square", 13),
            (say("Latest, {day}", day=survey_name(risk.latest)), [risk.latest], BLUE, "diamond", 15),
            (say("Other surveys"), others, GREY, "circle", 7),
        )
        if surveys
    ]
    upwards = {"title": say("Defects per 1,000 joints"), "rangemode": "tozero"}
    return chart(traces, date_axis(history), upwards, height=height)


@once_per_result
def standing_chart(risk: FireRisk, height: int = 320) -> Chart:
    """Hot joints rise between surveys and fall at each repair. Their area is the defect-days."""
    standing = risk.standing
    assert standing is not None
    start = datetime.combine(risk.baseline.date, time())

    def outline(name: str, of: Standing, colour: str, dash: str) -> Trace:
        days, numbers = zip(*of.outline(), strict=True)
        moments = [start + timedelta(days=day) for day in days]
        return line(name, moments, numbers, colour, dash, fill="tozeroy", fillcolor=faint(colour), hoverinfo="skip")

    traces = [outline(say("All hot joints"), standing, BLUE, "solid")]
    if severe := tuple(spell for spell in standing.spells if spell.urgency == URGENT):
        traces.append(outline(say("In the worst band"), replace(standing, spells=severe), RED, "dot"))
    ends = [risk.baseline.date, risk.latest.date]
    traces.append(line(say("At the baseline"), ends, [standing.then.defects] * 2, PLUM, "dash"))
    traces.append(line(say("Average day"), ends, [standing.defect_days / standing.span] * 2, GREY, "dashdot"))
    marks = points(
        say("Survey"),
        [survey.date for survey in risk.surveys],
        [0] * len(risk.surveys),
        GREY,
        "triangle-up",
        11,
        cliponaxis=False,
        **hover([survey_name(survey) for survey in risk.surveys]),
    )
    upwards = {"title": say("Hot joints"), "rangemode": "tozero"}
    # A wider margin would look like time with no hot joints.
    margin = timedelta(days=math.ceil(standing.span / 50))
    across = date_axis(risk.surveys) | {"title": "", "range": [ends[0] - margin, ends[1] + margin]}
    return chart([*traces, marks], across, upwards, height=height)


def _drawn(risk: FleetRisk) -> list[Member]:
    """A ratio with no upper bound, as after a clean baseline, cannot be drawn."""
    drawable = (
        one for one in risk.worst_first if not one.against_comparing and one.ratio and math.isfinite(one.ratio.upper)
    )
    return list(islice(drawable, MOST_ROWS))


def ratios_caption(risk: FleetRisk) -> str:
    """For the chart and the table beneath it."""
    order = say("Assets with joints to repair at once come first, and then those with the clearest rise.")
    drawn = len(_drawn(risk))
    if drawn == len(risk.compared):
        return order
    rest = say_count(
        "The chart shows {drawn} of the {count} asset compared, and the table has them all.",
        "The chart shows {drawn} of the {count} assets compared, and the table has them all.",
        len(risk.compared),
        drawn=wording.whole(drawn),
    )
    return joined(" ", [order, rest])


def ratios_chart(risk: FleetRisk) -> Chart:
    rows = {say("All together"): risk.common.ratio}
    for one in _drawn(risk):
        name = one.subject.label
        rows[say("{asset} (withheld)", asset=name) if one.claim == "withheld" else name] = one.ratio
    # Logarithmic, so that a halving looks as large as a doubling. A clean survey is drawn at the axis's end.
    shown = {
        name: Interval(*(max(_LEAST_RATIO_DRAWN, value) for value in astuple(ratio)))
        for name, ratio in rows.items()
        if ratio and math.isfinite(ratio.upper)
    }
    drawn = interval_rows(shown, say("Hot joints, latest ÷ baseline (below 1 is a fall)"), mark=1)
    drawn["layout"]["xaxis"] |= {"type": "log", "range": None, "tickvals": [0.01, 0.1, 0.3, 1, 3, 10, 100]}
    return drawn


def what_if_chart(case: WhatIf) -> Chart:
    months = np.linspace(SHORTEST_MONTHS, case.longest, 120)
    x = months.tolist()
    traces = [
        line(say("Total"), x, case.total(months).tolist(), BLUE),
        line(say("Expected fire loss"), x, case.loss(months).tolist(), PLUM, "dash"),
        line(say("Surveys"), x, case.surveys(months).tolist(), GREY, "dot"),
        points(say("Least cost"), [case.best], [case.total(case.best)], BROWN, "star", 16),
    ]
    top = 1.3 * max(case.total(case.longest), case.total(case.today.interval), 1)
    return chart(traces, say("Months between surveys"), {"title": say("USD a year"), "range": [0, top]})
