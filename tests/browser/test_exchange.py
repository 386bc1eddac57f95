from contextlib import closing
from dataclasses import replace

from playwright.sync_api import expect

from data.db.store import Database
from data.exchange import bundles
from data.operations import assets
from data.records.asset import Asset


def test_a_manager_imports_a_bundle_settles_its_conflict_and_backs_up(tab, store, tmp_path):
    ours = assets.save(store, Asset(name="Test Tug", joints=111))
    with closing(Database(tmp_path / "ship.db")) as ship:
        assets.save(ship.acting_as(), Asset(name="Test Tug", joints=222))
        bundles.export(ship.acting_as(), tmp_path / "ship.bundle")
    tab.open("settings?view=exchange")
    tab.upload(tmp_path / "ship.bundle")
    tab.choose("Test Tug is", "The same as our")
    tab.sees("1 conflict")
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
