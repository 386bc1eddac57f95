"""A temperature for each pixel, as the programs of FLIR, Fluke and HIKMICRO export them in text."""

import codecs
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np

from core.arguments import Floats
from data.formats.cameras.limits import Refused, check_size, corrupt
from data.language.messages import for_later, say, say_count
from data.language.text import quoted

_LONGEST_SIDE = 10_000
_MOST_HEADER_LINES = 200
_LONGEST_LINE = 30 * _LONGEST_SIDE
_NUMBER = re.compile(r"[<>~*]? ?[-+]?\d+(?:[.,]\d*)?(?:[eE][-+]?\d+)?")
_FRAME = re.compile(r"[^\W\d]+ \d+")


class NotATable(Refused):
    def __init__(self) -> None:
        super().__init__(
            for_later(
                "{file} is neither a picture nor a table with a temperature for each pixel. "
                "Export it from the camera's software as a radiometric JPEG or as CSV."
            )
        )


@dataclass(frozen=True, eq=False)
class Matrix:
    """`values` are in the file's own unit, without the numbers of the rows and columns.

    `header` holds the filled lines above `first_line`. `corner` is the text before the columns' numbers, if any.
    """

    values: Floats
    header: list[str]
    first_line: int
    corner: str
    encoding: str
    delimiter: str | None


def read_matrix(content: bytes) -> Matrix:
    encoding = _encoding(content)
    lines = _lines(content, encoding)
    first = list(islice(lines, _MOST_HEADER_LINES))
    fullest = max((line for _, line in first), key=lambda line: sum(map(line.count, "0123456789")), default="")
    delimiter = _delimiter(fullest)
    full_width = len(_cells(fullest, delimiter))
    start = next((place for place, (_, line) in enumerate(first) if _is_row(_cells(line, delimiter), full_width)), None)
    if start is None:
        raise NotATable
    header = [line for _, line in first[:start]]
    # A title over each column makes it a table of records, such as a survey log.
    if header and full_width > 2 and sum(map(bool, _cells(header[-1], delimiter))) >= full_width:
        raise NotATable
    first_line, top = first[start]
    corner = _corner(_cells(top, delimiter), first_line)
    if corner:
        values = _below_corner(chain(first[start + 1 :], lines), delimiter, len(_cells(top, delimiter)))
    else:
        values = _values(chain(first[start:], lines), delimiter)
    if min(values.shape) < 2:
        raise NotATable
    return Matrix(values, header, first_line, corner, encoding, delimiter)


def _corner(cells: list[str], line: int) -> str:
    """HIKMICRO's first row is a word, then the columns' numbers from 0."""
    title, *others = cells
    if not any(map(str.isalpha, title)) or _NUMBER.fullmatch(title) or _FRAME.fullmatch(title):
        return ""
    numbers = _numbers(others, line)
    return title if _counts_up(numbers) and numbers[0] == 0 else ""


def _below_corner(lines: Iterator[tuple[int, str]], delimiter: str | None, cells_a_row: int) -> Floats:
    rows: list[Floats] = []
    for number, _, cells in _up_to_footer(lines, delimiter):
        if len(cells) != cells_a_row:
            raise _uneven(number, cells_a_row - 1)
        row = _numbers(cells, number)
        if row[0] != len(rows):
            if not rows:
                raise NotATable
            raise corrupt(say("Line {line} should be row {row} of the picture.", line=number, row=len(rows)))
        rows.append(row[1:])
        check_size(cells_a_row - 1, len(rows))
    return np.array(rows, ndmin=2)


def _up_to_footer(lines: Iterator[tuple[int, str]], delimiter: str | None) -> Iterator[tuple[int, str, list[str]]]:
    """Each row's line number, text and cells. Lines of text may follow the rows, but not come among them."""
    width = footer_line = 0
    for number, line in lines:
        cells = _cells(line, delimiter)
        if width and cells[0][:1].isalpha() and not _is_row(cells, width):
            footer_line = footer_line or number
            continue
        if footer_line or (width and _FRAME.fullmatch(cells[0])):
            raise Refused(
                for_later("{file} has text among its rows, on line {line}. Export one picture to a file."),
                line=footer_line or number,
            )
        width = width or len(cells) - _is_label(cells[0])
        yield number, line, cells


