"""A page's chart, drawn as vector SVG for print."""

# mypy: allow-untyped-calls

import html
import io
import textwrap
import threading
from collections.abc import Sequence
from datetime import date, datetime
from functools import cache
from typing import Any

import numpy as np
from matplotlib import colors, dates, font_manager, ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure

from core.arguments import Floats
from data.language.manner import ENGLISH, current_language
from data.language.notation import day_pattern, with_local_marks
from reports.charts.style import BLUE, Chart, Trace

_WIDTH_INCHES = 6.85
_PIXELS_AN_INCH = 165
_INK = "#30363d"
_RULE = "#dfe3e8"
_TEXT: dict[str, Any] = {"fontsize": 7, "color": _INK, "parse_math": False}
_DASHES = {"dash": "--", "dot": ":", "dashdot": "-."}
_STEPS = {"hv": "steps-post", "vh": "steps-pre", "hvh": "steps-mid"}
_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "triangle-up": "^", "triangle-down": "v", "star": "*"}
_MOST_DATE_TICKS = 10
_LIGHTEST_INK = 0.45
# More in a line of the upright axis's title would be taller than the chart.
_UPRIGHT_LETTERS_AN_INCH = 12
# Figures are independent, but Matplotlib's font and text caches are shared.
_ONE_AT_A_TIME = threading.Lock()


def chart_svg(chart: Chart) -> bytes:
    layout = chart["layout"]
    written = io.BytesIO()
    with _ONE_AT_A_TIME:
        inches = max(layout.get("height", 400) / _PIXELS_AN_INCH, 1.3)
        figure = Figure((_WIDTH_INCHES, inches), layout="constrained")
        axes = figure.add_subplot()
        drawn = [(trace, _draw(axes, trace)) for trace in chart["data"]]
        axes.spines[["top", "right"]].set_visible(False)
        axes.spines[["left", "bottom"]].set_color("#9aa1a9")
        axes.tick_params(labelsize=7, labelcolor=_INK, color="#9aa1a9", length=2.5)
        axes.set_axisbelow(True)
        axes.set_xlim(_set_axis(axes.xaxis, layout["xaxis"], upright=False))
        axes.set_ylim(_set_axis(axes.yaxis, layout["yaxis"], upright=True))
        axes.yaxis.label.set_text(textwrap.fill(axes.get_ylabel(), round(_UPRIGHT_LETTERS_AN_INCH * inches)))
        named = [(mark, _plain(one["name"])) for one, mark in drawn if one.get("name") and one.get("showlegend", True)]
        if named and layout.get("showlegend", True):
            _add_legend(figure, named)
        figure.savefig(written, format="svg", transparent=True, metadata={"Date": None})
    return written.getvalue()


@cache
def _glyphs() -> frozenset[int]:
    return frozenset(font_manager.get_font(font_manager.findfont("DejaVu Sans")).get_charmap())


def _plain(text: str) -> str:
    return "".join(letter if ord(letter) in _glyphs() else "□" for letter in " ".join(html.unescape(text).split()))


def _numbers(values: Sequence[Any]) -> Floats:
    """Dates become Matplotlib's day numbers, and None a gap."""
    moments = (datetime.fromisoformat(value) if isinstance(value, str) else value for value in values)
    return np.array([dates.date2num(value) if isinstance(value, date) else value for value in moments], np.float64)


def _colour(given: str) -> Any:
    if not given.startswith("rgba("):
        return given
    red, green, blue, opacity = map(float, given[5:-1].split(","))
    return red / 255, green / 255, blue / 255, opacity


def _ink(given: str) -> Any:
    """Lines and marks are darker than on screen, since amber and grey fade on a black-and-white printer."""
    red, green, blue, opacity = colors.to_rgba(_colour(given))
    scale = min(1, _LIGHTEST_INK / max(0.299 * red + 0.587 * green + 0.114 * blue, 0.01))
    return scale * red, scale * green, scale * blue, opacity


