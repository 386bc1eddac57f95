""".xlsx, .xls and .ods."""

import io
from bisect import bisect_left, bisect_right
from dataclasses import replace
from typing import TYPE_CHECKING
from zipfile import ZipFile

from data.formats.sheets.grid import LARGEST_UNPACKED_BYTES, Line, Sheet, check_cells, check_rows
from data.formats.sheets.markup import Markup, ods_markup, xlsx_markup
from data.formats.sheets.xls_markup import xls_markup
from data.language.errors import Invalid
from data.language.messages import say

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

ZIP = b"PK\x03\x04"
COMPOUND = b"\xd0\xcf\x11\xe0"


def read_workbook(content: bytes, filename: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    zipped = content.startswith(ZIP)
    try:
        markups = _inspect(content, filename) if zipped else {}
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        markups = markups if zipped else xls_markup(content)
        return [
            replace(
                _sheet(book.get_sheet_by_name(about.name), markups.get(about.name, Markup()), filename),
                hidden=about.visible != SheetVisibleEnum.Visible,
                marks_percent=zipped or about.name in markups,
            )
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet
        ]
    except (Invalid, KeyboardInterrupt, SystemExit):
        raise
    # A damaged file can make calamine panic, and a panic is no Exception.
    except BaseException as error:
        if isinstance(error, PasswordError) or "EncryptedPackage".encode("utf-16-le") in content:
            raise Invalid(say("{file} is protected by a password. Save a copy without one.", file=filename)) from None
        raise Invalid(
            say(
                "{file} is damaged, or is not a workbook. Open it in a spreadsheet program and save it as .xlsx.",
                file=filename,
            )
        ) from error


def _inspect(content: bytes, filename: str) -> dict[str, Markup]:
    with ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED_BYTES:
            raise Invalid(
                say(
                    "{file} unpacks to more than {limit} MB, which is the limit. Split it, or save the table as CSV.",
                    file=filename,
                    limit=LARGEST_UNPACKED_BYTES // 2**20,
                )
            )
        return (ods_markup if "content.xml" in archive.namelist() else xlsx_markup)(archive, filename)


def _sheet(sheet: "CalamineSheet", markup: Markup, filename: str) -> Sheet:
    if sheet.start is None:
        return Sheet(sheet.name, [])
    margin: list[object] = [""] * sheet.start[1]
    # The iterator starts at the first line of the sheet, but at its first filled column.
    rows = {number: [*margin, *cells] for number, cells in enumerate(sheet.iter_rows()) if cells.count("") < len(cells)}
    check_rows(filename, len(rows))
    for (number, column), error in markup.errors.items():
        if cells := rows.get(number):
            cells += [""] * (column + 1 - len(cells))
            cells[column] = error
    for (number, column), unit in markup.units.items():
        if column < len(cells := rows.get(number, [])) and type(value := cells[column]) in (int, float):
            cells[column] = _with_unit(float(str(value)), unit)
    # Cells merged downwards hold for each row. Those merged across are titles, or headers that span sub-headers.
    numbers = list(rows)
    copied_cells = 0
    copied = set()
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or markup.merged:
        if column < len(cells := rows.get(top, [])):
            covered = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
            copied_cells += len(covered)
            check_cells(filename, copied_cells)
            for number in covered:
                rows[number][column : column + 1] = [cells[column]]
            copied |= {(number + 1, column) for number in covered if number != top}
    lines: list[Line] = [
        (number + 1, cells)
        for number, cells in rows.items()
        if any(not isinstance(cell, str) or cell.strip() for cell in cells)
    ]
    hidden = tuple(line for line, _ in lines if line - 1 in markup.hidden_rows)
    return Sheet(sheet.name, lines, from_1904=markup.from_1904, hidden_lines=hidden, copied=frozenset(copied))


def _with_unit(number: float, unit: str) -> str:
    digits = f"{number * 100 if unit == '%' else number:.13f}".rstrip("0").rstrip(".")
    # With three decimals it could be taken for thousands.
    return digits + ("0" if len(digits.partition(".")[2]) == 3 else "") + unit
