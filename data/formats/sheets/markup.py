"""What calamine does not tell about a zipped workbook: its extent before it is loaded, errors, and how it is shown."""

import posixpath
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, pairwise
from string import digits
from zipfile import ZipFile

from data.formats.sheets.grid import check_cells, check_rows
from data.formats.sheets.xml_tags import NO_TAG, Attributes, Tag, local_name, read_tags

Place = tuple[int, int]
UNCALCULATED = "#NOT CALCULATED"
_BUILT_IN_UNITS = {"9": "%", "10": "%"}
_TRUE = ("1", "true")
# In a number format, a sign that is quoted or escaped is only shown, and does not scale the number.
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|[\\_*].')
# The depth of a cell in worksheet/sheetData/row/c.
_XLSX_CELL_DEPTH = 3


@dataclass
class Markup:
    """Places are a row and a column, counted from 0. `units` holds the %, °F or °C that a number is shown with."""

    errors: dict[Place, str] = field(default_factory=dict)
    units: dict[Place, str] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    from_1904: bool = False
    merged: list[tuple[Place, Place]] = field(default_factory=list)


@dataclass(slots=True)
class _Extent:
    """The rectangle that a sheet's filled cells span, held to the limits as it grows."""

    filename: str
    cells_in_earlier_sheets: int = 0
    height: int = 0
    width: int = 0
    filled_rows: int = 0

    def grow(self, height: int, width: int, new_rows: int) -> None:
        self.height = max(self.height, height)
        self.width = max(self.width, width)
        self.filled_rows += new_rows
        check_rows(self.filename, self.filled_rows)
        check_cells(self.filename, self._cells())

    def for_next_sheet(self) -> "_Extent":
        return _Extent(self.filename, self._cells())

    def _cells(self) -> int:
        return self.cells_in_earlier_sheets + self.height * self.width


def xlsx_markup(archive: ZipFile, filename: str) -> dict[str, Markup]:
    parts = {name.lower(): name for name in archive.namelist()}
    style_units = _style_units(read_tags(archive, parts["xl/styles.xml"])) if "xl/styles.xml" in parts else {}
    settings = _attributes_of("workbookPr", read_tags(archive, parts["xl/workbook.xml"]))
    targets = {
        link["Id"]: posixpath.join("/xl", link.get("Target", ""))[1:].lower()
        for link in _attributes_of("Relationship", read_tags(archive, parts["xl/_rels/workbook.xml.rels"]))
    }
    sheets = {}
    extent = _Extent(filename)
    for sheet in _attributes_of("sheet", read_tags(archive, parts["xl/workbook.xml"])):
        tags = read_tags(archive, parts[targets[sheet["id"]]])
        markup = sheets[sheet.get("name", "")] = _xlsx_sheet(tags, style_units, extent)
        markup.from_1904 = any(one.get("date1904") in _TRUE for one in settings)
        extent = extent.for_next_sheet()
    return sheets


def _attributes_of(element: str, tags: Iterable[Tag]) -> list[Attributes]:
    return [
        {local_name(key): value for key, value in attributes.items()}
        for name, attributes, _, _ in tags
        if local_name(name) == element
    ]


def _degrees_in(text: str) -> str:
    found = re.search(r"(?:[°º˚]|deg)[ \\\"]*([FC])\b|\" ?([FC])\"|\\([FC])$|([℉℃])", text)
    return f"°{'F' if set(found.groups()) & {'F', '℉'} else 'C'}" if found else ""


def unit_of_format(number_format: str) -> str:
    return "%" if "%" in _LITERAL_IN_FORMAT.sub("", number_format) else _degrees_in(number_format)


def _style_units(tags: Iterable[Tag]) -> dict[str, str]:
    """By a style's number, as cells give it."""
    units = dict(_BUILT_IN_UNITS)
    style_formats = []
    section = ""
    for name, attributes, depth, _ in tags:
        element = local_name(name)
        if depth == 1:
            section = element
        elif element == "numFmt" and section == "numFmts":
            units[attributes.get("numFmtId", "")] = unit_of_format(attributes.get("formatCode", ""))
        elif element == "xf" and section == "cellXfs":
            style_formats.append(attributes.get("numFmtId", ""))
    return {str(style): units[number] for style, number in enumerate(style_formats) if number in units}


