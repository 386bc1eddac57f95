from dataclasses import replace
from datetime import date

import pytest

from data.db import rows
from data.operations import equipment
from data.operations.machines import runs
from data.records.fieldwork.equipment import Equipment
from data.records.machines.run import Run


@pytest.fixture
def pump(store, tug):
    return equipment.save_many(store, [Equipment(asset_id=tug.id, name="Pump")])[0]


@pytest.fixture
def ship(store, pump, elsewhere, send):
    send(store, aboard := elsewhere())
    return aboard


def enter(store, pump, times=1, day=date(2024, 3, 14), old_release=False):
    made = [Run(asset_id=pump.asset_id, equipment_id=pump.id, hours=8, date=day) for _ in range(times)]
    return rows.put_many(store, made) if old_release else runs.save_many(store, made)


def counted(store):
    return sum(map(len, runs.by_unit(store).values()))


@pytest.mark.parametrize("old_release", [False, True])
@pytest.mark.parametrize(("ashore", "aboard", "together"), [(1, 1, 1), (2, 2, 2), (1, 3, 3), (0, 2, 2)])
def test_dated_runs_entered_on_both_sides_count_once(store, ship, pump, send, ashore, aboard, together, old_release):
    enter(store, pump, ashore)
    enter(ship, pump, aboard, old_release=old_release)
    send(ship, store)
    assert counted(store) == together


def test_undated_runs_cannot_be_told_for_copies(store, ship, pump, send):
    for side in (store, ship):
        enter(side, pump, day=None)
    send(ship, store)
    assert counted(store) == 2


@pytest.mark.parametrize("old_release", [False, True])
def test_deleting_one_deletes_its_copy_alone_and_it_can_be_entered_again(store, ship, pump, send, old_release):
    enter(store, pump, 2)
    runs.delete(ship, enter(ship, pump, 2, old_release=old_release)[0], "Misread")
    assert [one.kind for one in send(ship, store).upheavals] == ["deleted"]
    assert counted(store) == counted(ship) == 1
    enter(store, pump)
    send(store, ship)
    assert counted(store) == counted(ship) == 2


def test_a_copy_that_an_old_release_deleted_leaves_the_run(store, ship, pump, send):
    enter(store, pump)
    [copy] = enter(ship, pump, old_release=True)
    rows.put(ship, replace(copy, deleted=True), "deleted", "Counted twice")
    send(ship, store)
    assert counted(store) == 1
