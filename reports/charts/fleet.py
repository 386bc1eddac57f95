"""The fleet's trend, where its defects come from, and the funnel plot."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from core.homogeneity.pooling import funnel_limits
from data.db.cache import once_per_result
from data.language.messages import say, say_count
from reports import wording
from reports.charts.style import (
    AMBER,
    BLUE,
    GREY,
    Chart,
    band,
    chart,
    hover,
    interval_rows,
    line,
    literal,
    points,
    whiskers,
)
from reports.charts.trends import band_title, rate_axis
from reports.fleet import sources
from reports.fleet.overview import Overview
from reports.fleet.sources import Source
from reports.fleet.trend import Course

_MOST_SOURCES = 8


@once_per_result
def course_chart(found: Course) -> Chart:
    years = [one.year for one in found.years]
    shares = [one.share for one in found.years]
    heights = [1000 * share.estimate for share in shares]
    texts = [
        say_count(
            "{year}: {rate}, from {count} asset",
            "{year}: {rate}, from {count} assets",
            one.assets,
            year=str(one.year),
            rate=wording.with_bounds(one.share, wording.per_thousand),
        )
        for one in found.years
    ]
    title = band_title(found.confidence)
    joined: dict[str, Any] = {"mode": "lines+markers", "showlegend": False, **hover(texts)}
    if len(years) == 1:
        joined["error_y"] = whiskers(shares, 1000)
    traces = [
        band(title, years, [1000 * one.lower for one in shares], [1000 * one.upper for one in shares], BLUE),
        points("", years, heights, BLUE, size=7, **joined),
    ]
    if partial := [(one.year, height) for one, height in zip(found.years, heights, strict=True) if one.partial]:
        x, y = zip(*partial, strict=True)
        traces.append(points(say("Fewer assets surveyed"), x, y, GREY, "square-open", 16, hoverinfo="skip"))
    across = {"title": "", "tickformat": "d", "dtick": 1 + len(years) // 7, "range": [years[0] - 0.5, years[-1] + 0.5]}
    return chart(traces, across, {"title": say("Defects per 1,000 joints"), "rangemode": "tozero"}, height=270)


def sources_chart(listed: Sequence[Source]) -> Chart | None:
    """None with fewer than two rates."""
    rates = {sources.name_of(one): one.rate for one in listed[:_MOST_SOURCES] if one.rate}
    if len(rates) < 2:
        return None
    picture = interval_rows(rates, sources.rate_title(), 1000)
    picture["layout"] |= {"height": 70 + 28 * len(rates), "margin": {"l": 10, "r": 10, "t": 0, "b": 10}}
    return picture


def _hover_text(asset: str, own: float, shrunken: float) -> str:
    rates = say(
        "own {own}, shrunken {shrunken}", own=wording.per_thousand(own), shrunken=wording.per_thousand(shrunken)
    )
    return f"{literal(asset)}<br>{rates}"


@once_per_result
def funnel_chart(fleet: Overview) -> Chart | None:
    """None with fewer than two rates."""
    rated = [(standing, standing.shrunken_rate) for standing in fleet.standings if standing.shrunken_rate is not None]
    if len(rated) < 2:
        return None
    exposures = np.array([standing.subject.totals.exposure for standing, _ in rated])
    own = np.array([standing.subject.totals.defects for standing, _ in rated]) / exposures
    shrunken = np.array([rate for _, rate in rated])
    pooled = float(own @ exposures / exposures.sum())
    grid = np.linspace(0.7 * exposures.min(), 1.05 * exposures.max(), 60)
    lower, upper = funnel_limits(pooled, grid, fleet.scatter, 1 - fleet.confidence)
    texts = np.array(
        [
            _hover_text(standing.subject.label, its, rate)
            for (standing, rate), its in zip(rated, own.tolist(), strict=True)
        ]
    )
    worse = np.array(["peers" in standing.kinds for standing, _ in rated])
    size = 9 if len(rated) <= 100 else 5
    x = np.round(exposures).tolist()
    traces = [
        band(
            say("Where {level} of ordinary assets fall", level=wording.level(fleet.confidence)),
            grid.tolist(),
            (1000 * lower).tolist(),
            (1000 * upper).tolist(),
            GREY,
        ),
        line(say("Fleet rate"), [grid[0], grid[-1]], [1000 * pooled] * 2, GREY, "dash"),
    ]
    if len(rated) <= 100:
        traces.append(
            points(say("Own rate"), x, (1000 * own).tolist(), GREY, "circle-open", size + 3, **hover(texts.tolist()))
        )
    for name, part, colour, symbol in (
        (say("Shrunken rate"), ~worse, BLUE, "circle"),
        (say("Worse than its peers"), worse, AMBER, "triangle-up"),
    ):
        heights = np.round(1000 * shrunken[part], 3).tolist()
        traces.append(
            points(
                name, np.round(exposures[part]).tolist(), heights, colour, symbol, size, **hover(texts[part].tolist())
            )
        )
    return chart(traces, say("Amount of data (joint-years surveyed)"), rate_axis(), height=360)