def _xlsx_sheet(tags: Iterable[Tag], style_units: dict[str, str], extent: _Extent) -> Markup:
    markup = Markup()
    row = column = last_filled_row = -1
    cell: Attributes | None = None
    filled = has_formula = False
    for name, attributes, depth, text in tags:
        element = local_name(name) if ":" in name else name
        if depth <= _XLSX_CELL_DEPTH:
            cell = None
            # A row or a cell that gives no address follows the one before it.
            if element == "c":
                cell = attributes
                filled = has_formula = False
                row, column = _place(cell["r"]) if "r" in cell else (row, column + 1)
            elif element == "row":
                row = int(attributes["r"]) - 1 if "r" in attributes else row + 1
                column = -1
                if attributes.get("hidden") in _TRUE:
                    markup.hidden_rows.add(row)
        elif cell is not None and depth == _XLSX_CELL_DEPTH + 1:
            if not filled:
                filled = True
                if row != last_filled_row or column >= extent.width:
                    extent.grow(row + 1, column + 1, new_rows=int(row != last_filled_row))
                    last_filled_row = row
                if unit := style_units.get(cell.get("s", "")):
                    markup.units[row, column] = unit
            # A formula counts as not calculated until its result turns up. Only text may have an empty result.
            if element == "f" and cell.get("t") != "str":
                has_formula = True
                markup.errors[row, column] = UNCALCULATED
            elif element == "v" and cell.get("t") == "e" and text.strip():
                markup.errors[row, column] = text.strip()
            elif has_formula and (element == "is" or text.strip()):
                markup.errors.pop((row, column), None)
    return markup


def _place(address: str) -> Place:
    """(1, 2) for “C2”."""
    letters = address.rstrip(digits)
    return int(address[len(letters) :]) - 1, _column(letters)


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,7}", letters):
        raise ValueError("a cell's address names no column")
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def ods_markup(archive: ZipFile, filename: str) -> dict[str, Markup]:
    sheets: dict[str, Markup] = {}
    markup = Markup()
    extent = _Extent(filename)
    row = column = 0
    rows_repeated = 1
    from_1904 = hidden = False
    tags = chain(read_tags(archive, "content.xml"), [NO_TAG])
    for (name, attributes, depth, _), (next_name, _, next_depth, next_text) in pairwise(tags):
        if name == "table:null-date":
            from_1904 = attributes.get("table:date-value", "").startswith("1904")
        elif name == "table:table":
            markup = sheets[attributes.get("table:name", "")] = Markup(from_1904=from_1904)
            extent = extent.for_next_sheet()
            row = rows_repeated = 0
        elif name == "table:table-row":
            row += rows_repeated
            column = 0
            rows_repeated = int(attributes.get("table:number-rows-repeated", 1))
            hidden = attributes.get("table:visibility", "visible") != "visible"
        elif name in ("table:table-cell", "table:covered-table-cell"):
            bottom = row + rows_repeated
            right = column + int(attributes.get("table:number-columns-repeated", 1))
            has_text = next_name == "text:p" and next_depth > depth
            if has_text or any("value" in key for key in attributes):
                if bottom > extent.height:
                    extent.grow(bottom, right, new_rows=rows_repeated)
                    markup.hidden_rows.update(range(row, bottom) if hidden else ())
                elif right > extent.width:
                    extent.grow(bottom, right, new_rows=0)
                shown = next_text.strip() if has_text else ""
                _note_ods_cell(attributes, shown, range(row, bottom), range(column, right), markup)
            column = right
    return sheets


def _note_ods_cell(attributes: Attributes, shown: str, rows: range, columns: range, markup: Markup) -> None:
    value_types = (attributes.get("office:value-type"), attributes.get("calcext:value-type"))
    rows_spanned = int(attributes.get("table:number-rows-spanned", 1))
    unit = "%" if "percentage" in value_types else "float" in value_types and _degrees_in(shown)
    if not unit and "error" not in value_types and rows_spanned <= 1:
        return
    places = [(row, column) for row in rows for column in columns]
    if unit:
        markup.units |= dict.fromkeys(places, unit)
    if "error" in value_types:
        markup.errors |= dict.fromkeys(places, shown if shown.startswith("#") else "#VALUE!")
    if rows_spanned > 1:
        markup.merged += (((row, column), (row + rows_spanned - 1, column)) for row, column in places)
