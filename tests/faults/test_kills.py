"""Processes are killed in the middle of their work, at seeded moments.

THERMOFLEET_TEST_KILLS=1000 gives the long form: that many kills on each database.
"""

import io
import os
import random
import shutil
import signal
from collections import Counter
from contextlib import contextmanager
from datetime import date
from itertools import count
from pathlib import Path

import pytest
from sqlalchemy import Engine, event, insert, inspect, select

from data.db import schema
from data.db.bulk import rehearsal
from data.db.engine import file_of, locate, make_engine, transaction
from data.db.migrate import migrate
from data.exchange import bundles
from data.operations import assets, equipment, surveys
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.survey import Survey
from data.transfer.importing.importer import import_files, understand
from tests.data.db.contents import tables_of
from tests.faults.processes import Child, needs_unix, opened
from tests.faults.soundness import assert_sound

pytestmark = needs_unix

KILLS = int(os.environ.get("THERMOFLEET_TEST_KILLS", "50"))
PERCENT_OF_KILLS = {"saves": 28, "imports": 24, "merges": 24, "migration": 24}
LONGEST_DELAY_SECONDS = 0.0005


def add_ship(store, name):
    ship = assets.save(store, Asset(name=name))
    return equipment.save_many(store, [Equipment(asset_id=ship.id, name="MSB", joints=300)])[0]


def save_survey(store, board, year):
    findings = tuple(
        Finding(equipment_id=board.id, location=f"Q{year}-{number}", spot_c=60, reference_c=40) for number in range(3)
    )
    route = (Coverage(board.id, board.name, board.joints, True),)
    surveys.save(store, Survey(asset_id=board.asset_id, date=date(year, 1, 1), coverage=route, findings=findings))


# Each of these prepares a database, and returns the actions to do on it, one after another.
def saves(location, folder):
    with opened(location) as store:
        board = add_ship(store, "Test Tug")
    return [lambda store, year=year: save_survey(store, board, year) for year in (2019, 2020, 2021)]


def imports(location, folder):
    with opened(location) as store:
        add_ship(store, "Test Tug")

    def source(ship):
        lines = [f"{ship} {number},{year}-05-04,400,{number}" for number in range(5) for year in range(2010, 2020)]
        return understand("surveys.csv", "\n".join(["asset,date,inspected,defects", *lines]).encode())

    return [lambda store, one=one: import_files(store, [one]) for one in map(source, ("Test Barge", "Test Ferry"))]


def merges(location, folder):
    with opened(location) as store:
        add_ship(store, "Test Barge")
    files = []
    with opened(folder / "ship.db") as ship:
        board = add_ship(ship, "Test Tug")
        for year in (2018, 2020):
            save_survey(ship, board, year)
            save_survey(ship, board, year + 1)
            bundles.export(ship, folder / "ship.bundle")
            files.append((folder / "ship.bundle").read_bytes())
    return [lambda store, one=one: bundles.import_(store, io.BytesIO(one), "ship.bundle") for one in files]


def migration(location, folder):
    """Opening the database is the action."""
    engine = make_engine(locate(location))
    migrate(engine, "0001")
    with opened(folder / "new.db") as store, transaction(engine, write=True) as old:
        assets.save(store, Asset(name="Test Tug"))
        with store.read() as new:
            for table in tables_of(old):
                if table.name in ("assets", "revisions"):
                    row = new.execute(select(schema.metadata.tables[table.name])).one()
                    old.execute(insert(table), {column.name: getattr(row, column.name) for column in table.c})
    engine.dispose()
    return []


