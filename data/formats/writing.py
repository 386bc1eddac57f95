"""Tables as files in which users' text can never become a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from data.language.errors import Invalid
from data.language.messages import say_count
from data.language.text import visible

_LONGEST_CELL = 32_767
_FORMULA_LIKE = re.compile(r"'*\s*[=+\-@]")


def guard(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the text.

    Text that looks guarded gets one too, to come back whole.
    """
    return "'" + text if _FORMULA_LIKE.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA_LIKE.match(text) else text


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def cell(value: object) -> object:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, float) and value.is_integer():
            return int(value)
        return guard(value) if isinstance(value, str) else value

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(cell, header))
    writer.writerows(map(cell, row) for row in rows)
    return text.getvalue()


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """With a byte-order mark, without which Excel garbles Cyrillic."""
    return csv_text(header, rows).encode("utf-8-sig")


def xlsx_bytes(header: Sequence[str], rows: Iterable[Sequence[object]], widths: Sequence[int] = ()) -> bytes:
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

    def cell(value: object) -> object:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        if len(value) > _LONGEST_CELL:
            raise Invalid(
                say_count(
                    "A cell of {count} character is too long for a workbook. Export as CSV instead.",
                    "A cell of {count} characters is too long for a workbook. Export as CSV instead.",
                    len(value),
                )
            )
        # Workbooks read _x0041_ as the letter A, unless its underscore is escaped in turn.
        text = WriteOnlyCell(sheet, re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", visible(value)))
        text.data_type = "s"
        if for_people:
            text.alignment = Alignment(wrap_text=True)
        if _FORMULA_LIKE.match(value):
            text.quotePrefix = True
        return text

    for row in (header, *rows):
        sheet.append([cell(value) for value in row])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


WRITERS = {"csv": csv_bytes, "xlsx": xlsx_bytes}
