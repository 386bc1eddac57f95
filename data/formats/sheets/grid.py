"""What every format is read into, and the limits that all of them keep."""

from collections.abc import Sequence
from dataclasses import dataclass

from data.language.errors import Invalid
from data.language.messages import say_count

LARGEST_BYTES = 50 * 2**20
LARGEST_UNPACKED_BYTES = 500 * 2**20
MOST_ROWS = 500_000
# Counted over the rectangle that a sheet's cells span, which is what a workbook costs in memory.
MOST_CELLS = 20_000_000
# Titles and the header are looked for in this many lines, which do not count against the limit on rows.
HEADING_LINES = 100

Line = tuple[int, list[object]]


@dataclass(frozen=True)
class Sheet:
    """`rows` pairs each line number with its cells, and leaves out empty lines. An empty cell is "".

    A text file is one sheet, with no name and with a `delimiter`. `copied` holds the line and column of each
    cell that is merged with the one above it.
    """

    name: str
    rows: list[Line]
    delimiter: str = ""
    hidden: bool = False
    marks_percent: bool = True
    from_1904: bool = False
    hidden_lines: tuple[int, ...] = ()
    copied: frozenset[tuple[int, int]] = frozenset()


def check_rows(filename: str, rows: int, allowance: int = HEADING_LINES) -> None:
    if rows > MOST_ROWS + allowance:
        raise Invalid(
            say_count(
                "{file} has more than {count} row, which is the limit. Split it into smaller files.",
                "{file} has more than {count} rows, which is the limit. Split it into smaller files.",
                MOST_ROWS,
                file=filename,
            )
        )


def check_cells(filename: str, cells: int) -> None:
    if cells > MOST_CELLS:
        raise Invalid(
            say_count(
                "{file} spans more than {count} cell, which is the limit. "
                "Delete stray cells far below or to the right of the table, or split the file.",
                "{file} spans more than {count} cells, which is the limit. "
                "Delete stray cells far below or to the right of the table, or split the file.",
                MOST_CELLS,
                file=filename,
            )
        )


def first_filled(cells: Sequence[object]) -> object:
    for cell in cells:
        if cell != "":
            return cell
    return ""
