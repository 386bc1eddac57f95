"""Pictures of comparisons."""

import itertools
from typing import Any

import numpy as np

from data.db.cache import once_per_result
from data.language.messages import say
from reports import wording
from reports.charts.style import BLUE, GREY, PLUM, RED, Chart, chart, faint, hover, interval_rows, literal, points
from reports.comparisons.pairs import Pairs
from reports.comparisons.surveys import SurveyComparison

# Bars under this share of the tallest cannot be seen.
_VISIBLE = 1e-4
MOST_IN_HEAT_MAP = 24


def shares_chart(result: SurveyComparison) -> Chart:
    shares = {side.label: side.share(result.confidence) for side in (result.a, result.b)}
    title = say("Defects per 1,000 joints, with the {level} interval", level=wording.level(result.confidence))
    return interval_rows(shares, title, 1000)


def tails_chart(result: SurveyComparison) -> Chart:
    """What chance alone would give, with the tail from the observed count outward."""
    observed = result.a.survey.defects
    shown = result.chances >= _VISIBLE * result.chances.max()
    step = 1 + int(shown.sum()) // 400
    possible = result.possible[shown][::step]
    chances = result.chances[shown][::step]
    tail = possible <= observed if result.test.p_less <= result.test.p_greater else possible >= observed
    bars = [
        {
            "type": "bar",
            "name": name,
            "x": possible[part].tolist(),
            "y": chances[part].tolist(),
            "marker": marker,
            "width": 0.8 * step,
        }
        for name, part, marker in (
            (say("As far out as found, or further"), tail, {"color": PLUM, "pattern": {"shape": "/"}}),
            (say("Other counts"), ~tail, {"color": GREY}),
        )
    ]
    found = points(
        say("Found: {count}", count=wording.whole(observed)),
        [observed],
        [result.point_probability],
        BLUE,
        "diamond",
        14,
    )
    x = {
        "title": say("Defects in {survey}, if both surveys were alike", survey=literal(result.a.label)),
        "dtick": 1 if possible.size < 25 else None,
    }
    return chart([found, *bars], x, {"title": say("Chance"), "tickformat": ".0%"}, barmode="overlay", height=340)


def shown_in_heat_map(pairs: Pairs) -> list[int]:
    """All items or, of too many to read, an even spread from the lowest level to the highest."""
    count = len(pairs.labels)
    if count <= MOST_IN_HEAT_MAP:
        return list(range(count))
    return [
        int(item) for item in np.argsort(pairs.levels)[np.linspace(0, count - 1, MOST_IN_HEAT_MAP).round().astype(int)]
    ]


@once_per_result
def heat_map(pairs: Pairs) -> Chart:
    """Each cell says how its row compares with its column. Cells are markers, since those can be selected."""
    shown = shown_in_heat_map(pairs)
    count = len(pairs.labels)
    level = 1 - pairs.confidence
    names = [literal(pairs.labels[item], 30) for item in shown]
    kinds = {
        "more": (say("Row has more defects per joint"), RED, "▲"),
        "fewer": (say("Row has fewer"), BLUE, "▼"),
        "only alone": (say("Differs only if tested alone"), "#f2c879", "?"),
        "no difference": (say("No difference shown"), faint(GREY, 0.22), ""),
    }
    cells: dict[str, list[tuple[int, int, str]]] = {kind: [] for kind in kinds}
    for (y, row), (x, column) in itertools.permutations(enumerate(shown), 2):
        low, high = sorted((row, column))
        place = low * (2 * count - low - 1) // 2 + high - low - 1
        adjusted = float(pairs.adjusted[place])
        if adjusted <= level:
            kind = "fewer" if pairs.levels[row] < pairs.levels[column] else "more"
        else:
            kind = "no difference" if pairs.p_values[place] > level else "only alone"
        p_is = say("adjusted {p}", p=wording.p_is(adjusted))
        cells[kind].append((x, y, f"{names[y]}<br>{names[x]}<br>{p_is}"))
    size = min(36, 400 // len(shown))
    traces = []
    for kind, (title, colour, sign) in kinds.items():
        across, down, texts = zip(*cells[kind], strict=True) if cells[kind] else ((), (), ())
        labelled: dict[str, Any] = {
            "mode": "markers+text",
            "text": sign,
            "textfont": {"color": "white" if sign != "?" else "#5c3a00", "size": size // 2},
        }
        traces.append(points(f"{title} {sign}", across, down, colour, "square", size - 2, **labelled, **hover(texts)))
    axis = {"title": "", "tickvals": list(range(len(shown))), "ticktext": names, "showgrid": False, "zeroline": False}
    axis |= {"tickfont": {"size": min(12, size - 5)}, "fixedrange": True}
    edges = [-0.6, len(shown) - 0.4]
    across_axis = axis | {
        "range": edges,
        "tickangle": -60,
        "scaleanchor": "y",
        "constrain": "domain",
        "constraintoward": "left",
    }
    height = 110 + 5 * max(map(len, names)) + size * len(shown)
    return chart(traces, across_axis, axis | {"range": edges[::-1], "constrain": "domain"}, height=height)
