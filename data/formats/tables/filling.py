"""What a row leaves to the rows above it: blanks under a name given once, and ditto marks."""

import re

from data.formats.tables.layout import Layout
from data.formats.values.cells import as_text
from data.language.text import fold

_IDENTITY = ("asset", "imo", "code")
# What is given once for a group of rows, from the widest group to the narrowest.
_GROUPS = {
    "equipment": ("asset", "area"),
    "surveys": ("asset", "date"),
    "findings": ("asset", "date", "equipment", "location"),
    "runs": ("asset", "unit"),
}
_WITH_GROUP = {"asset": (*_IDENTITY, "kind", "simulated"), "unit": ("unit", "peer_group")}


class Filling:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.groups = [field for field in _GROUPS.get(layout.kind, ()) if field in layout.fields]
        if layout.kind == "surveys" and "date" in self.groups and "equipment" not in layout.fields:
            self.groups.remove("date")
        self._members = {group: _WITH_GROUP.get(group, (group,)) for group in self.groups}
        if layout.kind == "findings" and "date" in self.groups:
            self._members["date"] = ("date", "month", "day_of_month")
        self.above: dict[str, object] = {}

    def take_year(self, cells: list[object], given: dict[str, object], dittoed: set[str]) -> None:
        index = self.layout.year_column
        if index is None or index >= len(cells) or not re.match(r"\d{4}\b", year := as_text(cells[index])):
            return
        if "date" in given:
            if re.fullmatch(r"\d\d?[./]\d\d?\.?|\d\d? [^\W\d]+", day := as_text(given["date"])):
                given["date"] = day.rstrip(".") + re.findall(r"[./ ]", day)[0] + year[:4]
        elif "date" not in dittoed and (self.layout.kind == "surveys" or year[:4] != self.above.get("year")):
            given["date"] = cells[index]
        self.above["year"] = year[:4]

    def fill_down(self, given: dict[str, object], dittoed: set[str], dashed: set[str]) -> None:
        """A new group ends the narrower groups within it. A location is repeated only for another phase."""
        above = self.above
        if not dittoed and given.keys() >= self._members.keys():
            # The usual row of a log, which leaves nothing to those above.
            for members in self._members.values():
                for field in members:
                    above.pop(field, None)
            above.update(given)
            return
        same = True
        repeated = {field: above.get(field, '"') for field in dittoed}
        for group, members in self._members.items():
            marks = [field for field in (_IDENTITY if group == "asset" else (group,)) if field in given]
            same = (
                same
                and (group == "asset" or group not in dashed)
                and (group != "location" or "phase" in given or group in dittoed)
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
            given.setdefault(field, repeated[field])
        above.update(given)


def _alike(cell: object, other: object) -> bool:
    return cell == other or (other is not None and fold(as_text(cell)) == fold(as_text(other)))
