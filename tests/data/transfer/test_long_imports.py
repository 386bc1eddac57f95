"""A long import, or taking one back, lets colleagues save meanwhile, and stores just what a short one would."""

from contextlib import closing
from dataclasses import replace
from datetime import date
from io import BytesIO

import pytest

from core.progress import listening
from data.db import engine
from data.db.bulk import rehearsal
from data.db.store import Database
from data.exchange import backups
from data.language.errors import Invalid
from data.operations import assets, defects, surveys
from data.operations.imports import ledger, taking_back
from data.operations.imports.taking_back import take_back
from data.operations.machines import runs
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from data.transfer.importing.importer import import_files, still_holds, understand
from tests.data.transfer.test_taking_back import WHOLE, imported, in_force
from tests.faults.soundness import assert_sound, everything

LOG = """asset,date,inspected,defects
Test Tug,2019-03-01,400,1
Test Barge,2019-03-01,400,2
Test Ferry,2019-03-01,90,3
"""


@pytest.fixture(autouse=True)
def every_import_is_long(monkeypatch):
    monkeypatch.setattr(rehearsal, "FEWEST_RECORDS", 1)
    # A colleague who had to wait would be refused at once.
    monkeypatch.setattr(engine, "BUSY_SECONDS", 0.05)


@pytest.fixture
def colleague(location, store):
    with closing(Database(location)) as database:
        yield database.acting_as()


@pytest.fixture
def fleet(store):
    return {name: assets.save(store, Asset(name=f"Test {name}")) for name in ("Tug", "Barge", "Dredger")}


def counted(asset, day, defects):
    return Survey(asset_id=asset.id, date=day, inspected=400, defects=defects)


def import_while(store, text, work):
    """`work` is done once, when the rows have been checked and are being saved."""
    waiting = [work]

    def progress(done, doing):
        if doing.startswith("Saving") and waiting:
            waiting.pop()()

    outcome = import_files(store, [understand("log.csv", text.encode())], progress=progress)
    assert not waiting
    return outcome


def take_back_while(store, import_id, work, monkeypatch):
    waiting = [work]
    refresh = taking_back.refresh
    monkeypatch.setattr(taking_back, "refresh", lambda *given: (waiting and waiting.pop()(), refresh(*given)))
    take_back(store, import_id, "Wrong file")
    assert not waiting


def test_every_kind_of_record_is_stored_and_taken_back(store, fleet):
    before = in_force(store)
    import_id = imported(store, *WHOLE)
    names = ["Test Barge", "Test Dredger", "Test Ferry", "Test Tug"]
    assert in_force(store) == (names, ["DG1", "ESB", "MSB"], [1, 1], ["Q1", "Q2"], [100])
    assert ledger.find(store, import_id).counts == {"asset": 1, "equipment": 3, "survey": 2, "defect": 2, "run": 1}
    assert_sound(store)
    take_back(store, import_id, "Wrong file")
    assert in_force(store) == before
    assert_sound(store)


@pytest.mark.parametrize("ship", ["Dredger", "Tug"])
def test_a_colleagues_survey_is_saved_meanwhile_and_is_no_part_of_the_import(store, colleague, fleet, ship):
    outcome = import_while(store, LOG, lambda: surveys.save(colleague, counted(fleet[ship], date(2020, 1, 1), 7)))
    assert in_force(store)[2] == [1, 2, 3, 7]
    assert_sound(store)
    take_back(store, outcome.import_id, "Wrong file")
    assert in_force(store)[2] == [7]


def test_a_row_that_a_colleague_contradicts_meanwhile_is_named_and_nothing_is_stored(store, colleague, fleet):
    outcome = import_while(store, LOG, lambda: surveys.save(colleague, counted(fleet["Barge"], date(2019, 3, 1), 7)))
    assert not outcome.saved
    assert [remark.line for remark in outcome.remarks.wrong] == [3]
    assert in_force(store)[2] == [7]
    assert ledger.past(store) == []


