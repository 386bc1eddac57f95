"""What holds for the rows under a heading: a form's facts, a block for each ship, a section row."""

from collections.abc import Iterator, Sequence

from data.formats.sheets.grid import Line
from data.formats.tables.layout import Layout
from data.formats.tables.row import Heading
from data.formats.tables.shapes.facts import Fact, facts_between_rows
from data.formats.values.cells import as_text
from data.formats.values.phrases import says_nothing_found
from data.language.text import fold, tidy

_NAMING = {"asset", "imo", "code"}


def _lone_text(cells: Sequence[object]) -> str:
    if len(cells) - cells.count("") > 2:
        return ""
    filled = [cell for cell in cells if as_text(cell)]
    text = tidy(filled[0]) if len(filled) == 1 and isinstance(filled[0], str) else ""
    return text if any(map(str.isalpha, text)) and len(text) < 200 and not says_nothing_found(text) else ""


class Headings:
    """Told of each line in turn. `facts` are those in force, by field, and `latest` may name the asset."""

    def __init__(self, layout: Layout, sheets: Sequence[Layout]) -> None:
        """`sheets` are all those that are read with it."""
        self.layout = layout
        self.body = layout.sheet.rows[layout.first_row :]
        self.unnamed = layout.kind != "assets" and _NAMING.isdisjoint(layout.fields)
        self.between = {
            line: found for line, cells in self.body if (found := facts_between_rows(line, cells, layout.kind))
        }
        every = [*layout.facts, *(fact for found in self.between.values() for fact in found)]
        named = [*every, *(fact for one in sheets for fact in one.facts)]
        self.labelled = tuple(dict.fromkeys(as_text(fact.cell) for fact in named if fact.field == "asset"))
        self.sections = dict(self._sections()) if self.unnamed else {}
        self.section_texts = tuple(dict.fromkeys(self.sections.values()))
        self.dates = {fact.line for fact in every if fact.field == "date"}
        self.wanted = self._wanted(every)
        self.facts: dict[str, Fact] = {}
        self.latest: Heading | None = None
        self._run: list[Fact] = []
        if self.unnamed:
            self._open(tuple(one.sheet.name for one in sheets))
        self._take([fact for fact in layout.facts if fact.line not in self.between])

    def _sections(self) -> Iterator[tuple[int, str]]:
        """The line just above the header is one too, where the header is repeated for each."""
        rows = self.layout.sheet.rows
        found: list[Line] = [row for row in self.body[:-1] if row[0] not in self.between and _lone_text(row[1])]
        titles = {fold(_lone_text(cells)) for _, cells in rows[: self.layout.header_row]}
        found = [(line, cells) for line, cells in found if fold(_lone_text(cells)) not in titles]
        if found and self.layout.header_row and any(cells == rows[self.layout.header_row][1] for _, cells in self.body):
            found.insert(0, rows[self.layout.header_row - 1])
        return ((line, text) for line, cells in found if (text := _lone_text(cells)))

    def _wanted(self, every: Sequence[Fact]) -> set[str]:
        """A column outranks a heading, and one day's air says nothing of a log of many."""
        layout = self.layout
        wanted = {fact.field for fact in every} - layout.fields
        dates = layout.column_of("date")
        if dates and sum(fact.field == "ambient_c" for fact in every) < 2 and len(set(layout.sample(dates))) > 1:
            wanted -= {"ambient_c", "load_percent"}
        return wanted

    def _open(self, sheets: tuple[str, ...]) -> None:
        if name := self.layout.sheet.name:
            self.latest = Heading(name, None, None, divider=len(sheets) > 1, peers=sheets)
        told = {fact.line for fact in self.layout.facts}
        for line, cells in self.layout.sheet.rows[: self.layout.header_row]:
            if line in self.sections:
                self.passes(line)
            elif line not in told and (text := _lone_text(cells)):
                self.latest = Heading(text, line, self.latest)

    def passes(self, line: int) -> bool:
        """Whether the line is one of facts."""
        if text := self.sections.get(line):
            self.latest = Heading(text, line, self.latest, divider=True, peers=self.section_texts)
        if facts := self.between.get(line):
            self._take(facts)
        return bool(facts)

    def reached_a_record(self) -> None:
        self._run = []

    def _take(self, facts: Sequence[Fact]) -> None:
        self._run += [fact for fact in facts if fact.field in self.wanted]
        for fact in facts:
            if fact.field == "asset" and self.unnamed:
                # One ship's date must not pass to the next.
                self.facts = {}
                text = tidy(as_text(fact.cell))
                self.latest = Heading(text, fact.line, self.latest, fact.label, peers=self.labelled)
        if facts:
            self.facts |= {fact.field: fact for fact in self._run if fact.field != "asset"}
