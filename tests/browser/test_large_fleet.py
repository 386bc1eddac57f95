from playwright.sync_api import expect

from data.operations import assets
from data.records.asset import Asset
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
