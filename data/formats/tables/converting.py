"""The cells of one record as its values."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

from data.formats.columns import FIELDS, LATER_COLUMNS
from data.formats.questions import Answers
from data.formats.remarks import Remark, Remarks
from data.formats.tables.cell_readers import CellReader, Rough, StillRunning, StrayQuotation
from data.formats.tables.conventions import column_hints, date_order_question
from data.formats.tables.layout import Column, Layout
from data.formats.tables.row import IN_FAHRENHEIT, Row
from data.formats.tables.scales import fields_in_fahrenheit, scale_of_bare_numbers, scales_of_blocks
from data.formats.tables.shapes.facts import Fact
from data.formats.tables.shapes.readings import Readings
from data.formats.values.cells import Hints, as_text
from data.formats.values.dates import AmbiguousDate, month_number, read_survey_date
from data.formats.values.numbers import Unreadable, temperature_scale
from data.language import degrees
from data.language.manner import joined
from data.language.messages import for_later, say
from data.language.text import fold, quoted

_SIDE_DETAILS = {
    "commissioned", "calibrated_on", "kind", "load_percent",
    "inspector", "camera", "notes", "imo", "type", "operator", "voltage",
}  # fmt: skip
_NEEDED_IN_SURVEY = {
    "date": for_later("the date is empty."),
    "defects": for_later("the number of defects is empty. Write 0 if none were found."),
}


class Converter:
    def __init__(self, layout: Layout, filename: str, answers: Answers, remarks: Remarks, *, our_header: bool) -> None:
        self.layout = layout
        self.remarks = remarks
        self.date_order = answers.date_order
        self.types = FIELDS[layout.kind]
        self.degrees = {field for field, cell_type in self.types.items() if cell_type in ("temperature", "rise")}
        settled = bool(answers.temperature_unit) or our_header
        self.blocks = [] if settled else scales_of_blocks(layout)
        self.scale = answers.temperature_unit or ""
        if not (settled or self.blocks):
            self.scale = scale_of_bare_numbers(layout, filename, remarks)
        hints = column_hints(layout, filename, answers, remarks)
        self.readers = {
            column.field: CellReader(
                layout, column, self._in_scale(column.field, hints[column.index]), our_header=our_header
            )
            for column in layout.columns
            if column.field
        }
        for column in layout.columns:
            if column.field and self.readers[column.field].fractions:
                message = say("no number here exceeds 1.5, so they are read as fractions: 0.6 is 60%.")
                remarks.warnings.append(Remark(filename, layout.header_line, message, column.title))
        self.fahrenheit = fields_in_fahrenheit(layout, {field: one.hints.unit for field, one in self.readers.items()})
        self.later = LATER_COLUMNS[layout.kind].keys() - self.degrees
        self.side_details = _SIDE_DETAILS | ({"ambient_c"} if layout.kind == "surveys" else set())
        self.readings = Readings(layout, answers, remarks) if layout.kind == "findings" else None
        self._facts: dict[Fact, Any] = {}
        # By field, the texts that were read with nothing to remark on. A log repeats most of them many times.
        self._plain: defaultdict[str, dict[object, Any]] = defaultdict(dict)

    def _in_scale(self, field: str, hints: Hints) -> Hints:
        return replace(hints, unit=hints.unit or self.scale) if field in self.degrees else hints

    def convert(self, row: Row, given: dict[str, object], facts: dict[str, Fact]) -> bool:
        """Whether the row could be read."""
        values = row.values
        unit = fold(as_text(given.pop("temperature_unit"))) if "temperature_unit" in given else ""
        if self.blocks and not unit:
            unit = self._scale_of_block(row)
        sound = not unit or self._is_scale(row, unit)
        if not unit and self.fahrenheit:
            values[IN_FAHRENHEIT] = self.fahrenheit
        elif unit and temperature_scale(unit) == "f":
            values[IN_FAHRENHEIT] = self.degrees
        for field, cell in given.items():
            if not unit and (value := self._plain[field].get(cell)) is not None:
                values[field] = value
            else:
                sound = self._take(row, field, cell, unit if field in self.degrees else "") and sound
        for field, fact in facts.items():
            if fact not in self._facts:
                self._facts[fact] = self._read_fact(row, fact)
            if self._facts[fact] is not None:
                values.setdefault(field, self._facts[fact])
            elif field == "date":
                return False
        if self.layout.kind == "surveys":
            for field, message in _NEEDED_IN_SURVEY.items():
                if field not in given and field in row.titles:
                    self.remarks.wrong.append(row.remark(say(message), field))
                    sound = False
        sound = sound and self._settle_date(row)
        return sound and (self.readings is None or self.readings.settle(row))

    def _scale_of_block(self, row: Row) -> str:
        return next((scale for line, scale in reversed(self.blocks) if line < row.line), "")

    def _is_scale(self, row: Row, unit: str) -> bool:
        if temperature_scale(unit) is None:
            self.remarks.wrong.append(row.remark(say("{text} is not °C or °F.", text=quoted(unit)), "temperature_unit"))
        return temperature_scale(unit) is not None

    def _take(self, row: Row, field: str, cell: object, unit: str) -> bool:
        try:
            if isinstance(cell, tuple):
                value = sum(map(self.readers["class_defects"].read, cell))
            else:
                value = self.readers[field].read(cell, unit)
        except AmbiguousDate:
            # The column has asked once, for all its rows.
            return field in self.later
        except Unreadable as error:
            if field in self.later or (field in self.side_details and not isinstance(error, StrayQuotation)):
                self.remarks.warnings.append(
                    row.remark(joined(" ", [error.sentence, say("The row is kept without it.")]), field)
                )
                return True
            self.remarks.wrong.append(row.remark(error.sentence, field))
            return False
        if isinstance(cell, str) and not unit and not isinstance(value, StillRunning | Rough):
            self._plain[field][cell] = value
        if isinstance(value, StillRunning):
            value = value.hours
            row.values.setdefault("failed", False)
        if isinstance(value, Rough):
            value = value.value
            write = degrees.rise if self.types[field] == "rise" else degrees.temperature
            with row.in_own_degrees(field):
                message = say(
                    "{text} is not exact, and is stored as {value}.", text=quoted(cell), value=write(value, "g")
                )
            self.remarks.warnings.append(row.remark(message, field))
        row.values[field] = value
        return True

    def _read_fact(self, row: Row, fact: Fact) -> Any:
        """None if it cannot be read."""
        block = self._scale_of_block(row)
        hints = self._in_scale(
            fact.field, Hints(fact.unit or (block if fact.field in self.degrees else ""), date_order=self.date_order)
        )
        if fact.unit in ("dmy", "mdy"):
            hints = Hints(date_order=self.date_order or ("dmy" if fact.unit == "dmy" else "mdy"))
        place = replace(row, line=fact.line, titles={fact.field: fact.label})
        try:
            value = CellReader(self.layout, Column(0, fact.label, fact.field), hints, our_header=False).read(fact.cell)
        except AmbiguousDate:
            self.remarks.ask(place.question("date_order", date_order_question(as_text(fact.cell), []), fact.field))
        except Unreadable as error:
            if fact.field == "date":
                self.remarks.ask(place.question("date", error.sentence, fact.field))
            else:
                self.remarks.warnings.append(
                    place.remark(joined(" ", [error.sentence, say("It is left out.")]), fact.field)
                )
        else:
            return value.value if isinstance(value, Rough) else value
        return None

    def _settle_date(self, row: Row) -> bool:
        values = row.values
        month = values.pop("month", "")
        day = values.pop("day_of_month", "")
        if self.types.get("date") != "date" or "date" not in values:
            return True
        if month and values["date"].year_only:
            try:
                parts = (day, f"{month_number(month) or month:0>2}", str(values["date"].date.year))
                values["date"] = read_survey_date(".".join(filter(None, parts)))
            except Unreadable as error:
                self.remarks.wrong.append(row.remark(error.sentence, "month"))
                return False
        if values["date"].month_only:
            self.remarks.assume(
                say("A survey of which only the month is known is dated the 15th, and its notes say so.")
            )
        return True
