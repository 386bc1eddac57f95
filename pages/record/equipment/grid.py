"""Editing the whole list as a grid."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, NoReturn

import streamlit as st

from data.db.store import Store
from data.language.messages import say
from data.operations import equipment
from data.records.asset import Asset
from data.records.base import new_id
from data.records.fieldwork.equipment import Equipment
from data.transfer.equipment_lists import grid
from data.transfer.equipment_lists.grid import TICKS, TITLES, Cells, Edit
from pages.record.equipment.preview import show_changes, show_problems
from pages.widgets.entry.remembered import RememberedFields
from pages.widgets.messages import errors_shown, flash
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption
from pages.widgets.prose.verdicts import show_verdict
from reports.fieldwork.equipment import clashes_table, plan_verdict, saved_text

_SLOT = "equipment grid"
# In pixels.
_WIDTHS = {
    "order": 72, "area": 110, "equipment": 150, "type": 90, "joints": 76,
    "rated_a": 92, "peer_group": 108, "on_route": 94, "retired": 84,
}  # fmt: skip


@dataclass(frozen=True)
class _Opened:
    """The editor's input stays as it was opened: fed its own output, it would lose edits."""

    asset_id: str
    cells: dict[str, Cells]
    rows: list[Cells]
    key: str = field(default_factory=new_id)


def show_grid(store: Store, asset: Asset, stored: Sequence[Equipment]) -> None:
    memory = RememberedFields(store, asset.id, "equipment grid")
    opened: _Opened | None = st.session_state.get(_SLOT)
    if opened is None or opened.asset_id != asset.id or opened.key not in st.session_state:
        remembered = [Edit(**edit) for edit in memory.typed.get("edits", [])]
        opened = st.session_state[_SLOT] = _Opened(asset.id, *grid.with_edits(stored, remembered))
    edits = grid.edits_in(opened.cells, _draw(opened))
    show_caption(
        say(
            "Joints: 120 if counted, ~120 or 20x3 (circuits, poles) if estimated, empty if unknown. "
            "To move an item, type its new place under Order. Add one in the last row."
        )
    )
    if (typed := list(map(asdict, edits))) != memory.typed.get("edits", []):
        memory.remember("edits", typed)
    if not edits and opened.cells != grid.grid_of(stored):
        _reopen(memory, [])
    if clashes := grid.clashes(stored, edits):
        _show_clashes(memory, stored, edits, clashes)
    else:
        _offer_to_save(store, asset, stored, memory, edits)


def _draw(opened: _Opened) -> list[Cells]:
    import pandas as pd  # slow to import

    types = {name: "boolean" if name in TICKS else "string" for name in TITLES}
    edited = st.data_editor(
        pd.DataFrame(opened.rows, columns=list(TITLES)).astype(types),
        key=opened.key,
        num_rows="add",
        hide_index=True,
        height=min(430, 35 * (len(opened.rows) + 5)),
        placeholder="",
        column_config={name: _column(name) for name in TITLES},
        alt=say("Equipment, one item a row"),
    )
    rows = edited.astype(object).where(edited.notna(), None).to_dict("records")
    return [{name: row[name] if name in TICKS else row[name] or "" for name in TITLES} for row in rows]


def _column(name: str) -> Any:
    kind = st.column_config.CheckboxColumn if name in TICKS else st.column_config.TextColumn
    return kind(say(TITLES[name]), width=_WIDTHS[name])


def _reopen(memory: RememberedFields, edits: Sequence[Edit]) -> NoReturn:
    memory.remember("edits", list(map(asdict, edits)))
    st.session_state.pop(_SLOT, None)
    st.rerun()


def _show_clashes(
    memory: RememberedFields, stored: Sequence[Equipment], edits: Sequence[Edit], clashes: Sequence[grid.Clash]
) -> None:
    st.error(say("Not saved: someone else changed these cells after you opened the grid."), icon=":material/error:")
    show_table(clashes_table(clashes), "both-versions", download=False)
    with st.container(horizontal=True):
        if st.button(say("Keep theirs")):
            _reopen(memory, grid.settled(stored, edits, keep_mine=False))
        if st.button(say("Go on with mine")):
            _reopen(memory, grid.settled(stored, edits, keep_mine=True))


def _offer_to_save(
    store: Store, asset: Asset, stored: Sequence[Equipment], memory: RememberedFields, edits: Sequence[Edit]
) -> None:
    plan = grid.plan_grid(asset.id, stored, edits)
    with st.container(horizontal=True):
        # Never disabled: the click that leaves the last cell may be the one that saves.
        saving = st.button(say("Save changes"), type="primary")
        if st.button(say("Discard changes"), disabled=not edits):
            _reopen(memory, [])
    if plan.problems:
        show_problems(plan)
        return
    if saving and plan.changes:
        with errors_shown():
            equipment.save_many(store, plan.to_save)
            flash(saved_text(plan))
            _reopen(memory, [])
    if edits or saving:
        show_verdict(plan_verdict(plan))
        show_changes(plan, say("Row"))
