from dataclasses import replace
from datetime import date

import pytest
from playwright.sync_api import expect

from data.operations import assets, defects, equipment, repairs, surveys, thermograms
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.survey import Survey
from tests.browser.driver import TABLET
from tests.simulated_thermogram import simulated_thermogram

FOUND, REPAIRED, NEXT_SURVEY = date(2024, 3, 14), date(2024, 3, 20), date(2024, 9, 16)


@pytest.fixture
def tug(store):
    """Four defects on one board, of which all but Q1 are repaired, and a draft half a year later."""
    asset = assets.save(store, Asset(name="Test Tug"))
    areas = {"Galley board": "Deck", "MSB": "Engine room"}
    boards = [Equipment(asset_id=asset.id, name=name, area=area, joints=100) for name, area in areas.items()]
    route = tuple(replace(item.route_item(), scanned=True) for item in equipment.save_many(store, boards))
    picture = thermograms.add(store, asset.id, "hot.jpg", simulated_thermogram(68, 38, 30))
    hot = {"equipment_id": boards[1].id, "phase": "L2", "spot_c": 68, "reference_c": 38, "pictures": (picture,)}
    findings = tuple(Finding(location=name, **hot) for name in ("Q7 outgoing", "Q3 line", "Bus link", "Q1"))
    surveys.save(store, Survey(asset_id=asset.id, date=FOUND, coverage=route, findings=findings))
    repairs.record(
        store, [one for one in defects.of_assets(store, [asset.id]) if one.location != "Q1"], Repair(REPAIRED)
    )
    surveys.save(store, Survey(asset_id=asset.id, date=NEXT_SURVEY, coverage=route, status="draft"))
    return asset


@pytest.fixture
def tab(tug, open_tab):
    tablet = open_tab(viewport=TABLET)
    tablet.open("surveys?view=itemised&step=findings")
    return tablet


def card(tab, joint):
    return tab.main.locator("[class*=st-key-recheck-]").filter(has_text=f"MSB, {joint}")


def press(tab, name, joint=None):
    (card(tab, joint) if joint else tab.main).get_by_role("button", name=name, exact=True).click()
    tab.settle()


def latest_findings(store, asset):
    return surveys.of_assets(store, [asset.id])[-1].findings


def finalise(tab, store, asset):
    tab.press("4. Finish")
    tab.click("Finalise survey")
    expect(tab.button("Finalise survey")).to_be_hidden()
    return sorted((state.place, state.status) for state in defects.states(store, asset.id, False))


def test_a_repair_is_verified_only_where_someone_looked(tab, store, tug):
    tab.sees("0 of 4 joints re-checked")
    expect(card(tab, "Q3 line")).to_contain_text("spot 68 °C")
    expect(card(tab, "Q3 line").get_by_role("img", name="hot.jpg")).to_be_visible()
    press(tab, "Sound", "Bus link")
    press(tab, "Sound", "Q3 line")
    tab.sees("2 of 4 joints re-checked")
    press(tab, "Undo", "Bus link")
    tab.sees("1 of 4 joints re-checked")

    tab.click("Add a finding")
    tab.fill({"Location": "Q7 out", "Spot, °C": 90, "Like joint, °C": 38})
    tab.sees("Is this Q7 outgoing, L2, repaired on 2024-03-20?")
    tab.click("Save finding")
    tab.sees("Not saved yet")
    press(tab, "Yes")
    expect(tab.field("Location")).to_have_value("Q7 outgoing")
    expect(tab.field("Phase")).to_have_value("L2")
    tab.sees("has failed again")
    tab.click("Save finding")
    tab.sees("2 of 4 joints re-checked")
    assert finalise(tab, store, tug) == [
        ("Bus link, L2", "not seen again"),
        ("Q1, L2", "open"),
        ("Q3 line, L2", "verified"),
        ("Q7 outgoing, L2", "failed again"),
        ("Q7 outgoing, L2", "open"),
    ]


def test_an_open_defect_found_sound_has_its_repair_recorded_on_the_spot(tab, store, tug):
    press(tab, "Sound", "Q1")
    tab.sees("stays open until its repair is recorded")
    tab.press("Record its repair now")
    tab.fill({"Repair date": "2024-01-01", "Work done": "Lug tightened"})
    tab.click("Record repair")
    tab.sees("still hot on 2024-03-14")
    tab.page.reload()
    expect(tab.field("Work done")).to_have_value("Lug tightened")
    tab.fill({"Repair date": "16.09.2024"})
    tab.click("Record repair")
    expect(card(tab, "Q1")).to_contain_text("verifies the repair")
    assert ("Q1, L2", "verified") in finalise(tab, store, tug)


def test_readings_on_the_day_of_a_repair_are_placed_before_or_after_it(tab, store, tug):
    [defect] = [one for one in defects.of_assets(store, [tug.id]) if one.location == "Q1"]
    repairs.record(store, [defect], Repair(NEXT_SURVEY))
    press(tab, "Enter readings", "Q1")
    tab.fill({"Spot, °C": 70, "Like joint, °C": 38})
    tab.click("Save finding")
    tab.sees("Not saved yet")
    tab.click("After the repair")
    tab.sees("has failed again")
    tab.click("Save finding")
    tab.sees("1 of 4 joints re-checked")
    assert {("Q1, L2", "failed again"), ("Q1, L2", "open")} <= set(finalise(tab, store, tug))


def test_the_form_keeps_its_answers_and_replaces_no_finding_unasked(tab, store, tug):
    press(tab, "Sound", "Q3 line")
    tab.click("Add a finding")
    tab.fill({"Location": "Q7 out", "Spot, °C": 50, "Like joint, °C": 38})
    press(tab, "No")
    tab.press("Component, cause and action (optional)")
    tab.choose("Component", "Cable lug")
    tab.choose("Probable cause", "Salt spray")
    tab.page.reload()
    tab.sees("Not the same joint as Q7 outgoing, L2.")
    tab.click("Save and add another")
    tab.sees("Saved: MSB, Q7 out.")
    expect(tab.field("Spot, °C")).to_have_value("")

    tab.click("Q3 line, L2 · repaired")
    tab.sees("already has a finding at Q3 line, L2")
    tab.click("Replace that finding")
    tab.sees("Spot, °C is empty")
    tab.fill({"Spot, °C": 95, "Like joint, °C": 38})
    tab.click("Replace that finding")
    tab.sees("2 findings so far")
    expect(tab.main.locator("[class*=st-key-finding-]")).to_contain_text(["Q3 line", "Q7 out"])
    assert [(one.location, one.spot_c, one.sound, one.diagnosis) for one in latest_findings(store, tug)] == [
        ("Q3 line", 95, False, Diagnosis()),
        ("Q7 out", 50, False, Diagnosis("Cable lug", "Salt spray")),
    ]
