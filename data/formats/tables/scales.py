"""Whether temperatures that name no unit are °C or °F."""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from statistics import median

from data.formats.columns import FIELDS
from data.formats.questions import Question
from data.formats.remarks import Remarks
from data.formats.tables.layout import Column, Layout
from data.formats.tables.shapes.facts import facts_between_rows
from data.formats.values.cells import as_text
from data.formats.values.numbers import Unreadable, split_number, temperature_scale
from data.language import notation
from data.language.messages import say

_MENTION = re.compile(
    r"(?:[°º˚] ?|\bdeg(?:rees|\.)? ?)([cсf])\b|\b(fahrenheit|фаренгейт|celsius|цельси)|\((f)\)|\d ?(f)\b", re.I
)
# Hotter than this in °C, air or a sound joint is more likely to be in °F.
_HOTTEST = {"ambient_c": 60, "reference_c": 85}


def _written(layout: Layout, column: Column) -> tuple[set[str], list[float]]:
    """The scales that its cells name, and the numbers that name none."""
    scales = set()
    bare = []
    for text in layout.sample(column):
        try:
            number, unit = split_number(text, "," if "," in text else None)
        except Unreadable:
            continue
        if scale := temperature_scale(unit):
            scales.add(scale)
        else:
            bare.append(number)
    return scales, bare


def _mentions(layout: Layout) -> Iterator[tuple[int, str]]:
    """By line, in the text above, beside, between and below the rows. A line that gives both scales says nothing."""
    rows = layout.sheet.rows
    notes = [(line, cells) for line, cells in rows[layout.first_row :] if _is_a_note(line, cells, layout.kind)]
    for line, cells in (*rows[: layout.header_row], *layout.beside, *notes):
        found = _MENTION.finditer(" ".join(map(as_text, cells[:60])))
        scales = {"f" if str(one[one.lastindex or 0])[0].lower() in "fф" else "c" for one in found}
        if len(scales) == 1:
            yield line, scales.pop()


def _is_a_note(line: int, cells: list[object], kind: str) -> bool:
    return len(cells) - cells.count("") < 3 or bool(facts_between_rows(line, cells, kind))


def scales_of_blocks(layout: Layout) -> list[tuple[int, str]]:
    """Where the headings of blocks differ in scale and each gives its own: the line of each, with that scale."""
    if layout.kind != "findings" or any(column.unit and temperature_scale(column.unit) for column in layout.columns):
        return []
    mentions = sorted(_mentions(layout))
    if len({scale for _, scale in mentions}) < 2:
        return []
    rows = layout.sheet.rows
    header = rows[layout.header_row][1]
    starts = [0, *(line for line, cells in rows if cells == header)]
    one_each = all(sum(start < line < end for line, _ in mentions) == 1 for start, end in pairwise(starts))
    return mentions if one_each and len(mentions) == len(starts) - 1 else []


def scale_of_bare_numbers(layout: Layout, filename: str, remarks: Remarks) -> str:
    """“f”, “c” or, with nothing to say otherwise, "". A column's own unit outranks it."""
    types = FIELDS[layout.kind]
    columns = [column for column in layout.columns if types.get(column.field or "") in ("temperature", "rise")]
    written = {column: _written(layout, column) for column in columns}
    bare = {column: median(numbers) for column, (_, numbers) in written.items() if numbers and not column.unit}
    if not bare or "temperature_unit" in layout.fields:
        return ""
    # The K of a rise is the size of a degree Celsius.
    neighbours = {temperature_scale(column.unit) for column in columns if column.unit}
    neighbours |= {scale for scales, numbers in written.values() if not numbers for scale in scales}
    said = {scale for _, scale in _mentions(layout)}
    too_hot = [column for column, usual in bare.items() if usual > _HOTTEST.get(column.field or "", float("inf"))]
    too_cool = [column for column, usual in bare.items() if types[column.field or ""] != "rise" and usual <= 60]
    if said == {"f"} and neighbours <= {"f"} and not any(column.field == "reference_c" for column in too_cool):
        remarks.assume(say("Temperatures with no unit are read as °F, as the heading of {file} says.", file=filename))
        return "f"
    if neighbours == {"f"} and "c" not in said and not too_cool:
        remarks.assume(say("Temperatures with no unit are read as °F, like the others in {file}.", file=filename))
        return "f"
    if "f" in said | neighbours:
        column = next(iter(too_cool or bare))
        message = say("these temperatures name no unit, and others in the file are in °F.")
    elif too_hot and not said | neighbours:
        column = too_hot[0]
        message = say(
            "these temperatures name no unit, and about {value} is very hot for °C.",
            value=notation.number(bare[column], "g"),
        )
    else:
        return ""
    remarks.ask(Question(filename, layout.header_line, message, column.title, "temperature_unit"))
    return ""


def fields_in_fahrenheit(layout: Layout, units: Mapping[str, str]) -> set[str]:
    """`units` gives each column's unit, by field. What has no column is worked out from those that have."""
    degrees = {field for field, cell_type in FIELDS[layout.kind].items() if cell_type in ("temperature", "rise")}
    in_celsius = set()
    for column in layout.columns:
        if column.field in degrees:
            named, bare = _written(layout, column)
            if named | ({temperature_scale(units[column.field])} if bare or not named else set()) != {"f"}:
                in_celsius.add(column.field)
    return degrees - in_celsius if degrees & layout.fields != in_celsius else set()
