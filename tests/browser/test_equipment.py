from playwright.sync_api import expect

from data.operations import assets, equipment
from data.records.asset import Asset

AREAS = ("Engine room", "Control room", "Steering gear", "Pump room", "Main deck", "Galley", "Bridge", "Forecastle")
# Of every twelve boards, one has no count, one is estimated at 24 joints, and ten have 30.
COUNTS = ("", "4x3", *["30"] * 10)
LIST = "".join(f"{'' if n % 15 else AREAS[n // 15]}\tBoard {n + 1}\t{COUNTS[n % 12]}\n" for n in range(120))
JOINTS_COLUMN = 4


def type_in_grid(tab, row, column, text):
    """The grid is a canvas, so a cell is reached by the keyboard."""
    tab.main.get_by_test_id("stDataFrame").click(position={"x": 30, "y": 52})
    for key in ["ArrowDown"] * row + ["ArrowRight"] * column + ["Enter"]:
        tab.page.keyboard.press(key, delay=60)
    tab.page.locator("#portal textarea").fill(text)
    tab.page.keyboard.press("Enter")
    tab.settle()


def test_120_boards_are_pasted_and_edited_and_a_refresh_loses_nothing(tab, store):
    ship = assets.save(store, Asset(name="Test Ferry"))
    tab.open("registry?view=equipment")
    tab.fill({"Paste a list": f"{LIST}\tboard 7\t5"})
    tab.sees("Line 121: “board 7” is also on line 7")
    expect(tab.button("Save the list")).to_be_disabled()
    tab.page.reload()
    expect(tab.field("Paste a list")).to_have_value(f"{LIST}\tboard 7\t5")
    tab.fill({"Paste a list": LIST})
    tab.sees("Saving adds 120 items")
    tab.click("Save the list")
    tab.sees("3,000 joints are counted. 240 joints are estimated (~). 10 items have no joint count")
    tab.sees("Forecastle · 15 items")
    assert [item.area for item in equipment.of_assets(store, [ship.id])] == [area for area in AREAS for _ in range(15)]

    tab.press("Edit as a grid")
    type_in_grid(tab, 0, JOINTS_COLUMN, "~50")
    type_in_grid(tab, 2, JOINTS_COLUMN, "many")
    tab.sees("Row 3 (Board 3): Joints: “many”")
    tab.page.reload()
    tab.sees("Row 3 (Board 3): Joints: “many”")
    tab.settle()
    type_in_grid(tab, 2, JOINTS_COLUMN, "36")
    tab.sees("Saving changes 2 items")
    tab.click("Save changes")
    tab.sees("3,006 joints are counted. 290 joints are estimated (~). 9 items have no joint count")