def work(line, location, actions, fatal_step=None, delay=0):
    """Says "done" after each action. A step is a statement or a commit, from an action's first write to its end."""
    steps, numbers, writing = [], count(), False

    def step(kind):
        steps.append(kind)
        if next(numbers) == fatal_step:
            # With no handler the kernel ends the process as by SIGKILL, wherever it is, even inside the driver.
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_REAL, delay)

    @event.listens_for(Engine, "before_cursor_execute")
    def statement(connection, cursor, text, *_):
        nonlocal writing
        if writing := writing or text.lstrip().startswith(("INSERT", "UPDATE", "DELETE", "CREATE", "ALTER")):
            step("statement")

    @event.listens_for(Engine, "commit")
    def commit(connection):
        nonlocal writing
        if writing:
            step("commit")
        writing = False

    with opened(location) as store:
        for action in actions or [lambda store: None]:
            action(store)
            if fatal_step is not None and len(steps) > fatal_step:
                os.kill(os.getpid(), signal.SIGKILL)
            line.send("done")
    line.send(steps)


def census(location):
    """The tables, their columns and their sizes, read without migrating, once any dying writer has let go."""
    engine = make_engine(locate(location))
    with transaction(engine, write=True) as connection:
        results = {
            name: connection.exec_driver_sql(f"SELECT * FROM {name}") for name in inspect(connection).get_table_names()
        }
        found = {name: (list(result.keys()), len(result.all())) for name, result in results.items()}
    engine.dispose()
    return found


@pytest.fixture
def copy_of(request, new_location):
    """Each copy goes as soon as it has served, or the long form would take gigabytes."""

    @contextmanager
    def copy(location):
        if file_of(locate(location)):
            file = Path(shutil.copy(location, new_location("sqlite")))
            yield str(file)
            file.unlink()
            return
        server = request.getfixturevalue("postgres")
        address = server.copy(location)
        try:
            yield address
        finally:
            server.drop(address)

    return copy


@pytest.mark.parametrize("prepare", [saves, imports, merges, migration])
def test_a_kill_loses_nothing_acknowledged_and_leaves_nothing_half_done(
    prepare, backend, new_location, copy_of, tmp_path
):
    start = new_location(backend, bare=prepare is migration)
    actions = prepare(start, tmp_path)
    wholes = [census(start)]
    for done in range(1, max(len(actions), 1) + 1):
        with copy_of(start) as unharmed:
            *_, steps = Child(work, unharmed, actions[:done]).finish()
            wholes.append(census(unharmed))
        assert wholes[-1] != wholes[-2]
    commits = [number for number, kind in enumerate(steps) if kind == "commit"]
    assert len(commits) == len(wholes) - 1

    chance, outcomes = random.Random(prepare.__name__), Counter()
    for kill in range(KILLS * PERCENT_OF_KILLS[prepare.__name__] // 100):
        fatal_step = chance.choice(commits) if kill % 3 == 0 else chance.randrange(len(steps))
        with copy_of(start) as location:
            child = Child(work, location, actions, fatal_step, chance.uniform(1e-6, LONGEST_DELAY_SECONDS))
            said = child.finish()
            assert -child.process.exitcode in (signal.SIGALRM, signal.SIGKILL), said
            found = census(location)
            assert found in wholes[len(said) : len(said) + 2]
            outcomes["undone" if found == wholes[len(said)] else "whole"] += 1
            with opened(location) as store:
                assert_sound(store)
                # Doing the work again must finish it.
                for action in actions[wholes.index(found) :]:
                    action(store)
            assert census(location) == wholes[-1]
    print(
        f"\n{backend}, {prepare.__name__}: {len(steps)} steps, {outcomes['undone']} undone, {outcomes['whole']} whole"
    )
    assert outcomes["undone"] >= 3


def die_with_all_rows_carried_over(line, location, action):
    rehearsal.FEWEST_RECORDS = 1
    carry_over = rehearsal.Rehearsal.carry_over
    rehearsal.Rehearsal.carry_over = lambda self: (carry_over(self), os.kill(os.getpid(), signal.SIGKILL))
    with opened(location) as store:
        action(store)


def test_a_long_import_that_is_killed_at_its_last_step_leaves_nothing(backend, new_location, tmp_path):
    location = new_location(backend)
    action, _ = imports(location, tmp_path)
    before = census(location)
    child = Child(die_with_all_rows_carried_over, location, action)
    child.finish()
    assert child.process.exitcode == -signal.SIGKILL
    assert census(location) == before
