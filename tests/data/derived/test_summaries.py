"""Stored summaries, and the fleet that is kept up from them, equal fresh ones after anything that can happen."""

import random
from contextlib import closing
from dataclasses import replace
from io import BytesIO

import pytest
from sqlalchemy import update

from core.progress import listening
from data.db import schema
from data.db.store import Database
from data.derived.opening import open_database
from data.derived.summary import summary
from data.example.loading import load_example
from data.exchange import backups, bundles
from data.operations import assets, defects, equipment, histories, repairs, surveys
from data.records.fieldwork.defect import Repair
from reports.fleet import glance, sources, trend
from reports.fleet.filters import Filter
from reports.fleet.overview import overview
from reports.insurance import fleet_claims, fleet_risk
from reports.subject import fleet_subjects
from reports.table import Link
from tests.faults.soundness import Undo, assert_sound
from tests.reports.repairs.ship import Ship, ago


def as_shown(store):
    fleet = overview(store, 0.9, Filter())
    found = sources.of_filtered(store, 0.9, Filter())
    return (
        fleet.table.texts(),
        fleet.attention_table.texts(),
        glance.key_figures(fleet, Link),
        trend.table(trend.course(fleet)).texts(),
        found.by_type,
        fleet_claims.table(fleet_risk.of_filtered(store, Filter(), 0.9, 0.2)).texts(),
    )


def afresh(store):
    """Within a write, nothing is taken from a cache."""
    with pytest.raises(Undo) as undone, store.write():
        raise Undo(as_shown(store))
    return undone.value.args[0]


@pytest.mark.parametrize("seed", range(2))
def test_after_any_sequence_of_saves_merges_and_restores(database, tmp_path, seed):
    chance = random.Random(seed)
    store = database.acting_as()
    ships = [Ship(store, name=f"Test Tug {number}") for number in range(3)]
    days = iter(range(3000, 0, -100))
    for ship in [*ships, *ships]:
        ship.survey(next(days), ship.finding("Q1", 50))
    backups.back_up(store, tmp_path / "backup")

    def survey(ship, **details):
        ship.survey(next(days), ship.finding(f"Q{chance.randint(1, 3)}", chance.choice([41, 50, 95])), **details)

    def repair(ship):
        for state in defects.states(ship.store, ship.id, True)[:1]:
            repairs.record(ship.store, [defects.get(ship.store, state.defect_id)], Repair(ago(1)))

    def void(ship):
        for one in [one for one in surveys.of_assets(store, [ship.id]) if one.status == "final"][2:3]:
            surveys.void(store, one, "Why")

    def merge(ship):
        with closing(Database(tmp_path / f"{next(days)}.db")) as other:
            bundles.export(store, tmp_path / "bundle")
            bundles.import_(there := other.acting_as(), BytesIO((tmp_path / "bundle").read_bytes()), "out")
            ship.store = there
            survey(ship)
            ship.store = store
            bundles.export(there, tmp_path / "bundle")
        bundles.import_(store, BytesIO((tmp_path / "bundle").read_bytes()), "back")

    steps = [
        survey,
        repair,
        void,
        merge,
        lambda ship: survey(ship, status="draft"),
        lambda ship: assets.save(
            store, replace(assets.get(store, ship.id), survey_interval_months=chance.randint(3, 24))
        ),
        lambda ship: equipment.save_many(
            store, [replace(equipment.of_assets(store, [ship.id])[0], type=str(next(days)))]
        ),
        lambda _: backups.restore(store, BytesIO((tmp_path / "backup").read_bytes()), "backup", replace=True),
    ]
    for step in chance.sample(2 * steps, 2 * len(steps)):
        step(chance.choice(ships))
        assert as_shown(database.acting_as()) == afresh(database.acting_as())
        assert_sound(store)


def test_summaries_of_another_method_are_rebuilt_on_opening(store, location):
    ship = Ship(store)
    ship.survey(10, ship.finding("Q1", 95))
    with store.write() as connection:
        connection.execute(update(schema.summaries).values(method="0.0.1/1", content=b"", version="old"))
    heard = []
    with listening(heard.append), closing(open_database(location)) as database:
        assert histories.summary(database.acting_as(), ship.id).unsettled[0].spot_c == 95
    assert heard == [1]


def test_a_save_renews_only_its_own_asset_and_the_fleet_unpacks_no_history(database, monkeypatch):
    load_example(database.acting_as(), 5)
    ship = Ship(database.acting_as())
    before = fleet_subjects(database.acting_as())
    ship.survey(10, ship.finding("Q1", 95))
    monkeypatch.setattr(summary, "_read_figures", lambda _: pytest.fail("a history was unpacked"))
    fleet = overview(database.acting_as(), 0.9, Filter())
    glance.key_figures(fleet, Link)
    trend.verdict(trend.course(fleet))
    assert fleet.needy[0].subject.asset.id == ship.id
    assert [one.label for one in fleet_subjects(database.acting_as()) if one not in before] == ["Test Tug"]
