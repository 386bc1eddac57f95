"""A mistyped name, of the database or of the file, must cost no records."""

import shutil
from pathlib import Path

import pytest
from sqlalchemy import NullPool, create_engine, inspect

from data.exchange import archive
from data.language.errors import Invalid
from data.operations import assets
from data.operations.admin import accounts
from data.records.asset import Asset

RELEASED = Path(__file__).parents[1] / "released" / "0.1.0"
WRITING = {"backup": ["backup"], "bundle": ["bundle", "export"]}


@pytest.fixture
def tug(store):
    return assets.save(store, Asset(name="Test Tug"))


@pytest.fixture
def released(tmp_path):
    """Gives a copy of a file that holds records."""
    return lambda name: Path(shutil.copy(RELEASED / name, tmp_path / f"earlier-{name}"))


@pytest.fixture
def refused(run):
    """Runs a command that ends in a file's name, checks that it fails and leaves the file, and gives its message."""

    def message(*arguments):
        before = arguments[-1].read_bytes()
        said = run(*arguments, status=1).stderr
        assert arguments[-1].read_bytes() == before
        return said

    return message


@pytest.mark.parametrize("kind", WRITING)
def test_a_mistyped_database_is_named_and_not_made(run, refused, released, tmp_path, kind):
    typo = tmp_path / "no folder" / "typo.db"
    assert str(typo) in refused(*WRITING[kind], "--db", typo, released(f"fleet.{kind}"))
    assert str(typo) in run(*WRITING[kind], "--db", typo, tmp_path / f"new.{kind}", status=1).stderr
    assert not typo.parent.exists()
    assert not (tmp_path / f"new.{kind}").exists()


def test_an_empty_file_is_no_database(run, tmp_path):
    (tmp_path / "fleet.db").touch()
    assert str(tmp_path / "fleet.db") in run("backup", tmp_path / "new.backup", status=1).stderr
    assert [(file.name, file.stat().st_size) for file in tmp_path.iterdir()] == [("fleet.db", 0)]


def test_a_postgresql_database_with_no_tables_gets_none(run, new_location, tmp_path):
    bare = new_location("postgresql", bare=True)
    assert bare.rpartition("/")[2] in run("backup", "--db", bare, tmp_path / "new.backup", status=1).stderr
    assert inspect(create_engine(bare, poolclass=NullPool)).get_table_names() == []


@pytest.mark.parametrize("backend", ["sqlite", "postgresql"])
def test_a_database_with_no_asset_never_replaces_a_backup_with_records(store, refused, released):
    nightly = released("fleet.backup")
    assert str(nightly) in refused("backup", nightly)
    accounts.add(store, "admin", "admin", "three odd words")
    assert "holds records" in refused("backup", nightly)
    assets.delete(store, assets.save(store, Asset(name="Test Tug")))
    assert "holds records" in refused("backup", nightly)


def test_an_empty_database_replaces_its_own_backup(store, run, figures, tmp_path):
    run("backup", tmp_path / "nightly.backup")
    accounts.add(store, "admin", "admin", "three odd words")
    assert figures("backup", tmp_path / "nightly.backup")["changes"] == 1


@pytest.mark.parametrize("name", ["fleet.backup", "fleet.bundle"])
def test_a_file_that_cannot_be_read_is_not_taken_for_empty(released, name):
    file = released(name)
    with pytest.raises(Invalid, match="holds records"):
        archive.refuse_to_replace_records(file)
    for content in (file.read_bytes()[:-9], file.read_bytes()[:900], b"Last year's notes"):
        file.write_bytes(content)
        with pytest.raises(Invalid, match="may hold records"):
            archive.refuse_to_replace_records(file)


