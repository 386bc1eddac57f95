"""An asset's equipment list, and the choice of how to change it."""

from collections.abc import Sequence

import streamlit as st

from data.db.store import Store
from data.language.messages import say, say_count
from data.operations import equipment
from data.records.access import Right
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from pages.record.equipment.grid import show_grid
from pages.record.equipment.one_item import show_one_item
from pages.record.equipment.paste import show_paste
from pages.widgets.entry.fields import Fields
from pages.widgets.links import offer_download, page_link
from pages.widgets.messages import flash, literal
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_bold, show_text
from pages.widgets.selection import asset_options, choose_view, select
from reports.fieldwork.equipment import area_heading, by_area, equipment_table, route_summary

_MOST_SHOWN_OPEN = 20


def show_equipment(store: Store, asset: Asset) -> None:
    items = equipment.of_asset(store, asset.id)
    show_text(" ".join(route_summary(items)))
    entry = _choose_entry(items) if store.actor.may(Right.MANAGE) else "areas"
    if entry == "areas":
        _show_areas(items)
        if store.actor.may(Right.RECORD) and any(item.on_route for item in items):
            page_link(say("Survey this equipment"), "surveys", view="itemised", asset=asset.id)
    elif entry == "grid":
        show_grid(store, asset, items)
    elif entry == "item":
        show_one_item(store, asset, items)
    elif not show_paste(store, asset, items):
        _offer_a_sisters_list(store, asset)
        if not items:
            show_bold(say("Or add one item"))
            show_one_item(store, asset, items)


def _choose_entry(items: Sequence[Equipment]) -> str:
    entries = {"paste": say("Paste or copy a list"), "grid": say("Edit as a grid")}
    if items:
        entries = {"areas": say("By area"), **entries, "item": say("One item")}
    return choose_view(entries, "entry")


def _show_areas(items: Sequence[Equipment]) -> None:
    areas = by_area(items)
    for number, members in enumerate(areas, 1):
        with st.expander(literal(area_heading(members)), expanded=len(items) <= _MOST_SHOWN_OPEN or len(areas) == 1):
            show_table(equipment_table(members, with_area=False), f"equipment-of-area-{number}", download=False)
    if items:
        offer_download(say("Download table"), "equipment.csv", lambda _: equipment_table(items).to_csv())


def _offer_a_sisters_list(store: Store, asset: Asset) -> None:
    if sisters := {key: label for key, label in asset_options(store, False).items() if key != asset.id}:
        with st.expander(say("Copy a sister ship's list")):
            sister = Fields("sister").choice(say("Copy from"), sisters)
            if st.button(say("Copy list")):
                copied = equipment.copy_list(store, sister, asset.id)
                flash(say_count("Copied {count} item.", "Copied {count} items.", len(copied)))
                select(entry=None)
                st.rerun()
