import zipfile
from dataclasses import replace
from datetime import date, datetime, timedelta

import pytest

from data.db import rows
from data.exchange import bundles, conflicts
from data.formats.columns import COLUMNS
from data.language.errors import Forbidden, Invalid, NotFound
from data.operations import assets, defects, equipment, histories, surveys
from data.operations.admin import accounts, changes, reports
from data.records import clock
from data.records.access import Actor
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.survey import Survey
from data.records.report import Report
from tests.exported import export_rows


def everything(store):
    return {kind: export_rows(store, kind) for kind in COLUMNS}


def defect_counts(store):
    return [
        line.defects
        for history in histories.of_assets(store, assets.directory(store).by_id).values()
        for line in history
    ]


def test_the_whole_example_travels_once_with_pictures_later_and_no_accounts(example, elsewhere, send, tmp_path):
    accounts.add(example, "underwriter", "insurer", "three odd words", list(assets.directory(example).by_id))
    ship = elsewhere()
    assert send(example, ship, dry_run=True).records["asset"] == 18
    assert not assets.directory(ship).by_id
    assert send(example, ship, pictures=False).pictures == 0
    assert everything(ship) == everything(example)
    assert defects.states(ship, None, False) == defects.states(example, None, False)
    again = send(example, ship)
    assert (again.records, again.pictures > 0, send(example, ship).pictures) == ({}, True, 0)
    assert b"underwriter" not in zipfile.ZipFile(tmp_path / "sent.bundle").read("revisions.json")


def test_an_older_bundle_arriving_last_undoes_nothing(store, survey, elsewhere, tmp_path, monkeypatch):
    saved, office = surveys.save(store, survey()), elsewhere()
    bundles.export(store, tmp_path / "first")
    monkeypatch.setattr(clock, "now", lambda: datetime(2001, 1, 1))
    surveys.amend(store, replace(saved, defects=2), "Miscounted")
    bundles.export(store, tmp_path / "second")
    for name in ("second", "first"):
        with (tmp_path / name).open("rb") as file:
            assert bundles.import_(office, file, name).conflicts == 0
    assert defect_counts(office) == [2]


def test_since_leaves_out_old_surveys_but_stands_alone(store, survey, elsewhere, send, monkeypatch):
    surveys.save(store, survey())
    later, office = clock.now() + timedelta(days=3), elsewhere()
    monkeypatch.setattr(clock, "now", lambda: later)
    surveys.save(store, survey(date=date(2022, 1, 1), defects=7))
    send(store, office, since=later.date())
    assert defect_counts(office) == [7]


def test_a_change_on_both_sides_is_settled_once_and_neither_is_lost(store, survey, tug, elsewhere, send):
    saved, ship = surveys.save(store, survey()), elsewhere()
    send(store, ship)
    surveys.amend(store, replace(saved, defects=1), "Office")
    surveys.amend(ship, replace(saved, defects=2), "Ship")
    assert send(ship, store).conflicts == send(store, ship).conflicts == 1
    assert defect_counts(ship) == defect_counts(store)
    [conflict] = conflicts.listed(store)
    other = conflict.versions[1].record
    conflicts.settle(store, conflict.key, other.revision, "Checked the log book")
    assert send(store, ship).conflicts == 0
    assert defect_counts(ship) == [other.defects]
    assert {"Office", "Ship"} < {change.reason for change in changes.of_surveys(ship, tug.id)}


def walk(store, imo, year):
    asset = assets.save(store, Asset(name="Test Tug", imo=imo))
    [board] = equipment.save_many(store, [Equipment(asset_id=asset.id, name="MSB", joints=100)])
    route, hot = (Coverage(board.id, "MSB", 100, True),), (Finding(equipment_id=board.id, location="Q1"),)
    surveys.save(store, Survey(asset_id=asset.id, date=date(year, 1, 1), coverage=route, findings=hot))
    return asset


@pytest.mark.parametrize("imo", ["1234567", ""])
def test_a_ship_registered_on_both_sides_becomes_one(store, elsewhere, send, imo):
    ship = elsewhere()
    ours, theirs = walk(store, imo, 2020), walk(ship, imo, 2021)
    assert bool(send(ship, store).questions) == (not imo)
    assert send(ship, store, {"test tug": "Test Tug"}).conflicts == 0
    assert not send(store, ship).questions
    for side, asset in ((store, ours), (ship, theirs)):
        assert list(assets.directory(side).by_id) == [asset.id]
        assert len(equipment.of_assets(side, [asset.id])) == 1
        assert [line.new_defects for line in histories.of_asset(side, asset.id)] == [1, 0]
    assets.save(ship, replace(assets.get(ship, theirs.id), joints=5))
    assert send(ship, store).conflicts == 0


def test_one_survey_entered_on_both_sides_counts_once(store, survey, elsewhere, send):
    ship = elsewhere()
    send(store, ship)
    surveys.save(store, survey(defects=1))
    surveys.save(ship, survey(defects=2))
    send(ship, store)
    [conflict] = conflicts.listed(store)
    assert len(defect_counts(store)) == 1
    conflicts.settle(store, conflict.key, conflict.versions[1].record.revision, "Recounted")
    assert defect_counts(store) == [conflict.versions[1].record.defects]


def test_an_asset_deleted_ashore_stays_for_the_survey_made_at_sea(store, tug, survey, elsewhere, send):
    ship = elsewhere()
    send(store, ship)
    assets.delete(store, tug)
    surveys.save(ship, survey())
    send(store, ship)
    send(ship, store)
    assert list(assets.directory(store).by_id) == list(assets.directory(ship).by_id) == [tug.id]


def test_a_bundle_cannot_write_beyond_the_users_rights(database, store, tug, survey, elsewhere, send):
    ship, engineer = elsewhere(), database.acting_as(Actor("eng", "engineer", frozenset({tug.id})))
    send(store, ship)
    saved = surveys.save(ship, survey())
    assert send(ship, engineer).records == {"survey": 1}
    with pytest.raises(NotFound):
        send(ship, database.acting_as(Actor("other", "engineer", frozenset())))
    assets.save(ship, replace(tug, target_reliability=0.5))
    with pytest.raises(Forbidden):
        send(ship, engineer)
    rows.put(ship, replace(saved, defects=0), "drafted")
    with pytest.raises(Invalid, match="without an amendment"):
        send(ship, store)
    assert (assets.get(store, tug.id), defect_counts(store)) == (tug, [4])


def test_a_match_on_one_side_unites_what_the_other_had_kept_apart(database, store, elsewhere, send, tmp_path):
    ship = elsewhere()
    for side, year in ((store, 2020), (ship, 2021)):
        walk(side, "", year)
    bundles.export(store, tmp_path / "crossing")
    send(ship, store, {"Test Tug": "new"})
    for asset_id in assets.directory(store).by_id:
        issued = {"start": date(2020, 1, 1), "end": date(2021, 1, 1), "issued_at": clock.now(), "issued_by": "admin"}
        reports.keep(store, Report(name="Test Tug", asset_ids=(asset_id,), fingerprint="00", **issued), b"%PDF")
    with (tmp_path / "crossing").open("rb") as file:
        bundles.import_(ship, file, "crossing", {"Test Tug": "Test Tug"})

    assert [asset.name for asset in send(ship, store).recognised] == ["Test Tug"]
    [united] = assets.directory(store).by_id
    insurer = database.acting_as(Actor("underwriter", "insurer", frozenset({united})))
    assert [line.new_defects for line in histories.of_asset(insurer, united)] == [1, 0]
    assert len(changes.of_surveys(insurer, united)) == len(reports.listed(insurer)) == 2
