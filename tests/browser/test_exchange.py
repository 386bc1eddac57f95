from contextlib import closing
from dataclasses import replace
from datetime import date
from pathlib import Path

from playwright.sync_api import expect

from data.db import rows
from data.db.store import Database
from data.derived.refresh import refresh
from data.exchange import bundles
from data.operations import assets, histories
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey


def test_a_manager_imports_a_bundle_settles_its_conflict_and_backs_up(tab, store, tmp_path):
    ours = assets.save(store, Asset(name="Test Tug", joints=111))
    with closing(Database(tmp_path / "ship.db")) as ship:
        assets.save(ship.acting_as(), Asset(name="Test Tug", joints=222))
        bundles.export(ship.acting_as(), tmp_path / "ship.bundle")
    tab.open("settings?view=exchange")
    tab.upload(tmp_path / "ship.bundle")
    tab.choose("Test Tug is", "The same as our")
    tab.sees("1 conflict")
    tab.sees("cannot be undone: Test Tug → Test Tug")
    expect(tab.button("Import the bundle")).to_be_disabled()
    tab.press("I have read this list, and want these changes")
    tab.click("Import the bundle")
    expect(tab.row("both versions", "Joints")).to_contain_text("222")
    second = int(tab.row("both versions", "Joints").get_by_role("cell").nth(2).inner_text())
    tab.fill({"Reason for the choice": "Counted again"})
    tab.click("Keep version 2")
    tab.sees("Settled.")
    assert assets.get(store, ours.id) == replace(ours, joints=second)

    tab.press("Backup")
    with tab.page.expect_download() as download:
        tab.main.get_by_role("link", name="Download a backup").click()
    download.value.save_as(tmp_path / "whole.backup")
    assets.save(store, Asset(name="Added later"))
    tab.upload(tmp_path / "whole.backup")
    tab.main.get_by_text("Replace everything here").click()
    tab.settle()
    tab.click("Restore")
    tab.sees("Restored. What was here is kept")
    assert list(assets.directory(store).by_id) == [ours.id]


def test_a_manager_finds_a_conflict_from_its_asset_joins_the_surveys_and_sends_that_ship(tab, store, tmp_path):
    tug, _ = assets.save_many(store, [Asset(name="Test Tug"), Asset(name="Test Barge")])
    twins = [Survey(asset_id=tug.id, date=date(2024, 3, 14), inspected=joints, defects=2) for joints in (300, 100)]
    rows.put_many(store, twins, "finalised")
    refresh(store, [tug.id])
    tab.open("evidence?asset=Test Tug")
    tab.sees("no evidence for Test Tug while its records are in conflict")
    tab.press("See the conflict")
    tab.fill({"Reason for the choice": "Two switchboards"})
    tab.click("Join them into one survey")
    assert [(line.inspected, line.defects) for line in histories.of_asset(store.database.acting_as(), tug.id)] == [
        (400, 4)
    ]
    with tab.page.expect_download() as download:
        tab.main.get_by_role("link", name="Download the bundle").click()
    with closing(Database(tmp_path / "ship.db")) as ship, Path(download.value.path()).open("rb") as file:
        assert bundles.import_(ship.acting_as(), file, "sent").new_assets == (tug,)
