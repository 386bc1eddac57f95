"""What all charts share. A chart is Plotly's own JSON, which costs far less to build than its objects."""

import html
import textwrap
from collections.abc import Sequence
from typing import Any

from core.interval import Interval
from data.language.messages import say
from reports.palette import TONE_COLOURS

Chart = dict[str, Any]
Trace = dict[str, Any]
# Told apart with any colour vision, on a light page or a dark one. Each also has its own marker.
# None is red, amber or green, which say how pressing a thing is.
COLOURS = (TONE_COLOURS["neutral"], "#b5579a", "#7d6b55", "#56b4e9", "#8f6fd6", "#4f6d7a")
MARKERS = ("circle", "square", "diamond", "triangle-up", "triangle-down", "star")
BLUE, PLUM, BROWN = COLOURS[:3]
RED = TONE_COLOURS["bad"]
AMBER = TONE_COLOURS["caution"]
GREEN = TONE_COLOURS["good"]
GREY = "#8a8f98"
# More rows of intervals than this no longer read as one picture.
MOST_ROWS = 20
# Under more rows than this, the scale would lie below the first screen.
_ROWS_ON_A_SCREEN = 7
# For rows with names, whose width only Plotly can measure.
_TIGHT = {"l": 10, "r": 10, "t": 30, "b": 10}


def literal(text: str, longest: int = 48) -> str:
    """Users' text for a chart, which would otherwise render HTML, templates and formulas in it."""
    short = text if len(text) <= longest else f"{text[: longest - 17]}…{text[-16:]}"
    return html.escape(short, quote=False).replace("%{", "%&#123;").replace("$", "&#36;")


def look(number: int) -> tuple[str, str]:
    """The colour and marker of a series."""
    return COLOURS[number % len(COLOURS)], MARKERS[(number + number // len(COLOURS)) % len(MARKERS)]


def faint(colour: str, opacity: float = 0.16) -> str:
    return f"rgba({int(colour[1:3], 16)},{int(colour[3:5], 16)},{int(colour[5:], 16)},{opacity})"


def chart(traces: Sequence[Trace], x: str | dict[str, Any], y: str | dict[str, Any], **layout: Any) -> Chart:
    """An axis is its title, or Plotly's settings with a `title`."""

    def axis(given: str | dict[str, Any]) -> dict[str, Any]:
        settings = {"title": given} if isinstance(given, str) else given
        # Plotly would write 5,000 as 5k in every language.
        return {"exponentformat": "none"} | settings | {"title": {"text": settings["title"]}, "automargin": True}

    across, upwards = axis(x), axis(y)
    # Where its labels need wider margins than it was given, Plotly draws the whole chart again.
    margins = {
        "l": 86 if upwards["title"]["text"] else 10,
        "r": 10,
        "t": 45,
        "b": 66 if across["title"]["text"] else 30,
    }
    common = {
        "xaxis": across,
        "yaxis": upwards,
        "height": 360,
        "margin": margins,
        "showlegend": True,
        "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.02, "x": 0, "traceorder": "normal"},
        "dragmode": False,
    }
    return {"data": list(traces), "layout": common | layout}


def line(
    name: str, x: Sequence[Any], y: Sequence[Any], colour: str, dash: str = "solid", shape: str = "linear", **more: Any
) -> Trace:
    style = {"color": colour, "dash": dash, "width": 2, "shape": shape}
    return {"type": "scatter", "mode": "lines", "name": name, "x": list(x), "y": list(y), "line": style} | more


def points(
    name: str, x: Sequence[Any], y: Sequence[Any], colour: str, symbol: Any = "circle", size: int = 9, **more: Any
) -> Trace:
    marker = {"color": colour, "symbol": symbol, "size": size}
    return {"type": "scatter", "mode": "markers", "name": name, "x": list(x), "y": list(y), "marker": marker} | more


def band(
    name: str, x: Sequence[Any], lower: Sequence[float], upper: Sequence[float], colour: str, **more: Any
) -> Trace:
    outline = {"x": [*x, *reversed(x)], "y": [*upper, *reversed(lower)], "line": {"width": 0}}
    filled = {"fill": "toself", "fillcolor": faint(colour), "hoverinfo": "skip"}
    return {"type": "scatter", "mode": "lines", "name": name} | outline | filled | more


def whiskers(intervals: Sequence[Interval[float]], scale: float = 1) -> dict[str, Any]:
    return {
        "array": [scale * (interval.upper - interval.estimate) for interval in intervals],
        "arrayminus": [scale * (interval.estimate - interval.lower) for interval in intervals],
        "symmetric": False,
        "thickness": 1.3,
        "width": 4,
    }


def hover(texts: Sequence[str]) -> dict[str, Any]:
    return {"hovertext": list(texts), "hoverinfo": "text"}


def interval_rows(
    intervals: dict[str, Interval[float]], title: str, scale: float = 1, mark: float | None = None
) -> Chart:
    """One estimate a row, with its bounds, and perhaps a line to hold them against."""
    places = list(range(len(intervals)))
    estimates = [scale * interval.estimate for interval in intervals.values()]
    dots = points(
        say("Estimate and interval"),
        estimates,
        places,
        BLUE,
        error_x=whiskers(list(intervals.values()), scale),
        hoverinfo="x",
        size=11,
    )
    across: dict[str, Any] = {"title": title, "showgrid": True, "rangemode": "tozero" if scale > 1 else "normal"}
    # One bound far out would squeeze every other row into a dot. The table has it.
    if 0 < 4 * max(estimates) < scale * max(interval.upper for interval in intervals.values()) and min(estimates) >= 0:
        across["range"] = [0, 4 * max(estimates)]
    if len(places) > _ROWS_ON_A_SCREEN:
        across["side"] = "top"
    edges = [len(places) - 0.5, -0.5]
    rows = {
        "title": "",
        "tickvals": places,
        "ticktext": [
            "<br>".join(map(literal, textwrap.wrap(name, 26, max_lines=3, placeholder="…"))) for name in intervals
        ],
        "range": edges,
        "zeroline": False,
    }
    traces = [dots] if mark is None else [dots, line("", [scale * mark] * 2, edges, GREY, "dash", hoverinfo="skip")]
    return chart(traces, across, rows, height=120 + 40 * len(places), showlegend=False, margin=_TIGHT)
