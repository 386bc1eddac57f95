"""Bringing a database up to this release, or refusing it untouched."""

import sqlite3
import time
from contextlib import closing
from pathlib import Path

from sqlalchemy import Connection, Engine, inspect

from data.db import schema
from data.db.complaints import sqlite_code
from data.db.engine import BUSY_SECONDS, describe, explained, file_of, shut_out_readers, transaction
from data.language.errors import DatabaseProblem
from data.language.messages import say
from data.records import clock
from data.records.base import new_id

MIGRATIONS = Path(__file__).parent / "migrations"
# Later migrations run on top of it as usual, so it need not be raised with them.
SHORTCUT_TO = "0015"


def migrate(engine: Engine, target: str = schema.NEWEST_MIGRATION, *, create: bool = True) -> None:
    with transaction(engine, write=False) as connection:
        found = migration_of(connection)
    if found == target:
        return
    if not (found or create):
        raise no_database(describe(engine.url))
    file = file_of(engine.url)
    if file:
        # SQLite takes a file of one byte for an empty one. On some disks it writes that byte itself, as "S".
        if file.stat().st_size == 1 and file.read_bytes() != b"S":
            raise DatabaseProblem(say("{file} is not a Thermofleet database. It is untouched.", file=file))
        with explained(engine):
            _use_wal(file)
    with transaction(engine, write=True) as connection:
        # Another process may have migrated while this one waited for its turn.
        found = migration_of(connection)
        if found == target:
            return
        if found and file:
            copy_file(file, file.with_name(f"{file.name}.{found}.{clock.now():%Y%m%d-%H%M%S}.bak"))
        if found:
            shut_out_readers(connection)
        upgrade(connection, target)


def no_database(name: str) -> DatabaseProblem:
    return DatabaseProblem(
        say(
            "There is no Thermofleet database at {name}. Check --db or THERMOFLEET_DB. Nothing was changed.",
            name=name,
        )
    )


def migration_of(connection: Connection) -> str | None:
    """None for an empty database. Refuses another program's, and a newer release's."""
    tables = set(inspect(connection).get_table_names())
    if not tables:
        return None
    name = describe(connection.engine.url)
    if not {schema.state.name, "alembic_version"} <= tables:
        raise DatabaseProblem(
            say("{name} is not a Thermofleet database: it holds another program's tables. It is untouched.", name=name)
        )
    found = str(connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar())
    if not (found.isdigit() and len(found) == 4 and found <= schema.NEWEST_MIGRATION):
        raise DatabaseProblem(
            say("{name} was written by a newer release of Thermofleet, so upgrade first. It is untouched.", name=name)
        )
    return found


def upgrade(connection: Connection, target: str) -> None:
    if connection.dialect.name == "sqlite" and target >= SHORTCUT_TO and migration_of(connection) is None:
        _take_shortcut(connection)
        if target == SHORTCUT_TO:
            return
    # Alembic is slow to import, and most starts have nothing to migrate.
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, target)


def _take_shortcut(connection: Connection) -> None:
    """Give an empty SQLite database what the migrations up to `SHORTCUT_TO` would. A test holds the two together."""
    for statement in (MIGRATIONS / f"sqlite_at_{SHORTCUT_TO}.sql").read_text(encoding="utf-8").split(";\n\n"):
        connection.exec_driver_sql(statement.strip())
    connection.exec_driver_sql("INSERT INTO alembic_version VALUES (?)", (SHORTCUT_TO,))
    connection.exec_driver_sql("INSERT INTO thermofleet_state VALUES (?, ?)", (new_id(), new_id()))


def copy_file(source: Path, copy: Path) -> None:
    """A consistent copy of a SQLite database, even while it is in use. It appears whole or not at all."""
    partial = copy.with_name(copy.name + ".partial")
    try:
        with closing(sqlite3.connect(source)) as original, closing(sqlite3.connect(partial)) as duplicate:
            original.backup(duplicate)
        partial.replace(copy)
    finally:
        partial.unlink(missing_ok=True)


def _use_wal(file: Path) -> None:
    # SQLite's busy timeout does not cover a change of journal, and several processes may start at once.
    deadline = time.monotonic() + BUSY_SECONDS
    with closing(sqlite3.connect(file, timeout=1)) as connection:
        while True:
            try:
                connection.execute("PRAGMA journal_mode=WAL")
                return
            except sqlite3.OperationalError as error:
                if (
                    sqlite_code(error) not in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED)
                    or time.monotonic() > deadline
                ):
                    raise
                time.sleep(0.05)
