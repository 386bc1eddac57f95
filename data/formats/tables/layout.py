"""What a table is: its kind of record, and which column is which."""

from collections.abc import Iterator
from dataclasses import dataclass

from data.formats.columns import REQUIRED
from data.formats.questions import Question
from data.formats.sheets.grid import Line, Sheet
from data.formats.tables.shapes.facts import Fact
from data.formats.values.cells import as_text, is_dash
from data.language.manner import in_english
from data.language.messages import say
from data.language.text import quoted

_SAMPLE_ROWS = 2000


@dataclass(frozen=True)
class Column:
    """`field` is None for a column that is not read. `unit` is the one that the header names.

    A `partial` column was recognised by only a part of its title, and the rest of a `doubtful` one's may change its
    meaning. The user has `chosen` the meaning of some. `part` is the column's phase or year.
    """

    index: int
    title: str
    field: str | None
    unit: str = ""
    partial: bool = False
    doubtful: bool = False
    chosen: bool = False
    part: str = ""

    @property
    def wording(self) -> str:
        """The title to read by. One that we made up is in the user's language, which must change no meaning."""
        return in_english(self.title)

    @property
    def label(self) -> str:
        return say("{title} (column {number})", title=quoted(self.title), number=self.index + 1)


@dataclass(frozen=True)
class Layout:
    """The header is `sheet.rows[header_row:first_row]`. With `problems` or `questions`, the rest is a best guess.

    `year_column` stands in for a missing date. `facts` hold for the first rows, and `beside` is what stands to the
    table's right. `siblings` are the tables of other sheets that are as good, and `passed_over` names the rest.
    """

    sheet: Sheet
    kind: str
    columns: tuple[Column, ...]
    first_row: int
    problems: tuple[str, ...] = ()
    header_row: int = 0
    year_column: int | None = None
    passed_over: tuple[str, ...] = ()
    facts: tuple[Fact, ...] = ()
    beside: tuple[Line, ...] = ()
    siblings: tuple["Layout", ...] = ()
    questions: tuple[Question, ...] = ()

    @property
    def header_line(self) -> int:
        return self.sheet.rows[self.header_row][0]

    @property
    def fields(self) -> set[str]:
        return {column.field for column in self.columns if column.field}

    @property
    def has_year_columns(self) -> bool:
        return self.kind == "surveys" and any(column.field and column.part for column in self.columns)

    @property
    def missing(self) -> list[tuple[str, ...]]:
        """The groups of fields of which it needs one, and has none."""
        given = self.fields | {fact.field for fact in self.facts} | ({"date"} if self.has_year_columns else set())
        return [group for group in REQUIRED[self.kind] if given.isdisjoint(group)]

    def column_of(self, field: str) -> Column | None:
        return next((column for column in self.columns if column.field == field), None)

    def cells(self, column: Column, most: int | None = None) -> Iterator[tuple[int, object]]:
        """Each with its line."""
        rows = self.sheet.rows[self.first_row : most and self.first_row + most]
        return ((line, cells[column.index]) for line, cells in rows if column.index < len(cells))

    def sample(self, column: Column) -> list[str]:
        """The first of its cells that say something, other than its title again."""
        texts = (as_text(cell) for _, cell in self.cells(column, _SAMPLE_ROWS))
        return [text for text in texts if text and text != column.wording and not is_dash(text)]
