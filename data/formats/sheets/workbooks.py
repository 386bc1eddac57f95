""".xlsx, .xls and .ods."""

import io
from bisect import bisect_left, bisect_right
from typing import TYPE_CHECKING
from zipfile import ZipFile

from data.formats.sheets.grid import LARGEST_UNPACKED_BYTES, Line, Sheet, check_cells, check_rows
from data.formats.sheets.markup import Markup, ods_markup, xlsx_markup
from data.language.errors import Invalid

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
        return [
            Sheet(
                about.name,
                _rows(book.get_sheet_by_name(about.name), markups.get(about.name, Markup()), filename),
                hidden=about.visible != SheetVisibleEnum.Visible,
                marks_percent=zipped,
            )
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet
        ]
    except (Invalid, KeyboardInterrupt, SystemExit):
        raise
    # A damaged file can make calamine panic, and a panic is no Exception.
    except BaseException as error:
        if isinstance(error, PasswordError) or "EncryptedPackage".encode("utf-16-le") in content:
            raise Invalid(f"{filename} is protected by a password. Save a copy without one.") from None
        raise Invalid(
            f"{filename} is damaged, or is not a workbook. Open it in a spreadsheet program and save it as .xlsx."
        ) from error


def _inspect(content: bytes, filename: str) -> dict[str, Markup]:
    with ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED_BYTES:
            raise Invalid(
                f"{filename} unpacks to more than {LARGEST_UNPACKED_BYTES // 2**20} MB, which is the limit. "
                "Split it, or save the table as CSV."
            )
        return (ods_markup if "content.xml" in archive.namelist() else xlsx_markup)(archive, filename)


def _rows(sheet: "CalamineSheet", markup: Markup, filename: str) -> list[Line]:
    if sheet.start is None:
        return []
    margin: list[object] = [""] * sheet.start[1]
    # The iterator starts at the first line of the sheet, but at its first filled column.
    rows = {number: [*margin, *cells] for number, cells in enumerate(sheet.iter_rows()) if cells.count("") < len(cells)}
    check_rows(filename, len(rows))
    for (number, column), error in markup.errors.items():
        if cells := rows.get(number):
            cells += [""] * (column + 1 - len(cells))
            cells[column] = error
    for number, column in markup.percents:
        if column < len(cells := rows.get(number, [])) and type(value := cells[column]) in (int, float):
            cells[column] = f"{float(str(value)) * 100:.13f}".rstrip("0").rstrip(".") + "%"
    # Cells merged downwards hold for each row. Those merged across are titles, or headers that span sub-headers.
    numbers = list(rows)
    copied_cells = 0
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or markup.merged:
        if column < len(cells := rows.get(top, [])):
            covered = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
            copied_cells += len(covered)
            check_cells(filename, copied_cells)
            for number in covered:
                rows[number][column : column + 1] = [cells[column]]
    return [
        (number + 1, cells)
        for number, cells in rows.items()
        if any(not isinstance(cell, str) or cell.strip() for cell in cells)
    ]
