from contextlib import closing
from dataclasses import replace

import pytest
from sqlalchemy import delete, insert, select

from data.db import migrate, schema
from data.db.engine import locate, make_engine, transaction
from data.db.store import Database
from data.example.loading import load_example
from data.language.errors import DatabaseProblem
from data.operations import assets
from data.operations.admin import accounts
from data.security import sessions
from tests.data.db.contents import rows_of, tables_of

EARLIER = [f"{number:04}" for number in range(1, int(schema.NEWEST_MIGRATION))]


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    """The example fleet's rows, by table."""
    with closing(Database(tmp_path_factory.mktemp("fleet") / "fleet.db")) as database:
        store = database.acting_as()
        ships = load_example(store)
        accounts.add(store, "admin 1", "admin", "a test password", [], None)
        accounts.add(store, "engineer 1", "engineer", "a test password", [ships[0].id], None)
        sessions.sign_in(database, "engineer 1", "a test password", "127.0.0.1")
        with store.read() as connection:
            return {
                name: connection.execute(select(table)).mappings().all()
                for name, table in schema.metadata.tables.items()
            }


@pytest.fixture
def engine(backend, new_location):
    made = make_engine(locate(new_location(backend, bare=True)))
    yield made
    made.dispose()


def fill(connection, tables, fleet):
    connection.execute(delete(schema.state))
    for table in tables:
        names = [name for name in table.c.keys() if (table.name, name) != ("revisions", "position")]  # noqa: SIM118
        if fleet[table.name]:
            connection.execute(insert(table), [{name: row[name] for name in names} for row in fleet[table.name]])


@pytest.mark.parametrize("start", EARLIER)
def test_a_filled_database_keeps_every_row_through_the_next_step_and_to_the_newest(engine, fleet, start):
    migrate.migrate(engine, start)
    with transaction(engine, write=True) as connection:
        # Those were derived, and summaries have taken their place.
        tables = [one for one in tables_of(connection) if one.name not in ("survey_figures", "equipment_scans")]
        fill(connection, tables, fleet)
        # That one is a migration's note of work to do, and holds no records.
        tables = [table for table in tables if table.name != "outdated_assets"]
        before = rows_of(connection, tables)
    assert before["surveys"] and before["revisions"]
    for target in (f"{int(start) + 1:04}", schema.NEWEST_MIGRATION):
        migrate.migrate(engine, target)
        with transaction(engine, write=False) as connection:
            assert migrate.migration_of(connection) == target
            assert rows_of(connection, tables) == before
    with closing(Database(engine.url.render_as_string(hide_password=False))) as database:
        store = database.acting_as()
        ship = assets.search(store, "")[0]
        assets.save(store, replace(ship, survey_interval_months=7))
        assert assets.get(store, ship.id).survey_interval_months == 7


def test_a_failed_migration_is_undone(engine, monkeypatch):
    def fail_at_the_end(connection, target, upgrade=migrate.upgrade):
        upgrade(connection, target)
        raise RuntimeError("at the end")

    migrate.migrate(engine, "0001")
    monkeypatch.setattr(migrate, "upgrade", fail_at_the_end)
    with pytest.raises(RuntimeError, match="at the end"):
        migrate.migrate(engine)
    with transaction(engine, write=False) as connection:
        assert migrate.migration_of(connection) == "0001"
        assert "defects" not in [table.name for table in tables_of(connection)]


def test_a_newer_releases_database_is_refused(store, location):
    with store.write() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(DatabaseProblem, match="newer release"):
        Database(location)


def test_another_programs_database_is_refused(engine):
    with transaction(engine, write=True) as connection:
        connection.exec_driver_sql("CREATE TABLE invoices (number INTEGER)")
    with pytest.raises(DatabaseProblem, match="another program"):
        migrate.migrate(engine)
