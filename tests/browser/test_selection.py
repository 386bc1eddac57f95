from dataclasses import replace

from playwright.sync_api import expect

from data.operations import assets


def test_neither_the_menu_nor_a_new_name_changes_a_choice(example, tab):
    tab.open("trends?asset=PS-200")
    tab.go("Trends")
    tab.press("New defects")
    tab.sees("PS-200 averages 6.50 new defects per 1,000 joints a year (90% interval")

    assets.save(example, replace(assets.directory(example).find("PS-200"), name="Test Renamed"))
    tab.press("Reliability")
    tab.press("New defects")
    tab.sees("Test Renamed averages 6.50")
    expect(tab.main).not_to_contain_text("cannot be shown")

    tab.go("Compare")
    tab.click("Options")
    expect(tab.page.get_by_role("combobox", name="Confidence")).to_have_value("90%")
