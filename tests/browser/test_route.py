from collections import Counter
from dataclasses import replace
from datetime import date

import pytest
from playwright.sync_api import expect

from data.operations import assets, equipment, surveys
from data.operations.admin import accounts
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.survey import Survey
from tests.browser.driver import TABLET

AREAS = ["Engine room", "Bridge", "Galley", "Pump room", "Main deck", "Cabins", "Steering gear", "Cargo hold"]
PASSWORD = "three odd words"


@pytest.fixture
def ship(store):
    """150 boards. The first six areas have 19 each, and the last two 18. Every 15th has no count."""
    asset = assets.save(store, Asset(name="Test Carrier"))
    boards = [
        Equipment(
            asset_id=asset.id,
            name=f"Board {number:03}",
            area=AREAS[(number - 1) % 8],
            joints=100 if number % 15 else None,
            joints_estimated=number % 7 == 0,
            routed=True,
        )
        for number in range(1, 151)
    ]
    equipment.save_many(store, boards)
    return asset


def route(store, ship, **marks):
    return tuple(replace(item.route_item(), **marks) for item in equipment.of_assets(store, [ship.id]))


def marks(store, ship):
    return Counter((board.scanned, board.reason) for board in surveys.of_assets(store, [ship.id])[-1].coverage)


def test_a_mark_for_an_area_spares_findings_and_asks_about_marks_by_hand(ship, store, open_tab):
    boards = route(store, ship)
    hot = Finding(equipment_id=boards[0].equipment_id, location="Q1", spot_c=95, reference_c=38)
    boards = (replace(boards[0], scanned=True), *boards[1:])
    surveys.save(
        store, Survey(asset_id=ship.id, date=date(2025, 3, 1), status="draft", coverage=boards, findings=(hot,))
    )
    tab = open_tab(viewport=TABLET)
    tab.open("surveys?step=route")
    expect(tab.board("Board 001")).to_contain_text("Q1: 95 °C")
    tab.board("Board 009").get_by_text("Scanned", exact=True).click()
    tab.sees("2 scanned")
    tab.click("Mark the rest as scanned")
    tab.click("Area not scanned")
    tab.click("Use this reason")
    tab.sees("Reason is empty")
    tab.fill({"Another reason": "Flooded"})
    tab.settle()
    tab.page.reload()
    tab.click("Use this reason")
    tab.sees("Left as scanned, because of a finding: Board 001. Left as marked by hand: Board 009.")
    assert marks(store, ship) == {(True, ""): 133, (False, "Flooded"): 17}
    tab.click("Change those marked by hand too")
    tab.sees("132 scanned")
    assert marks(store, ship) == {(True, ""): 132, (False, "Flooded"): 18}
    tab.click("Undo")
    tab.sees("133 scanned")
    expect(tab.board("Board 009").get_by_role("radio", name="Scanned", exact=True)).to_be_checked()

    tab.board("Board 009").get_by_text("Not scanned", exact=True).click()
    tab.sees("1 to do")
    tab.click("Under repair")
    expect(tab.field("Why Board 009 was not scanned")).to_have_value("Under repair")
    tab.click("Next area: Bridge")
    expect(tab.button("Engine room")).to_be_in_viewport()
    tab.sees("Board 002")


def test_an_engineer_starts_on_a_ship_with_no_equipment_and_adds_boards(store, open_tab):
    tug = assets.save(store, Asset(name="Test Tug"))
    accounts.add(store, "admin", "admin", PASSWORD)
    accounts.add(store, "second", "engineer", PASSWORD, [tug.id])
    tab = open_tab(viewport=TABLET)
    tab.page.goto(f"{tab.url}/surveys?view=itemised")
    tab.sign_in("second", PASSWORD)
    tab.fill({"Board name": "MSB", "Area": "Engine room", "Joints": "~12o"})
    tab.click("Start with this board")
    tab.sees("Joints: ")
    assert equipment.of_assets(store, [tug.id]) == []
    tab.fill({"Joints": "~120"})
    tab.click("Start with this board")
    tab.sees("MSB is on the route: about 120 joints")
    tab.fill({"Survey date": "2025-03-01", "Last day": "2025-03-04"})
    tab.click("Next: the route")
    tab.press("Add a missing board")
    expect(tab.field("Area")).to_have_value("Engine room")
    tab.fill({"Board name": "msb"})
    tab.click("Add to the route")
    tab.sees("MSB is on the route already")
    tab.fill({"Board name": "Winch panel"})
    tab.click("Add to the route")
    expect(tab.board("Winch panel")).to_contain_text("no joint count")
    expect(tab.field("Board name")).to_have_value("")
    [draft] = surveys.of_assets(store, [tug.id])
    assert draft.ended_on == date(2025, 3, 4)
    assert [(one.name, one.area, one.joints, one.estimated) for one in draft.coverage] == [
        ("MSB", "Engine room", 120, True),
        ("Winch panel", "Engine room", 0, False),
    ]


