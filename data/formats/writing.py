"""Tables as files in which users' text can never become a formula."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import IO

from data.language.errors import Invalid
from data.language.messages import say, say_count
from data.language.text import visible

Rows = Iterable[Sequence[object]]

_LONGEST_CELL = 32_767
_MOST_ROWS = 1_048_576
_FORMULA_LIKE = re.compile(r"'*\s*[=+\-@]")
# Workbooks read _x0041_ as the letter A, unless its underscore is escaped in turn.
_ESCAPE_LIKE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def guard(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the text.

    Text that looks guarded gets one too, to come back whole.
    """
    return "'" + text if _FORMULA_LIKE.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA_LIKE.match(text) else text


def _csv_cell(value: object) -> object:
    if isinstance(value, str):
        return guard(value) if value else value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value


def write_csv(file: IO[bytes], header: Sequence[str], rows: Rows) -> None:
    """With a byte-order mark, without which Excel garbles Cyrillic."""
    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    try:
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(map(_csv_cell, header))
        writer.writerows(map(_csv_cell, row) for row in rows)
    finally:
        # Or it would close the caller's file.
        text.detach()


def _workbook_text(value: str) -> str:
    if len(value) > _LONGEST_CELL:
        raise Invalid(
            say_count(
                "A cell of {count} character is too long for a workbook. Export as CSV instead.",
                "A cell of {count} characters is too long for a workbook. Export as CSV instead.",
                len(value),
            )
        )
    return _ESCAPE_LIKE.sub("_x005F_", visible(value))


def write_xlsx(file: IO[bytes], header: Sequence[str], rows: Rows, widths: Sequence[int] = ()) -> None:
    """Text goes into cells typed as text, which no spreadsheet runs.

    With `widths` it is a sheet for people: its text wraps, it can be filtered, and it prints on one page's width.
    """
    from openpyxl import Workbook  # slow to import
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.properties import PageSetupProperties

    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.freeze_panes = "A2"
    for_people = bool(widths)
    if for_people:
        rows = list(rows)
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(header))}{len(rows) + 1}"
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.orientation = "landscape"
        sheet.page_setup.fitToHeight = 0
    widths = widths or [28, *(max(12, len(title) + 2) for title in header[1:])]
    for number, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    wrapped = Alignment(wrap_text=True)

    def cell(value: object) -> object:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if not isinstance(value, str):
            return value
        if not value:
            return None
        text = _workbook_text(value)
        formula_like = _FORMULA_LIKE.match(value)
        # A bare string is much quicker to write. openpyxl types it as text, unless it may be a formula or an error.
        if not (for_people or formula_like or text.startswith(("=", "#"))):
            return text
        typed = WriteOnlyCell(sheet, text)
        typed.data_type = "s"
        if for_people:
            typed.alignment = wrapped
        if formula_like:
            typed.quotePrefix = True
        return typed

    try:
        for number, row in enumerate(chain([header], rows)):
            if number == _MOST_ROWS:
                raise Invalid(say("There are more rows than a workbook can hold. Export as CSV instead."))
            sheet.append([cell(value) for value in row])
    finally:
        # openpyxl keeps the rows in a temporary file, which only saving deletes before the process ends.
        book.save(file)


# Each writes a row as it comes. What it leaves in the file after an error is incomplete, and must be thrown away.
WRITERS: dict[str, Callable[[IO[bytes], Sequence[str], Rows], None]] = {"csv": write_csv, "xlsx": write_xlsx}


def table_bytes(ending: str, header: Sequence[str], rows: Rows) -> bytes:
    """For a table that is small enough to hold in memory."""
    content = io.BytesIO()
    WRITERS[ending](content, header, rows)
    return content.getvalue()


def csv_bytes(header: Sequence[str], rows: Rows) -> bytes:
    return table_bytes("csv", header, rows)
