"""The rows under a header as typed values."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any

from data.formats import advice
from data.formats.columns import COLUMNS, LATER_COLUMNS
from data.formats.tables.conventions import column_hints, holds_unmarked_fractions
from data.formats.tables.layout import Column, Layout
from data.formats.tables.remarks import Remark, Remarks
from data.formats.tables.skipping import Skipper, shown
from data.formats.values.cells import READERS, Hints, as_text, is_dash, is_ditto, is_error
from data.formats.values.dates import AmbiguousDate, DateOrder
from data.formats.values.joint_counts import read_joint_count, read_poles
from data.formats.values.numbers import Unreadable
from data.formats.wordings import asset_kind_of
from data.language.messages import say
from data.language.text import fold, quoted, tidy
from data.records.base import LONGEST_NAME

_IDENTITY = ("asset", "imo", "code")
# What is given once for a group of rows, from the widest group to the narrowest.
_GROUPS = {
    "equipment": ("asset", "area"),
    "surveys": ("asset",),
    "findings": ("asset", "date", "equipment"),
    "runs": ("asset", "unit"),
}
_WITH_GROUP = {"asset": (*_IDENTITY, "kind", "simulated"), "unit": ("unit", "peer_group")}
_SIDE_DETAILS = {
    "commissioned", "calibrated_on", "kind", "load_percent",
    "inspector", "camera", "notes", "imo", "type", "operator", "voltage",
}  # fmt: skip
_NEEDED_IN_SURVEY = {
    "date": "the date is empty.",
    "defects": "the number of defects is empty. Write 0 if none were found.",
}
_TEXT_TYPES = ("name", "mark", "text")
# A spreadsheet may have dressed it up as 9,074,729 or 9074729.0.
_IMO_AS_NUMBER = re.compile(r"\d[\s.,']?\d{3}[\s.,']?\d{3}(?:[.,]0+)?")
_BLANK, _DASH, _DITTO, _FILLED = range(4)


@dataclass(frozen=True, slots=True)
class Row:
    """`values` holds only the cells that are filled. `titles` gives each field's header, for messages."""

    file: str
    line: int
    values: dict[str, Any]
    titles: dict[str, str]

    def remark(self, message: str, field: str = "") -> Remark:
        return Remark(self.file, self.line, message, self.titles.get(field, ""))


def read_rows(layout: Layout, filename: str, date_order: DateOrder | None, remarks: Remarks) -> Iterator[Row]:
    """The rows that can be read. Each of the others is accounted for in `remarks`."""
    for name in layout.passed_over:
        remarks.skipped.append(Remark(filename, None, f"the sheet {quoted(name)} is not read."))
    for line, cells in layout.sheet.rows[: layout.header_row]:
        remarks.skipped.append(Remark(filename, line, f"a title: {shown(cells)}."))
    reader = _Reader(layout, filename, date_order, remarks)
    for line, cells in islice(layout.sheet.rows, layout.first_row, None):
        if row := reader.read(line, cells):
            yield row


@lru_cache(maxsize=4096)
def _filling(text: str) -> int:
    text = tidy(text)
    if not text:
        return _BLANK
    if is_dash(text):
        return _DASH
    return _DITTO if is_ditto(text) else _FILLED


