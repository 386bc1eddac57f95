"""A long save that keeps nobody waiting: it is worked out on a copy of its assets, and only then stored.

A database has one writer at a time, and writing the finished rows is a small part of the work.
"""

import sqlite3
import tempfile
from collections.abc import Iterator, Set
from contextlib import closing, contextmanager

from sqlalchemy import URL, StaticPool, create_engine, delete, select

from data.db import schema
from data.db.bulk.copying import copy_selected, copy_table
from data.db.bulk.inserting import large_cache
from data.db.moments import this_moment, worked_on_since
from data.db.store import Database, Store
from data.records.grouping import batches

# A save of fewer records than this takes less than a second.
FEWEST_RECORDS = 2000
_log = schema.revisions


class _Scratch(Database):
    """SQLite keeps a database with no name in the temporary folder, and leaves nothing there even if killed."""

    def __init__(self) -> None:
        self.name = tempfile.gettempdir()
        self.file = None
        self.engine = create_engine(
            URL.create("sqlite", database=self.name),
            creator=lambda: sqlite3.connect("", isolation_level=None),
            poolclass=StaticPool,
        )
        schema.metadata.create_all(self.engine)


class Rehearsal:
    """`copy` holds these assets' records as `store` saw them. Work on it must touch no other asset, and no picture."""

    def __init__(self, store: Store, copy: Store) -> None:
        self.store = store
        self.copy = copy
        self._asset_ids: Set[str] = frozenset()

    def take_copy(self, asset_ids: Set[str]) -> None:
        """Call it within the read that decided what is to be saved."""
        with self.store.read() as source, self.copy.write() as target:
            self._asset_ids = asset_ids
            self._moment = this_moment(source)
            for table in (schema.state, *schema.RECORD_TABLES.values(), *schema.DERIVED_TABLES):
                if "asset_id" not in table.c:
                    copy_table(source, target, table)
                    continue
                for ids in batches(sorted(asset_ids)):
                    copy_selected(source, target, table, select(table).where(table.c.asset_id.in_(ids)))

    def carry_over(self) -> set[str]:
        """Store what was done on the copy, or raise `Overtaken`.

        Returns the assets that were left out, which the caller must now do in this same transaction: those that a
        colleague has worked on meanwhile, and those with a conflict, whose other side the copy lacks.
        """
        with self.store.write() as target, self.copy.write() as source, large_cache(target):
            in_conflict = select(_log.c.asset_id).where(_log.c.id.in_(select(schema.rivals.c.revision_id)))
            left_out = worked_on_since(target, self._moment, self._asset_ids)
            left_out.update(key for key in target.scalars(in_conflict) if key in self._asset_ids)
            for table in (_log, *schema.DERIVED_TABLES):
                for ids in batches(left_out):
                    source.execute(delete(table).where(table.c.asset_id.in_(ids)))
            for table in schema.RECORD_TABLES.values():
                copy_selected(source, target, table, select(table).where(table.c.revision.in_(select(_log.c.id))))
            unplaced = (column for column in _log.c if column is not _log.c.position)
            copy_selected(source, target, _log, select(*unplaced).order_by(_log.c.position))
            for table in schema.DERIVED_TABLES:
                for ids in batches(self._asset_ids - left_out):
                    target.execute(delete(table).where(table.c.asset_id.in_(ids)))
                copy_table(source, target, table)
            self.store.mark_changed()
        return left_out


@contextmanager
def rehearsal_for(store: Store) -> Iterator[Rehearsal]:
    with closing(_Scratch()) as scratch:
        yield Rehearsal(store, scratch.acting_as(store.actor))
