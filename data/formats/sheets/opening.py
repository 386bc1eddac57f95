"""A file as sheets of cells."""

from data.formats.sheets.collector import collector_paused
from data.formats.sheets.delimited import read_delimited
from data.formats.sheets.encodings import decode
from data.formats.sheets.grid import LARGEST_BYTES, Sheet
from data.formats.sheets.workbooks import COMPOUND, ZIP, read_workbook
from data.language.errors import Invalid
from data.language.messages import for_later, say

__all__ = ["LARGEST_BYTES", "Sheet", "read_sheets"]

_PICTURE = for_later("{file} is a picture, not a table. Save the table as CSV, TSV, .xlsx, .xls or .ods.")
_OTHER_FORMATS = {
    b"%PDF": for_later("{file} is a PDF, not a table. Save the table as CSV, TSV, .xlsx, .xls or .ods."),
    b"\xff\xd8\xff": _PICTURE,
    b"\x89PNG": _PICTURE,
    b"\x1f\x8b": for_later("{file} is an archive, not a table. Save the table as CSV, TSV, .xlsx, .xls or .ods."),
}


def read_sheets(content: bytes, filename: str, encoding: str | None = None) -> list[Sheet]:
    """The format is told from the bytes, since files are often misnamed."""
    if len(content) > LARGEST_BYTES:
        raise Invalid(
            say(
                "{file} is larger than {limit} MB, which is the limit. Split it into smaller files.",
                file=filename,
                limit=LARGEST_BYTES // 2**20,
            )
        )
    for start, refusal in _OTHER_FORMATS.items():
        if content.startswith(start):
            raise Invalid(say(refusal, file=filename))
    with collector_paused():
        if content.startswith((ZIP, COMPOUND)):
            return read_workbook(content, filename)
        return [read_delimited(decode(content, filename, encoding), filename)]
