from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from uuid import UUID

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import delete, event, update

from data.db import rows, schema
from data.db.cache import cached
from data.db.migrate import MIGRATIONS
from data.db.store import Database
from data.language.errors import DatabaseProblem, StaleSave
from data.operations import assets, histories, surveys
from data.records.access import Actor


def test_the_schema_is_what_the_migrations_make(store):
    with store.read() as connection:
        assert compare_metadata(MigrationContext.configure(connection), schema.metadata) == []
    assert ScriptDirectory(str(MIGRATIONS)).get_heads() == [schema.NEWEST_MIGRATION]


def test_each_revision_names_its_parent_its_author_and_its_content(database, tug, log):
    edited = assets.save(database.acting_as(Actor("manager 1", "manager")), replace(tug, joints=420))
    first, second = log()
    assert len({UUID(tug.id), UUID(tug.revision), UUID(edited.revision)}) == 3
    assert (first.id, first.parent_id, first.action) == (tug.revision, None, "added")
    assert (second.id, second.parent_id, second.record_id) == (edited.revision, tug.revision, tug.id)
    assert (second.actor, second.action) == ("manager 1", "edited")
    assert [rows.from_content(line.kind, line.content).joints for line in (first, second)] == [410, 420]


@pytest.mark.parametrize("statement", [update(schema.revisions).values(actor="other"), delete(schema.revisions)])
def test_the_log_is_append_only(store, tug, log, statement):
    before = log()
    with pytest.raises(DatabaseProblem, match="append-only"), store.write() as connection:
        connection.execute(statement)
    assert log() == before


def test_a_change_that_cannot_be_logged_is_not_made(database, store, tug):
    @event.listens_for(database.engine, "before_cursor_execute")
    def fail(connection, cursor, statement, *_):
        if statement.startswith("INSERT INTO revisions"):
            raise RuntimeError("no room for the log")

    with pytest.raises(RuntimeError, match="no room"):
        assets.save(store, replace(tug, joints=1))
    assert assets.get(store, tug.id) == tug


def test_a_failed_action_leaves_no_record_figure_or_log_line(store, tug, survey, log):
    with pytest.raises(RuntimeError, match="halfway"), store.write():
        surveys.save(store, survey())
        assert len(histories.of_asset(store, tug.id)) == 1
        raise RuntimeError("halfway")
    assert (surveys.of_assets(store, [tug.id]), histories.of_asset(store, tug.id), len(log())) == ([], (), 1)


def test_a_stale_save_is_refused_with_both_versions(database, store, tug):
    assets.save(database.acting_as(Actor("manager 1", "manager")), replace(tug, joints=420))
    with pytest.raises(StaleSave, match="manager 1") as refusal:
        assets.save(store, replace(tug, joints=430))
    assert (refusal.value.mine.joints, refusal.value.theirs.joints) == (430, 420)
    assert assets.get(store, tug.id).joints == 420


def test_simultaneous_clicks_save_once(database, survey, log):
    typed = survey()
    with ThreadPoolExecutor(4) as pool:
        saved = list(pool.map(lambda _: surveys.save(database.acting_as(), typed), range(4)))
    assert {one.revision for one in saved} == {log()[-1].id}
    assert len(log()) == 2


def test_a_cached_read_lasts_until_anyone_saves(database, location, tug):
    computed = []

    @cached
    def joints(store):
        computed.append(1)
        return assets.get(store, tug.id).joints

    assert (joints(database.acting_as()), joints(database.acting_as()), len(computed)) == (410, 410, 1)
    with closing(Database(location)) as other:
        assets.save(other.acting_as(), replace(tug, joints=420))
    assert joints(database.acting_as()) == 420


def test_a_cached_read_is_not_shared_with_someone_who_sees_less(database, store, tug):
    assert assets.search(store, "") == [tug]
    assert assets.search(database.acting_as(Actor("manager 1", "manager", frozenset())), "") == []
