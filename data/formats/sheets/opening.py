"""A file as sheets of cells."""

from data.formats.sheets.collector import collector_paused
from data.formats.sheets.delimited import read_delimited
from data.formats.sheets.encodings import decode
from data.formats.sheets.grid import LARGEST_BYTES, Sheet
from data.formats.sheets.workbooks import COMPOUND, ZIP, read_workbook
from data.language.errors import Invalid

__all__ = ["LARGEST_BYTES", "Sheet", "read_sheets"]

_OTHER_FORMATS = {b"%PDF": "a PDF", b"\xff\xd8\xff": "a picture", b"\x89PNG": "a picture", b"\x1f\x8b": "an archive"}


def read_sheets(content: bytes, filename: str, encoding: str | None = None) -> list[Sheet]:
    """The format is told from the bytes, since files are often misnamed."""
    if len(content) > LARGEST_BYTES:
        raise Invalid(
            f"{filename} is larger than {LARGEST_BYTES // 2**20} MB, which is the limit. Split it into smaller files."
        )
    for start, what in _OTHER_FORMATS.items():
        if content.startswith(start):
            raise Invalid(f"{filename} is {what}, not a table. Save the table as CSV, TSV, .xlsx, .xls or .ods.")
    with collector_paused():
        if content.startswith((ZIP, COMPOUND)):
            return read_workbook(content, filename)
        return [read_delimited(decode(content, filename, encoding), filename)]
