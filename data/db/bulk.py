"""Inserting thousands of rows at once."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import Connection, Table, insert

_MANY = 100


def insert_many(connection: Connection, table: Table, rows: Sequence[Mapping[str, Any]]) -> None:
    """All have the same keys. SQLAlchemy prepares them row by row, which takes longer than storing them in SQLite."""
    dialect = connection.dialect
    if len(rows) < _MANY or dialect.name != "sqlite":
        connection.execute(insert(table), rows)
        return
    statement = insert(table).compile(dialect=dialect, column_keys=list(rows[0]))
    columns = []
    for name in statement.positiontup or ():
        values = [row[name] for row in rows]
        prepare = table.c[name].type.dialect_impl(dialect).bind_processor(dialect)
        if prepare and values.count(values[0]) == len(values):
            values = [prepare(values[0])] * len(values)
        elif prepare:
            values = list(map(prepare, values))
        columns.append(values)
    connection.exec_driver_sql(str(statement), list(zip(*columns, strict=True)))
