"""A limit on the size of a process's files stands in for a full disk: the kernel refuses the write part-way."""

import tempfile
from datetime import date

import pytest
from click.testing import CliRunner

from data.example.loading import load_example
from data.exchange import backups, bundles
from data.language.errors import DatabaseProblem
from data.operations import assets, surveys
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from tests.faults.processes import Child, needs_unix, opened
from tests.faults.soundness import assert_sound, everything
from thermofleet.cli import cli

KB = 1024


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fleet")
    with opened(folder / "fleet.db") as store:
        load_example(store)
        backups.back_up(store, folder / "fleet.backup")
        bundles.export(store, folder / "fleet.bundle")
    return folder


def limit_file_size(room):
    import resource  # Windows has no such module, and must still collect this file.

    resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))


def command(line, room, location, *arguments):
    limit_file_size(room)
    result = CliRunner().invoke(cli, ["--db", location, *map(str, arguments)], catch_exceptions=False)
    line.send((result.exit_code, result.output))


@pytest.fixture
def refused(location, tmp_path, monkeypatch):
    """Runs a command with so much room, and checks that it says why it fails and leaves no trace."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    def state():
        with opened(location) as store:
            held = everything(store)
        found = [file for file in tmp_path.rglob("*") if file.is_file() and file.name != "fleet.db"]
        return held, {file: file.read_bytes() for file in found}

    def check(rooms, *arguments):
        before = state()
        for room in rooms:
            [said] = Child(command, room, location, *arguments).finish()
            assert said[0] == 1, said
            assert "Nothing was changed" in said[1]
            assert "disk" in said[1].replace(str(tmp_path), "") or "File too large" in said[1]
            assert state() == before

    return check


@needs_unix
@pytest.mark.parametrize("arguments", [["backup"], ["bundle", "export"]], ids=" ".join)
def test_writing_a_file_leaves_the_earlier_one(run, refused, files, tmp_path, arguments):
    run("restore", files / "fleet.backup")
    (tmp_path / "copy").write_text("yesterday's")
    refused([40 * KB, (files / "fleet.bundle").stat().st_size - KB], *arguments, tmp_path / "copy")


@needs_unix
def test_a_restore_leaves_the_database(location, refused, files):
    with opened(location) as store:
        assets.save(store, Asset(name="Test Tug"))
    refused([40 * KB, 400 * KB], "restore", files / "fleet.backup", "--replace")


@needs_unix
@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_merge_leaves_the_database(refused, files):
    refused([40 * KB, 400 * KB], "bundle", "import", files / "fleet.bundle")


@needs_unix
@pytest.mark.parametrize("backend", ["sqlite"])
def test_saves_are_kept_up_to_the_one_that_is_refused(location):
    with opened(location) as store:
        tug = assets.save(store, Asset(name="Test Tug"))

    def work(line):
        limit_file_size(500 * KB)
        with opened(location) as store:
            for year in range(1950, 2020):
                survey = Survey(asset_id=tug.id, date=date(year, 1, 1), inspected=100, defects=1, notes="n" * 5000)
                line.send(surveys.save(store, survey))

    *saved, refusal = Child(work).finish()
    assert "The disk may be full or failing. Nothing was changed." in refusal
    with opened(location) as store:
        assert surveys.of_assets(store, [tug.id]) == saved != []
        assert_sound(store)


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_restore_that_runs_out_of_room_after_dropping_the_tables_is_undone(store, files):
    assets.save(store, Asset(name="Test Tug"))
    before = everything(store)
    with pytest.raises(DatabaseProblem, match="disk is full"), store.write() as connection:
        connection.exec_driver_sql("PRAGMA max_page_count = 1")
        with (files / "fleet.backup").open("rb") as file:
            backups.restore(store, file, "fleet.backup", replace=True)
    assert everything(store) == before