class _Reader:
    def __init__(self, layout: Layout, filename: str, date_order: DateOrder | None, remarks: Remarks) -> None:
        self.layout = layout
        self.filename = filename
        self.remarks = remarks
        self.types = COLUMNS[layout.kind]
        self.later = LATER_COLUMNS[layout.kind]
        self.skipper = Skipper(layout)
        columns = {column.field: column for column in layout.columns if column.field}
        self.places = [(column.index, field) for field, column in columns.items()]
        self.titles = {field: column.title for field, column in columns.items()}
        hints = column_hints(layout, filename, date_order, remarks)
        self.readers = {field: self._cell_reader(column, hints[column.index]) for field, column in columns.items()}
        ours = all(title == field for field, title in self._without_later(self.titles).items())
        self.our_header = ours and "simulated" in columns
        self.substations = asset_kind_of(self.titles.get("asset") or self.titles.get("name", "")) == "substation"
        self.groups = [field for field in _GROUPS.get(layout.kind, ()) if field in columns]
        self.side_details = _SIDE_DETAILS | ({"ambient_c"} if layout.kind == "surveys" else set())
        self.above: dict[str, object] = {}
        self.width = len(layout.columns)
        lengths = [len(cells) for _, cells in layout.sheet.rows[layout.first_row :]]
        self.even_comma_rows = layout.sheet.delimiter == "," and lengths.count(self.width) * 2 >= len(lengths)

    def _without_later(self, by_field: dict[str, Any]) -> dict[str, Any]:
        """What tells whether a row is a record."""
        return {field: cell for field, cell in by_field.items() if field not in self.later} if self.later else by_field

    def _cell_reader(self, column: Column, hints: Hints) -> Callable[[object], Any]:
        cell_type = self.types[column.field or ""]
        read = READERS[cell_type]
        fractions = holds_unmarked_fractions(self.layout, column)
        doubts = []
        if column.partial:
            doubt = say("read as {field}, going by a part of its title.", field=column.field)
            doubts.append(f"{doubt} {advice.CORRECT_THE_COLUMN.text(file=self.filename)}")
        if fractions:
            doubts.append(say("no number here exceeds 1.5, so they are read as fractions: 0.6 is 60%."))
        line = self.layout.sheet.rows[self.layout.header_row][0]
        self.remarks.warnings += (Remark(self.filename, line, doubt, column.title) for doubt in doubts)

        @lru_cache(maxsize=16_384, typed=True)
        def read_cell(cell: object) -> Any:
            if isinstance(cell, str):
                if is_error(cell) and not (self.our_header and cell_type in _TEXT_TYPES):
                    raise Unreadable(f"{quoted(cell)} is a formula's error. Recalculate or correct it, and save again")
                if "\n" in cell and self._swallowed_rows(cell) and not (self.our_header and cell_type == "text"):
                    raise Unreadable(f'{quoted(cell)} runs over several rows. Look for a stray quotation mark (")')
                if column.field == "imo" and _IMO_AS_NUMBER.fullmatch(cell.strip()):
                    return re.sub(r"\D", "", cell)[:7]
                if column.field == "unit" and not self.our_header and re.fullmatch(r"\d{3,}\.0", cell):
                    return cell[:-2]
                if cell_type == "asset_kind" and (kind := asset_kind_of(cell)):
                    return kind
                if column.field in self.later and len(READERS["name"](cell, hints)) > LONGEST_NAME:
                    raise Unreadable(say("{text} has over {most} characters", text=quoted(cell), most=LONGEST_NAME))
            elif fractions and isinstance(cell, int | float):
                return round(cell * 100, 9)
            if (self.layout.kind, column.field) == ("equipment", "joints"):
                return read_joint_count(cell, hints.decimal_mark)
            if column.field == "poles":
                return read_poles(cell)
            return read(cell, hints)

        return read_cell

    def _swallowed_rows(self, cell: str) -> bool:
        delimiter = self.layout.sheet.delimiter
        return bool(delimiter) and self.width > 2 and cell.count(delimiter) >= (self.width - 1) * cell.count("\n")

    def read(self, line: int, cells: list[object]) -> Row | None:
        row = Row(self.filename, line, {}, self.titles)
        given, dashed, dittoed = self._classify_cells(cells)
        # Our exports say on every row whether it is simulated. Such a row means just what it says.
        exported = self.our_header and given.get("simulated") in ("yes", "no", True, False)
        if exported:
            words = {field for field in dashed | dittoed if self.types[field] in _TEXT_TYPES and field != "imo"}
            given |= {field: cells[index] for index, field in self.places if field in words}
        elif reason := self.skipper.why_part_of_frame(line, cells, self._without_later(given)):
            self.remarks.skipped.append(row.remark(reason))
            return None
        if len(cells) > self.width and not self._fits_header(row, cells):
            return None
        if not exported:
            reason = self.skipper.why_no_record(cells, self._without_later(given), dashed.difference(self.later))
            self._take_year(cells, given, dittoed)
            self._fill_down(given, dittoed, dashed)
            if reason:
                self.remarks.skipped.append(row.remark(reason))
                return None
            if "notes" in dashed:
                given |= {field: cells[index] for index, field in self.places if field == "notes"}
        if self._convert(row, given):
            return row
        # Leaving this one row out would have those under it misread.
        if self.skipper.starts_another_table(self._without_later(given)):
            message = "another table starts here, with other columns. Move it to a sheet or a file of its own."
            self.remarks.questions.append(row.remark(message))
        return None

    def _classify_cells(self, cells: list[object]) -> tuple[dict[str, object], set[str], set[str]]:
        given: dict[str, object] = {}
        dashed = set()
        dittoed = set()
        length = len(cells)
        for index, field in self.places:
            if index < length and (cell := cells[index]) != "":
                filling = _filling(cell) if isinstance(cell, str) and not cell.isdigit() else _FILLED
                if filling == _FILLED:
                    given[field] = cell
                elif filling == _DASH:
                    dashed.add(field)
                elif filling == _DITTO:
                    dittoed.add(field)
        return given, dashed, dittoed

    def _fits_header(self, row: Row, cells: list[object]) -> bool:
        """A delimiter inside a value shifts every cell after it."""
        if not (delimiter := self.layout.sheet.delimiter):
            return True
        counted = f"the row has {len(cells)} cells, but the header has {self.width}"
        if any(map(as_text, cells[self.width :])):
            if sum(bool(as_text(cell)) for cell in cells[: self.width]) or self.width < 2:
                advice = f"Put quotation marks around a value that contains {delimiter!r}, or give the column a title."
                self.remarks.wrong.append(row.remark(f"{counted}: {shown(cells[self.width :])} is left over. {advice}"))
                return False
        elif self.even_comma_rows and re.search(r"\d,\d", ",".join(map(str, cells))):
            self.remarks.warnings.append(row.remark(f"{counted}. Check that no decimal comma has split a number."))
        return True

    def _take_year(self, cells: list[object], given: dict[str, object], dittoed: set[str]) -> None:
        index = self.layout.year_column
        if index is None or index >= len(cells) or not re.match(r"\d{4}\b", year := as_text(cells[index])):
            return
        if "date" in given:
            if re.fullmatch(r"\d\d?[./]\d\d?\.?|\d\d? [^\W\d]+", day := as_text(given["date"])):
                given["date"] = day.rstrip(".") + re.findall(r"[./ ]", day)[0] + year[:4]
        elif "date" not in dittoed and (self.layout.kind == "surveys" or year[:4] != self.above.get("year")):
            given["date"] = cells[index]
        self.above["year"] = year[:4]

    def _fill_down(self, given: dict[str, object], dittoed: set[str], dashed: set[str]) -> None:
        """A new group ends the narrower groups within it."""
        above = self.above
        same = True
        for group in self.groups:
            members = _WITH_GROUP.get(group, (group,))
            marks = [field for field in (_IDENTITY if group == "asset" else (group,)) if field in given]
            same = (
                same
                and (group == "asset" or group not in dashed)
                and all(_alike(given[field], above.get(field)) for field in marks)
            )
            if same and group not in given:
                for field in members:
                    if field in above:
                        given.setdefault(field, above[field])
            else:
                for field in members:
                    above.pop(field, None)
        for field in dittoed:
            given.setdefault(field, above.get(field, '"'))
        above.update(given)

    def _convert(self, row: Row, given: dict[str, object]) -> bool:
        values = row.values
        sound = True
        for field, cell in given.items():
            try:
                values[field] = self.readers[field](cell)
            except AmbiguousDate:
                # The column has asked once, for all its rows.
                sound = sound and field in self.later
            except Unreadable as error:
                if field in self.later or (field in self.side_details and "stray quotation" not in str(error)):
                    self.remarks.warnings.append(row.remark(f"{error}. The row is kept without it.", field))
                else:
                    self.remarks.wrong.append(row.remark(f"{error}.", field))
                    sound = False
        if self.layout.kind == "surveys":
            for field, message in _NEEDED_IN_SURVEY.items():
                if field not in given and field in self.titles:
                    self.remarks.wrong.append(row.remark(message, field))
                    sound = False
        if "kind" not in values and (
            self.substations or (self.layout.kind == "assets" and asset_kind_of(values.get("type", "")) == "substation")
        ):
            values["kind"] = "substation"
        return sound


def _alike(cell: object, other: object) -> bool:
    return cell == other or (other is not None and fold(as_text(cell)) == fold(as_text(other)))
