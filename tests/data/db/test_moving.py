from contextlib import closing
from dataclasses import replace

from data.db import schema
from data.db.store import Database
from data.example.loading import load_example
from data.exchange import backups
from data.operations import assets
from data.operations.admin import accounts
from data.security import sessions
from tests.data.db.contents import rows_of

LEFT_BEHIND = (schema.state, schema.sessions, schema.sign_in_attempts)


def held(store):
    with store.read() as connection:
        return rows_of(connection, [table for table in schema.metadata.sorted_tables if table not in LEFT_BEHIND])


def test_a_backup_goes_from_sqlite_to_postgresql_and_back_whole(new_location, tmp_path):
    def move(source, target):
        backups.back_up(source, tmp_path / "fleet.backup")
        with (tmp_path / "fleet.backup").open("rb") as file:
            backups.restore(target, file, "fleet.backup", replace=True)
        assert held(target) == held(source)

    with closing(Database(new_location("sqlite"))) as small, closing(Database(new_location("postgresql"))) as large:
        ship = load_example(small.acting_as())[0]
        accounts.add(small.acting_as(), "admin 1", "admin", "a test password", [], None)
        assert all(held(small.acting_as())[name] for name in ("blobs", "defects", "plans", "runs", "passwords"))
        assert assets.search(large.acting_as(), "") == []
        move(small.acting_as(), large.acting_as())

        assert assets.search(large.acting_as(), "") == assets.search(small.acting_as(), "")
        token = sessions.sign_in(large, "admin 1", "a test password", "127.0.0.1")
        assets.save(large.acting_as(sessions.identify(large, token)), replace(ship, notes="Правка ✓"))
        move(large.acting_as(), small.acting_as())
        assert assets.directory(small.acting_as()).by_id[ship.id].notes == "Правка ✓"
        move(small.acting_as(), large.acting_as())
