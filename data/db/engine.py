"""Connections and transactions."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import platformdirs
from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError, NoSuchModuleError

from data.db import schema
from data.db.complaints import explain
from data.language.errors import DatabaseProblem
from data.language.messages import say

BUSY_SECONDS = 15
# Any number will do, so long as every process that writes to a PostgreSQL database takes the same lock.
WRITE_LOCK = 0x7468_6572_6D6F
OLDEST_SQLITE = (3, 35)  # the first with RETURNING
_UNDEFINED_TABLE = "42P01"


def data_folder() -> Path:
    return platformdirs.user_data_path("thermofleet", appauthor=False)


def locate(location: str | Path | None) -> URL:
    """A path or a SQLAlchemy URL, else THERMOFLEET_DB, else a file in the user's data folder."""
    text = str(location or os.environ.get("THERMOFLEET_DB") or data_folder() / "thermofleet.db")
    try:
        url = make_url(text) if "://" in text else URL.create("sqlite", database=text)
    except (ArgumentError, ValueError):
        raise DatabaseProblem(say("The database address is neither a path nor a valid URL.")) from None
    if url.get_backend_name() == "postgresql":
        return url
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise DatabaseProblem(say("The database {url} must be a SQLite file or a PostgreSQL database.", url=url))
    return url.set(database=str(Path(str(url.database)).expanduser().resolve()))


def file_of(url: URL) -> Path | None:
    return Path(str(url.database)) if url.get_backend_name() == "sqlite" else None


def describe(url: URL) -> str:
    """The database's name for messages, without any password."""
    return str(file_of(url) or url.set(query={}).render_as_string(hide_password=True))


def make_engine(url: URL) -> Engine:
    file = file_of(url)
    if file is None:
        options = {"connect_timeout": 10, "client_encoding": "utf8"}
        try:
            return create_engine(url, pool_pre_ping=True, max_overflow=-1, connect_args=options)
        except (ImportError, NoSuchModuleError):
            raise DatabaseProblem(
                say("PostgreSQL needs the “postgres” extra, and an address that starts with postgresql+psycopg://.")
            ) from None
    _refuse_old_sqlite()
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise DatabaseProblem(
            say("The folder of the database {file} cannot be made: {cause}.", file=file, cause=error.strerror)
        ) from None
    engine = create_engine(url, max_overflow=-1, connect_args={"timeout": BUSY_SECONDS, "isolation_level": None})

    @event.listens_for(engine, "connect")
    def set_up(connection: sqlite3.Connection, _: Any) -> None:
        connection.execute("PRAGMA foreign_keys=ON")
        connection.execute("PRAGMA synchronous=FULL")

    return engine


def _refuse_old_sqlite() -> None:
    if sqlite3.sqlite_version_info < OLDEST_SQLITE:
        raise DatabaseProblem(
            say(
                "This Python comes with SQLite {found}, and Thermofleet needs {needed} or later. "
                "Install a newer Python, or on Linux a newer SQLite library. Nothing was changed.",
                found=".".join(map(str, sqlite3.sqlite_version_info)),
                needed=".".join(map(str, OLDEST_SQLITE)),
            )
        )


@contextmanager
def explained(engine: Engine) -> Iterator[None]:
    try:
        yield
    except (DBAPIError, sqlite3.Error) as error:
        raise explain(error, describe(engine.url)) from error


@contextmanager
def transaction(engine: Engine, *, write: bool) -> Iterator[Connection]:
    """Rolled back unless it ends well. Readers see one moment; writers take turns, so a check still holds at commit."""
    with explained(engine), engine.begin() as connection:
        if engine.dialect.name == "sqlite":
            connection.exec_driver_sql("BEGIN IMMEDIATE" if write else "BEGIN")
        elif write:
            _begin_writing(connection)
        else:
            _begin_reading(connection)
        yield connection
        if write:
            _commit(connection)


def _begin_writing(connection: Connection) -> None:
    # At a stricter level, which a server may have as its default, the snapshot would date from before the wait.
    connection.exec_driver_sql(
        f"SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '{BUSY_SECONDS}s'"
    )
    connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({WRITE_LOCK})")


def _begin_reading(connection: Connection) -> None:
    """LOCK takes no snapshot, so a reader that waits here for `shut_out_readers` sees what was then committed."""
    try:
        connection.exec_driver_sql(
            f"SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; LOCK TABLE {schema.state.name} IN ACCESS SHARE MODE"
        )
    except DBAPIError as error:
        if getattr(error.orig, "sqlstate", None) != _UNDEFINED_TABLE:
            raise
        # The database is new or another program's, which the reader is about to find out.
        connection.exec_driver_sql("ROLLBACK; BEGIN ISOLATION LEVEL REPEATABLE READ")


def shut_out_readers(connection: Connection) -> None:
    """Wait for those who are reading, and hold back new ones until this write ends.

    PostgreSQL shows a table that was made again or rewritten as empty to an older snapshot. SQLite has no such fault.
    """
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql(f"LOCK TABLE {schema.state.name} IN ACCESS EXCLUSIVE MODE")


def _commit(connection: Connection) -> None:
    try:
        connection.commit()
    except DBAPIError as error:
        if not error.connection_invalidated:
            raise
        # The server may have committed before its answer was lost, so "nothing was changed" could be untrue.
        raise DatabaseProblem(
            say(
                "The database {name} broke off the connection at the moment of saving. "
                "The change was stored either whole or not at all: look for it before you repeat it.",
                name=describe(connection.engine.url),
            )
        ) from error
