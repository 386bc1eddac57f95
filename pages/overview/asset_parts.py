"""The asset's page below its key figures."""

import html
from collections.abc import Sequence
from itertools import groupby

import streamlit as st

from data.db.store import Store
from data.language.messages import say, say_count
from data.records.access import Right
from pages.widgets.documents import offer_field_documents, report_address
from pages.widgets.links import page_link
from pages.widgets.pictures import thumbnail_address
from pages.widgets.prose.blocks import show_html, together
from pages.widgets.prose.tables import marked, show_table
from pages.widgets.prose.text import anchor, show_caption, show_heading, show_text
from pages.widgets.results import show_chart
from pages.widgets.selection import choose
from reports.asset import glance, grid
from reports.asset.cards import Card, open_cards
from reports.asset.grid import Cell, Grid, Row
from reports.asset.timeline import Entry, timeline
from reports.charts.trends import counts_chart, reliability_chart
from reports.condition.rules import Condition
from reports.subject import Subject
from reports.table import Link, RowsOnDemand, Table, text_columns
from reports.trends.reliability import reliability_history

_MOST_CARDS = 4
_CHART_PIXELS = 320
_MOST_BARS = 12
# On a longer route, the boards that were always clean fold into one line for each area.
_SHORT_ROUTE = 15


def _card(card: Card, asset_id: str) -> str:
    picture = f'<small class="tf-no-picture">{html.escape(say("No picture"))}</small>'
    if card.picture:
        address = html.escape(thumbnail_address(asset_id, card.picture))
        picture = f'<img src="{address}" alt="{html.escape(say("Thermogram of {joint}", joint=card.joint.text))}">'
    return (
        f'<li class="tf-{card.severity.tone}">{picture}<div>{anchor(card.joint)}'
        f'<p><b>{marked(card.severity)}</b> <span class="tf-beside">{html.escape(card.rise)}</span></p>'
        f"<p>{html.escape(card.action)}</p><small>{html.escape(card.status)}</small></div></li>"
    )


def _show_cards(store: Store, condition: Condition) -> None:
    asset_id = condition.subject.asset.id
    show_heading(say("Open defects"))
    cards = open_cards(store, condition)
    if not cards:
        show_text(say("No defect is open."))
        page_link(say("See the defects that were repaired"), "defects", view="all", asset=asset_id)
        return
    items = "".join(_card(card, asset_id) for card in cards[:_MOST_CARDS])
    show_html(f'<ul class="tf-cards" aria-label="{html.escape(say("Open defects"))}">{items}</ul>')
    if more := len(cards[_MOST_CARDS:]):
        page_link(say_count("{count} more open defect", "{count} more open defects", more), "defects", asset=asset_id)


def show_now(store: Store, condition: Condition) -> None:
    """With no open defect to show, what each survey found takes their place."""
    of = condition.subject
    with st.container(key="halves"):
        if condition.open_defects or condition.urgent_in_drafts or not any(one.defects for one in of.history):
            with together():
                _show_cards(store, condition)
        else:
            with st.container():
                show_heading(say("Defects at each survey"))
                show_chart(counts_chart(of.history[-_MOST_BARS:]), say("New and carried-over defects"), _CHART_PIXELS)
        with st.container():
            show_heading(say("Sound joints over time"))
            if of.history:
                picture = reliability_chart([reliability_history(of, condition.confidence)])
                show_chart(picture, say("The share of sound joints at each survey, with its band"), _CHART_PIXELS)
            else:
                show_caption(of.why_no_figures())


def show_outlook(store: Store, condition: Condition) -> None:
    answers = glance.outlook(store, condition.subject.asset.id, condition.confidence)
    boxes = "".join(
        f'<div class="tf-{said.tone}">{anchor(heading)}<p>{html.escape(said.text)}</p>'
        f"<small>{html.escape(' '.join(said.notes))}</small></div>"
        for heading, said in answers
    )
    if boxes:
        show_html(f'<div class="tf-outlook">{boxes}</div>')


