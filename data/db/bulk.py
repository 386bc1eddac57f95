"""Thousands of rows at once. SQLAlchemy prepares each value by itself, which takes longer than SQLite's own work."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from sqlalchemy import Connection, Table, insert, null

_MANY = 100
_LARGE_CACHE_KIB = 32 * 1024


def _is_bulk(connection: Connection, count: int) -> bool:
    return count >= _MANY and connection.dialect.name == "sqlite"


def insert_many(connection: Connection, table: Table, rows: Sequence[Mapping[str, Any]]) -> None:
    """All have the same keys."""
    insert_columns(connection, table, {name: [row[name] for row in rows] for name in rows[0]})


def insert_columns(connection: Connection, table: Table, columns: Mapping[str, Sequence[Any]]) -> None:
    """Each column has a value for every row."""
    count = len(next(iter(columns.values())))
    if not _is_bulk(connection, count):
        rows = zip(*columns.values(), strict=True)
        connection.execute(insert(table), [dict(zip(columns, row, strict=True)) for row in rows])
        return
    dialect = connection.dialect
    prepared = {}
    nulls = {}
    for name, values in columns.items():
        prepare = table.c[name].type.dialect_impl(dialect).bind_processor(dialect)
        if values[0] == values[-1] and values.count(values[0]) == count:
            value = prepare(values[0]) if prepare else values[0]
            if value is None:
                # Python's driver is slower to pass None than any other value.
                nulls[name] = null()
            else:
                prepared[name] = [value] * count
        else:
            prepared[name] = list(map(prepare, values) if prepare else values)
    statement = insert(table).values(nulls).compile(dialect=dialect, column_keys=list(prepared))
    in_order = (prepared[name] for name in statement.positiontup or ())
    connection.exec_driver_sql(str(statement), list(zip(*in_order, strict=True)))


def without_absent(connection: Connection, table: Table, ids: list[str]) -> list[str]:
    """Those of a batch that are worth fetching. Of many ids, as an import has them, hardly any is stored yet."""
    if not _is_bulk(connection, len(ids)):
        return ids
    query = f"SELECT id FROM {table.name} WHERE id IN ({','.join('?' * len(ids))})"
    return list(connection.exec_driver_sql(query, tuple(ids)).scalars())


@contextmanager
def large_cache(connection: Connection) -> Iterator[None]:
    """New rows may land all over an index. One that outgrows SQLite's cache is written many times."""
    if connection.dialect.name != "sqlite":
        yield
        return
    usual = connection.exec_driver_sql("PRAGMA cache_size").scalar()
    connection.exec_driver_sql(f"PRAGMA cache_size=-{_LARGE_CACHE_KIB}")
    try:
        yield
    finally:
        # An interruption closes the connection, and the cache goes with it.
        if not connection.invalidated:
            connection.exec_driver_sql(f"PRAGMA cache_size={usual}")