def _draw(axes: Axes, trace: Trace) -> Any:
    """Returns what stands for the trace in the legend."""
    if trace["type"] != "scatter":
        raise ValueError(f"trace type is {trace['type']!r}, but only 'scatter' can be printed")
    x, y = _numbers(trace["x"]), _numbers(trace["y"])
    if trace.get("fill") == "toself":
        return axes.fill(x, y, facecolor=_colour(trace["fillcolor"]), linewidth=0)[0]
    line = trace.get("line", {})
    marker = trace.get("marker", {})
    mode = trace.get("mode", "lines")
    colour = _ink(marker.get("color") or line.get("color", BLUE))
    symbol = marker.get("symbol", "circle")
    if trace.get("fill") == "tozeroy":
        axes.fill_between(x, y, facecolor=_colour(trace["fillcolor"]), linewidth=0)
    for axis in "xy":
        if bars := trace.get(f"error_{axis}"):
            lengths = np.array([bars.get("arrayminus", bars["array"]), bars["array"]], float)
            spread: dict[str, Any] = {f"{axis}err": np.where(np.isfinite(lengths), lengths.clip(0), np.nan)}
            axes.errorbar(x, y, fmt="none", ecolor=colour, elinewidth=0.7, capsize=1.8, capthick=0.7, **spread)
    return axes.plot(
        x,
        y,
        color=_ink(line["color"]) if "color" in line else colour,
        alpha=trace.get("opacity"),
        linestyle=_DASHES.get(line.get("dash"), "-") if "lines" in mode else "none",
        linewidth=0.55 * line.get("width", 2),
        drawstyle=_STEPS.get(line.get("shape"), "default"),
        marker=_MARKERS.get(symbol.removesuffix("-open"), "o") if "markers" in mode else "none",
        markersize=0.45 * marker.get("size", 6),
        markeredgecolor=colour,
        markerfacecolor="none" if symbol.endswith("-open") else colour,
        clip_on=trace.get("cliponaxis", True),
        zorder=3 if "markers" in mode else 2,
    )[0]


def _date_pattern(days_shown: float) -> str:
    if days_shown > 3 * 366:
        return "%Y"
    if days_shown > 93:
        return "%Y-%m" if current_language() == ENGLISH else "%m.%Y"
    return day_pattern()


class _Numbers(ticker.ScalarFormatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return with_local_marks(super().__call__(x, pos))


class _Percentages(ticker.PercentFormatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return with_local_marks(super().__call__(x, pos))


def _set_axis(axis: Axis, settings: dict[str, Any], upright: bool) -> tuple[float, float]:
    """Returns the limits."""
    title = _plain(settings["title"]["text"])
    axis.set_label_text(title, **_TEXT)
    if settings.get("showgrid", upright):
        axis.grid(color=_RULE, linewidth=0.5)
    low, high = _numbers(settings["range"]) if "range" in settings else axis.get_view_interval()
    if settings.get("rangemode") == "tozero" and "range" not in settings:
        low = min(0, axis.get_data_interval()[0])
    ticks = _numbers(settings.get("tickvals", []))
    pattern = settings.get("tickformat", "")
    if "ticktext" in settings:
        axis.set_ticks(ticks, [_plain(text) for text in settings["ticktext"]], **_TEXT)
    elif settings.get("type") == "date" and ticks.size:
        axis.set_major_locator(ticker.FixedLocator(ticks.tolist(), _MOST_DATE_TICKS))
        axis.set_major_formatter(dates.DateFormatter(pattern or day_pattern()))
    elif settings.get("type") == "date":
        locator = dates.AutoDateLocator(minticks=3, maxticks=_MOST_DATE_TICKS)
        axis.set_major_locator(locator)
        axis.set_major_formatter(dates.DateFormatter(pattern or _date_pattern(high - low)))
    elif pattern.endswith("%"):
        axis.set_major_formatter(_Percentages(1))
    else:
        formatter = _Numbers(useOffset=False)
        formatter.set_scientific(False)
        axis.set_major_formatter(formatter)
    return float(low), float(high if high != low else low + 1)


def _add_legend(figure: Figure, named: Sequence[tuple[Any, str]]) -> None:
    marks, names = zip(*named, strict=True)
    columns = max(1, min(len(names), 125 // (max(map(len, names)) + 7)))
    figure.set_figheight(figure.get_figheight() + 0.15 * ((len(names) - 1) // columns))
    # Names go in afterwards, since the legend would read formulas in them and drop those that begin with "_".
    legend = figure.legend(
        marks, ["name"] * len(names), loc="outside upper left", ncols=columns, frameon=False, fontsize=7
    )
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set(text=name, **_TEXT)
