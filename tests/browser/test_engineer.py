from playwright.sync_api import expect

from data.operations import assets, equipment, surveys
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from tests.browser.driver import TABLET
from tests.simulated_thermogram import simulated_thermogram


def test_a_finding_with_a_thermogram_outlives_a_restart_and_reaches_the_fleet_page(open_tab, server, store, tmp_path):
    assets.save(store, Asset(name="Test Tug"))
    (tmp_path / "hot.jpg").write_bytes(simulated_thermogram(68, 38, 30))
    (tmp_path / "empty.jpg").write_bytes(b"\xff\xd8\xff")
    tab = open_tab(viewport=TABLET)
    tab.open("registry?view=equipment")
    tab.fill({"Equipment name": "MSB", "Joints": 300, "Rated current, A": 250})
    tab.click("Add equipment")
    tab.sees("MSB saved.")

    tab.go("Surveys")
    tab.click("Start an itemised survey")
    tab.press("2. Route")
    tab.click("Add a finding")
    tab.fill({"Location": "Q3 line terminal", "Like joint, °C": "100,4 F", "Load, A": 50})
    tab.upload(tmp_path / "hot.jpg", tmp_path / "empty.jpg")
    tab.sees("empty.jpg")
    tab.sees("Repair at once")
    tab.sees("defects may be missed")
    server.restart()
    tab.page.reload()
    expect(tab.field("Like joint, °C")).to_have_value("100,4 F")
    tab.sees("Repair at once")
    tab.click("Save finding")
    expect(tab.board("MSB")).to_contain_text("Finding: Q3 line terminal: 68 °C")
    tab.press("4. Finish")
    tab.click("Finalise survey")
    tab.sees("1 defect in 300 joints")
    tab.go("Fleet")
    tab.sees("MSB, Q3 line terminal")


def test_text_is_kept_when_a_tap_goes_straight_to_another_step(open_tab, store):
    tug = assets.save(store, Asset(name="Test Tug"))
    equipment.save_many(store, [Equipment(asset_id=tug.id, name="MSB", joints=300)])
    tab = open_tab(viewport=TABLET, has_touch=True)

    def type_then_tap(label, text, words):
        tab.field(label).tap()
        tab.page.keyboard.type(text)
        tab.main.get_by_text(words, exact=True).first.tap()
        tab.settle()

    tab.open("surveys?view=counts")
    type_then_tap("Defects found", "3", "Itemised survey")
    tab.click("Start an itemised survey")
    type_then_tap("Inspector", "Second engineer", "2. Route")
    tab.press("Not scanned")
    type_then_tap("Why MSB was not scanned", "Locked", "3. Findings")
    tab.click("Add a finding")
    type_then_tap("Location", "Q1", "Save finding")
    tab.sees("MSB is marked as not scanned")
    expect(tab.button("Cancel")).to_be_visible()
    [draft] = surveys.of_assets(store, [tug.id])
    assert (draft.inspector, draft.coverage[0].reason) == ("Second engineer", "Locked")
    tab.press("Enter counts")
    expect(tab.field("Defects found")).to_have_value("3")


def test_a_final_survey_is_amended_and_voided_with_reasons(example, tab):
    tab.open("surveys?view=history&action=amend&asset=Simulated Improving Tanker")
    tab.fill({"Inspector": "Second engineer"})
    tab.press("4. Finish")
    tab.click("Save amendment")
    tab.sees("Reason is empty")
    tab.fill({"Reason for the amendment": "Name was missing"})
    tab.click("Save amendment")
    expect(tab.row("versions", "Name was missing")).to_contain_text("Inspector: empty → Second engineer")
    tab.press("Void")
    tab.fill({"Reason for voiding": "Wrong ship"})
    tab.click("Void this survey")
    expect(tab.row("surveys", "Voided, not counted")).to_be_visible()
