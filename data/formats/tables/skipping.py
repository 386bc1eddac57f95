"""Rows that are no records: totals, repeated headers, headings and years without a survey."""

import re
from functools import lru_cache

from data.formats.columns import PHASES, RISES
from data.formats.sheets.grid import first_filled
from data.formats.tables.layout import Layout
from data.formats.values.cells import as_text
from data.formats.wordings import meanings
from data.language.messages import say
from data.language.text import fold, quoted

_WORD = (
    r"(?:(?:grand |sub-? ?)?totals?|sum|average|mean|итого?|общий итог|всего|сумма|среднее|в среднем"
    r"|разом|[ву]сього|підсумок|сума|середнє|[σ∑])"
)
_TOTAL = re.compile(rf"{_WORD}\W*")
# “Total Energy” is a name, but “Total for Test Tug” and “Test Tug total” are not.
_LONGER_TOTAL = re.compile(
    rf"{_WORD}(?: ?[:(=].*| (?:for|of|in|all|over|defects|joints|ships|vessels|assets|surveys|hours)\b.*| \d{{4}}\b.*)"
    r"|(?:итого|всего|разом|[ву]сього)\b.*"
)
_ENDS_IN_TOTAL = re.compile(r".* (?:(?:sub)?total|итого?|всего|разом)\W*")
_HINT = re.compile("total|sum|average|mean|итог|всего|сум|средн|разом|сього|середн|[σ∑]")
_KEYS = {"assets": "name", "equipment": "equipment", "surveys": "date", "findings": "location", "runs": "unit"}
_COUNTS = ("defects", "new_defects")
_FINDING = ("location", "phase", "spot_c", "reference_c", "load_a", "coverage", *PHASES, *RISES)


def is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(fold(text)))


@lru_cache(maxsize=16_384)
def _hints_at_total(cell: object) -> bool:
    return isinstance(cell, str) and bool(_HINT.search(cell.lower()))


def shown(cells: list[object]) -> str:
    return quoted(" ".join(filter(None, map(as_text, cells[:50]))))


class Skipper:
    def __init__(self, layout: Layout) -> None:
        self.kind = layout.kind
        self.fields = {column.index: column.field for column in layout.columns}
        self.headers = [self._folded(cells) for _, cells in layout.sheet.rows[layout.header_row : layout.first_row]]
        self.header_starts = {next(filter(None, cells), "") for cells in self.headers}
        self.titles = [self._folded(cells) for _, cells in layout.sheet.rows[: layout.header_row]]
        self.header_starts |= {next(filter(None, cells), "") for cells in self.titles}
        self.first_line = next((line for line, _ in layout.sheet.rows[layout.first_row : layout.first_row + 1]), 0)
        self.last_line = layout.sheet.rows[-1][0]

    @staticmethod
    def _folded(cells: list[object]) -> list[str]:
        return [text for cell in cells if (text := fold(as_text(cell)))]

    def why_part_of_frame(self, line: int, cells: list[object], given: dict[str, object]) -> str | None:
        """Why a row is a part of the table's frame, if it is. `given` holds its filled cells, by field."""
        first = fold(as_text(first_filled(cells)))
        if first in self.header_starts or not first:
            if self._folded(cells) in self.headers:
                return say("the header, repeated.")
            if self._folded(cells) in self.titles and len(given) < 2 and self.kind != "assets":
                return say("a title: {cells}.", cells=shown(cells))
        if first == "1" and (self.kind != "runs" or line == self.first_line):
            folded = self._folded(cells)
            fewest = 4 if self.kind == "runs" else 3
            if len(folded) >= fewest and folded == [str(place + 1) for place in range(len(folded))]:
                return say("the numbers of the columns.")
        if any(map(_hints_at_total, cells)):
            for index, cell in enumerate(cells):
                if isinstance(cell, str) and self._is_total(fold(cell), self.fields.get(index), given, line):
                    return say("a total: {cells}.", cells=shown(cells))
        return None

    def starts_another_table(self, given: dict[str, object]) -> bool:
        """Whether a row that is not the header repeated has titles for cells."""
        if self.kind == "assets" or not all(isinstance(cell, str) for cell in given.values()):
            return False
        named = [meanings(str(cell), self.kind) for cell in given.values()]
        fields = [matches[0].field if matches else None for matches in named]
        return len(fields) > 1 and None not in fields and fields != list(given)

    def _is_total(self, text: str, field: str | None, given: dict[str, object], line: int) -> bool:
        key = _KEYS[self.kind]
        keyless = key not in given or field == key
        if field not in ("asset", "name", "equipment", "date", key):
            return (
                key not in given and field != "notes" and bool(_TOTAL.fullmatch(text) or _LONGER_TOTAL.fullmatch(text))
            )
        if _TOTAL.fullmatch(text):
            # A dated record, or a ship with its number, is no total, whatever its name.
            whole_date = len(as_text(given.get("date", ""))) > 5 and field != "date"
            numbered = "imo" in given and line != self.last_line
            return not (whole_date or numbered or (field == "asset" and not keyless and key != "date"))
        if not keyless or "imo" in given:
            return False
        return bool(
            _LONGER_TOTAL.fullmatch(text) or ((key != field or key == "date") and _ENDS_IN_TOTAL.fullmatch(text))
        )

    def why_no_record(self, cells: list[object], given: dict[str, object], dashed: set[str]) -> str | None:
        """Why a row holds no record, if it does not. `dashed` names the fields that have a dash."""
        if not given and not dashed:
            return say("nothing to import: {cells}.", cells=shown(cells))
        if self.kind == "surveys":
            if not given.keys().isdisjoint(_COUNTS):
                return None
            if "defects" in dashed or "date" in dashed:
                return say(
                    "no survey, as a dash stands for it: {cells}. A survey that found nothing has 0 defects.",
                    cells=shown(cells),
                )
            if "inspected" in given and "date" in given:
                return None
            if len(given) > 1:
                return say("no survey, as there are no counts: {cells}.", cells=shown(cells))
            return say("a heading or a note: {cells}.", cells=shown(cells))
        if self.kind == "findings":
            bare = given.keys().isdisjoint(_FINDING) and ("notes" not in given or bool(dashed) or len(given) == 1)
        elif self.kind == "runs":
            bare = given.keys().isdisjoint(("hours", "meter", "failed", "censored", "ending", "date", "mode"))
            bare = bare or (given.keys().isdisjoint(("hours", "meter")) and not dashed.isdisjoint(("hours", "meter")))
        elif self.kind == "equipment":
            bare = given.keys() <= {"asset", "imo", "code", "kind"}
        else:
            bare = given.keys() <= {"notes"} or (len(given) == 1 and not re.search(r"\w", str(*given.values())))
        return say("a heading or a note, with no record: {cells}.", cells=shown(cells)) if bare else None
