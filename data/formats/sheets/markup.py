"""What calamine does not tell about a zipped workbook: its extent before it is loaded, errors and percentages."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import unescape
from zipfile import ZipFile

from data.formats.sheets.grid import check_cells, check_rows

Place = tuple[int, int]
_TAG = rb"<(?:\w+:)?"
_FILLED = re.compile(_TAG + rb"c\s[^<>]*?\br=[\"']([A-Z]{1,3})(\d+)[\"'][^<>]*(?<!/)>(?!</)")
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_ODS_TAG = re.compile(rb"<(/?)table:(table|table-row|table-cell|covered-table-cell)(\s[^<>]*)?>([^<]*<text:p>[^<]*)?")
UNCALCULATED = "#NOT CALCULATED"


@dataclass
class Markup:
    """Places are a row and a column, counted from 0."""

    errors: dict[Place, str] = field(default_factory=dict)
    percents: list[Place] = field(default_factory=list)
    merged: list[tuple[Place, Place]] = field(default_factory=list)


def _attribute(tag: bytes, name: bytes, default: str = "") -> str:
    found = name in tag and re.search(rb"[\s:]" + name + rb"=([\"'])(.*?)\1", tag)
    return unescape(found[2].decode()) if found else default


def _tags(xml: bytes, name: bytes) -> list[bytes]:
    return re.findall(_TAG + name + rb"\b[^<>]*>", xml)


def _pieces(archive: ZipFile, path: str, ending: bytes) -> Iterator[bytes]:
    """A part in pieces that end with a row, so that a sheet past the limits is refused before it is all unpacked."""
    with archive.open(path) as part:
        rest = b""
        while block := part.read(max(2**22, len(rest))):
            whole, end, rest = (rest + block).rpartition(ending)
            yield whole + end
        yield rest


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _percent_styles(styles: bytes) -> list[bytes]:
    formats = {"9", "10"} | {
        _attribute(tag, b"numFmtId")
        for tag in _tags(styles, b"numFmt")
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", _attribute(tag, b"formatCode"))
    }
    used = _tags(styles.partition(b"cellXfs")[2].partition(b"cellXfs")[0], b"xf")
    return [b"%d" % number for number, tag in enumerate(used) if _attribute(tag, b"numFmtId") in formats]


def xlsx_markup(archive: ZipFile, filename: str) -> dict[str, Markup]:
    parts = {name.lower(): name for name in archive.namelist()}
    percent = _percent_styles(archive.read(parts["xl/styles.xml"])) if "xl/styles.xml" in parts else []
    targets = {
        _attribute(tag, b"Id"): posixpath.join("/xl", _attribute(tag, b"Target"))[1:].lower()
        for tag in _tags(archive.read(parts["xl/_rels/workbook.xml.rels"]), b"Relationship")
    }
    sheets, cells = {}, 0
    for tag in _tags(archive.read(parts["xl/workbook.xml"]), b"sheet"):
        markup = sheets[_attribute(tag, b"name")] = Markup()
        height = width = rows = 0
        for piece in _pieces(archive, parts[targets[_attribute(tag, b"id")]], b"row>"):
            if filled := _FILLED.findall(piece):
                letters, numbers = map(set, zip(*filled, strict=True))
                height, width = max(height, *map(int, numbers)), max(width, max(map(_column, letters)) + 1)
                rows += len(numbers)
            elif b"v>" in piece or b"is>" in piece:
                rows += len(_ROW_END.findall(piece))
            check_rows(filename, rows)
            check_cells(filename, cells + height * width)
            _note_xlsx_cells(piece, percent, markup)
        cells += height * width
    return sheets


def _note_xlsx_cells(piece: bytes, percent: list[bytes], markup: Markup) -> None:
    def matching(condition: bytes, content: bytes = b"") -> Iterator[tuple[Place, re.Match[bytes]]]:
        start = _TAG + rb"c(?=[^<>]*\s" + condition + rb")[^<>]*?\sr=\"([A-Z]+)(\d+)\"[^<>]*(?<!/)>"
        return (((int(found[2]) - 1, _column(found[1])), found) for found in re.finditer(start + content, piece))

    formula = _TAG + rb"f\b[^<>]*(?:/>|>[^<]*</(?:\w+:)?f>)"
    if b't="e"' in piece:
        for place, found in matching(b't="e"', rb"(?:" + formula + rb")?" + _TAG + rb"v>([^<]*)"):
            markup.errors[place] = found[3].decode()
    if b"f>" in piece:
        for place, found in matching(b"r=", formula + rb"(?:<v ?/>|<v></v>)?</(?:\w+:)?c>"):
            if b't="str"' not in found[0]:
                markup.errors[place] = UNCALCULATED
    if percent:
        markup.percents += (place for place, _ in matching(rb's="(?:' + b"|".join(percent) + rb')"'))


def ods_markup(archive: ZipFile, filename: str) -> dict[str, Markup]:
    sheets: dict[str, Markup] = {}
    markup, cells = Markup(), 0
    row = column = height = width = rows = 0
    repeats = 1
    for piece in _pieces(archive, "content.xml", b"</table:table-row>"):
        for closing, name, tag, text in _ODS_TAG.findall(piece):
            if closing:
                continue
            if name == b"table":
                markup = sheets[_attribute(tag, b"name")] = Markup()
                cells, row, repeats, height, width, rows = cells + height * width, 0, 0, 0, 0, 0
            elif name == b"table-row":
                row, column, repeats = row + repeats, 0, int(_attribute(tag, b"number-rows-repeated", "1"))
            else:
                across = int(_attribute(tag, b"number-columns-repeated", "1"))
                if text or b"value" in tag:
                    if height < row + repeats or width < column + across:
                        rows += repeats * (height < row + repeats)
                        height, width = row + repeats, max(width, column + across)
                        check_rows(filename, rows)
                        check_cells(filename, cells + height * width)
                    if b"percentage" in tag or b"error" in tag or b"spanned" in tag:
                        places = [(row + down, column + right) for down in range(repeats) for right in range(across)]
                        _note_ods_cell(tag, text, places, markup)
                column += across
    return sheets


def _note_ods_cell(tag: bytes, text: bytes, places: list[Place], markup: Markup) -> None:
    if b'value-type="percentage"' in tag:
        markup.percents += places
    if b'value-type="error"' in tag:
        shown = text.rpartition(b">")[2].decode()
        markup.errors |= dict.fromkeys(places, shown if shown.startswith("#") else "#VALUE!")
    if (down := int(_attribute(tag, b"number-rows-spanned", "1"))) > 1:
        markup.merged += (((row, column), (row + down - 1, column)) for row, column in places)
