"""The menu, tables and folded sections, which are our own HTML."""

import pytest
from playwright.sync_api import expect

from data.example.loading import load_example
from data.operations import assets, surveys
from data.records.asset import Asset

SECTION = "Last day, inspector, camera, load and notes"


@pytest.fixture
def many(store):
    assets.save_many(store, [Asset(name=f"Simulated {number:03}") for number in range(130)])


def first_row(tab):
    return tab.main.locator("tbody tr").first


def test_a_tables_page_outlasts_back_and_a_change_of_language(tab, many):
    tab.open("registry")
    tab.turn_to(3)
    expect(first_row(tab)).to_contain_text("Simulated 060")
    expect(first_row(tab)).to_be_in_viewport()
    expect(tab.main.get_by_text("Rows 61 to 90 of 130")).to_be_in_viewport()
    first_row(tab).get_by_role("link").first.click()
    expect(tab.page.locator("h1")).to_have_text("Simulated 060")
    tab.settle()
    tab.page.go_back()
    expect(tab.page.locator("h1")).to_have_text("Registry")
    expect(first_row(tab)).to_contain_text("Simulated 060")
    tab.page.get_by_role("link", name="Українська").click()
    expect(tab.page.locator("h1")).to_have_text("Реєстр")
    expect(first_row(tab)).to_contain_text("Simulated 060")


def test_a_search_starts_at_its_first_page_and_lasts_through_the_next(tab, many):
    tab.open("registry")
    tab.turn_to(5)
    tab.fill({"Search": "Simulated 0"})
    tab.settle()
    expect(first_row(tab)).to_contain_text("Simulated 000")
    tab.turn_to(2)
    expect(first_row(tab)).to_contain_text("Simulated 030")
    expect(tab.field("Search")).to_have_value("Simulated 0")


def test_pages_are_turned_by_keyboard(tab, many):
    tab.open("registry")
    tab.button("Next page").focus()
    for first in ("030", "060"):
        tab.page.keyboard.press("Enter")
        expect(first_row(tab)).to_contain_text(f"Simulated {first}")
        tab.settle()


def test_an_open_section_stays_open_when_its_content_changes(tab, store):
    load_example(store, 1)
    tab.open("trends")
    tab.press("How this was calculated")
    tab.turn_to(2)
    expect(tab.main.locator("[aria-current=page]")).to_have_text("2")
    expect(tab.main.locator(".tf-folded > div")).to_be_visible()


def test_on_a_phone_the_menu_makes_way_for_the_page(tab, example):
    tab.page.set_viewport_size({"width": 390, "height": 800})
    tab.open("")
    tab.page.get_by_test_id("stExpandSidebarButton").click()
    tab.button("Collapse sidebar").click()
    tab.page.get_by_test_id("stExpandSidebarButton").click()
    tab.go("Trends")
    expect(tab.menu).not_to_be_in_viewport()


def test_back_from_a_defect_comes_to_the_same_place_in_the_whole_fleets_list(tab, store):
    load_example(store, 6, itemised=True)
    tab.open("defects?view=all")
    tab.turn_to(2)
    last = tab.main.locator("tbody tr").last
    was = last.inner_text()
    last.locator("a[href^=defects]").first.click()
    expect(tab.page.get_by_role("combobox", name="Defect")).to_be_visible()
    tab.settle()
    tab.page.go_back()
    expect(last).to_have_text(was, use_inner_text=True)
    expect(last).to_be_in_viewport()


def test_a_refusal_comes_into_view_and_names_the_closed_section(tab, store):
    assets.save(store, Asset(name="Simulated Tug", joints=400))
    tab.page.set_viewport_size({"width": 390, "height": 600})
    tab.open("surveys?view=counts")
    tab.fill({"Defects found": 1})
    tab.press(SECTION)
    tab.fill({"Load, % of rated": "lots"})
    tab.press(SECTION)
    tab.button("Save survey").evaluate("button => button.scrollIntoView({block: 'end'})")
    tab.click("Save survey")
    expect(tab.boxes("bad")).to_contain_text(f"Open “{SECTION}”")
    expect(tab.boxes("bad")).to_be_in_viewport(ratio=0.9)


def test_our_icon_and_the_pages_title_outlast_a_change_of_page(tab, example):
    tab.open("")
    tab.go("Trends")
    expect(tab.page).to_have_title("Trends · Thermofleet")
    assert tab.page.locator("link[rel~=icon]").get_attribute("href").startswith("data:image/svg")


def test_a_quick_action_fades_nothing(tab, example):
    tab.open("")
    tab.page.evaluate("""() => {
        window.fadedEarly = 0;
        addEventListener('transitionrun', ({target}) => {
            fadedEarly += target.matches('.stElementContainer') && !document.documentElement.matches('.tf-slow');
        });
    }""")
    tab.press("Each asset against the fleet")
    tab.sees("A shrunken rate is pulled")
    assert tab.page.evaluate("fadedEarly") == 0
    expect(tab.page.locator("html.tf-slow")).to_have_count(0)


def test_what_was_typed_in_a_section_is_saved_though_it_was_closed_at_once(tab, store):
    ship = assets.save(store, Asset(name="Simulated Tug", joints=400))
    tab.open("surveys?view=counts")
    tab.fill({"Defects found": 1})
    tab.press(SECTION)
    tab.field("Camera").fill("E8")
    tab.field("Notes").fill("Door 3 was locked")
    tab.press(SECTION)
    expect(tab.field("Notes")).to_have_count(0)
    tab.click("Save survey")
    tab.sees("Survey report")
    [saved] = surveys.of_assets(store, [ship.id])
    assert (saved.camera, saved.notes) == ("E8", "Door 3 was locked")
