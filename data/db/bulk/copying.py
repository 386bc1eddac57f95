"""Rows from one database into another."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from sqlalchemy import Column, Connection, Insert, Select, Table, select, type_coerce
from sqlalchemy.types import NullType

from data.db.bulk.inserting import ROWS_A_STATEMENT

_ROWS_AT_ONCE = 2000


def copy_selected(source: Connection, target: Connection, table: Table, which: Select[*tuple[Any, ...]]) -> None:
    """`which` selects columns of the table. A row takes the place of one that has its key."""
    columns = [table.c[name] for name in which.selected_columns.keys()]  # noqa: SIM118
    statement = _upsert(target, table, columns)
    if source.dialect.name == target.dialect.name == "sqlite":
        # Values that stay in SQLite need not become dates and lists on the way, which is most of the work.
        as_stored = which.with_only_columns(*(type_coerce(column, NullType()) for column in columns))
        text = str(statement.compile(dialect=target.dialect, column_keys=[column.name for column in columns]))
        # Many rows a statement less often have to wait for Python's other threads, while colleagues wait for us.
        marks = f"({', '.join('?' * len(columns))})"
        start, end = text.replace("INSERT", "INSERT OR FAIL", 1).split(marks)
        for some in source.execute(as_stored).partitions(ROWS_A_STATEMENT):
            target.exec_driver_sql(start + ",".join([marks] * len(some)) + end, tuple(chain.from_iterable(some)))
    else:
        for lines in source.execute(which).mappings().partitions(_ROWS_AT_ONCE):
            target.execute(statement, list(map(dict, lines)))


def copy_table(source: Connection, target: Connection, table: Table) -> None:
    copy_selected(source, target, table, select(table))


def _upsert(target: Connection, table: Table, columns: Sequence[Column[Any]]) -> Insert:
    from sqlalchemy.dialects import postgresql, sqlite  # the first is slow to import

    statement = sqlite.insert(table) if target.dialect.name == "sqlite" else postgresql.insert(table)
    values = {column.name: statement.excluded[column.name] for column in columns if not column.primary_key}
    return statement.on_conflict_do_update(index_elements=table.primary_key, set_=values)
