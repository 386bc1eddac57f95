import os
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from data.db import engine, migrate
from data.db.store import Database
from data.language.errors import DatabaseProblem
from data.operations import assets
from data.records.asset import Asset


@pytest.fixture
def file(tmp_path):
    Database(tmp_path / "ours.db").close()
    return tmp_path / "ours.db"


def execute(file, statement):
    with closing(sqlite3.connect(file)) as connection, connection:
        return connection.execute(statement).fetchall()


def assert_refused_untouched(file, cause):
    before = file.read_bytes()
    with pytest.raises(DatabaseProblem, match=cause) as refusal, closing(Database(file)) as database:
        assets.save(database.acting_as(), Asset(name="Test Tug"))
    assert file.name in str(refusal.value)
    assert file.read_bytes() == before


def test_pragmas(file):
    wanted = {"journal_mode": "wal", "foreign_keys": 1, "synchronous": 2, "busy_timeout": engine.BUSY_SECONDS * 1000}
    with closing(Database(file)) as database, database.acting_as().read() as connection:
        assert {name: connection.exec_driver_sql(f"PRAGMA {name}").scalar() for name in wanted} == wanted


def test_a_locked_file(file, monkeypatch):
    monkeypatch.setattr(engine, "BUSY_SECONDS", 0.05)
    with closing(sqlite3.connect(file, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert_refused_untouched(file, "locked by another program")


def test_a_read_only_file(file):
    file.chmod(0o444)
    if os.access(file, os.W_OK):
        # Permissions do not bind root, but SQLite also opens read-only a file whose "write version" is above 2.
        with file.open("r+b") as header:
            header.seek(18)
            header.write(b"\3")
    assert_refused_untouched(file, "read-only")


@pytest.mark.parametrize("table", ["assets", "alembic_version"])
def test_another_programs_database(tmp_path, table):
    execute(tmp_path / "other.db", f"CREATE TABLE {table} (version_num TEXT)")
    assert_refused_untouched(tmp_path / "other.db", "another program")


@pytest.mark.parametrize("content", ["asset,date\n" * 200, "notes", "x"], ids=["long", "short", "one byte"])
def test_a_file_that_is_no_database(tmp_path, content):
    (tmp_path / "notes.db").write_text(content)
    assert_refused_untouched(tmp_path / "notes.db", "not a Thermofleet database")


def test_a_newer_releases_database(file):
    execute(file, "UPDATE alembic_version SET version_num = '9999'")
    assert_refused_untouched(file, "newer release")


def test_a_folder(tmp_path):
    with pytest.raises(DatabaseProblem, match="cannot be opened"):
        Database(tmp_path)


def test_a_failed_migration_leaves_the_file_as_it_was_and_a_copy_beside_it(file, monkeypatch):
    def fail_halfway(connection, target):
        connection.exec_driver_sql("DROP TABLE summaries")
        raise RuntimeError("halfway")

    monkeypatch.setattr(migrate, "upgrade", fail_halfway)
    with closing(Database(file)) as database, pytest.raises(RuntimeError, match="halfway"):
        migrate.migrate(database.engine, "9999")
    (copy,) = file.parent.glob("*.bak")
    assert execute(file, "SELECT * FROM summaries") == execute(copy, "SELECT * FROM summaries") == []


def test_the_location_is_the_argument_then_the_variable_then_the_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("THERMOFLEET_DB", str(tmp_path / "variable.db"))
    assert Path(engine.locate(f"sqlite:///{tmp_path / 'url.db'}").database).name == "url.db"
    assert Path(engine.locate(None).database).name == "variable.db"
    monkeypatch.delenv("THERMOFLEET_DB")
    assert Path(engine.locate(None).database).parent == engine.data_folder().resolve()


def test_a_sqlite_without_returning_is_refused_before_a_file_is_made(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    with pytest.raises(DatabaseProblem, match=r"SQLite 3\.34\.1, and Thermofleet needs 3\.35 or later"):
        Database(tmp_path / "new.db")
    assert not (tmp_path / "new.db").exists()


def test_the_shortcut_for_a_new_database_makes_what_the_migrations_do(file, tmp_path):
    stepwise = engine.make_engine(engine.locate(other := tmp_path / "stepwise.db"))
    migrate.migrate(stepwise, "0001")
    migrate.migrate(stepwise)
    stepwise.dispose()
    definitions = "SELECT type, name, sql FROM sqlite_master ORDER BY name"
    assert execute(file, definitions) == execute(other, definitions)
    for (table,) in execute(other, "SELECT name FROM sqlite_master WHERE type = 'table'"):
        count = f"SELECT count(*) FROM {table}"
        assert execute(file, count) == execute(other, count)