def test_a_file_that_may_not_be_opened_is_not_replaced(tug, run, released, monkeypatch):
    nightly = released("fleet.backup")

    def open_(path, *arguments, real=Path.open, **options):
        if path == nightly:
            raise PermissionError(13, "Permission denied")
        return real(path, *arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", open_)
        assert "Permission denied" in run("backup", nightly, status=1).stderr
    assert nightly.read_bytes() == (RELEASED / "fleet.backup").read_bytes()


@pytest.mark.parametrize("kind", WRITING)
def test_no_archive_replaces_a_database_or_its_journal(tug, run, refused, released, kind):
    other = released("fleet.sqlite")
    assert "SQLite database" in refused(*WRITING[kind], other)
    journal = Path(f"{other}-wal")
    journal.write_bytes(b"The latest saves")
    assert "SQLite database" in refused(*WRITING[kind], journal)


@pytest.mark.parametrize(("kind", "other"), [("backup", "bundle"), ("bundle", "backup")])
def test_no_archive_replaces_records_in_the_other_kind(tug, refused, released, kind, other):
    file = released(f"fleet.{other}")
    assert f"is a {other}" in refused(*WRITING[kind], file)
    file.write_bytes(file.read_bytes()[:-1] + b"!")
    assert f"is a {other}" in refused(*WRITING[kind], file)


@pytest.mark.parametrize(("kind", "other"), [("backup", "bundle"), ("bundle", "backup")])
def test_records_replace_their_own_kind_whole_or_cut_off_and_an_empty_archive(store, run, released, kind, other):
    file = released(f"fleet.{kind}")
    cut = file.with_name("cut")
    cut.write_bytes(file.read_bytes()[:900])
    empty = file.with_name("empty")
    run(*WRITING[other], empty)
    assets.save(store, Asset(name="Test Tug"))
    for target in (file, cut, empty):
        before = target.read_bytes()
        run(*WRITING[kind], target)
        assert target.read_bytes() != before
        with target.open("rb") as opened, archive.reading(opened, target.name, kind) as (_, manifest):
            assert manifest["kind"] == kind


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_an_export_from_a_mistyped_or_empty_database_leaves_the_earlier_file(tug, run, refused, tmp_path, ending):
    table = tmp_path / f"assets.{ending}"
    typo = tmp_path / "typo.db"
    run("export", "assets", "-o", table)
    assert str(typo) in refused("export", "assets", "--db", typo, "-o", table)
    assert not typo.exists()

    for _ in range(2):
        run("export", "assets", "--db", typo, "-o", tmp_path / f"new.{ending}")
    assert str(typo) in refused("export", "assets", "--db", typo, "-o", table)
    for content in (b"One line of notes", b"PK\x03\x04 cut off"):
        table.write_bytes(content)
        assert str(typo) in refused("export", "assets", "--db", typo, "-o", table)


def test_a_fleet_with_no_runs_still_exports_that(tug, run, tmp_path):
    (tmp_path / "runs.csv").write_text("asset,unit\nTest Tug,Pump\n")
    run("export", "runs", "-o", tmp_path / "runs.csv")
    assert len((tmp_path / "runs.csv").read_text(encoding="utf-8").splitlines()) == 1


@pytest.mark.parametrize("name", ["fleet.sqlite", "fleet.backup", "fleet.bundle"])
def test_an_export_replaces_no_misnamed_database_or_archive(tug, refused, released, tmp_path, name):
    file = released(name).rename(tmp_path / "misnamed.csv")
    assert str(file) in refused("export", "assets", "-o", file)


def test_a_damaged_database_is_never_missing_while_it_is_replaced(run, tmp_path, monkeypatch):
    """Whoever opened it in that moment would make an empty one, with no accounts."""
    file = tmp_path / "fleet.db"
    file.write_bytes(b"\x07" * 60_000)
    present = []

    def replace(source, target, real=Path.replace):
        moved = real(source, target)
        present.append(file.exists())
        return moved

    monkeypatch.setattr(Path, "replace", replace)
    run("restore", RELEASED / "fleet.backup", "--replace")
    assert set(present) == {True}
