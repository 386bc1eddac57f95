from contextlib import closing
from datetime import date

import pytest

from data.db.store import Database
from data.operations import assets, surveys
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey


@pytest.mark.parametrize("start", [0, 4096])
def test_a_damaged_database_is_set_aside_only_for_a_good_backup(run, tmp_path, start):
    file = tmp_path / "fleet.db"
    run("example", "--simulated", 2)
    run("backup", tmp_path / "whole.backup")
    damaged = file.read_bytes()[:start] + b"\x07" * 60_000
    file.write_bytes(damaged)
    (tmp_path / "cut.backup").write_bytes((tmp_path / "whole.backup").read_bytes()[:-9])
    run("restore", tmp_path / "whole.backup", status=1)
    assert "cut off" in run("restore", tmp_path / "cut.backup", "--replace", status=1).stderr
    assert file.read_bytes() == damaged

    said = run("restore", tmp_path / "whole.backup", "--replace").stdout
    assert f"database {file}, which now holds 2 assets" in said and "too damaged to read" in said
    assert damaged in [kept.read_bytes() for kept in tmp_path.glob("fleet.db.damaged-*")]
    with closing(Database(file)) as database:
        assert len(assets.directory(database.acting_as()).by_id) == 2


@pytest.fixture
def nightly(store, run, tmp_path):
    """A backup of two assets, with one final survey beside a draft and a voided one."""
    tug, _, mistake = assets.save_many(store, [Asset(name=f"Test {name}") for name in ("Tug", "Barge", "Typo")])
    assets.delete(store, mistake)
    _, wrong, _ = surveys.save_many(
        store,
        [
            Survey(asset_id=tug.id, date=date(year, 1, 1), inspected=9, defects=0, status=status)
            for year, status in ((2020, "final"), (2021, "final"), (2022, "draft"))
        ],
    )
    surveys.void(store, wrong, "Wrong ship")
    result = run("backup", tmp_path / "nightly.backup")
    assert f"holds 2 assets and 1 final survey, from the database {store.database.name}" in result.stdout
    assert not result.stderr
    return tmp_path / "nightly.backup"


def test_the_backup_of_a_mistyped_database_warns_and_so_does_its_restore(run, nightly, location, tmp_path):
    typo, empty = tmp_path / "typo.db", tmp_path / "empty.backup"
    Database(typo).close()
    for flags in ([], ["--json"]):
        assert run("backup", "--db", typo, empty, *flags).stderr.startswith(
            f"Warning: The database {typo} has no asset"
        )
    assert "add --replace" in run("restore", empty, status=1).stderr
    result = run("restore", empty, "--replace")
    assert f"database {location}, which now holds 0 assets and 0 final surveys." in result.stdout
    assert "Before, it held 2 assets and 1 final survey." in result.stdout
    assert result.stderr.startswith(f"Warning: The backup {empty} holds no asset")


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_a_restore_says_that_it_created_the_database_only_when_it_did(run, nightly, new_location, kind):
    new = new_location(kind, bare=True)
    first = run("restore", "--db", new, nightly).stdout
    assert "now holds 2 assets and 1 final survey. There was no such database, so it was created." in first
    assert "created" not in run("restore", "--db", new, nightly, "--replace").stdout
