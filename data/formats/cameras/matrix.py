"""A temperature for each pixel, as FLIR's and Fluke's programs export them in text."""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from core.arguments import Floats
from core.thermal.radiometry import ZERO_C
from data.formats.cameras.limits import HOTTEST_C, Refused, check_size, corrupt
from data.language.messages import for_later, say, say_count
from data.language.text import quoted

_LONGEST_SIDE = 10_000
_MOST_HEADER_LINES = 200
_LONGEST_LINE = 30 * _LONGEST_SIDE
_NUMBER = re.compile(r"[<>~*]? ?[-+]?\d+(?:[.,]\d*)?(?:[eE][-+]?\d+)?")
_FRAME = re.compile(r"[^\W\d]+ \d+")
_SCALE = re.compile(
    r"(?:[°º˚]\s?|\bdeg(?:rees)?\.?\s?|(?:\bunits?|temperatures?)\W+(?:in\W+)?)([CСFK])\b"
    r"|\b(celsius|fahrenheit|kelvin)\b",
    re.IGNORECASE,
)
_NOT_A_MATRIX = for_later(
    "{file} is neither a picture nor a table with a temperature for each pixel. "
    "Export it from the camera's software as a radiometric JPEG or as CSV."
)


def read_matrix(content: bytes) -> Floats:
    """In °C, without the numbers that Fluke gives the rows and columns."""
    lines = _lines(content)
    first = list(islice(lines, _MOST_HEADER_LINES))
    fullest = max((line for _, line in first), key=lambda line: sum(map(line.count, "0123456789")), default="")
    delimiter = _delimiter(fullest)
    full_width = len(_cells(fullest, delimiter))
    start = next((place for place, (_, line) in enumerate(first) if _is_row(_cells(line, delimiter), full_width)), None)
    if start is None:
        raise Refused(_NOT_A_MATRIX)
    header = [line for _, line in first[:start]]
    # A title over each column makes it a table of records, such as a survey log.
    if header and full_width > 2 and sum(map(bool, _cells(header[-1], delimiter))) >= full_width:
        raise Refused(_NOT_A_MATRIX)
    values = _values(chain(first[start:], lines), delimiter)
    if min(values.shape) < 2:
        raise Refused(_NOT_A_MATRIX)
    celsius = _in_celsius(values, header)
    if not -ZERO_C <= celsius.min() <= celsius.max() <= HOTTEST_C:
        worst = celsius.min() if celsius.min() < -ZERO_C else celsius.max()
        raise Refused(
            for_later("{file} holds {value} °C, which no camera measures. Export temperatures, not raw counts."),
            value=f"{worst:,.6g}",
        )
    return celsius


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


def _lines(content: bytes) -> Iterator[tuple[int, str]]:
    text = io.TextIOWrapper(io.BytesIO(content), _encoding(content), errors="replace")
    for number, line in enumerate(iter(lambda: text.readline(_LONGEST_LINE), ""), 1):
        if len(line) == _LONGEST_LINE or number > 3 * _LONGEST_SIDE:
            raise Refused(_NOT_A_MATRIX)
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
    footer_line = 0
    columns_are_numbered = False
    ends_in_delimiter = []
    for number, line in lines:
        cells = _cells(line, delimiter)
        if rows and cells[0][:1].isalpha() and not _is_row(cells, len(rows[0])):
            footer_line = footer_line or number
            continue
        if footer_line or (rows and _FRAME.fullmatch(cells[0])):
            raise Refused(
                for_later("{file} has text among its rows, on line {line}. Export one picture to a file."),
                line=footer_line or number,
            )
        # FLIR's first column holds “Frame 1” and then nothing; Fluke's first row has an empty corner.
        labelled = not cells[0] or bool(_FRAME.fullmatch(cells[0]))
        row = _numbers(cells[1:] if labelled else cells, number)
        if not rows and not columns_are_numbered and labelled and _counts_up(row):
            columns_are_numbered = True
            columns = len(row)
            continue
        if columns_are_numbered and len(row) == columns + 1:
            row = row[1:]
        if len(row) != (expected := columns if columns_are_numbered else len((rows or [row])[0])):
            raise corrupt(
                say_count(
                    "Line {line} does not hold {count} temperature as the others do.",
                    "Line {line} does not hold {count} temperatures as the others do.",
                    expected,
                    line=number,
                )
            )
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


def _in_celsius(values: Floats, header: list[str]) -> Floats:
    # A line about the unit outranks one that only quotes a setting.
    ranked = sorted(header, key=lambda line: not re.search("unit|all temp", line, re.IGNORECASE))
    found = _SCALE.search(" \n".join(line[:500] for line in ranked).replace("℉", "°F").replace("℃", "°C"))
    scale = (found[1] or found[2])[0].lower() if found else "c"
    if scale == "f":
        return (values - 32) / 1.8
    if scale == "k":
        return values - ZERO_C
    return values
