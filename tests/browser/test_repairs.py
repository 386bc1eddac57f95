import re

from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.driver import TABLET
from tests.reports.repairs.ship import large_ship
from tests.simulated_thermogram import simulated_thermogram


def test_a_repair_with_its_rescan_outlives_a_refresh_and_a_double_click(open_tab, store, tmp_path):
    ship = large_ship(store)
    (tmp_path / "after.jpg").write_bytes(simulated_thermogram(38.5, 38, 30))
    (tmp_path / "broken.jpg").write_bytes(b"\xff\xd8\xff")
    tab = open_tab(viewport=TABLET)
    tab.open(ship.address("Q7 outgoing"))
    tab.fill({"Work done": "New lug"})
    tab.press("I have re-scanned it too")
    tab.fill({"Like joint, °C": "38", "Load, A": "50"})
    tab.upload(tmp_path / "after.jpg", tmp_path / "broken.jpg")
    tab.sees("broken.jpg")
    expect(tab.field("Spot, °C")).to_have_value("38.5")
    tab.page.reload()
    expect(tab.field("Work done")).to_have_value("New lug")
    expect(tab.field("Spot, °C")).to_have_value("38.5")
    tab.sees("too low to tell")
    tab.settle()
    tab.button("Save repair and re-scan").dblclick()
    tab.sees("verified")
    tab.settle()
    [rescan] = ship.defect("Q7 outgoing").rescans
    assert (rescan.repair.work, [picture.name for picture in rescan.finding.pictures]) == ("New lug", ["after.jpg"])
    expect(tab.main.get_by_text("too low to tell").first).to_be_in_viewport()
    expect(tab.page.get_by_role("combobox", name="Defect")).to_have_value(re.compile(r"Q7 outgoing, L2 \(verified\)"))
    expect(tab.field("Spot, °C")).to_have_value("")
    before, after = (tab.main.get_by_role("img", name=name).bounding_box() for name in ("simulated-95", "after.jpg"))
    assert before["y"] == after["y"]
    assert before["x"] + before["width"] <= after["x"]
    expect(tab.main.get_by_role("img", name="Temperature scale")).to_contain_text("95.0 °C")

    tab.press("Change the component, cause or action")
    tab.choose("Probable cause", "Salt spray")
    tab.click("Save diagnosis")
    expect(tab.row("diagnosis", "Salt spray")).to_be_visible()


def test_several_ticked_defects_take_one_repair_and_the_work_list_downloads(open_tab, store, tmp_path):
    ship = large_ship(store)
    joints = ("Bus link", "F11 holder", "F12 holder")
    tab = open_tab(viewport=TABLET)
    tab.open("defects")
    with tab.page.expect_download() as download:
        tab.main.get_by_role("link", name="Work list (Excel)").click()
    download.value.save_as(tmp_path / "work.xlsx")
    assert load_workbook(tmp_path / "work.xlsx").active.max_row == 1 + 40
    for joint in joints:
        tab.main.locator("label", has=tab.page.get_by_role("checkbox", name=joint)).click()
    expect(tab.button("Record repair of 3 defects")).to_be_in_viewport()
    tab.fill({"Work done": "Torqued"})
    tab.settle()
    tab.page.reload()
    expect(tab.field("Work done")).to_have_value("Torqued")
    tab.settle()
    tab.button("Record repair of 3 defects").dblclick()
    tab.sees("To verify (3)")
    expect(tab.main.get_by_text("The repair of 3 defects is recorded")).to_be_in_viewport()
    assert [ship.defect(joint).repair for joint in joints] == ["Torqued"] * 3
