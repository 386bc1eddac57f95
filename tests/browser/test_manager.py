import pypdfium2
from playwright.sync_api import expect

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}
FIRST_SCREEN_PIXELS = 500


def top_of_chart(tab):
    return tab.page.locator(".js-plotly-plot").first.bounding_box()["y"]


def test_the_ship_to_worry_about_and_its_work_list_are_two_clicks_away(example, open_tab):
    tab = open_tab(viewport=LAPTOP)
    tab.open()
    expect(tab.main.get_by_text("The fleet is improving")).to_be_in_viewport()
    assert top_of_chart(tab) < FIRST_SCREEN_PIXELS
    tab.count_clicks()
    tab.page.evaluate("window.neverReloaded = true")
    tab.boxes().get_by_role("link", name="Simulated Container Ship").click()
    worst = tab.main.get_by_role("list", name="Open defects").get_by_role("listitem").first
    expect(worst).to_contain_text("Repair at once")
    expect(worst).to_be_in_viewport()
    expect(worst.locator("img")).not_to_have_js_property("naturalWidth", 0)
    with tab.page.expect_download() as download:
        tab.main.get_by_role("link", name="Work list").first.click()
    with pypdfium2.PdfDocument(download.value.path()) as paper:
        assert "Bay 26" in paper[0].get_textpage().get_text_bounded()
    assert (tab.clicks(), tab.page.evaluate("window.neverReloaded")) == (2, True)

    for title in ("Trends", "Compare", "Fire risk"):
        tab.go(title)
        expect(tab.boxes().first).to_contain_text("Simulated Container Ship is in urgent need")
        assert top_of_chart(tab) < FIRST_SCREEN_PIXELS

    tab.go("Fleet")
    tab.main.get_by_role("link", name="repairs are late").click()
    expect(tab.row("late repairs", "Simulated Bulk Carrier")).to_have_count(3)
    tab.page.go_back()
    tab.sees("Is the fleet improving?")
    tab.page.set_viewport_size(PHONE)
    table = tab.page.get_by_role("table", name="fleet", exact=True)
    expect(table.locator("tbody td").first).not_to_have_css("display", "table-cell")
    assert table.evaluate("table => table.scrollWidth") <= PHONE["width"]


def test_from_the_fleet_to_an_ageing_ship_and_its_peers(tab):
    tab.open()
    tab.click("Load the example fleet")
    trawler = tab.main.get_by_role("list", name="Needs attention").get_by_role("listitem").filter(has_text="Trawler")
    expect(trawler).to_contain_text("Residual life is about")
    trawler.get_by_role("link").click()
    tab.sees("Simulated Ageing Trawler is ageing")
    tab.main.get_by_role("link", name="Trend", exact=True).click()
    tab.sees("Limit rate")
    tab.page.reload()
    tab.sees("Limit rate")

    tab.go("Compare")
    tab.press("All pairs")
    cell = tab.page.locator(".scatterlayer .point").first
    cell.scroll_into_view_if_needed()
    cell.hover(force=True)
    tab.settle()
    cell.click(force=True)
    tab.sees("so do not pool them")
    assert "view=histories" in tab.page.url

    tab.press("Two groups")
    tab.choose("Groups by", "Kind")
    tab.sees("the “substation” group")
    tab.page.reload()
    expect(tab.row("members", "PS-200")).to_contain_text("substation")
