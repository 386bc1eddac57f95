"""What must hold of a database whatever has happened to it."""

from contextlib import suppress

from sqlalchemy import select

from data.db import rows, schema
from data.derived.refresh import refresh
from data.exchange.merge.merging import stored_revisions
from tests.data.db.contents import rows_of

DERIVED = schema.DERIVED_TABLES


class Undo(Exception):
    pass


def everything(store):
    with store.read() as connection:
        return rows_of(connection, schema.metadata.sorted_tables)


def records(store):
    """Deleted ones too, by id."""
    with store.read() as connection:
        return {
            record.id: record
            for record_type, table in schema.RECORD_TABLES.items()
            for record in rows.fetch(connection, select(table), record_type)
        }


def log_of(connection):
    ids = connection.scalars(select(schema.revisions.c.id)).all()
    return {line.id: line for line in stored_revisions(connection, schema.revisions.c.id, ids)}


def assert_sound(store):
    """The file is whole, records and log agree, and the derived tables are what the records give."""
    with suppress(Undo), store.write() as connection:
        if store.database.file:
            assert connection.exec_driver_sql("PRAGMA integrity_check").all() == [("ok",)]
            assert connection.exec_driver_sql("PRAGMA foreign_key_check").all() == []
        log, stored = log_of(connection), records(store)
        assert {line.record_id for line in log.values()} == set(stored)
        assert {line.parent_id for line in log.values()} <= {None, *log}
        for record in stored.values():
            assert rows.from_content(record.KIND, log[record.revision].content) == record
        derived = rows_of(connection, DERIVED)
        refresh(store, [key for key, record in stored.items() if record.KIND == "asset" and not record.deleted])
        assert rows_of(connection, DERIVED) == derived
        raise Undo
