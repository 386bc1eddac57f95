from playwright.sync_api import expect


def test_from_the_fleet_to_the_ship_to_worry_about_and_its_peers(tab):
    tab.open()
    tab.click("Load the example fleet")
    trawler = tab.row("needs attention", "Simulated Ageing Trawler")
    expect(trawler).to_contain_text("Residual life is about")
    trawler.get_by_role("link", name="Simulated Ageing Trawler").click()
    tab.sees("Simulated Ageing Trawler is ageing")
    tab.press("Ageing and forecast")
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
