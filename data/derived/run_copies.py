"""A dated run that was entered both aboard and ashore is one run: it counts once, and deleting either deletes it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count

from sqlalchemy import ColumnElement, select

from data.db import rows, schema
from data.db.store import Store
from data.records.grouping import batches
from data.records.machines.run import Run


def numbered_runs(store: Store, *conditions: ColumnElement[bool]) -> list[Run]:
    """The user's runs in order, deleted ones too, and every dated one with its occurrence."""
    table = schema.runs
    # Users of release 0.1.0 deleted a copy in order to keep the other, so such a deletion must not spread.
    wanted = ~table.c.deleted | table.c.occurrence.is_not(None)
    query = select(table).where(wanted, store.visible(table.c.asset_id), *conditions)
    with store.read() as connection:
        runs = sorted(rows.fetch(connection, query, Run), key=lambda run: (run.position, run.id))
        occurrences = _occurrences(store, [run for run in runs if run.date])
    return [replace(run, occurrence=occurrences[run.id]) if run.date else run for run in runs]


def counted_runs(store: Store, *conditions: ColumnElement[bool]) -> list[Run]:
    copies: defaultdict[object, list[Run]] = defaultdict(list)
    for run in numbered_runs(store, *conditions):
        copies[(run.likeness, run.occurrence) if run.date else run.id].append(run)
    return [same[0] for same in copies.values() if not any(run.deleted for run in same)]


def _occurrences(store: Store, runs: Sequence[Run]) -> dict[str, int]:
    """A run that has none takes the first that is free among those of the database that it was entered in."""
    occurrences = {run.id: run.occurrence or 0 for run in runs}
    alike: defaultdict[object, list[Run]] = defaultdict(list)
    for run in runs:
        alike[run.likeness].append(run)
    in_doubt = [
        run
        for group in alike.values()
        if len(group) > 1 and any(one.occurrence is None for one in group)
        for run in group
    ]
    origins = _origins(store, (run.id for run in in_doubt))
    taken: defaultdict[object, set[int]] = defaultdict(set)
    for run in sorted(in_doubt, key=lambda run: run.occurrence is None):
        used = taken[run.likeness, origins[run.id]]
        if run.occurrence is None:
            occurrences[run.id] = next(number for number in count() if number not in used)
        used.add(occurrences[run.id])
    return occurrences


def _origins(store: Store, run_ids: Iterable[str]) -> dict[str, str]:
    log = schema.revisions.c
    first_entries = select(log.record_id, log.database_id).where(log.parent_id.is_(None))
    with store.read() as connection:
        return {
            row.record_id: row.database_id
            for ids in batches(run_ids)
            for row in connection.execute(first_entries.where(log.record_id.in_(ids)))
        }


def runs_of_units(store: Store, *conditions: ColumnElement[bool]) -> defaultdict[str, list[Run]]:
    """The counted runs by their unit's id: in order of date if all have one, else as entered."""
    grouped: defaultdict[str, list[Run]] = defaultdict(list)
    for run in counted_runs(store, *conditions):
        grouped[run.equipment_id].append(run)
    for runs in grouped.values():
        if all(run.date for run in runs):
            runs.sort(key=lambda run: str(run.date))
    return grouped
