"""Marking each item of equipment as scanned or not."""

from dataclasses import replace

import streamlit as st

from data.db.store import Store
from data.language.text import plural, tidy
from data.operations import equipment
from data.records.base import LONGEST_NAME
from data.records.fieldwork.finding import Coverage
from pages.record.itemised.worksheet import Worksheet
from pages.widgets.messages import literal

_MARKS = {"Scanned": True, "Not scanned": False}


def route_of(store: Store, asset_id: str) -> tuple[Coverage, ...]:
    return tuple(
        Coverage(item.id, item.name, item.joints or 0)
        for item in equipment.of_assets(store, [asset_id])
        if item.on_route
    )


def show_route(sheet: Worksheet) -> None:
    listed = {item.equipment_id for item in sheet.survey.coverage}
    missing = [item for item in route_of(sheet.store, sheet.asset.id) if item.equipment_id not in listed]
    with st.container(horizontal=True):
        if st.button("Mark the rest as scanned"):
            sheet.change(
                coverage=tuple(replace(item, scanned=item.scanned is not False) for item in sheet.survey.coverage)
            )
        if missing and st.button(f"Add the {plural(len(missing), 'item')} registered since"):
            sheet.change(coverage=(*sheet.survey.coverage, *missing))
    for item in sheet.survey.coverage:
        _show_item(sheet, item)


def _show_item(sheet: Worksheet, item: Coverage) -> None:
    key = f"{sheet.stored.id}:{item.equipment_id}"
    stored = next((text for text, mark in _MARKS.items() if mark is item.scanned), None)

    def mark(current: Worksheet, chosen: str | None) -> None:
        current.mark(item.equipment_id, scanned=_MARKS.get(chosen or ""), reason="")

    def explain(current: Worksheet, reason: str) -> None:
        current.mark(item.equipment_id, reason=tidy(reason))

    left, right = st.columns(2, vertical_alignment="bottom")
    label = literal(f"{item.name} ({plural(item.joints, 'joint')})")
    # A key that holds the stored value resets the widget whenever someone else changes that value.
    mark_key = f"{key}:{stored}"
    reason_key = f"{key}:reason"
    left.segmented_control(
        label, list(_MARKS), default=stored, key=mark_key, on_change=sheet.watch(mark_key, stored, mark)
    )
    if item.scanned is False:
        why = literal(f"Why {item.name} was not scanned")
        right.text_input(
            why, item.reason, LONGEST_NAME, reason_key, on_change=sheet.watch(reason_key, item.reason, explain)
        )