def test_an_asset_that_a_colleague_registers_meanwhile_is_not_added_twice(store, colleague, fleet):
    import_while(store, LOG, lambda: assets.save(colleague, Asset(name="Test Ferry")))
    assert in_force(store)[0].count("Test Ferry") == 1
    assert in_force(store)[2] == [1, 2, 3]


def test_nor_is_one_that_was_registered_since_the_page_was_drawn(store, colleague, fleet):
    assert len(assets.directory(store).by_id) == 3
    assets.save(colleague, Asset(name="Test Ferry"))
    assert imported(store, LOG)
    assert in_force(store)[0].count("Test Ferry") == 1


def test_runs_that_a_colleague_imports_meanwhile_are_not_doubled(store, colleague, fleet, monkeypatch):
    imported(store, "asset,unit,hours\nTest Tug,DG1,50\n")
    text = "asset,unit,hours\nTest Tug,DG1,100\n"
    waiting = [lambda: imported(colleague, text)]
    save = runs.save_many
    monkeypatch.setattr(runs, "save_many", lambda *given, **named: (waiting and waiting.pop()(), save(*given, **named)))
    imported(store, text)
    assert in_force(store)[4] == [50, 100]


def test_an_import_that_breaks_off_stores_nothing(store, fleet):
    before = everything(store)
    with pytest.raises(ZeroDivisionError):
        import_while(store, LOG, lambda: 1 / 0)
    assert everything(store) == before


def test_a_colleague_saves_while_an_import_is_taken_back(store, colleague, fleet, monkeypatch):
    survey = counted(fleet["Tug"], date(2020, 1, 1), 7)
    take_back_while(store, imported(store, LOG), lambda: surveys.save(colleague, survey), monkeypatch)
    assert in_force(store)[2] == [7]
    assert_sound(store)


def test_an_amendment_made_meanwhile_keeps_an_import_from_being_taken_back(store, colleague, fleet, monkeypatch):
    import_id = imported(store, *WHOLE)

    def amend():
        [survey] = surveys.of_assets(colleague, [fleet["Tug"].id])
        surveys.amend(colleague, replace(survey, notes="Seen"), "Checked")

    with pytest.raises(Invalid, match="was changed since"):
        take_back_while(store, import_id, amend, monkeypatch)
    assert len(defects.states(store, None, False)) == 2
    assert ledger.find(store, import_id).taken_back_at is None


def test_a_preview_holds_until_one_of_its_own_assets_or_the_registry_changes(store, fleet):
    def preview():
        return import_files(store, [understand("log.csv", LOG.encode())], dry_run=True)

    seen = preview()
    surveys.save(store, counted(fleet["Dredger"], date(2019, 3, 1), 0))
    assert still_holds(store, seen)
    surveys.save(store, counted(fleet["Tug"], date(2019, 3, 1), 0))
    assert not still_holds(store, seen)
    seen = preview()
    assets.save(store, Asset(name="Test Ferry"))
    assert not still_holds(store, seen)


def test_a_preview_does_not_hold_after_a_restore(store, fleet, tmp_path):
    backups.back_up(store, tmp_path / "fleet.backup")
    surveys.save(store, counted(fleet["Tug"], date(2019, 3, 1), 1))
    seen = import_files(store, [understand("log.csv", LOG.encode())], dry_run=True)
    backups.restore(store, BytesIO((tmp_path / "fleet.backup").read_bytes()), "fleet.backup", replace=True)
    assert not still_holds(store, seen)


def test_taking_back_tells_of_its_progress_and_never_goes_backwards(store, colleague, fleet, monkeypatch):
    outcome = import_files(store, [understand("log.csv", LOG.encode())])
    heard = []

    def survey_the_tug():
        surveys.save(colleague, counted(fleet["Tug"], date(2020, 1, 1), 7))

    with listening(heard.append):
        take_back_while(store, outcome.import_id, survey_the_tug, monkeypatch)
    assert len(heard) >= 3
    assert heard == sorted(heard)
    assert 0 < heard[0] < heard[-1] <= 1
