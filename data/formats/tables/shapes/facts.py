"""What a form says above, beside or between its rows: “Vessel: Sea Wren”, “Date”, “14.03.2024”."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from data.formats.sheets.grid import HEADING_LINES, Line, Sheet, first_filled
from data.formats.values.cells import as_text, is_dash
from data.formats.values.dates import AmbiguousDate, read_survey_date
from data.formats.values.numbers import Unreadable
from data.formats.wordings import Rank, asset_kind_of, fields_named, meanings
from data.language.messages import say

_FIELDS = {
    "assets": (),
    "equipment": ("asset",),
    "surveys": ("asset", "date", "ambient_c", "load_percent", "inspector", "camera"),
    "findings": ("asset", "date", "ambient_c", "equipment", "inspector", "camera"),
    "runs": ("asset", "unit"),
}
# Between the facts of one cell: a semicolon, a line end, a wide gap, or a comma before the next label.
_BETWEEN = re.compile(r"[;\n|]|(?<![:\s])\s{2,}|[,.] (?=[^\W\d][^,:.]{0,40}:)")
_LABEL_AND_VALUE = re.compile(r"([^:=]{1,80}?) ?(?:[:=]| [-–—] )(.*)")
_LABEL_AND_FIGURE = re.compile(r"(\D{3,80}?) ([-+−]?\d.*)")
_DAY_HEADING = re.compile(r"(?i)(?:day|день) ?\d+\W+([^,;(]+)")
_LONGEST = 400
_PLACES = ("site", "facility", "object", "plant", "station", "panel", "board")


@dataclass(frozen=True)
class Fact:
    """`unit` is the one that the label names."""

    line: int
    field: str
    label: str
    cell: object
    unit: str = ""


def _labelled(line: int, label: str, cell: object, kind: str, least: Rank) -> Fact | None:
    text = as_text(cell).strip("_ ")
    if not text or is_dash(text):
        return None
    for match in meanings(label.strip(" :"), kind):
        sure = match.rank >= least or (least == Rank.WEAK and match.rank == Rank.PARTIAL and not match.doubtful)
        # In a form's heading, “Name” is as often a person's.
        named = match.field not in ("asset", "equipment", "unit") or match.rank == Rank.FULL or asset_kind_of(label)
        if match.field in _FIELDS[kind] and sure and (named or label.strip(" :").lower() in _PLACES):
            return Fact(line, match.field, label.strip(" :"), text if isinstance(cell, str) else cell, match.unit)
    return None


def facts_in(line: int, cells: Sequence[object], kind: str, *, bare_labels: bool = True) -> list[Fact]:
    """With `bare_labels`, a label needs no colon after it."""
    filled = [cell for cell in cells[:60] if as_text(cell)]
    found = []
    for cell, following in zip(filled, [*filled[1:], ""], strict=False):
        if not isinstance(cell, str) or len(cell) > _LONGEST:
            continue
        is_value = not isinstance(following, str) or not (":" in following or _is_title(following))
        if cell.strip().endswith(":") and cell.count(":") == 1:
            found.append(_labelled(line, cell, following, kind, Rank.WEAK) if is_value else None)
        elif (
            ":" not in cell and bare_labels and is_value and (fact := _labelled(line, cell, following, kind, Rank.FULL))
        ):
            found.append(fact)
        else:
            found += (_in_text(line, piece.strip(), kind, bare_labels) for piece in _BETWEEN.split(cell))
            found += _air_in_a_sentence(line, cell, kind) if ", " in cell else ()
    return [fact for fact in found if fact]


def _air_in_a_sentence(line: int, text: str, kind: str) -> Iterator[Fact]:
    """As in “Weather: clear, air temperature minus 5 °C, wind 3 m/s”."""
    for clause in re.split(r", (?=\D)", re.sub(r"(?i)\b(?:minus|минус|мінус) ?(?=\d)", "-", text))[1:]:
        if ":" not in clause and (fact := _in_text(line, clause.strip(), kind, True)) and fact.field == "ambient_c":
            yield fact


def facts_under_labels(labels: Line, values: Line, kind: str) -> list[Fact]:
    """A form's row of labels, with their values in the row under it."""
    pairs = [(label, cell) for label, cell in zip(labels[1], values[1], strict=False) if as_text(label)]
    if len(pairs) < 2 or not all(isinstance(label, str) and _is_title(label) for label, _ in pairs):
        return []
    found = (
        _labelled(values[0], str(label), cell, kind, Rank.FULL) for label, cell in pairs if not _is_title(as_text(cell))
    )
    return list(filter(None, found))


def facts_between_rows(line: int, cells: Sequence[object], kind: str) -> list[Fact]:
    """Those of a row that holds nothing else. A record's note may have a colon too."""
    first = first_filled(cells)
    count = len(cells) - cells.count("")
    if count > 2 and not (isinstance(first, str) and ":" in first):
        return []
    filled = [as_text(cell) for cell in cells if as_text(cell)]
    found = facts_in(line, cells, kind, bare_labels=count <= 2)
    if not found and count == 1 and kind == "findings" and _is_a_day(first):
        return [Fact(line, "date", say("Date"), first)]
    if count == 1 and kind == "findings" and (day := _DAY_HEADING.match(as_text(first))) and _is_a_day(day[1]):
        found = [Fact(line, "date", say("Date"), day[1]), *found]
    if ":" not in str(first):
        return [fact for fact in found if fact.field in ("asset", "date", "ambient_c")]
    others = [text for before, text in pairwise(filled) if ":" not in text and not before.endswith(":")]
    return found if len(others) < 2 else []


def _is_a_day(cell: object) -> bool:
    try:
        return not isinstance(cell, int | float) and not read_survey_date(cell).year_only
    except Unreadable as error:
        return isinstance(error, AmbiguousDate)


def _is_title(text: str) -> bool:
    return not re.search(r"\d", text) and bool(fields_named(text))


def _in_text(line: int, text: str, kind: str, bare_labels: bool) -> Fact | None:
    if parts := _LABEL_AND_VALUE.fullmatch(text):
        # “IR survey - Vessel: Sea Wren” has a title before its label.
        return _labelled(line, parts[1], parts[2], kind, Rank.WEAK) or _in_text(line, parts[2].strip(), kind, False)
    parts = _LABEL_AND_FIGURE.fullmatch(text) if bare_labels else None
    fact = parts and _labelled(line, parts[1], parts[2], kind, Rank.FULL)
    return fact if fact and fact.field in ("date", "ambient_c") else None


def without_side_panel(sheet: Sheet) -> tuple[Sheet, list[Line]]:
    """The table, and the labels and values that stand to its right, beyond an empty column."""
    top = sheet.rows[:HEADING_LINES]
    for line, cells in top:
        for start, cell in enumerate(cells[:100]):
            if start < 3 or not isinstance(cell, str) or ":" not in cell or as_text(cells[start - 1]):
                continue
            beside_a_table = sum(bool(as_text(one)) for one in cells[:start]) > 1 and not facts_in(
                line, cells[:start], "findings", bare_labels=False
            )
            gap = not any(as_text(others[start - 1]) for _, others in top if len(others) >= start)
            if beside_a_table and gap and facts_in(line, cells[start:], "findings"):
                table = [(number, row[: start - 1]) for number, row in sheet.rows if any(map(as_text, row[:start]))]
                panel = [(number, row[start:]) for number, row in sheet.rows if any(map(as_text, row[start:]))]
                return replace(sheet, rows=table), panel
    return sheet, []
