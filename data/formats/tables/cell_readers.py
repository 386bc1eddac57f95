"""How the cells of one column are read, with the words that engineers put in place of figures."""

import re
from dataclasses import replace
from enum import Enum
from functools import lru_cache
from typing import Any, NamedTuple

from data.formats.columns import FIELDS, LATER_COLUMNS
from data.formats.tables.conventions import holds_unmarked_fractions
from data.formats.tables.layout import Column, Layout
from data.formats.values.cells import READERS, Hints, as_text, is_error, is_flag
from data.formats.values.dates import from_1904, read_survey_date
from data.formats.values.joint_counts import read_joint_count, read_poles
from data.formats.values.numbers import Unreadable
from data.formats.values.phrases import ending_of, says_nothing_found, says_repaired, without_roughness
from data.formats.wordings import asset_kind_of
from data.language.messages import say, say_count
from data.language.text import quoted
from data.records.base import LONGEST_NAME

TEXT_TYPES = ("name", "mark", "text")
# A spreadsheet may have dressed it up as 9,074,729 or 9074729.0.
_IMO_AS_NUMBER = re.compile(r"\d[\s.,']?\d{3}[\s.,']?\d{3}(?:[.,]0+)?")


class Word(Enum):
    """What a cell says instead of a value."""

    NOTHING_FOUND = 1
    REPAIRED = 2
    NOT_REPAIRED = 3


class Rough(NamedTuple):
    value: float


class StillRunning(NamedTuple):
    """As “900+” says."""

    hours: float


class StrayQuotation(Unreadable):
    pass


class CellReader:
    def __init__(self, layout: Layout, column: Column, hints: Hints, *, our_header: bool) -> None:
        self.layout = layout
        self.field = column.field or ""
        self.cell_type = FIELDS[layout.kind][self.field]
        self.hints = hints
        self.our_header = our_header
        self.fractions = holds_unmarked_fractions(layout, column)
        self.read = lru_cache(maxsize=16_384, typed=True)(self._read)

    def _read(self, cell: object, unit: str = "") -> Any:
        """`unit` is the one that the cell's row gives."""
        hints = replace(self.hints, unit=unit) if unit else self.hints
        if isinstance(cell, str):
            self._refuse_damage(cell)
            if (meant := self._meaning_of_text(cell, hints)) is not None:
                return meant
        elif self.fractions and isinstance(cell, int | float):
            return round(cell * 100, 9)
        elif self.layout.sheet.from_1904 and self.cell_type in ("date", "day"):
            cell = from_1904(cell)
        if self.field == "date" and self.cell_type == "date":
            return read_survey_date(cell, hints.date_order)
        if (self.layout.kind, self.field) == ("equipment", "joints"):
            return read_joint_count(cell, hints.decimal_mark)
        if self.field == "poles":
            return read_poles(cell)
        if self.field == "repaired_on" and is_flag(as_text(cell)):
            return Word.REPAIRED if READERS["flag"](cell, hints) else Word.NOT_REPAIRED
        return READERS[self.cell_type](cell, hints)

    def _refuse_damage(self, cell: str) -> None:
        if is_error(cell) and not (self.our_header and self.cell_type in TEXT_TYPES):
            raise Unreadable(
                say("{text} is a formula's error. Recalculate or correct it, and save again", text=quoted(cell))
            )
        if "\n" in cell and self._swallowed_rows(cell) and not (self.our_header and self.cell_type == "text"):
            raise StrayQuotation(
                say('{text} runs over several rows. Look for a stray quotation mark (")', text=quoted(cell))
            )
        if self.field in LATER_COLUMNS[self.layout.kind] and len(READERS["name"](cell, self.hints)) > LONGEST_NAME:
            raise Unreadable(
                say_count(
                    "{text} has over {count} character",
                    "{text} has over {count} characters",
                    LONGEST_NAME,
                    text=quoted(cell),
                )
            )

    def _swallowed_rows(self, cell: str) -> bool:
        delimiter = self.layout.sheet.delimiter
        width = len(self.layout.columns)
        return bool(delimiter) and width > 2 and cell.count(delimiter) >= (width - 1) * cell.count("\n")

    def _meaning_of_text(self, cell: str, hints: Hints) -> Any:
        """None where the usual reader will do."""
        field = self.field
        if field == "imo" and _IMO_AS_NUMBER.fullmatch(cell.strip()):
            return re.sub(r"\D", "", cell)[:7]
        if field == "unit" and not self.our_header and re.fullmatch(r"\d{3,}\.0", cell):
            return cell[:-2]
        if self.cell_type == "asset_kind":
            return asset_kind_of(cell)
        if field in ("defects", "new_defects", "class_defects") and says_nothing_found(cell):
            return 0
        if self.cell_type in ("temperature", "rise") and self.layout.kind == "findings":
            if says_nothing_found(cell):
                return Word.NOTHING_FOUND
            if figure := without_roughness(cell):
                return Rough(READERS[self.cell_type](figure, hints))
        if field == "hours" and (still := re.fullmatch(r"> ?(.+)|(.+?) ?\+", cell.strip())):
            return StillRunning(READERS["hours"](still[1] or still[2], hints))
        if field == "repaired_on" and (repaired := says_repaired(cell)) is not None:
            return Word.REPAIRED if repaired else Word.NOT_REPAIRED
        if field == "failed" and not is_flag(cell) and (ending := ending_of(cell)):
            return ending == "failed"
        return None
