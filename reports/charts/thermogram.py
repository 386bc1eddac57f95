"""A thermogram as a heat map."""

import base64
from collections.abc import Mapping
from typing import Any

import numpy as np

from core.arguments import Floats
from data.formats.cameras.preview import PALETTE
from data.records.fieldwork.picture import Box
from reports.charts.style import Chart, chart, points
from reports.thermograms import degrees, measure

# More cells than this along a side only slow a tablet down. Readings always come from every pixel.
MOST_CELLS = 320
_MARK = "#19e3ff"


def hottest_of_blocks(celsius: Floats, step: int) -> Floats:
    """The maximum, so that shrinking the picture cannot hide a small hot spot."""
    rows = np.fmax.reduceat(celsius, np.arange(0, celsius.shape[0], step), axis=0)
    return np.asarray(np.fmax.reduceat(rows, np.arange(0, celsius.shape[1], step), axis=1))


def _outline(name: str, area: Box) -> dict[str, Any]:
    edges = {"x0": area.left - 0.5, "x1": area.right + 0.5, "y0": area.top - 0.5, "y1": area.bottom + 0.5}
    font = {"color": "white", "size": 13, "shadow": "0 0 2px black, 0 0 2px black, 0 0 3px black"}
    label = {"text": name, "textposition": "bottom center", "yanchor": "top", "font": font}
    return {"type": "rect", "line": {"color": _MARK, "width": 2}, "label": label} | edges


def heat_map(celsius: Floats, areas: Mapping[str, Box], *, selectable: bool = False) -> Chart:
    height, width = celsius.shape
    step = -(-max(height, width) // MOST_CELLS)
    cells = hottest_of_blocks(celsius, step)
    reading = measure(celsius)
    packed = base64.b64encode(cells.astype("<f4").tobytes()).decode()
    picture = {
        "type": "heatmap",
        "z": {"dtype": "f4", "bdata": packed, "shape": f"{cells.shape[0]}, {cells.shape[1]}"},
        **{"x0": (step + 1) / 2, "dx": step, "y0": (step + 1) / 2, "dy": step},
        "colorscale": [[place / (len(PALETTE) - 1), f"rgb{colour}"] for place, colour in enumerate(PALETTE)],
        "colorbar": {"title": {"text": "°C"}, "thickness": 14},
        "hovertemplate": "%{z:.1f} °C at column %{x:.0f}, row %{y:.0f}<extra></extra>",
        "hoverongaps": False,
    }
    # Plotly offers box selection only where a chart has points, so this trace serves for that too.
    name = f"Hottest spot, {degrees(reading.max_c)}"
    hottest = points(name, [reading.hottest_column], [reading.hottest_row], _MARK, hoverinfo="skip", showlegend=True)
    hottest["marker"] |= {"symbol": "circle-open", "size": 18, "line": {"width": 3}}
    hottest["unselected"] = {"marker": {"opacity": 1}}
    axis = {"showgrid": False, "zeroline": False, "constrain": "domain"}
    return chart(
        [picture, hottest],
        axis | {"title": "Column", "range": [0.5, width + 0.5]},
        axis | {"title": "Row", "range": [height + 0.5, 0.5], "scaleanchor": "x"},
        height=480,
        shapes=[_outline(name, area) for name, area in areas.items()],
        dragmode="select" if selectable else False,
        selectdirection="any",
    )
