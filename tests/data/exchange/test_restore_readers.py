"""PostgreSQL shows a table that was dropped and made again as empty to every older snapshot.

No test here depends on timing: each goes on only once the server says that the other side is waiting.
"""

import io
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import delete, make_url, select, text

from data.db import engine, schema
from data.db.store import Database
from data.exchange import backups
from data.language.errors import DatabaseProblem
from data.operations import assets
from data.operations.admin import accounts
from data.records.asset import Asset
from data.security import sessions

on_postgresql = pytest.mark.parametrize("backend", ["postgresql"])
PATIENCE_SECONDS = 60


@pytest.fixture
def restore(store, tug, tmp_path):
    """Puts back a backup that holds an admin and the tug, over a database that has since gained a barge."""
    accounts.add(store, "admin", "admin", "three odd words")
    backups.back_up(store, tmp_path / "tug.backup")
    assets.save(store, Asset(name="Test Barge"))
    content = (tmp_path / "tug.backup").read_bytes()
    return lambda target: backups.restore(target, io.BytesIO(content), "tug.backup", replace=True)


@pytest.fixture
def meanwhile(postgres, location):
    """Starts work in another thread, and returns its future once it has ended or is waiting for a lock."""
    waiting = text("SELECT count(*) FROM pg_stat_activity WHERE datname = :name AND wait_event_type = 'Lock'")

    def start(work):
        future = threads.submit(work)
        deadline = time.monotonic() + PATIENCE_SECONDS
        with postgres.engine.connect() as connection:
            while not (future.done() or connection.scalar(waiting, {"name": make_url(location).database})):
                assert time.monotonic() < deadline
                time.sleep(0.01)
        return future

    with ThreadPoolExecutor() as threads:
        yield start


@pytest.fixture
def during_restore(store, restore, meanwhile):
    """The result of work that starts after the tables were replaced, and before that is committed."""

    def result(work):
        with store.write():
            restore(store)
            future = meanwhile(work)
        return future.result(PATIENCE_SECONDS)

    return result


def names(store):
    return sorted(asset.name for asset in assets.directory(store).by_id.values())


@on_postgresql
def test_a_request_with_no_session_stays_signed_out(database, during_restore):
    assert during_restore(lambda: sessions.identify(database, None)) is None


@on_postgresql
def test_a_backup_holds_what_was_restored(database, during_restore, tmp_path):
    counts = during_restore(lambda: backups.back_up(database.acting_as(), tmp_path / "nightly.backup")).rows
    assert (counts["assets"], counts["accounts"]) == (1, 1)


@on_postgresql
def test_a_cached_result_is_of_what_was_restored(database, during_restore):
    def read():
        store = database.acting_as()
        with store.read():
            return names(store)

    assert during_restore(read) == ["Test Tug"]


@on_postgresql
def test_a_process_that_starts_opens_what_was_restored(location, during_restore):
    def start():
        with closing(Database(location)) as database:
            return names(database.acting_as())

    assert during_restore(start) == ["Test Tug"]


@on_postgresql
def test_a_save_sees_what_was_restored_whatever_isolation_the_server_prefers(postgres, location, during_restore):
    name = make_url(location).database
    postgres.execute(f"ALTER DATABASE {name} SET default_transaction_isolation = 'repeatable read'")
    with closing(Database(location)) as database:

        def save():
            store = database.acting_as()
            with store.write():
                return names(store)

        assert during_restore(save) == ["Test Tug"]


@on_postgresql
def test_a_reader_that_came_first_keeps_its_moment(database, restore, meanwhile):
    reader = database.acting_as()
    with reader.read() as connection:
        connection.execute(select(1))
        restoring = meanwhile(lambda: restore(database.acting_as()))
        assert names(reader) == ["Test Barge", "Test Tug"]
    restoring.result(PATIENCE_SECONDS)
    assert names(database.acting_as()) == ["Test Tug"]


@on_postgresql
def test_identify_fails_closed_even_without_the_readers_lock(database, restore, store, monkeypatch):
    def take_an_old_snapshot(connection):
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SELECT 1")
        with monkeypatch.context() as patch:
            patch.setattr(engine, "_begin_reading", begin_reading)
            restore(store)

    begin_reading = engine._begin_reading
    monkeypatch.setattr(engine, "_begin_reading", take_an_old_snapshot)
    with pytest.raises(DatabaseProblem, match="cannot tell who may use it"):
        sessions.identify(database, None)


def test_no_accounts_is_not_concluded_where_the_state_row_is_missing_too(database, store):
    with store.write() as connection:
        connection.execute(delete(schema.state))
    with pytest.raises(DatabaseProblem, match="cannot tell who may use it"):
        sessions.identify(database, None)