def _grid_cell(cell: Cell | None) -> str:
    if cell is None:
        return "<td></td>"
    text, meaning = html.escape(cell.text), html.escape(cell.meaning)
    style = f"tf-{cell.tone}" if cell.tone else ""
    if cell.address:
        inside = f'<a href="{html.escape(cell.address)}" target="_self" aria-label="{meaning}">{text}</a>'
    else:
        inside = f'<span role="img" aria-label="{meaning}">{text}</span>'
    return f'<td class="{style}" title="{meaning}">{inside}</td>'


def _area(area: str, rows: Sequence[Row], surveys: int, folded: bool) -> str:
    lines = [f'<th scope="rowgroup" colspan="{surveys + 1}">{html.escape(area)}</th>'] if area else []
    shown = [row for row in rows if not (folded and row.always_clean)]
    lines += [f'<th scope="row">{anchor(row.board)}</th>{"".join(map(_grid_cell, row.cells))}' for row in shown]
    if clean := [row for row in rows if folded and row.always_clean]:
        name = say_count("{count} board, always clean", "{count} boards, always clean", len(clean))
        cells = (next(filter(None, column), None) for column in zip(*(row.cells for row in clean), strict=True))
        lines.append(f'<th scope="row">{html.escape(name)}</th>{"".join(map(_grid_cell, cells))}')
    return f"<tbody>{''.join(f'<tr>{line}</tr>' for line in lines)}</tbody>"


def _grid_table(found: Grid, folded: bool) -> str:
    title = html.escape(say("Equipment"))
    head = "".join(f'<th scope="col">{anchor(survey)}</th>' for survey in found.surveys)
    areas = "".join(
        _area(area, list(rows), len(found.surveys), folded) for area, rows in groupby(found.rows, lambda row: row.area)
    )
    return (
        f'<div class="tf-scroll" tabindex="0"><table class="tf-table tf-grid" aria-label="{title}">'
        f'<thead><tr><th scope="col">{title}</th>{head}</tr></thead>{areas}</table></div>'
    )


def show_grid(store: Store, of: Subject) -> None:
    found = grid.grid(store, of.asset.id)
    if found is None:
        if store.actor.may(Right.MANAGE) and not of.asset.closed:
            advice = say("To follow each joint to its repair, list the equipment and itemise the next survey")
            page_link(advice, "registry", view="equipment", asset=of.asset.id)
        return
    show_heading(say("Equipment, at its latest surveys"))
    folded = len(found.rows) > _SHORT_ROUTE and not st.toggle(say("Show every board"))
    with together():
        show_html(_grid_table(found, folded))
        show_caption(grid.key())


def _history_row(entry: Entry) -> tuple[object, ...]:
    report = Link(say("↓ Report"), report_address(entry.survey)) if entry.survey else ""
    return entry.when, entry.what, entry.detail, report


def show_history(store: Store, of: Subject) -> None:
    asset = of.asset
    if entries := timeline(store, asset.id):
        show_heading(say("History and documents"))
        kinds = {"surveys": say("Surveys"), "repairs": say("Repairs"), "reports": say("Signed evidence")}
        kinds = {kind: name for kind, name in kinds.items() if any(entry.kind == kind for entry in entries)}
        shown = "all"
        if len(kinds) > 1:
            options = {"all": say("Everything")} | kinds
            shown = choose(
                say("History"),
                "history",
                options,
                widget=st.segmented_control,
                required=True,
                label_visibility="collapsed",
            )
        rows = RowsOnDemand([entry for entry in entries if shown in ("all", entry.kind)], _history_row)
        columns = text_columns(say("Date"), say("What"), say("Outcome"), say("PDF"))
        show_table(Table(columns, rows), "history", download=False, rows_a_page=10)
    with together():
        if not asset.closed:
            offer_field_documents(store, asset.id)
        if asset.notes:
            show_caption(asset.notes)
        if store.actor.may(Right.MANAGE):
            page_link(say("Edit, close or archive this asset"), "registry", view="edit", asset=asset.id)
