"""A finding's spot and reference, from three phases or from rises."""

import re
from contextlib import suppress
from typing import Any

from data.formats.columns import PHASE_LOADS, PHASES, RISES
from data.formats.questions import Answers
from data.formats.remarks import Remarks
from data.formats.tables.cell_readers import Word
from data.formats.tables.layout import Layout
from data.formats.tables.row import Row
from data.formats.tables.shapes.indirect import rise_meaning
from data.formats.values.cells import as_text
from data.formats.values.dates import read_day
from data.formats.values.numbers import Unreadable
from data.formats.values.phrases import repair_date_in, says_no_defect, says_nothing_found, says_repaired
from data.language import degrees
from data.language.messages import say

MEASURED = ("spot_c", *PHASES, *RISES)
_BASES = {"rise_over_joint_c": "reference_c", "rise_over_air_c": "ambient_c"}
# Readings and their difference may each have been rounded to a degree.
_ROUNDING = 1.5
_DEFINITION = re.compile(r"(?i)\b(?:[δ∆d]\s?[tт]|delta t|rise)\s?(?:=|:|is|[-–—])\s?([^.;,()]{5,60})")


def _defined_in_heading(layout: Layout) -> str | None:
    """As by “ΔT = rise above ambient”."""
    texts = (as_text(cell) for _, cells in (*layout.sheet.rows[: layout.header_row], *layout.beside) for cell in cells)
    defined = (found[1] for text in texts for found in _DEFINITION.finditer(text))
    fields = {match.field for text in defined if (match := rise_meaning(text))} - {"rise_c"}
    return fields.pop().split("_")[2] if len(fields) == 1 else None


class Readings:
    def __init__(self, layout: Layout, answers: Answers, remarks: Remarks) -> None:
        self.phases = {column.field: column.part for column in layout.columns if column.field in PHASES}
        self.has_readings = not layout.fields.isdisjoint(MEASURED)
        self.rise_over = _defined_in_heading(layout) or answers.rise_over
        self.date_order = answers.date_order
        self.remarks = remarks

    def settle(self, row: Row) -> bool:
        """Leaves only the fields of a finding, or `clean` for a row that says that none was made."""
        values = row.values
        status = values.pop("status", "")
        self._repair(row, status)
        in_words = [name for name, value in values.items() if value is Word.NOTHING_FOUND]
        for name in in_words:
            del values[name]
        self._hottest_phase(values)
        if "rise_c" in values and not self._place_rise(row):
            return False
        self._from_rises(row)
        if values.keys().isdisjoint(MEASURED):
            sound = not set(in_words).isdisjoint(MEASURED) or says_nothing_found(status)
            self._without_readings(values, sound or says_no_defect(values.get("notes", "")))
            if self.has_readings and values.keys().isdisjoint(("clean", "sound", "observation", "simulated")):
                message = say("it has no reading, so it is stored as a defect that is not graded.")
                self.remarks.warnings.append(row.remark(message, "location"))
        return True

    def _repair(self, row: Row, status: str) -> None:
        if day := repair_date_in(status):
            with suppress(Unreadable):
                row.values.setdefault("repaired_on", read_day(day, self.date_order))
        said = row.values.get("repaired_on")
        if isinstance(said, Word):
            del row.values["repaired_on"]
        if said is Word.REPAIRED or (said is None and (day or says_repaired(status))):
            message = say("the repair has no date, so the defect is stored as open. Record it on the Defects page.")
            self.remarks.warnings.append(row.remark(message, "repaired_on" if said else "status"))

    def _hottest_phase(self, values: dict[str, Any]) -> None:
        read = {name: values.pop(name) for name in PHASES if name in values}
        loads = [values.pop(name, None) for name in PHASE_LOADS]
        if not read:
            return
        hottest = max(read, key=lambda name: read[name])
        if (load := loads[PHASES.index(hottest)]) is not None:
            values.setdefault("load_a", load)
        values["spot_c"] = read[hottest]
        values.setdefault("phase", self.phases[hottest] or "ABC"[PHASES.index(hottest)])
        if len(read) > 1:
            values.setdefault("reference_c", min(read.values()))

    def _place_rise(self, row: Row) -> bool:
        """A bare “ΔT” may be over either. It adds nothing beside the readings that it was worked out from."""
        values = row.values
        rise = values.pop("rise_c")
        spot = values.get("spot_c")
        bases = [values[base] for base in _BASES.values() if base in values]
        if self.rise_over:
            values.setdefault(f"rise_over_{self.rise_over}_c", rise)
        elif spot is None or not ("reference_c" in values or any(abs(spot - one - rise) <= _ROUNDING for one in bases)):
            message = say("this rise may be over a like joint or over the air, and the grade depends on which.")
            self.remarks.ask(row.question("rise_over", message, "rise_c"))
            return False
        return True

    def _from_rises(self, row: Row) -> None:
        values = row.values
        rises = {name: base for name, base in _BASES.items() if name in values}
        for name, base in rises.items():
            if base in values:
                values.setdefault("spot_c", round(values[base] + values[name], 6))
        if "spot_c" not in values:
            return
        for name, base in rises.items():
            rise = values.pop(name)
            implied = round(values["spot_c"] - rise, 6)
            if abs(values.setdefault(base, implied) - implied) > _ROUNDING:
                field = name if name in row.titles else "rise_c"
                with row.in_own_degrees(field):
                    message = say(
                        "this rise is {written}, but the temperatures beside it give {worked_out}, which is used.",
                        written=degrees.rise(rise),
                        worked_out=degrees.rise(values["spot_c"] - values[base]),
                    )
                self.remarks.warnings.append(row.remark(message, field))

    @staticmethod
    def _without_readings(values: dict[str, Any], sound: bool) -> None:
        location = values.get("location", "")
        if says_nothing_found(location) or (not location and (sound or says_nothing_found(values.get("notes", "")))):
            values["clean"] = True
        elif sound:
            values.setdefault("sound", True)
