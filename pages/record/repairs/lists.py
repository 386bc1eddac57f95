"""The lists of defects: the work to do, and all of them."""

import html
import math
from collections.abc import Sequence

import streamlit as st

from data.db.store import Store
from data.language import notation
from data.language.messages import say, say_as
from data.language.text import fold
from data.records import clock
from data.records.access import Right
from data.records.fieldwork import scheme
from data.records.fieldwork.finding import URGENT
from pages.record.repairs.batch import Batch
from pages.record.repairs.one_joint import told_apart, unanswered
from pages.widgets.documents import offer_work_list
from pages.widgets.entry.fields import Fields, grid, linked_value
from pages.widgets.prose.blocks import show_html, together
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption, show_subheading
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.selection import choose, choose_asset_or_all
from reports.fieldwork.defects import defect_link, joint_name, rise_text, status_text
from reports.fieldwork.repairs import listing as report
from reports.fieldwork.repairs.listing import Line, Listing
from reports.fieldwork.repairs.story import Fault
from reports.palette import severity_tone

CARDS_A_PAGE = 50


def show_list(store: Store, options: dict[str, str], *, only_to_do: bool) -> None:
    asset_id = choose_asset_or_all(store, options)
    filters = grid(2, "defects")
    condition_shown = asset_id is not None
    if len(options) == 1:
        [asset_id] = options
    found = report.listing(store, asset_id)
    if condition_shown and found.to_do:
        # The asset's condition, above, already names its worst joint.
        show_caption(" ".join(report.counts(found)))
    else:
        show_verdict(report.verdict(found))
    lines = _choose_work(store, asset_id, found) if only_to_do else found.everything
    if not (found.to_do if only_to_do else lines):
        return
    with filters:
        area = _choose_area(found)
        words = linked_value(Fields("defects"), "find", say("Find"), None, "text", live=True) or ""
    lines = [line for line in lines if area in (None, line.area) and (not words or line.matches(words))]
    if not lines:
        show_caption(say("No defect matches these choices."))
    if only_to_do and asset_id and store.actor.may(Right.RECORD):
        _show_cards(store, asset_id, lines)
        return
    with together():
        show_table(report.table(lines, found.of_several_assets), "defects", rows_a_page=20)
        if not only_to_do and (cut_short := report.cut_short_text(found)):
            show_caption(cut_short)
        if only_to_do and store.actor.may(Right.RECORD):
            show_caption(say("Choose an asset to tick several defects and record one repair for them all."))


def _choose_area(found: Listing) -> str | None:
    areas = sorted({line.area for line in found.everything if line.area}, key=fold)
    if not areas:
        return None
    chosen = choose(say("Area"), "area", {"*": say("All areas")} | {area: area for area in areas})
    return None if chosen == "*" else chosen


def _choose_work(store: Store, asset_id: str | None, found: Listing) -> list[Line]:
    if not found.to_do:
        return []
    parts = {"both": found.to_do, "repair": found.to_repair, "verify": found.to_verify}
    labels = {
        "both": say_as("kinds of work", "Both"),
        "repair": say("To repair ({count})", count=notation.number(len(found.to_repair))),
        "verify": say("To verify ({count})", count=notation.number(len(found.to_verify))),
    }
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        chosen = choose(
            say("Work"), "work", labels, widget=st.segmented_control, required=True, label_visibility="collapsed"
        )
        with together("row"):
            offer_work_list(asset_id)
    return parts[chosen]


def _group(line: Line) -> str:
    if line.state.awaits_verifying:
        return say("Repaired, to verify by a re-scan")
    return say("To repair at once") if line.state.urgency == URGENT else say("To repair")


def _show_cards(store: Store, asset_id: str, lines: Sequence[Line]) -> None:
    batch = Batch(store, asset_id)
    apart = told_apart(store, asset_id)
    cards = st.container(gap=None, key="defect-cards")
    pages = math.ceil(len(lines) / CARDS_A_PAGE)
    number = st.pagination(pages, key=f"page:cards:{pages}", max_visible_pages=5) if pages > 1 else 1
    group = None
    with cards:
        for line in lines[(number - 1) * CARDS_A_PAGE :][:CARDS_A_PAGE]:
            if _group(line) != group:
                group = _group(line)
                show_subheading(group)
            fault = batch.faults.get(line.state.defect_id)
            with st.container(horizontal=True, wrap=False, gap=None, vertical_alignment="center"):
                if fault:
                    batch.tick_box(fault)
                show_html(_card(line, unanswered(store, fault, apart) if fault else []))
    batch.show_form()


def _card(line: Line, near_matches: Sequence[Fault]) -> str:
    state = line.state
    today = clock.today()
    band = scheme.shown(state.severity)
    severity = ": ".join(filter(None, (band, rise_text(state))))
    style = "neutral"
    if state.status != "open":
        severity = say("Before the repair: {rise}", rise=rise_text(state) or band)
        if state.urgency == URGENT:
            severity = say("Was in the worst band: {rise}", rise=rise_text(state) or band)
            style = "caution"
    elif state.urgency != URGENT and state.due_on < today:
        style = "caution"
    else:
        style = severity_tone(state.urgency)
    details = [severity, status_text(state, today)]
    details += [
        say("Is it the same joint as “{place}”? Open it to answer.", place=other.state.place) for other in near_matches
    ]
    beside = " · ".join(filter(None, (line.area, state.label)))
    return (
        f'<a class="tf-defect tf-{style}" href="{html.escape(defect_link(state).address)}" target="_self">'
        f"<b>{html.escape(joint_name(state))}</b> <small>{html.escape(beside)}</small>"
        f"{''.join(f'<span>{html.escape(text)}</span>' for text in details)}</a>"
    )
