"""The rows under a header as typed values."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from data.formats.columns import FIELDS, LATER_COLUMNS, RISES
from data.formats.questions import Answers
from data.formats.remarks import Remark, Remarks
from data.formats.tables.cell_readers import TEXT_TYPES
from data.formats.tables.converting import Converter
from data.formats.tables.doubts import voice_doubts
from data.formats.tables.filling import Filling
from data.formats.tables.layout import Layout
from data.formats.tables.row import Row
from data.formats.tables.shapes.endings import with_endings
from data.formats.tables.shapes.facts import Fact
from data.formats.tables.shapes.headings import Headings
from data.formats.tables.shapes.readings import MEASURED
from data.formats.tables.shapes.sums import summed
from data.formats.tables.shapes.years import with_a_row_for_each_year
from data.formats.tables.skipping import Skipper, shown
from data.formats.values.cells import as_text, is_dash, is_ditto
from data.formats.values.phrases import says_no_defect, says_nothing_found
from data.language.manner import joined
from data.language.messages import say, say_count
from data.language.text import quoted, tidy

_BLANK, _DASH, _DITTO, _FILLED = range(4)
_LINES_NAMED = 10


def read_rows(
    layout: Layout, filename: str, answers: Answers, remarks: Remarks, sheets: Sequence[Layout] = ()
) -> Iterable[Row]:
    """The rows that can be read. Each of the others is accounted for in `remarks`.

    `sheets` are all that are read of its workbook.
    """
    _note_frame(layout, filename, remarks)
    if not _is_ours(layout):
        voice_doubts(layout, filename, answers, remarks)
    if layout.has_year_columns:
        layout = with_a_row_for_each_year(layout, filename)
    rows = _Reader(layout, filename, answers, remarks, Headings(layout, sheets or [layout])).rows()
    if layout.kind == "runs":
        return with_endings(list(rows), layout, answers, remarks)
    if layout.kind == "surveys" and ({"equipment", "severity"} & layout.fields or layout.sheet.copied):
        return summed(rows, remarks)
    return rows


def _note_frame(layout: Layout, filename: str, remarks: Remarks) -> None:
    for name in layout.passed_over:
        remarks.skipped.append(Remark(filename, None, say("the sheet {name} is not read.", name=quoted(name))))
    for line, cells in layout.sheet.rows[: layout.header_row]:
        remarks.skipped.append(Remark(filename, line, say("a title: {cells}.", cells=shown(cells))))
    if hidden := layout.sheet.hidden_lines:
        message = say_count(
            "{count} row is hidden in the workbook, and is read like the others: line {lines}.",
            "{count} rows are hidden in the workbook, and are read like the others. The first are lines {lines}.",
            len(hidden),
            lines=", ".join(map(str, hidden[:_LINES_NAMED])),
        )
        remarks.warnings.append(Remark(filename, None, message))


def _is_ours(layout: Layout) -> bool:
    later = LATER_COLUMNS[layout.kind]
    ours = all(column.title == column.field for column in layout.columns if column.field and column.field not in later)
    return ours and "simulated" in layout.fields


@lru_cache(maxsize=4096)
def _filling(text: str) -> int:
    text = tidy(text)
    if not text:
        return _BLANK
    if is_dash(text):
        return _DASH
    return _DITTO if is_ditto(text) else _FILLED


class _Reader:
    def __init__(self, layout: Layout, filename: str, answers: Answers, remarks: Remarks, headings: Headings) -> None:
        self.layout = layout
        self.filename = filename
        self.remarks = remarks
        self.headings = headings
        self.types = FIELDS[layout.kind]
        self.later = (LATER_COLUMNS[layout.kind].keys() - set(RISES)) & layout.fields
        self.skipper = Skipper(layout)
        self.filling = Filling(layout)
        self.our_header = _is_ours(layout)
        self.converter = Converter(layout, filename, answers, remarks, our_header=self.our_header)
        read = [(column, column.field) for column in layout.columns if column.field]
        self.classes = [column.index for column, field in read if field == "class_defects"]
        self.places = [(column.index, field) for column, field in read if field != "class_defects"]
        self.titles = {field: column.title for column, field in read}
        if self.classes:
            self.titles.setdefault("defects", ", ".join(layout.columns[index].title for index in self.classes))
        self.answered = {}
        if answers.date and self.types.get("date") == "date" and "date" not in layout.fields:
            self.answered = {"date": Fact(layout.header_line, "date", say("Date"), answers.date)}
        self.width = len(layout.columns)
        lengths = [len(cells) for _, cells in layout.sheet.rows[layout.first_row :]]
        self.even_comma_rows = layout.sheet.delimiter == "," and lengths.count(self.width) * 2 >= len(lengths)

    def _without_later(self, by_field: dict[str, Any]) -> dict[str, Any]:
        """What tells whether a row is a record."""
        if not self.later or self.later.isdisjoint(by_field):
            return by_field
        return {field: cell for field, cell in by_field.items() if field not in self.later}

    def rows(self) -> Iterator[Row]:
        for line, cells in islice(self.layout.sheet.rows, self.layout.first_row, None):
            if not self.our_header and self.headings.passes(line):
                self._take_heading(line)
                self.remarks.skipped.append(Remark(self.filename, line, say("a heading: {cells}.", cells=shown(cells))))
            elif row := self._read(line, cells):
                self.headings.reached_a_record()
                yield row

    def _take_heading(self, line: int) -> None:
        """A heading about a field that has a column stands in for a cell of that column."""
        facts = self.headings.between[line]
        given = {fact.field: fact.cell for fact in facts if fact.field in self.filling.groups}
        if "asset" in (fact.field for fact in facts):
            self.filling.above.clear()
        if given:
            self.filling.fill_down(given, set(), set())

    def _read(self, line: int, cells: list[object]) -> Row | None:
        row = Row(self.filename, line, {}, self.titles, self.headings.latest, self._merged(line))
        given, dashed, dittoed = self._classify_cells(cells)
        # Our exports say on every row whether it is simulated. Such a row means just what it says.
        exported = self.our_header and given.get("simulated") in ("yes", "no", True, False)
        if exported:
            words = {field for field in dashed | dittoed if self.types[field] in TEXT_TYPES and field != "imo"}
            given |= {field: cells[index] for index, field in self.places if field in words}
        elif reason := self.skipper.why_part_of_frame(line, cells, self._without_later(given)):
            self.remarks.skipped.append(row.remark(reason))
            return None
        if len(cells) > self.width and not self._fits_header(row, cells):
            return None
        if not exported and not self._completed(row, cells, given, dashed, dittoed):
            return None
        facts = self.headings.facts
        if self.answered:
            facts = facts | self.answered if len(self.headings.dates) < 2 else self.answered | facts
        if self.converter.convert(row, given, facts):
            if exported:
                row.values.pop("clean", None)
            return row
        # Leaving this one row out would have those under it misread.
        if self.skipper.starts_another_table(self._without_later(given)):
            message = say("another table starts here, with other columns. Move it to a sheet or a file of its own.")
            self.remarks.ask(row.question(None, message))
        return None

    def _merged(self, line: int) -> frozenset[str]:
        copied = self.layout.sheet.copied
        if not copied:
            return frozenset()
        places = (*self.places, *((index, "defects") for index in self.classes))
        return frozenset(field for index, field in places if (line, index) in copied)

    def _completed(
        self, row: Row, cells: list[object], given: dict[str, object], dashed: set[str], dittoed: set[str]
    ) -> bool:
        """Fills in what the rows above give, and says whether this one is a record."""
        reason = None
        if not self._says_clean(cells, given):
            reason = self.skipper.why_no_record(cells, self._without_later(given), dashed - self.later)
        self.filling.take_year(cells, given, dittoed)
        had_area = "area" in given
        self.filling.fill_down(given, dittoed, dashed)
        if reason:
            self.remarks.skipped.append(row.remark(reason))
            return False
        if "area" in given and not had_area:
            self.remarks.assume(say("An empty area repeats the one above it. Write a dash for none."))
        if "notes" in dashed:
            given |= {field: cells[index] for index, field in self.places if field == "notes"}
        return True

    def _says_clean(self, cells: list[object], given: dict[str, object]) -> bool:
        """“No defects found” may stand in any column of a log of findings. It is moved to the location's."""
        if self.layout.kind != "findings" or "location" in given:
            return False
        if any(not says_nothing_found(as_text(given[field])) for field in MEASURED if field in given):
            return False
        texts = [cell for cell in cells if isinstance(cell, str) and cell]
        said = next(filter(says_no_defect, texts), None)
        said = said or next((one for one in texts if one == given.get("equipment") and says_nothing_found(one)), None)
        if said:
            for field in [field for field, cell in given.items() if cell == said]:
                del given[field]
            given["location"] = said
        return bool(said)

    def _classify_cells(self, cells: list[object]) -> tuple[dict[str, object], set[str], set[str]]:
        given: dict[str, object] = {}
        dashed = set()
        dittoed = set()
        length = len(cells)
        for index, field in self.places:
            if index < length and (cell := cells[index]) != "":
                filling = _filling(cell) if isinstance(cell, str) and not cell[0].isdigit() else _FILLED
                if filling == _FILLED:
                    given[field] = cell
                elif filling == _DASH:
                    dashed.add(field)
                elif filling == _DITTO:
                    dittoed.add(field)
        if self.classes:
            texts = [as_text(cells[index]) if index < length else "" for index in self.classes]
            if counted := [index for index, text in zip(self.classes, texts, strict=True) if _filling(text) > _DASH]:
                given.setdefault("defects", tuple(cells[index] for index in counted))
            elif any(texts):
                dashed.add("defects")
        return given, dashed, dittoed

    def _too_wide(self, cells: list[object]) -> str:
        return say_count(
            "the row has {count} cell, but the header has {width}",
            "the row has {count} cells, but the header has {width}",
            len(cells),
            width=self.width,
        )

    def _fits_header(self, row: Row, cells: list[object]) -> bool:
        """A delimiter inside a value shifts every cell after it."""
        if not (delimiter := self.layout.sheet.delimiter):
            return True
        if any(map(as_text, cells[self.width :])):
            if sum(bool(as_text(cell)) for cell in cells[: self.width]) or self.width < 2:
                left_over = say(
                    "{cells} is left over. Put quotation marks around a value that contains {delimiter}, "
                    "or give the column a title.",
                    cells=shown(cells[self.width :]),
                    delimiter=repr(delimiter),
                )
                self.remarks.wrong.append(row.remark(joined(": ", [self._too_wide(cells), left_over])))
                return False
        elif self.even_comma_rows and re.search(r"\d,\d", ",".join(map(str, cells))):
            self.remarks.warnings.append(
                row.remark(
                    joined(". ", [self._too_wide(cells), say("Check that no decimal comma has split a number.")])
                )
            )
        return True
