"""Reliability and flow rate over time."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

import numpy as np

from core.counts.rate import survival
from core.interval import Interval
from data.derived.figures import Figures
from data.language import notation
from data.language.messages import say, say_count
from data.records.clock import DAYS_A_YEAR
from reports import wording
from reports.charts.style import (
    BLUE,
    GREY,
    PLUM,
    RED,
    Chart,
    Trace,
    band,
    chart,
    hover,
    line,
    literal,
    look,
    points,
    whiskers,
)
from reports.subject import survey_name
from reports.trends.flow import Flow, rate_title
from reports.trends.reliability import Reliability


def rate_axis() -> dict[str, Any]:
    return {"title": rate_title(), "rangemode": "tozero"}


def band_title(confidence: float) -> str:
    return say("{level} confidence band", level=wording.level(confidence))


def date_axis(surveys: Sequence[Figures]) -> dict[str, Any]:
    first, last = min(survey.date for survey in surveys), max(survey.date for survey in surveys)
    margin = max((last - first) / 25, timedelta(days=240))
    axis: dict[str, Any] = {"title": say("Survey date"), "type": "date", "range": [first - margin, last + margin]}
    if all(survey.year_only for survey in surveys):
        years = sorted({survey.date for survey in surveys})
        axis |= {"title": say("Survey year"), "tickvals": years, "tickformat": "%Y"}
    return axis


def _whole_years(surveys: Sequence[Figures], heights: Sequence[float]) -> list[Trace]:
    """A bar across the year, for each survey whose day is unknown."""
    ends = [
        end
        for survey, height in zip(surveys, heights, strict=True)
        if survey.year_only
        for end in ((date(survey.date.year, 1, 1), height), (date(survey.date.year, 12, 31), height), (None, None))
    ]
    if not ends:
        return []
    x, y = zip(*ends, strict=True)
    return [line(say("Only the year is known"), x, y, GREY, hoverinfo="skip")]


def _partial_marks(surveys: Sequence[Figures], heights: Sequence[float]) -> list[Trace]:
    marked = [(survey.date, height) for survey, height in zip(surveys, heights, strict=True) if survey.partial]
    if not marked:
        return []
    x, y = zip(*marked, strict=True)
    return [points(say("Partial survey"), x, y, GREY, "square-open", size=18, hoverinfo="skip")]


def _survey_text(asset: str, survey: Figures, interval: Interval[float]) -> str:
    lines = [
        f"{asset}, {survey_name(survey)}",
        f"R* {wording.with_bounds(interval, wording.reliability)}",
        say_count(
            "{defects} of {count} joint defective",
            "{defects} of {count} joints defective",
            survey.inspected,
            defects=wording.whole(survey.defects),
        ),
    ]
    if survey.urgent_defects:
        lines.append(say_count("{count} in the worst band", "{count} in the worst band", survey.urgent_defects))
    return "<br>".join(lines)


def _severe_marks(surveys: Sequence[Figures], heights: Sequence[float]) -> list[Trace]:
    """R* counts such a joint like any other."""
    marked = [(survey.date, height) for survey, height in zip(surveys, heights, strict=True) if survey.urgent_defects]
    if not marked:
        return []
    x, y = zip(*marked, strict=True)
    ring = points(say("Severe defect found"), x, y, RED, "circle-open", size=20, hoverinfo="skip")
    ring["marker"]["line"] = {"width": 2.5}
    return [ring]


def reliability_chart(results: Sequence[Reliability]) -> Chart:
    traces: list[Trace] = []
    for number, result in enumerate(results):
        colour, marker = look(number)
        history = result.subject.history
        intervals = result.intervals
        name = literal(result.subject.label)
        dates = [survey.date for survey in history]
        estimates = [interval.estimate for interval in intervals]
        lower, upper = [interval.lower for interval in intervals], [interval.upper for interval in intervals]
        texts = [_survey_text(name, survey, interval) for survey, interval in zip(history, intervals, strict=True)]
        # Dotted, since nothing was measured between the surveys.
        joined: dict[str, Any] = {"mode": "lines+markers", "line": {"color": colour, "dash": "dot", "width": 1.5}}
        joined["showlegend"] = len(results) > 1
        traces.append(
            points(name, dates, estimates, colour, marker, error_y=whiskers(intervals), **joined, **hover(texts))
        )
        if len(history) > 1:
            title = band_title(result.confidence)
            traces.append(band(title, dates, lower, upper, colour, showlegend=len(results) == 1))
    surveys = [survey for result in results for survey in result.subject.history]
    heights = [interval.estimate for result in results for interval in result.intervals]
    traces += [*_whole_years(surveys, heights), *_partial_marks(surveys, heights), *_severe_marks(surveys, heights)]
    axis = date_axis(surveys)
    for target in sorted({result.subject.asset.target_reliability for result in results}):
        traces.append(
            line(
                say("Target {share}", share=wording.level(target)),
                axis["range"],
                [target] * 2,
                GREY,
                "dash",
                hoverinfo="name",
            )
        )
    return chart(traces, axis, {"title": say("Sound joints, R*"), "tickformat": ".4~%"})


def counts_chart(surveys: Sequence[Figures]) -> Chart:
    """What each survey found, for an asset whose defects are not itemised."""
    days = [survey_name(survey) for survey in surveys]
    parts = (
        (say("New"), [one.new_defects if one.new_recorded else 0 for one in surveys], {"color": BLUE}),
        (
            say("Carried over"),
            [one.defects - one.new_defects for one in surveys],
            {"color": PLUM, "pattern": {"shape": "/"}},
        ),
        (say("New or carried over"), [0 if one.new_recorded else one.defects for one in surveys], {"color": GREY}),
    )
    bars = [
        {"type": "bar", "name": name, "x": days, "y": counts, "marker": marker}
        for name, counts, marker in parts
        if any(counts)
    ]
    across = {"title": "", "type": "category", "tickangle": -45 if len(days) > 4 else 0}
    return chart(bars, across, {"title": say("Defects found"), "tickformat": "d"}, barmode="stack")


def period_start(period: Figures) -> date:
    return period.date - timedelta(days=round((period.years or 0) * DAYS_A_YEAR))


def period_traces(flow: Flow, number: int = 0) -> list[Trace]:
    """Each period's rate at its middle, with a bar as long as the period."""
    colour, marker = look(number)
    periods = flow.subject.periods
    name = literal(flow.subject.label)
    middles = [period.date - (period.date - period_start(period)) / 2 for period in periods]
    heights = [1000 * rate.estimate for rate in flow.rates]
    texts = [
        "<br>".join(
            [
                say("{asset}, period ending {day}", asset=name, day=period.shown_when),
                wording.with_bounds(rate, wording.per_thousand),
                say_count("{count} new", "{count} new", period.period_defects),
            ]
        )
        for period, rate in zip(periods, flow.rates, strict=True)
    ]
    x = [end for period in periods for end in (period_start(period), period.date, None)]
    y = [end for height in heights for end in (height, height, None)]
    return [
        points(name, middles, heights, colour, marker, error_y=whiskers(flow.rates, 1000), **hover(texts)),
        line(say("Length of the period"), x, y, colour, opacity=0.45, hoverinfo="skip", showlegend=False),
    ]


