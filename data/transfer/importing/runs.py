"""Rows of runs, as durations or as readings of an hour meter."""

from collections import Counter, defaultdict

from data.formats.tables.row import Row
from data.language import notation
from data.language.messages import say, say_count
from data.language.text import fold
from data.operations.machines import runs
from data.records.asset import UNIT_HOLDER
from data.records.fieldwork.equipment import Equipment
from data.records.machines.run import Run
from data.transfer.importing.equipment import stage_equipment
from data.transfer.importing.staging import Staging, WrongRow, check, picked


class RunRows:
    def __init__(self, staging: Staging) -> None:
        self.staging = staging
        self._stored = {unit.id: list(held) for unit, held in runs.by_unit(staging.store).items()}
        for run in staging.additions.runs:
            self._stored.setdefault(run.equipment_id, []).append(run)
        self._homes: defaultdict[str, set[str]] = defaultdict(set)
        for unit in runs.by_unit(staging.store):
            self._homes[fold(unit.name)].add(unit.asset_id)
        self._read: defaultdict[str, list[tuple[Row, Run]]] = defaultdict(list)
        self._meters: dict[str, float] = {}
        self._last_lines: dict[str, int] = {}

    def _unit(self, row: Row) -> Equipment:
        name = row.values.get("unit")
        if not name:
            raise WrongRow(row.remark(say("the unit is empty."), "unit"))
        if not (row.values.keys() & {"asset", "imo", "code"} or self.staging.naming.under_heading(row)):
            homes = self._homes[fold(name)]
            if len(homes) > 1:
                raise WrongRow(
                    row.remark(
                        say_count(
                            "{count} asset has a unit of this name. Say which asset the file is about.",
                            "{count} assets have a unit of this name. Say which asset the file is about.",
                            len(homes),
                        ),
                        "unit",
                    )
                )
            row.values["asset"] = next(iter(homes), UNIT_HOLDER)
        asset = self.staging.asset_of(row)
        known = self.staging.equipment_of(asset).get(fold(name))
        return known or stage_equipment(
            self.staging, row, asset, Equipment(asset_id=asset.id, name=name, **picked(row, ["peer_group"]))
        )

    def add(self, row: Row) -> None:
        field = "hours" if "hours" in row.values or "meter" not in row.titles else "meter"
        hours = row.values.get(field)
        if "starts" in row.values and field == "hours":
            self.staging.remarks.skipped.append(row.remark(say("the start of a unit's record, which is no run.")))
            return
        if hours is None:
            raise WrongRow(row.remark(say("the hours are empty."), field))
        if hours < 0:
            message = say("the hours are {hours}, and cannot be negative.", hours=notation.number(hours, "g"))
            raise WrongRow(row.remark(message, field))
        unit = self._unit(row)
        if field == "meter":
            before = None if "starts" in row.values else self._meters.get(unit.id)
            if before is not None and self._wrong_row_since(self._last_lines[unit.id], row):
                self._meters[unit.id], self._last_lines[unit.id] = hours, row.line
                message = say("a wrong row comes before this reading, so it is not known where its run began.")
                self.staging.remarks.skipped.append(row.remark(message))
                return
            if before is not None and hours < before:
                raise WrongRow(
                    row.remark(
                        say(
                            "the meter reads {hours}, which is less than the {before} before it.",
                            hours=notation.number(hours, ",.10g"),
                            before=notation.number(before, ",.10g"),
                        ),
                        field,
                    )
                )
            self._meters[unit.id], self._last_lines[unit.id] = hours, row.line
            if before is None:
                self.staging.remarks.skipped.append(
                    row.remark(say("the first reading of {unit} is where its first run starts.", unit=unit.name))
                )
                return
            hours = round(hours - before, 6)
        run = Run(asset_id=unit.asset_id, equipment_id=unit.id, hours=hours, **picked(row, ("failed", "date", "mode")))
        check(row, run)
        self._read[unit.id].append((row, run))
        self.staging.additions.unit_names[unit.id] = unit.name

    def _wrong_row_since(self, line: int, row: Row) -> bool:
        """Left out, it would make one run of two, and hide the failure between them."""
        return any(one.file == row.file and line < (one.line or 0) < row.line for one in self.staging.remarks.wrong)

    def finish(self) -> None:
        for unit_id, read in self._read.items():
            held = Counter(run.likeness for run in self._stored.get(unit_id, ()))
            # Undated runs have no identity.
            # A few that coincide with stored ones are chance; most of them, the same log again.
            shared = (held & Counter(run.likeness for _, run in read)).total()
            same_log = 2 * shared > min(len(read), held.total())
            for row, run in read:
                if held[run.likeness] > 0 and (same_log or run.date):
                    held[run.likeness] -= 1
                    self.staging.remarks.present.append(
                        row.remark(
                            say(
                                "the run of {hours} hours is already present.",
                                hours=notation.number(run.hours, ",.10g"),
                            )
                        )
                    )
                else:
                    self.staging.additions.runs.append(run)
        if any("failed" not in row.values for read in self._read.values() for row, _ in read):
            self.staging.remarks.assume(
                say("A run that does not say how it ended is taken to have ended in a failure.")
            )