def test_counts_survive_a_refresh_and_two_close_surveys_are_joined(ship, store, open_tab):
    first = Survey(asset_id=ship.id, date=date(2025, 3, 1), inspected=9000, defects=2, inspector="Second engineer")
    surveys.save(store, first)
    tab = open_tab(viewport=TABLET)
    tab.open("surveys?view=counts")
    expect(tab.field("Joints inspected")).to_have_value("14000")
    tab.fill({"Survey date": "2025-03-04", "Joints inspected": 5000, "Defects found": 1})
    tab.settle()
    tab.page.reload()
    expect(tab.field("Joints inspected")).to_have_value("5000")
    tab.click("Save survey")
    expect(tab.field("Defects found")).to_have_value("")
    assert surveys.of_assets(store, [ship.id])[-1].inspector == "Second engineer"
    tab.press("One round? Join the surveys of 2025-03-01 and 2025-03-04")
    expect(tab.row("joined survey", "Joined")).to_contain_text("2025-03-01 to 2025-03-0414,0003")
    tab.sees("right only if the two surveys covered different equipment")
    tab.click("Join the two surveys")
    tab.sees("Reason is empty")
    tab.fill({"Reason for joining": "One round"})
    tab.click("Join the two surveys")
    tab.sees("3 defects in 14,000 joints")

    tab.open("surveys?view=history&action=amend")
    tab.fill({"Defects found": 4, "Reason for the amendment": "Miscounted"})
    tab.settle()
    tab.page.reload()
    expect(tab.field("Reason for the amendment")).to_have_value("Miscounted")
    tab.click("Save amendment")
    tab.sees("4 defects in 14,000 joints")


def test_saving_a_finding_comes_back_to_its_board(ship, store, tab):
    surveys.save(store, Survey(asset_id=ship.id, date=date(2024, 5, 1), status="draft", coverage=route(store, ship)))
    tab.open("surveys?view=itemised&step=route&area=Engine room")
    tab.board("Board 121").get_by_role("button", name="Add a finding").click()
    tab.settle()
    tab.fill({"Location": "Q1"})
    tab.page.get_by_role("textbox", name="Spot").fill("55")
    tab.click("Save finding")
    expect(tab.board("Board 121").get_by_text("Finding: Q1")).to_be_in_viewport()


def test_quick_taps_and_a_typed_reason_are_all_kept_though_the_step_is_left_at_once(ship, store, tab):
    surveys.save(store, Survey(asset_id=ship.id, date=date(2024, 5, 1), status="draft", coverage=route(store, ship)))
    tab.open("surveys?view=itemised&step=route&area=Engine room")
    tab.board("Board 001").get_by_role("radio", name="Scanned", exact=True).dblclick()
    tab.page.evaluate("""() => [...document.querySelectorAll('.tf-route [role=radio]:first-child')]
        .slice(2).forEach(button => button.click())""")
    tab.board("Board 009").get_by_role("radio", name="Not scanned").click()
    tab.field("Why Board 009 was not scanned").fill("  <b>Paint</b> wet ")
    tab.press("4. Finish")
    tab.sees("Before you can finish")
    assert marks(store, ship) == {(True, ""): 18, (False, "<b>Paint</b> wet"): 1, (None, ""): 131}


def test_a_tap_after_a_typed_reason_lands_and_nothing_is_lost_to_a_restart(ship, store, tab, server):
    surveys.save(store, Survey(asset_id=ship.id, date=date(2024, 5, 1), status="draft", coverage=route(store, ship)))
    tab.open("surveys?view=itemised&step=route&area=Engine room")
    tab.board("Board 001").get_by_role("radio", name="Not scanned").click()
    tab.field("Why Board 001 was not scanned").fill("Locked")
    tab.sees("1 not scanned")
    tab.field("Why Board 001 was not scanned").press_sequentially(" up")
    tab.board("Board 009").get_by_role("radio", name="Scanned", exact=True).click(delay=50)
    tab.sees("1 scanned")
    tab.settle()
    server.stop()
    tab.board("Board 017").get_by_role("radio", name="Scanned", exact=True).dispatch_event("click")
    expect(tab.board("Board 017").get_by_text("Not saved yet")).to_be_visible()
    server.start(warm=True)
    tab.sees("2 scanned")
    expect(tab.board("Board 017").get_by_text("Not saved yet")).to_be_hidden()
    assert marks(store, ship) == {(True, ""): 2, (False, "Locked up"): 1, (None, ""): 147}
    tab.click("Area scanned")
    tab.click("Area scanned")
    tab.click("Undo")
    tab.sees("2 scanned")
