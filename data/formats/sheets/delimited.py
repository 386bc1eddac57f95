"""CSV and its kin."""

import csv
import io
import re
from collections import Counter
from itertools import chain, islice

from data.formats.sheets.grid import HEADING_LINES, LARGEST_BYTES, Line, Sheet, check_cells, check_rows
from data.formats.wordings import fields_named
from data.language.errors import Invalid
from data.language.messages import say

_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(\\t|[^\r\n])"?[,;\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
# Follows the last line. If it ends up inside a cell, a quote was never closed.
_END = "\0"


def read_delimited(text: str, filename: str) -> Sheet:
    csv.field_size_limit(max(csv.field_size_limit(), LARGEST_BYTES))
    if re.match(r"\s*<(?:\?xml|!doctype|html|table|meta)", text[:200], re.IGNORECASE):
        raise Invalid(
            say("{file} is a web page or XML. Open it in a spreadsheet program and save it as .xlsx.", file=filename)
        )
    if not text.strip(f"{_DELIMITERS} \r\n"):
        return Sheet("", [], ",")
    text = text.replace("\r\r\n", "\r\n")
    if declared := _DECLARED.match(text):
        delimiter = declared[1].replace("\\t", "\t")
        text = "\n" + text[declared.end() :]
    else:
        start = text[:200_000].lstrip("\r\n")
        delimiter = max(_DELIMITERS, key=lambda candidate: _delimiter_score(start, candidate))
    if '"' not in text:
        check_rows(filename, sum(1 for _ in re.finditer(rf"[^\s{re.escape(delimiter)}][^\r\n]*", text)))
    rows: list[Line] = []
    line = 1
    cell_count = 0
    try:
        lines = chain(io.StringIO(text, newline=""), [_END])
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
        for cells in reader:
            if cells and cells[-1].endswith(_END):
                if cells == [_END]:
                    break
                raise Invalid(
                    say(
                        '{file}, line {line}: a quotation mark (") is opened and never closed.',
                        file=filename,
                        line=line,
                    )
                )
            if "".join(cells).strip():
                rows.append((line, list(cells)))
                cell_count += len(cells)
                check_rows(filename, len(rows))
                check_cells(filename, cell_count)
            line = reader.line_num + 1
    except (csv.Error, ValueError) as error:
        raise Invalid(
            say("{file}, line {line}: this cannot be read as CSV ({cause}).", file=filename, line=line, cause=error)
        ) from None
    return Sheet("", rows, delimiter)


def _is_title(cell: str) -> bool:
    """Titles are slow to look up, and none that we know has figures in three places."""
    return not re.search(r"\d\D+\d+\D+\d", cell) and bool(fields_named(cell))


def _delimiter_score(start: str, delimiter: str) -> tuple[float, int, bool]:
    """The best delimiter uncovers a header; failing that, it cuts most lines into the same number of cells."""
    reader = csv.reader(io.StringIO(start, newline=""), delimiter=delimiter, skipinitialspace=True)
    rows = [cells for cells in islice(reader, HEADING_LINES) if any(cells)]
    named, header_width = max(((sum(map(_is_title, cells[:100])), len(cells)) for cells in rows), default=(0, 0))
    width, agreeing = next(iter(Counter(map(len, rows)).most_common(1)), (0, 0))
    # With one column, a comma is more likely to be part of a name than a semicolon is.
    return named, agreeing if min(width, header_width) > 1 else 0, delimiter == ";"
