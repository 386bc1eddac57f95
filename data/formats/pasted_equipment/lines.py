"""Pasted text as lines of cells."""

import csv
import io
import re
from dataclasses import dataclass

from data.language.errors import Invalid
from data.language.messages import say, say_count
from data.language.text import tidy

MOST_LINES = 2000
_COUNT_AFTER_COMMA = re.compile(r"\D, *~?\d+ *(?:,|$)", re.MULTILINE)


@dataclass(frozen=True)
class Line:
    number: int
    cells: list[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return list(filter(None, self.cells))

    @property
    def width(self) -> int:
        """Up to its last filled cell."""
        return max(index for index, cell in enumerate(self.cells, 1) if cell)


def delimiter_of(text: str) -> str:
    """A comma comes last, since names and numbers hold commas too."""
    for delimiter in "\t;":
        if delimiter in text:
            return delimiter
    lines = [line for line in text.splitlines() if line.strip() and not line.strip().endswith(":")]
    commas = sum("," in line for line in lines) * 2 > len(lines) or _COUNT_AFTER_COMMA.search(text)
    return "," if commas else "\t"


def split_lines(text: str, delimiter: str) -> list[Line]:
    """Without the empty ones."""
    reader = csv.reader(io.StringIO(text.replace("\0", ""), newline=None), delimiter=delimiter, skipinitialspace=True)
    lines = []
    number = 1
    try:
        for cells in reader:
            if any(_swallowed_lines(cell, delimiter) for cell in cells):
                raise Invalid(say('Line {line}: a quotation mark (") is opened and not closed.', line=number))
            if any(tidied := list(map(tidy, cells))):
                lines.append(Line(number, tidied))
            number = reader.line_num + 1
    except csv.Error:
        raise Invalid(say("Line {line} is too long to be a line of a list.", line=number)) from None
    if len(lines) > MOST_LINES:
        raise Invalid(
            say_count(
                "The list has over {count} line. Import it as a file instead.",
                "The list has over {count} lines. Import it as a file instead.",
                MOST_LINES,
            )
        )
    return lines


def _swallowed_lines(cell: str, delimiter: str) -> bool:
    """A spreadsheet quotes a cell that is wrapped over two lines or three, which is no mistake."""
    return "\n" in cell and (delimiter in cell or cell.count("\n") > 2 or cell.endswith("\n"))