def _is_label(cell: str) -> bool:
    """FLIR's first column holds “Frame 1” and then nothing; Fluke's first row has an empty corner."""
    return not cell or bool(_FRAME.fullmatch(cell))


def _uneven(line: int, expected: int) -> Refused:
    cause = say_count(
        "Line {line} does not hold {count} temperature as the others do.",
        "Line {line} does not hold {count} temperatures as the others do.",
        expected,
        line=line,
    )
    return corrupt(cause)


def _encoding(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode()
    except UnicodeDecodeError:
        # Only digits and the degree sign matter, and the other Windows code pages have those in the same places.
        return "cp1251"
    return "utf-8-sig"


def _lines(content: bytes, encoding: str) -> Iterator[tuple[int, str]]:
    text = io.TextIOWrapper(io.BytesIO(content), encoding, errors="replace")
    for number, line in enumerate(iter(lambda: text.readline(_LONGEST_LINE), ""), 1):
        if len(line) == _LONGEST_LINE or number > 3 * _LONGEST_SIDE:
            raise NotATable
        if line.strip(' \t\n,;"'):
            yield number, line.rstrip("\n").replace("−", "-")


def _delimiter(line: str) -> str | None:
    """None for runs of spaces."""
    return next((mark for mark in "\t;|" if mark in line), None if re.search(r"\d +-?\d", line) else ",")


def _cells(line: str, delimiter: str | None) -> list[str]:
    if delimiter == "," and '"' in line:
        line = re.sub(r'"[^"]*"', lambda cell: cell[0].replace(",", "."), line)
    return [cell.strip() for cell in line.replace('"', "").rstrip(" \t,;|").split(delimiter)]


def _is_row(cells: list[str], full_width: int) -> bool:
    """Loosely, so that a damaged first row is refused and not taken for a header."""
    numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in cells)
    return numbers >= 2 and 2 * numbers > full_width


def _values(lines: Iterator[tuple[int, str]], delimiter: str | None) -> Floats:
    rows: list[Floats] = []
    columns_are_numbered = False
    ends_in_delimiter = []
    for number, line, cells in _up_to_footer(lines, delimiter):
        labelled = _is_label(cells[0])
        row = _numbers(cells[1:] if labelled else cells, number)
        if not rows and not columns_are_numbered and labelled and _counts_up(row):
            columns_are_numbered = True
            columns = len(row)
            continue
        if columns_are_numbered and len(row) == columns + 1:
            row = row[1:]
        if len(row) != (expected := columns if columns_are_numbered else len((rows or [row])[0])):
            raise _uneven(number, expected)
        rows.append(row)
        ends_in_delimiter.append(line.rstrip(" ").endswith(delimiter or "\n"))
        check_size(len(row), len(rows))
    if len(ends_in_delimiter) > 1 and all(ends_in_delimiter[:-1]) and not ends_in_delimiter[-1]:
        raise corrupt(say("Its last line is unfinished."))
    values = np.array(rows, ndmin=2)
    if not columns_are_numbered and min(values.shape) > 2 and _counts_up(values[1:, 0]) and _counts_up(values[0, 1:]):
        return values[1:, 1:]
    return values


def _counts_up(values: Floats) -> bool:
    return len(values) > 1 and values[0] in (0, 1) and bool((np.diff(values) == 1).all())


def _numbers(cells: list[str], line: int) -> Floats:
    try:
        # FLIR marks readings beyond the camera's range with one of these signs.
        row = np.array([float(cell.replace(",", ".").lstrip("<>~*")) for cell in cells])
        if np.isfinite(row).all():
            return row
    except ValueError:
        pass
    wrong = next((cell for cell in cells if not _NUMBER.fullmatch(cell)), max(cells, key=len))
    if not wrong:
        raise corrupt(say("Line {line} has an empty cell in place of a temperature.", line=line))
    raise corrupt(say("Line {line} has {cell} in place of a temperature.", line=line, cell=quoted(wrong)))
