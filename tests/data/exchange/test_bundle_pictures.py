from contextlib import closing

import pytest

from data.db import engine
from data.db.store import Database
from data.exchange import archive, bundles
from data.language.errors import Invalid
from data.operations import assets, thermograms
from data.records.asset import Asset
from tests.reports.repairs.ship import Ship


@pytest.fixture
def ship(elsewhere):
    ship = Ship(elsewhere())
    ship.pictures = [ship.thermogram(spot_c) for spot_c in (60, 70, 80)]
    ship.survey(10, ship.finding("Q1", 80, pictures=tuple(ship.pictures)))
    return ship


def on_reading_a_picture(monkeypatch, change):
    member = archive.member

    def read(opened, name, path, largest):
        content = member(opened, name, path, largest)
        return change(content) if path.startswith("pictures/") else content

    monkeypatch.setattr(archive, "member", read)


def test_pictures_are_stored_a_few_at_a_time_and_all_arrive(store, ship, send, monkeypatch):
    monkeypatch.setattr(bundles, "_PICTURES_AT_ONCE", 2)
    assert send(ship.store, store).pictures == 3
    for picture in ship.pictures:
        sent = thermograms.original(ship.store, ship.id, picture.sha256)
        assert thermograms.original(store, ship.id, picture.sha256) == sent


def test_a_colleague_can_save_while_a_preview_checks_the_pictures(store, location, ship, send, monkeypatch):
    monkeypatch.setattr(engine, "BUSY_SECONDS", 0.05)
    names = iter(["Test Barge", "Test Dredger", "Test Ferry"])
    with closing(Database(location)) as other:
        on_reading_a_picture(
            monkeypatch, lambda content: assets.save(other.acting_as(), Asset(name=next(names))) and content
        )
        assert send(ship.store, store, dry_run=True).pictures == 3
        assert len(assets.directory(other.acting_as()).by_id) == 3


@pytest.mark.parametrize("dry_run", [True, False])
def test_an_altered_picture_is_refused_already_by_the_preview(store, ship, send, monkeypatch, dry_run):
    on_reading_a_picture(monkeypatch, lambda content: content + b"\0")
    with pytest.raises(Invalid, match="altered picture"):
        send(ship.store, store, dry_run=dry_run)
    assert not assets.directory(store).by_id
