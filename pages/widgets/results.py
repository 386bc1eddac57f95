"""The parts of an analysis: its chart, its key figures, and how it was calculated."""

import html
from collections.abc import Iterable
from datetime import date
from functools import cache
from typing import Any

import streamlit as st

from data.language.messages import say
from pages.widgets.language.chart_locale import chart_locale
from pages.widgets.prose.blocks import folded, show_html
from pages.widgets.prose.tables import marked, show_table
from pages.widgets.prose.text import show_text
from reports.charts.style import Chart, Trace
from reports.table import KeyFigure, Marked, Table

CHART_SETTINGS = {"displaylogo": False, "modeBarButtons": [["zoom2d", "resetScale2d", "toImage"]]}


def _with_dates_as_text(trace: Trace) -> Trace:
    """Plotly takes ten times as long to write them."""
    if not any(isinstance(value, date) for value in trace.get("x", ())[:1]):
        return trace
    return trace | {"x": [value.isoformat() if isinstance(value, date) else value for value in trace["x"]]}


@cache
def _finished_figure() -> Any:
    """Made when first needed, since Plotly is slow to import."""
    # Plotly uses pandas as soon as another thread has begun to import it. This waits until that is done.
    import pandas as pd  # noqa: F401
    from plotly.basedatatypes import BaseFigure

    def to_dict(figure: Any) -> Chart:
        chart: Chart = vars(figure)["chart"]
        # The browser puts Streamlit's theme into the template.
        layout = chart["layout"] | {"template": {"layout": {}}}
        return {"data": list(map(_with_dates_as_text, chart["data"])), "layout": layout}

    return type("FinishedFigure", (BaseFigure,), {"to_dict": to_dict})


def _figure(chart: Chart) -> Any:
    """Plotly would validate and copy all of it, which costs more than the rest of a page. The tests validate it."""
    figure = object.__new__(_finished_figure())
    vars(figure)["chart"] = chart
    return figure


def show_chart(chart: Chart, description: str, height: int | None = None, **selection: Any) -> Any:
    """`description` is for screen readers."""
    settings: dict[str, Any] = CHART_SETTINGS
    if height:
        chart = chart | {"layout": chart["layout"] | {"height": height}}
        # On a touch screen the buttons are always shown, and would cover a small chart's legend.
        settings = {"displayModeBar": False}
    selection.setdefault("key", f"chart:{description}")
    return st.plotly_chart(_figure(chart), config=settings | chart_locale(), alt=description, **selection)


def show_figures(figures: Iterable[KeyFigure]) -> None:
    def tile(figure: KeyFigure) -> str:
        value = html.escape(figure.value) if figure.tone == "neutral" else marked(Marked(figure.value, figure.tone))
        return (
            f'<a class="tf-{figure.tone}" href="{html.escape(figure.label.address)}" target="_self">'
            f"<strong>{value}</strong> {html.escape(figure.label.text)} <small>{html.escape(figure.detail)}</small></a>"
        )

    show_html(f'<div class="tf-figures">{"".join(map(tile, figures))}</div>')


def closed_section(title: str) -> Any:
    """An expander whose `open` says whether its content is worth computing."""
    return st.expander(title, key=f"section:{title}", on_change="rerun")


def show_working(steps: Iterable[str], table: Table | None = None) -> None:
    with folded(say("How this was calculated")):
        show_text(*steps)
        if table:
            show_table(table, "calculation", download=False)