def flow_chart(flows: Sequence[Flow]) -> Chart:
    traces = [trace for number, flow in enumerate(flows) for trace in period_traces(flow, number)]
    if len(flows) == 1:
        mean = flows[0].mean
        periods = flows[0].subject.periods
        span = [period_start(periods[0]), periods[-1].date]
        title = say("{level} interval of the mean", level=wording.level(flows[0].confidence))
        traces.append(line(say("Mean"), span, [1000 * mean.estimate] * 2, GREY, "dash"))
        traces.append(band(title, span, [1000 * mean.lower] * 2, [1000 * mean.upper] * 2, GREY))
    return chart(traces, {"title": say("Period between surveys"), "type": "date"}, rate_axis())


def survival_chart(flow: Flow) -> Chart:
    asset = flow.subject.asset
    months = np.linspace(0, 2 * asset.survey_interval_months, 25)
    sound = survival(flow.mean, months / 12)
    x = months.tolist()
    traces = [
        line(say("At the mean rate"), x, sound.estimate.tolist(), look(0)[0]),
        band(
            band_title(flow.confidence),
            x,
            sound.lower.tolist(),
            sound.upper.tolist(),
            look(0)[0],
        ),
        line(
            say("Target {share}", share=notation.number(asset.target_reliability, "g")),
            [0, x[-1]],
            [asset.target_reliability] * 2,
            GREY,
            "dash",
        ),
    ]
    return chart(traces, say("Months since a survey"), say("Chance that a joint stays sound"), height=320)
