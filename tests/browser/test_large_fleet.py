from datetime import date

from playwright.sync_api import expect

from data.operations import assets, surveys
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from data.transfer.importing.importer import import_files, understand
from tests.benchmarks.importing import simulated_log

BAR_IS_IN_VIEW = """() =>
    document.querySelector('.st-key-saving [role=progressbar]')?.getBoundingClientRect().bottom <= innerHeight"""


def test_an_asset_among_hundreds_is_found_by_a_search(tab, store):
    assets.save_many(store, [Asset(name=f"Test Barge {number:03}") for number in range(600)])
    tab.open("asset")
    tab.field("Search: Asset").fill("barge 587")
    tab.field("Search: Asset").press("Enter")
    tab.sees("The condition of Test Barge 587 is unknown")
    tab.field("Search: Asset").fill("barge 57")
    tab.field("Search: Asset").press("Enter")
    tab.settle()
    tab.sees("The condition of Test Barge 587 is unknown")
    tab.choose("Asset", "Test Barge 574")
    tab.sees("The condition of Test Barge 574 is unknown")


def test_an_import_goes_on_when_its_user_leaves_the_page(tab, store, tmp_path):
    (log := tmp_path / "log.csv").write_bytes(simulated_log(12_000))
    tab.open("files")
    tab.upload(log)
    tab.main.locator("[data-testid=stButton]").get_by_role("button", name="Import", exact=True).click()
    tab.page.wait_for_function(BAR_IS_IN_VIEW, polling=20)
    tab.go("Registry")
    # A writer's turn comes only when the import has ended, one way or the other.
    with store.write():
        assert len(assets.directory(store).by_id) == 400


def test_a_download_is_marked_as_busy_until_it_comes(tab, example):
    tab.open("")
    link = tab.main.get_by_role("link", name="Work list (Excel)")
    with tab.page.expect_download():
        assert link.evaluate("link => { link.click(); return link.ariaBusy }") == "true"
    expect(link).not_to_have_attribute("aria-busy", "true")


def test_a_second_download_does_not_cancel_one_that_is_being_made(tab, store):
    import_files(store, [understand("log.csv", simulated_log(12_000))])
    tab.open("files?view=export")
    arrived = []
    tab.page.on("download", lambda download: arrived.append(download.suggested_filename))
    links = [tab.main.get_by_role("link", name=name).element_handle() for name in ("Export surveys", "Export assets")]
    with tab.page.expect_download(lambda _: len(arrived) == 2):
        tab.page.evaluate("([slow, quick]) => { slow.click(); setTimeout(() => quick.click(), 100) }", links)
    assert sorted(arrived) == ["assets.xlsx", "surveys.xlsx"]


def test_a_long_preview_is_renewed_on_request_and_an_import_checks_for_itself(tab, store, tmp_path):
    ship, mistake = assets.save_many(store, [Asset(name="Simulated 0"), Asset(name="Simulated 1")])
    (log := tmp_path / "log.csv").write_bytes(simulated_log(2100))
    tab.open("files")
    tab.upload(log)
    tab.sees("2,100 surveys")
    assets.delete(store, mistake)
    tab.turn_to(3)
    tab.sees("69 assets")
    surveys.save(store, Survey(asset_id=ship.id, date=date(2024, 1, 1), inspected=400, defects=0))
    tab.turn_to(2)
    tab.click("Renew the preview")
    expect(tab.main).not_to_contain_text("Records have changed")
    surveys.save(store, Survey(asset_id=ship.id, date=date(1990, 1, 1), inspected=400, defects=9))
    tab.main.locator("[data-testid=stButton]").get_by_role("button", name="Import", exact=True).click()
    tab.sees("Nothing was imported")
    tab.sees("Wrong (")
    assert len(surveys.of_assets(store, [ship.id])) == 2
