"""Pasted lines as typed values, each fault with its line."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from data.formats.columns import COLUMNS
from data.formats.pasted_equipment.fields import Fields, guessed_fields, header_fields, is_figure
from data.formats.pasted_equipment.headings import heading_lines
from data.formats.pasted_equipment.lines import Line, delimiter_of, split_lines
from data.formats.tables.skipping import is_total
from data.formats.values.cells import READERS, Hints, is_dash, is_ditto, is_error
from data.formats.values.joint_counts import joint_count_in, read_joint_count, read_poles
from data.formats.values.numbers import Unreadable
from data.language.messages import say
from data.language.text import fold, quoted

_LINES_OF_TITLE = 2
_OF_THE_ASSET = ("asset", "kind", "imo", "code", "simulated")


@dataclass
class PastedList:
    """`items` holds each line's filled cells by field, and `problems` what is wrong with the other lines.

    `skipped` are titles, totals and repeated headers. `lone` lines hold a name alone, and might have been headings.
    """

    fields: list[str] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    items: dict[int, dict[str, Any]] = field(default_factory=dict)
    problems: list[tuple[int, str]] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)
    lone: list[int] = field(default_factory=list)


def read_pasted_equipment(text: str) -> PastedList:
    """Raises Invalid where the columns cannot be told."""
    delimiter = delimiter_of(text)
    lines = split_lines(text, delimiter)
    header, fields = _find_header(lines)
    body = [line for line in lines if _is_of_the_list(line, header)]
    pasted = PastedList(skipped=[line.number for line in lines if line not in body and line is not header])
    if header:
        pasted.unread = [cell for index, cell in enumerate(header.cells) if cell and index not in fields]
    width = len(header.cells) if header else _usual_width(body, delimiter)
    fields = fields or guessed_fields([line for line in body if line.width <= width])
    pasted.fields = [match.field for match in fields.values() if match.field not in _OF_THE_ASSET]
    _read_body(pasted, body, fields, width)
    pasted.problems += _other_assets(pasted)
    return pasted


def _find_header(lines: Sequence[Line]) -> tuple[Line | None, Fields]:
    """A lone “Boards” is the header, unless it is the title above one."""
    first_wide = [line for line in lines[: _LINES_OF_TITLE + 1] if line.width > 1][:1]
    for line in (*first_wide, *lines[:1]):
        if fields := header_fields(line):
            return line, fields
    return None, {}


def _is_of_the_list(line: Line, header: Line | None) -> bool:
    filled = line.filled
    if header and line.number < header.number:
        # Each area may bring its own copy of the header, under its heading.
        return filled[0].endswith(":")
    if header and line.cells == header.cells:
        return False
    return not (is_total(filled[0]) and all(map(is_figure, filled[1:])))


def _usual_width(lines: Sequence[Line], delimiter: str) -> int:
    """Between commas, a line that is longer than most has probably had “1,5” cut in two."""
    widths = Counter(len(line.cells) for line in lines if len(line.cells) > 1)
    if delimiter != ",":
        return max(widths, default=1)
    counted = Counter(len(line.cells) for line in lines if any(map(is_figure, line.cells[1:]))) or widths
    return max(counted, key=lambda width: (counted[width], -width), default=1)


def _read_body(pasted: PastedList, lines: Sequence[Line], fields: Fields, width: int) -> None:
    has_areas = "area" in pasted.fields
    headings = _headings(lines, fields)
    above: dict[str, Any] = {}
    for line in lines:
        cells = {match.field: line.cell(index) for index, match in fields.items() if line.cell(index)}
        if line.number in headings or cells.keys() == {"area"} or (not cells and line.width == 1):
            above["area"] = cells.get("area", line.filled[0]).rstrip(": ")
            pasted.headings.append(above["area"])
            continue
        try:
            _check_shape(line, cells, width)
            values = _values(cells, fields, above)
        except Unreadable as error:
            pasted.problems.append((line.number, f"{error}."))
            continue
        above = dict(values)
        pasted.items[line.number] = values
        if len(line.filled) == 1 and width > 1 and not has_areas:
            pasted.lone.append(line.number)


def _headings(lines: Sequence[Line], fields: Fields) -> set[int]:
    """A heading stands before the column of names, or in it."""
    columns = {match.field: index for index, match in fields.items()}
    start = columns["equipment"]
    first_cell_only = {line.number for line in lines if line.width == 1}
    if start > 0 and (first_cell_only or "area" in columns):
        return first_cell_only
    return heading_lines([line if any(line.cells[:start]) else Line(line.number, line.cells[start:]) for line in lines])


def _check_shape(line: Line, cells: dict[str, str], width: int) -> None:
    if line.width > width:
        raise Unreadable(
            say(
                "{cell} is one cell too many. If a comma is part of a name or a number, put that in quotation marks. "
                "If it is a column, give the list a header that names it",
                cell=quoted(next(filter(None, line.cells[width:]))),
            )
        )
    if len(line.cells) < width and "area" in cells and is_figure(name := cells.get("equipment", "")):
        raise Unreadable(
            say(
                "{cell} stands where the name should. Give the line a cell for its area, even an empty one",
                cell=quoted(name),
            )
        )


def _values(cells: dict[str, str], fields: Fields, above: dict[str, Any]) -> dict[str, Any]:
    units = {match.field: match.unit for match in fields.values()}
    values = {"area": above["area"]} if "area" in above and "area" not in cells else {}
    for name, cell in cells.items():
        if is_error(cell):
            raise Unreadable(say("{cell} is a formula's error", cell=quoted(cell)))
        if is_ditto(cell):
            values |= {name: above[name]} if name in above else {}
        elif name == "joints":
            values[name] = read_joint_count(cell)
        elif name == "poles" and not is_dash(cell):
            values[name] = read_poles(cell)
        elif not is_dash(cell):
            values[name] = READERS[COLUMNS["equipment"][name]](cell, Hints(units[name], guarded=False))
    count = joint_count_in(values)
    values.pop("joints", None)
    return values if count.joints is None else values | {"joints": count}


def _other_assets(pasted: PastedList) -> Iterator[tuple[int, str]]:
    named = [(line, values["asset"]) for line, values in pasted.items.items() if "asset" in values]
    for line, asset in named:
        if fold(asset) != fold(named[0][1]):
            yield line, say("{asset} is a second asset. Paste one asset's list at a time.", asset=quoted(asset))
            return
