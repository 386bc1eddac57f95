"""Thousands of rows at once. SQLAlchemy prepares each value by itself, which takes longer than SQLite's own work."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import chain
from typing import Any

from sqlalchemy import Connection, Date, Table, insert

from data.records.grouping import batches

_MANY = 100
# Even with 100 columns, this keeps under SQLite's limit of 32,766 parameters.
ROWS_A_STATEMENT = 250
_LARGE_CACHE_KIB = 64 * 1024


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
    shared = {}
    varying: dict[str, Iterable[Any]] = {}
    for name, values in columns.items():
        prepare = table.c[name].type.dialect_impl(dialect).bind_processor(dialect)
        if prepare and isinstance(table.c[name].type, Date):
            # Dates are slow to write, and a log repeats them.
            prepare = cache(prepare)
        # VALUES needs a column, so the first is listed even if it does not vary.
        if varying and values[0] == values[-1] and values.count(values[0]) == count:
            shared[name] = prepare(values[0]) if prepare else values[0]
        else:
            varying[name] = map(prepare, values) if prepare else values
    names = ", ".join(map(dialect.identifier_preparer.quote, [*shared, *varying]))
    # Many rows a statement, with what they share passed once, take half the time of one statement for each.
    # OR FAIL leaves the undoing to the transaction, so SQLite need not keep a journal of each statement.
    start = f"INSERT OR FAIL INTO {table.name} ({names}) SELECT {'?, ' * len(shared)}* FROM"
    row_marks = f"({','.join('?' * len(varying))})"
    cells = chain.from_iterable(zip(*varying.values(), strict=True))
    for some in batches(cells, ROWS_A_STATEMENT * len(varying)):
        statement = f"{start} (VALUES {','.join([row_marks] * (len(some) // len(varying)))})"
        connection.exec_driver_sql(statement, (*shared.values(), *some))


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
