"""The runs of units."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import select

from data.db import rows, schema
from data.db.cache import cached
from data.db.store import Store, not_found
from data.derived.run_copies import numbered_runs, runs_of_units
from data.language.errors import Invalid, NotFound, refuse
from data.language.messages import say
from data.operations import equipment
from data.records.access import Right
from data.records.fieldwork.equipment import Equipment
from data.records.grouping import batches
from data.records.machines.run import Run


@cached
def by_unit(store: Store) -> dict[Equipment, tuple[Run, ...]]:
    """Every unit in view that has runs or a peer group. Runs are in order of date if all have one, else as entered."""
    store.require(Right.READ_WORK)
    table = schema.equipment
    with store.read():
        grouped = runs_of_units(store)
        with_runs = table.c.id.in_(select(schema.runs.c.equipment_id).where(~schema.runs.c.deleted))
        units = sorted(
            rows.load(store, Equipment, with_runs | (table.c.peer_group != "")),
            key=lambda unit: (unit.position, unit.name),
        )
    return {unit: tuple(grouped[unit.id]) for unit in units}


def save_many(store: Store, runs: Sequence[Run], *, reason: str = "") -> list[Run]:
    """New runs go after those that their unit has."""
    store.require(Right.RECORD)
    with store.write():
        asset_ids = rows.load_assets(store, (run.asset_id for run in runs))
        units = {(unit.asset_id, unit.id) for unit in equipment.of_assets(store, asset_ids)}
        known = [run for ids in batches(asset_ids) for run in numbered_runs(store, schema.runs.c.asset_id.in_(ids))]
        stored = {run.id: run for run in known}
        last_position = Counter({run.equipment_id: run.position for run in known if not run.deleted})
        next_occurrence: Counter[object] = Counter()
        for run in known:
            next_occurrence[run.likeness] = max(next_occurrence[run.likeness], (run.occurrence or 0) + 1)
        placed = []
        for run in runs:
            refuse(run.problems())
            if (run.asset_id, run.equipment_id) not in units:
                raise NotFound(not_found("unit"))
            if run.id in stored:
                position = stored[run.id].position
            else:
                last_position[run.equipment_id] += 1
                position = last_position[run.equipment_id]
            placed.append(replace(run, position=position, occurrence=next_occurrence[run.likeness]))
            next_occurrence[run.likeness] += 1
        return rows.put_many(store, placed, reason=reason)


def delete(store: Store, run: Run, reason: str) -> None:
    """A copy that was entered in another database goes with it."""
    store.require(Right.RECORD, run.asset_id)
    if not reason.strip():
        raise Invalid(say("Reason is empty. Say why the run is deleted."))
    with store.write():
        held = numbered_runs(store, schema.runs.c.equipment_id == run.equipment_id)
        occurrence = next((one.occurrence for one in held if one.id == run.id), None)
        rows.remove(store, [replace(run, occurrence=occurrence)], reason)
