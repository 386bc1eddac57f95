"""An asset's equipment by area, and what a pasted list or an edited grid would change."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from data.formats.pasted_equipment.reading import PastedList
from data.language import notation
from data.language.manner import joined
from data.language.messages import for_later, say, say_as, say_count
from data.language.text import fold, quoted
from data.records.fieldwork.equipment import Equipment
from data.transfer.equipment_lists.changes import Change, Plan
from data.transfer.equipment_lists.grid import TITLES, Clash
from reports import wording
from reports.table import Column, Table, count_columns, text_columns
from reports.wording import Verdict

_FIELD_TITLES = TITLES | {
    "joints_estimated": for_later("Joints are estimated"),
    "circuits": for_later("Circuits"),
    "poles": for_later("Poles"),
}


def joints_text(item: Equipment) -> str:
    if not item.joints:
        return say("no joint count")
    if item.joints_estimated:
        return say_count("~{count} joint, estimated", "~{count} joints, estimated", item.joints)
    return say_count("{count} joint", "{count} joints", item.joints)


def route_summary(items: Sequence[Equipment]) -> list[str]:
    """Sentences on how much of the route the statistics can hold."""
    if not items:
        return [say("No equipment is listed yet.")]
    route = [item for item in items if item.on_route]
    sentences = [say_count("The survey route has {count} item.", "The survey route has {count} items.", len(route))]
    if counted := sum(item.joints or 0 for item in route if not item.joints_estimated):
        sentences.append(say_count("{count} joint is counted.", "{count} joints are counted.", counted))
    if estimated := sum(item.joints or 0 for item in route if item.joints_estimated):
        sentences.append(say_count("{count} joint is estimated (~).", "{count} joints are estimated (~).", estimated))
    if unknown := sum(not item.joints for item in route):
        sentences.append(
            say_count(
                "{count} item has no joint count: its defects are followed, but stay out of R* and the rates.",
                "{count} items have no joint count: their defects are followed, but stay out of R* and the rates.",
                unknown,
            )
        )
    if off := sum(not item.on_route and not item.retired for item in items):
        sentences.append(
            say_count("{count} other item is off the route.", "{count} other items are off the route.", off)
        )
    return sentences


def by_area(items: Sequence[Equipment]) -> list[list[Equipment]]:
    """In the order in which the route reaches them."""
    areas: defaultdict[str, list[Equipment]] = defaultdict(list)
    for item in items:
        areas[fold(item.area)].append(item)
    return list(areas.values())


def area_heading(items: Sequence[Equipment]) -> str:
    route = [item for item in items if item.on_route]
    parts = [items[0].area or say("No area"), say_count("{count} item", "{count} items", len(items))]
    joints = sum(item.joints or 0 for item in route)
    if any(item.joints and item.joints_estimated for item in route):
        parts.append(say_count("~{count} joint", "~{count} joints", joints))
    elif joints:
        parts.append(say_count("{count} joint", "{count} joints", joints))
    if unknown := sum(not item.joints for item in route):
        parts.append(say_count("{count} with no count", "{count} with no count", unknown))
    return " · ".join(parts)


def _joints_cell(item: Equipment) -> int | str:
    if not item.joints:
        return say("no count")
    return joined("", ["~", notation.number(item.joints)]) if item.joints_estimated else item.joints


def _standing(item: Equipment) -> str:
    if item.retired:
        return say("retired")
    return say("yes") if item.on_route else say("no")


def _columns() -> list[Column]:
    return [
        *text_columns(say("Area"), say("Name"), say("Type")),
        *count_columns(say("Joints")),
        Column(say("Rated, A"), partial(notation.number, style=",.10g")),
        *text_columns(say("Peer group"), say("On route")),
    ]


def _cells(item: Equipment) -> tuple[object, ...]:
    return item.area, item.name, item.type, _joints_cell(item), item.rated_a, item.peer_group, _standing(item)


def equipment_table(items: Sequence[Equipment], *, with_area: bool = True) -> Table:
    start = 0 if with_area else 1
    return Table(_columns()[start:], [_cells(item)[start:] for item in items])


def additions_table(plan: Plan, place_title: str) -> Table:
    """Without the columns that no new item fills."""
    rows = [(change.place, *_cells(change.after)) for change in plan.changes if change.before is None]
    columns = [*count_columns(place_title), *_columns()]
    filled = [index for index in range(len(columns)) if any(row[index] for row in rows)]
    return Table([columns[index] for index in filled], [[row[index] for index in filled] for row in rows])


def changes_table(plan: Plan, place_title: str) -> Table:
    rows = [(change.place, change.after.name, *one) for change in plan.changes for one in _differences(change)]
    titles = (say("Name"), say("What changes"), say_as("old value", "From"), say_as("new value", "To"))
    return Table([*count_columns(place_title), *text_columns(*titles)], rows)


def _differences(change: Change) -> Iterator[tuple[str, str, str]]:
    if change.before:
        for column, old, new in zip(_columns(), _cells(change.before), _cells(change.after), strict=True):
            if old != new:
                yield column.title, column.text(old or None), column.text(new or None)
    if change.moved_to:
        yield say("Order"), str(change.place), str(change.moved_to)


def plan_verdict(plan: Plan) -> Verdict:
    added = sum(change.before is None for change in plan.changes)
    sentences = []
    if added:
        sentences.append(say_count("Saving adds {count} item.", "Saving adds {count} items.", added))
    if changed := len(plan.changes) - added:
        sentences.append(say_count("Saving changes {count} item.", "Saving changes {count} items.", changed))
    if plan.unchanged:
        sentences.append(
            say_count("{count} item is already listed so.", "{count} items are already listed so.", plan.unchanged)
        )
    return Verdict(" ".join(sentences) or say("There is nothing to save."), notes=tuple(plan.notes))


def saved_text(plan: Plan) -> str:
    added = sum(change.before is None for change in plan.changes)
    sentences = []
    if added:
        sentences.append(say_count("Added {count} item.", "Added {count} items.", added))
    if changed := len(plan.changes) - added:
        sentences.append(say_count("Changed {count} item.", "Changed {count} items.", changed))
    return " ".join(sentences)


def how_it_was_read(pasted: PastedList) -> Iterator[str]:
    yield say("Columns read: {columns}.", columns="; ".join(say(_FIELD_TITLES[name]) for name in pasted.fields))
    if pasted.fields == ["equipment"]:
        yield say(
            "A count goes after a semicolon, as in “Main switchboard; 420”, and an area's line ends with a colon."
        )
    if pasted.unread:
        yield say("Not read: {columns}.", columns=wording.listing(pasted.unread, 12))
    if pasted.headings:
        yield say("Read as areas: {areas}.", areas=wording.listing(list(map(quoted, pasted.headings)), 40))
    skipped, lone = (wording.listing(list(map(str, lines)), 12) for lines in (pasted.skipped, pasted.lone))
    if len(pasted.skipped) == 1:
        yield say("Line {line} is skipped, as a title, a total or a repeated header.", line=skipped)
    elif skipped:
        yield say("Lines {lines} are skipped, as titles, totals or repeated headers.", lines=skipped)
    if len(pasted.lone) == 1:
        yield say(
            "Line {line} holds a name alone, read as an item with no count. If it is an area, end it with a colon.",
            line=lone,
        )
    elif lone:
        yield say(
            "Lines {lines} hold a name alone, read as items with no count. End each area's line with a colon.",
            lines=lone,
        )


def clashes_table(clashes: Sequence[Clash]) -> Table:
    def shown(cell: object) -> object:
        if isinstance(cell, bool):
            return say("yes") if cell else say("no")
        return cell or None

    return Table(
        text_columns(say("Name"), say_as("field of a record", "Detail"), say("Yours"), say("Theirs, now stored")),
        [(clash.item.name, say(TITLES[clash.column]), shown(clash.mine), shown(clash.theirs)) for clash in clashes],
    )
