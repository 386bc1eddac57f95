"""The funnel plot."""

import numpy as np

from core.homogeneity.pooling import funnel_limits
from data.db.cache import once_per_result
from data.language.messages import say
from reports import wording
from reports.charts.style import BLUE, GREY, RED, Chart, band, chart, hover, line, literal, points
from reports.charts.trends import RATE_AXIS
from reports.fleet.overview import Overview


def _hover_text(asset: str, own: float, shrunken: float) -> str:
    rates = say(
        "own {own}, shrunken {shrunken}", own=wording.per_thousand(own), shrunken=wording.per_thousand(shrunken)
    )
    return f"{literal(asset)}<br>{rates}"


@once_per_result
def funnel_chart(fleet: Overview) -> Chart | None:
    """None with fewer than two rates."""
    rated = [(standing, standing.shrunken_rate) for standing in fleet.standings if standing.shrunken_rate]
    if len(rated) < 2:
        return None
    exposures = np.array([standing.subject.totals.exposure for standing, _ in rated])
    own = np.array([standing.subject.totals.defects for standing, _ in rated]) / exposures
    shrunken = np.array([rate.estimate for _, rate in rated])
    pooled = float(own @ exposures / exposures.sum())
    grid = np.linspace(0.7 * exposures.min(), 1.05 * exposures.max(), 60)
    lower, upper = funnel_limits(pooled, grid, fleet.scatter, 1 - fleet.confidence)
    texts = np.array(
        [
            _hover_text(standing.subject.label, its, rate.estimate)
            for (standing, rate), its in zip(rated, own.tolist(), strict=True)
        ]
    )
    worse = np.array(
        [any(reason.title == "Worse than its peers" for reason in standing.reasons) for standing, _ in rated]
    )
    size = 9 if len(rated) <= 100 else 5
    x = np.round(exposures).tolist()
    traces = [
        band(
            f"Where {wording.level(fleet.confidence)} of ordinary assets fall",
            grid.tolist(),
            (1000 * lower).tolist(),
            (1000 * upper).tolist(),
            GREY,
        ),
        line("Fleet rate", [grid[0], grid[-1]], [1000 * pooled] * 2, GREY, "dash"),
    ]
    if len(rated) <= 100:
        traces.append(
            points("Own rate", x, (1000 * own).tolist(), GREY, "circle-open", size + 3, **hover(texts.tolist()))
        )
    for name, part, colour, symbol in (
        ("Shrunken rate", ~worse, BLUE, "circle"),
        ("Worse than its peers", worse, RED, "triangle-up"),
    ):
        heights = np.round(1000 * shrunken[part], 3).tolist()
        traces.append(
            points(
                name, np.round(exposures[part]).tolist(), heights, colour, symbol, size, **hover(texts[part].tolist())
            )
        )
    return chart(traces, "Amount of data (joint-years surveyed)", RATE_AXIS, height=360)
