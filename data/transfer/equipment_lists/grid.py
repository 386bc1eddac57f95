"""The list as a grid of typed cells. Only the cells that were edited are saved, so others' changes stand."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from data.formats.values.joint_counts import read_joint_count
from data.formats.values.numbers import AMPERES, Unreadable, read_number
from data.language import notation
from data.language.messages import for_later, say
from data.language.text import tidy
from data.records.fieldwork.equipment import Equipment
from data.transfer.equipment_lists.changes import Change, Plan, joint_count, name_problems, typed_problems, with_values

# Numbers are text, so that “1,5” is read as we read it. A tick that was never touched is None.
Cells = dict[str, Any]
TITLES = {
    "order": for_later("Order"),
    "area": for_later("Area"),
    "equipment": for_later("Name"),
    "type": for_later("Type"),
    "joints": for_later("Joints"),
    "rated_a": for_later("Rated, A"),
    "peer_group": for_later("Peer group"),
    "on_route": for_later("On route"),
    "retired": for_later("Retired"),
}
TICKS = ("on_route", "retired")


@dataclass(frozen=True)
class Edit:
    """The cells of one row that were changed, as they were and are. A new row has no `item_id`, and nothing it was."""

    item_id: str | None
    was: Cells
    now: Cells


@dataclass(frozen=True)
class Clash:
    """A cell that someone else has saved differently since it was edited here."""

    item: Equipment
    column: str
    mine: Any
    theirs: Any


def grid_of(stored: Sequence[Equipment]) -> dict[str, Cells]:
    """By item, in the order of the route."""
    return {
        item.id: {
            "order": str(place),
            "area": item.area,
            "equipment": item.name,
            "type": item.type,
            "joints": str(joint_count(item)),
            "rated_a": "" if item.rated_a is None else str(notation.number(item.rated_a, ".15g")),
            "peer_group": item.peer_group,
            "on_route": bool(item.joints) or item.routed,
            "retired": item.retired,
        }
        for place, item in enumerate(stored, 1)
    }


def edits_in(opened: Mapping[str, Cells], rows: Sequence[Cells]) -> list[Edit]:
    """`rows` are those of `opened`, in its order, and then the new ones."""
    edits = []
    for (item_id, was), row in zip(opened.items(), rows, strict=False):
        if now := {name: cell for name, cell in row.items() if cell != was[name]}:
            edits.append(Edit(item_id, {name: was[name] for name in now}, now))
    for row in rows[len(opened) :]:
        edits.append(Edit(None, {}, {name: cell for name, cell in row.items() if cell not in (None, "")}))
    return edits


def with_edits(stored: Sequence[Equipment], edits: Sequence[Edit]) -> tuple[dict[str, Cells], list[Cells]]:
    """The grid that these edits were made on, and its rows with them."""
    by_item = {edit.item_id: edit for edit in edits}
    opened = grid_of(stored)
    rows = []
    for item_id, cells in opened.items():
        edit = by_item.get(item_id, Edit(item_id, {}, {}))
        cells |= edit.was
        rows.append(cells | edit.now)
    blank: Cells = dict.fromkeys(TITLES, "") | dict.fromkeys(TICKS)
    return opened, rows + [blank | edit.now for edit in edits if edit.item_id is None and edit.now]


def clashes(stored: Sequence[Equipment], edits: Sequence[Edit]) -> list[Clash]:
    items = {item.id: item for item in stored}
    grid = grid_of(stored)
    return [
        Clash(items[edit.item_id], name, mine, grid[edit.item_id][name])
        for edit in edits
        if edit.item_id is not None and edit.item_id in grid
        for name, mine in edit.now.items()
        if not any(_alike(name, grid[edit.item_id][name], cell) for cell in (edit.was[name], mine))
    ]


def _alike(column: str, one: Any, other: Any) -> bool:
    """The user may have changed their language, and with it the decimal mark, since they made the edit."""
    if column == "rated_a":
        return str(one).replace(",", ".") == str(other).replace(",", ".")
    return bool(one == other)


def settled(stored: Sequence[Equipment], edits: Sequence[Edit], *, keep_mine: bool) -> list[Edit]:
    """The edits as if made on what is stored now, with or without the cells that clash."""
    dropped = set() if keep_mine else {(clash.item.id, clash.column) for clash in clashes(stored, edits)}
    return [
        Edit(edit.item_id, {}, {name: cell for name, cell in edit.now.items() if (edit.item_id, name) not in dropped})
        for edit in edits
    ]


def plan_grid(asset_id: str, stored: Sequence[Equipment], edits: Sequence[Edit]) -> Plan:
    plan = Plan()
    places = {item.id: place for place, item in enumerate(stored, 1)}
    wanted: dict[str, float] = {}
    for row, before, cells in _rows(stored, edits, places):
        values, problems = _read(cells)
        after = with_values(before or Equipment(asset_id=asset_id, name=""), values)
        problems += typed_problems(after, values)
        if "equipment" in values:
            problems += name_problems(after, [*stored, *(change.after for change in plan.changes)])
        plan.problems += (_in_row(row, after, problem) for problem in problems)
        if values.get("order") not in (None, places.get(after.id)):
            wanted[after.id] = values["order"]
        if after != before or after.id in wanted:
            plan.changes.append(Change(row, before, after))
    if wanted:
        _reorder(plan, stored, wanted)
    return plan


def _rows(
    stored: Sequence[Equipment], edits: Sequence[Edit], places: Mapping[str, int]
) -> Iterator[tuple[int, Equipment | None, Cells]]:
    for edit in edits:
        if place := places.get(edit.item_id or ""):
            yield place, stored[place - 1], edit.now
    added = (edit for edit in edits if edit.item_id is None)
    yield from ((row, None, edit.now) for row, edit in enumerate(added, len(stored) + 1) if edit.now)


def _in_row(row: int, item: Equipment, problem: str) -> str:
    if item.name:
        return say("Row {row} ({equipment}): {problem}", row=row, equipment=item.name, problem=problem)
    return say("Row {row}: {problem}", row=row, problem=problem)


def _read(cells: Cells) -> tuple[dict[str, Any], list[str]]:
    values = {}
    problems = []
    for name, cell in cells.items():
        try:
            values[name] = bool(cell) if name in TICKS else _value(name, tidy(cell))
        except Unreadable as error:
            problems.append(say("{field}: {cause}.", field=say(TITLES[name]), cause=error))
    return values, problems


def _value(name: str, text: str) -> Any:
    if name == "joints":
        return read_joint_count(text)
    if name == "rated_a":
        return read_number(text, AMPERES) if text else None
    if name == "order":
        return read_number(text) if text else None
    return text


def _reorder(plan: Plan, stored: Sequence[Equipment], wanted: Mapping[str, float]) -> None:
    """A whole number is the place that an item takes, and 2.5 lies between the items now numbered 2 and 3."""
    items = {item.id: item for item in [*stored, *plan.to_save]}
    places = {item_id: place for place, item_id in enumerate(items, 1)}
    between = {item_id: place for item_id, place in wanted.items() if not place.is_integer()}
    exact = sorted(wanted.keys() - between.keys(), key=lambda item_id: (wanted[item_id], places[item_id]))
    route = sorted(items.keys() - exact, key=lambda item_id: (between.get(item_id, places[item_id]), places[item_id]))
    free = 0
    for item_id in exact:
        free = max(free, min(int(wanted[item_id]) - 1, len(route)))
        route.insert(free, item_id)
        free += 1
    placed = {item_id: replace(items[item_id], position=place) for place, item_id in enumerate(route, 1)}
    for index, change in enumerate(plan.changes):
        after = placed.pop(change.after.id)
        plan.changes[index] = replace(change, after=after, moved_to=after.position if after.id in wanted else None)
    plan.shifted = [item for item in placed.values() if item != items[item.id]]
