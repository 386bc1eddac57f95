from contextlib import closing
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest
from playwright.sync_api import expect

from data.db import rows
from data.db.store import Database
from data.derived.refresh import refresh
from data.exchange import bundles
from data.operations import assets, defects, histories, repairs, surveys
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.survey import Survey
from tests.browser.driver import TABLET
from tests.data.exchange.switchboards import DAY, add_boards, hot, scan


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
    tab.sees("Settled here")
    assert assets.get(store, ours.id) == replace(ours, joints=second)

    tab.press("Backup")
    with tab.page.expect_download() as download:
        tab.main.get_by_role("link", name="Download a backup").click()
    download.value.save_as(tmp_path / "whole.backup")
    assets.save(store, Asset(name="Added later"))
    tab.upload(tmp_path / "whole.backup")
    tab.sees("holds 1 asset and 0 final surveys. It would replace the 2 assets")
    tab.click("Restore")
    tab.sees("tick “Replace everything here”")
    expect(tab.main).not_to_contain_text("--replace")
    tab.main.get_by_text("Replace everything here, accounts too").click()
    tab.settle()
    tab.click("Restore")
    tab.sees("now holds 1 asset and 0 final surveys. Before, it held 2 assets")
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


@pytest.mark.parametrize("viewport", [{"width": 1366, "height": 768}, TABLET], ids=["laptop", "tablet"])
def test_a_hot_joint_is_dropped_only_with_a_tick_and_the_settlement_is_seen(open_tab, store, tmp_path, viewport):
    tug = assets.save(store, Asset(name="Test Tug"))
    boards = add_boards(store, tug, 120)
    days = (DAY, DAY.replace(year=2025))
    with closing(Database(tmp_path / "ship.db")) as database:
        ship = database.acting_as()
        send(store, ship, tmp_path)
        for day in days:
            surveys.save(store, scan(boards[:60], day=day))
            surveys.save(
                ship, scan(boards[60:], hot(boards[119], 140, f"Q{day.year}"), day=day, inspector="Test Chief")
            )
        send(ship, store, tmp_path)
    tab = open_tab(viewport=viewport)
    tab.open("settings?view=exchange")
    expect(tab.row("both versions", "").nth(1)).to_contain_text("spot 140 °C")
    dropping = tab.main.get_by_test_id("stColumn").filter(has_text="drops 1 defect")
    expect(dropping.locator(".tf-verdict.tf-bad")).to_contain_text("Board 120, Q2024")
    expect(dropping.get_by_role("button")).to_be_disabled()
    tab.fill({"Reason for the choice": "A reflection"})
    dropping.get_by_text("Drop what version").click()
    tab.settle()
    tab.main.evaluate("main => main.scrollBy(0, 400)")
    dropping.get_by_role("button").click()
    expect(tab.main.get_by_text("Settled here: Test Tug: Survey 2024-03-14")).to_be_in_viewport(ratio=1)
    expect(tab.main.get_by_text("cannot import yours until it upgrades").first).to_be_in_viewport()
    tab.settle()
    expect(dropping.get_by_role("button")).to_be_disabled()
    assert [state.place for state in defects.states(store.database.acting_as(), tug.id, True)] == ["Q2025"]


def send(source, target, folder):
    bundles.export(source, folder / "sent.bundle")
    with (folder / "sent.bundle").open("rb") as file:
        bundles.import_(target, file, "sent.bundle")


def test_an_empty_database_an_old_ship_and_archived_defects_are_warned_of(tab, store):
    tab.open("settings?view=backup")
    expect(tab.boxes("caution")).to_contain_text(f"{store.database.name} has no asset")
    tug = assets.save(store, Asset(name="Test Tug"))
    boards = add_boards(store, tug, 1)
    surveys.save(store, scan(boards, hot(boards[0], 140)))
    tab.press("Ship and shore")
    tab.sees("cannot import yours until it upgrades")
    tab.open(f"registry?view=edit&asset={tug.id}")
    tab.press("Close, archive or delete")
    tab.sees("Archiving travels in bundles")
    expect(tab.boxes("bad").last).to_contain_text("Test Tug has 1 open defect")


def test_a_voiding_that_hides_a_hot_rescan_is_named_before_it_is_imported(tab, store, tmp_path):
    tug = assets.save(store, Asset(name="Test Tug"))
    [board] = add_boards(store, tug, 1)
    survey = surveys.save(store, scan([board], hot(board, 140)))
    letter = tmp_path / "letter.bundle"
    bundles.export(store, letter)
    with closing(Database(tmp_path / "office.db")) as office:
        with letter.open("rb") as file:
            bundles.import_(office.acting_as(), file, letter.name)
        surveys.void(office.acting_as(), survey, "Wrong ship")
        bundles.export(office.acting_as(), letter)
    [defect] = defects.of_assets(store, [tug.id])
    repairs.rescan(store, defect, DAY, hot(board, 150), repair=Repair(DAY))

    tab.open("settings?view=exchange")
    tab.upload(letter)
    tab.sees("Test Tug: Board 001 (Q7) was still hot at the re-scan of 2024-03-14")
    expect(tab.button("Import the bundle")).to_be_disabled()
