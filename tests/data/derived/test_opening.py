import shutil
from contextlib import closing
from pathlib import Path

import pytest

from data.derived.opening import open_database
from data.exchange import backups, bundles
from data.operations import assets, defects

RELEASED = Path(__file__).parents[2] / "released" / "0.1.0"


def check_how_repairs_were_verified(store):
    """Release 0.1.0 had no re-scans, so its verified repair rests on a scan of the board."""
    ship = assets.directory(store).find("S-1")
    sound_by = {state.place: state.sound_by for state in defects.states(store, ship.id, False)}
    assert sound_by == {"Q1": "board scan", "Q2": None}


def test_a_released_database_says_how_its_repairs_were_verified(tmp_path):
    with closing(open_database(shutil.copy(RELEASED / "fleet.sqlite", tmp_path))) as database:
        check_how_repairs_were_verified(database.acting_as())


@pytest.mark.parametrize(("name", "read"), [("fleet.backup", backups.restore), ("fleet.bundle", bundles.import_)])
def test_a_released_archive_says_how_its_repairs_were_verified(store, name, read):
    with (RELEASED / name).open("rb") as file:
        read(store, file, name)
    check_how_repairs_were_verified(store)
