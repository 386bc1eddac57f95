"""A hot joint from its finding to its verified repair, on a ship of 120 boards, with nothing but the pages."""

import io
from collections import Counter
from datetime import timedelta

from openpyxl import load_workbook
from playwright.sync_api import expect

from data.operations import assets, defects, surveys
from data.records import clock
from tests.browser.driver import TABLET

AREAS = ["Engine room", "Bridge", "Galley", "Pump room", "Main deck", "Cabins", "Steering gear", "Cargo hold"]
MOST_CLICKS = 6


def days_ago(days):
    return str(clock.today() - timedelta(days=days))


def paste_boards(tab):
    """Fifteen to an area. Every twelfth has no count, and two of those are in the cargo hold."""
    tab.open()
    tab.press("Add a vessel or substation")
    tab.fill({"Name": "Test Carrier"})
    tab.click("Add asset")
    tab.sees("Test Carrier added.")
    tab.press("Equipment")
    rows = [f"{AREAS[(n - 1) // 15]}\tBoard {n:03}\t{100 if n % 12 else ''}\t250" for n in range(1, 121)]
    tab.fill({"Paste a list": "\n".join(["Area\tName\tJoints\tRated current", *rows])})
    tab.click("Preview")
    tab.click("Save the list")
    tab.sees("Cargo hold")
    expect(tab.field("Paste a list")).to_be_hidden()


def start_survey(tab, details):
    tab.go("Surveys")
    tab.click("Start an itemised survey")
    expect(tab.field("Inspector")).to_be_visible()
    tab.fill(details)
    tab.settle()


def mark_all_but_the_cargo_hold(tab):
    tab.click("Next: the route")
    tab.click("Cargo hold")
    tab.click("Area not scanned")
    tab.click("No access")
    tab.click("Mark the rest as scanned")
    tab.sees("120 boards: 105 scanned, 15 not scanned, 0 to do")


def type_finding(tab, board, readings):
    tab.field("Find a board").fill(board)
    tab.sees("1 board matches")
    tab.board(board).get_by_role("button", name="Add a finding").click()
    tab.fill(readings | {"Like joint, °C": 38, "Load, A": 180})
    tab.settle()


def save_finding(tab, board):
    """It leads back to that board on the route."""
    tab.click("Save finding")
    expect(tab.board(board)).to_contain_text("Finding: ")
    tab.settle()


def finalise(tab, urgent, uncounted):
    """Before and after, the first thing on the page is the joint to repair at once, and nothing is green."""
    first = tab.boxes().first
    tab.press("4. Finish")
    expect(first).to_contain_text(urgent)
    tab.sees(f"{uncounted} scanned boards have no joint count")
    tab.click("Finalise survey")
    tab.sees("R* is")
    expect(first).to_contain_text("at once")
    expect(first).to_contain_text(urgent)
    expect(first).to_be_in_viewport()
    expect(tab.boxes("good")).to_have_count(0)


def download(tab, name):
    address = tab.main.get_by_role("link", name=name).first.get_attribute("href")
    return tab.context.request.get(f"{tab.url}/{address}").body()


def record_repair(tab, joint):
    tab.main.get_by_role("link", name=joint).click()
    tab.fill({"Repair date": days_ago(182), "Work done": "Lug tightened"})
    tab.click("Record repair")
    tab.sees("Repair recorded.")
    tab.press("To do")


def rescan_as_sound(tab, joint):
    """Every field is tapped, as on a tablet with no Tab key. A re-scan of today needs no date."""
    tab.main.get_by_role("link", name=joint).click()
    for label, text in {
        "Re-scan date": days_ago(181),
        "Spot, °C": "38,5",
        "Like joint, °C": 38,
        "Load, A": 175,
    }.items():
        tab.field(label).click()
        tab.field(label).fill(str(text))
    tab.click("Save re-scan")
    expect(tab.main.get_by_text("The repair is verified")).to_be_in_viewport()


def test_three_findings_end_as_verified_failed_again_and_open(open_tab, store):
    tab = open_tab(viewport=TABLET)
    paste_boards(tab)
    ship = assets.directory(store).find("Test Carrier")

    start_survey(tab, {"Survey date": days_ago(183), "Inspector": "Second engineer"})
    tab.count_clicks()
    mark_all_but_the_cargo_hold(tab)
    assert 0 < tab.clicks() <= MOST_CLICKS
    for board, location, spot in (
        ("Board 001", "Q7 outgoing", 95),
        ("Board 020", "Bus link", 50),
        ("Board 036", "F3", 45),
    ):
        type_finding(tab, board, {"Location": location, "Spot, °C": spot})
        save_finding(tab, board)
    finalise(tab, "Board 001, Q7 outgoing", uncounted=8)
    assert download(tab, "Survey report").startswith(b"%PDF")
    assert load_workbook(io.BytesIO(download(tab, "Work list (Excel)"))).active.max_row == 1 + 3
    [first] = surveys.of_assets(store, [ship.id])
    assert Counter((one.scanned, one.reason) for one in first.coverage) == {(True, ""): 105, (False, "No access"): 15}
    # Board 036 has no count, so its defect is followed but not counted.
    assert first.counts == (97 * 100, 2)

    tab.press("Go to the defects")
    record_repair(tab, "Board 020, Bus link")
    before = tab.clicks()
    rescan_as_sound(tab, "Board 020, Bus link")
    assert 0 < tab.clicks() - before <= MOST_CLICKS
    assert surveys.of_assets(store, [ship.id]) == [first]
    tab.press("To do")
    record_repair(tab, "Board 001, Q7 outgoing")

    start_survey(tab, {})
    expect(tab.field("Inspector")).to_have_value("Second engineer")
    tab.click("Next: the route")
    tab.click("Mark the rest as scanned")
    expect(tab.board("Board 001")).to_contain_text("Repaired, to re-check: Q7 outgoing")
    type_finding(tab, "Board 001", {"Location": "Q7 out", "Spot, °C": 90})
    tab.sees(f"Is this Q7 outgoing, repaired on {days_ago(182)}?")
    tab.click("Save finding")
    tab.sees("Not saved yet")
    tab.click("Yes")
    tab.sees("has failed again")
    save_finding(tab, "Board 001")
    finalise(tab, "Board 001, Q7 outgoing", uncounted=10)

    tab.go("Defects")
    tab.press("All")
    expect(tab.row("defects", "Bus link")).to_contain_text(f"verified {days_ago(181)} by a re-scan")
    expect(tab.row("defects", "failed again")).to_contain_text("Q7 outgoing")
    expect(tab.row("defects", "F3")).to_contain_text("Open")
    assert sorted((str(one.first_seen), one.place, one.status) for one in defects.states(store, ship.id, False)) == [
        (days_ago(183), "Bus link", "verified"),
        (days_ago(183), "F3", "open"),
        (days_ago(183), "Q7 outgoing", "failed again"),
        (days_ago(0), "Q7 outgoing", "open"),
    ]
