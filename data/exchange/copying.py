"""Copying one database over another, whichever kind each is."""

from sqlalchemy import Connection, func, insert, select, update

from data.db import schema
from data.db.engine import shut_out_readers
from data.db.migrate import upgrade
from data.records.base import new_id

# Sessions are left behind, so that a copy lets nobody in.
_COPIED = [
    table
    for table in schema.metadata.sorted_tables
    if table not in (schema.state, schema.sessions, schema.sign_in_attempts)
]


def row_counts(connection: Connection) -> dict[str, int]:
    return {table.name: connection.execute(select(func.count()).select_from(table)).scalar_one() for table in _COPIED}


def copy_rows(source: Connection, target: Connection) -> None:
    """Into empty tables.

    The target keeps its own id, since two databases with one id would number their defects alike.
    """
    for table in _COPIED:
        found = source.execute(select(table), execution_options={"yield_per": 8 if table is schema.blobs else 2000})
        for some in found.mappings().partitions():
            target.execute(insert(table), [dict(row) for row in some])
    if target.dialect.name == "postgresql":
        target.execute(
            select(
                func.setval(func.pg_get_serial_sequence("revisions", "position"), func.max(schema.revisions.c.position))
            )
        )
    target.execute(update(schema.state).values(version=new_id()))


def start_afresh(connection: Connection) -> None:
    """Drop and make every table, since the change log cannot be emptied."""
    shut_out_readers(connection)
    schema.metadata.drop_all(connection)
    connection.exec_driver_sql("DROP TABLE alembic_version")
    upgrade(connection, schema.NEWEST_MIGRATION)
