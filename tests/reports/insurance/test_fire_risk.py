import json
from datetime import date

import pytest

from data.operations import assets, surveys
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from reports.charts.fire_risk import ratios_caption, ratios_chart
from reports.insurance import claims, fire_risk, fleet_claims, fleet_risk, practice
from reports.insurance.practice import Practice
from reports.insurance.what_if import WhatIf
from reports.subject import fleet_subjects
from tests.reports.repairs.ship import Ship


def risk_of(store, subject):
    return fire_risk.of_asset(store, subject.asset.id, 0.9)


def common(store):
    return fleet_risk.fleet_risk(store, fleet_subjects(store), 0.9)


def test_several_assets_share_one_ratio_and_a_clean_baseline_is_kept(store, run):
    for number, (then, now) in enumerate([(7, 3), (0, 2), (12, 4), (5, 5), (9, 1)]):
        asset = assets.save(store, Asset(name=f"Tug{number}"))
        for year, defects in ((2020, then), (2022, now)):
            surveys.save(store, Survey(asset_id=asset.id, date=date(year, 1, 1), inspected=400, defects=defects))
    ratio = json.loads(run("fire-risk", *(f"Tug{number}" for number in range(5)), "--json").stdout)["ratio"]
    assert ratio["estimate"] == pytest.approx(15 / 33)


@pytest.mark.parametrize(
    ("defects", "words"),
    [
        ([2, 30], "shows a rise"),
        ([0, 3], "3 defects, then and now together, are too few to tell"),
        ([0, 0], "no defect then, and has none now"),
        ([4, 4], "No change in fire risk is shown"),
        ([40, 0], "shows a reduction of about 18%"),
        ([9, 6, 7, 4], "the surveys point to a reduction of about 10%, but do not prove it"),
    ],
)
def test_the_sentence_follows_the_counts(store, history, defects, words):
    assert words in claims.verdict(risk_of(store, history(defects))).text


def test_one_defect_and_then_none_is_worth_no_money(history, run):
    history([1, 0], joints=60)
    assert "USD" not in run("fire-risk", "Test Tug").stdout
    assert json.loads(run("fire-risk", "Test Tug", "--json").stdout)["claims_avoided"]["estimate"] == pytest.approx(
        4860
    )


def test_an_early_last_survey_earns_no_reduction(store, history):
    risk = risk_of(store, history([40, 0], survey_interval_months=36))
    assert risk.claim == "not shown"
    assert "only 12.0 months" in claims.warnings(risk)[0]


def test_the_survey_that_would_show_a_reduction_does(store, history):
    advice = claims.verdict(risk_of(store, history([30, 20]))).notes[0]
    most = int(advice.split("about ")[1].split()[0])
    assert risk_of(store, history([30, 20, most], name="Test Later")).claim == "reduction"


def test_a_trial_on_one_board_is_no_baseline(store):
    asset = assets.save(store, Asset(name="Test Tug"))
    for year, inspected, defects in ((2020, 40, 9), (2021, 400, 4), (2022, 400, 4)):
        surveys.save(store, Survey(asset_id=asset.id, date=date(year, 1, 1), inspected=inspected, defects=defects))
    assert fire_risk.of_asset(store, asset.id, 0.9).baseline.when == "2021-01-01"


def test_an_urgent_member_stays_in_the_common_ratio_and_withholds_the_claim(store, history):
    for number in range(4):
        history([30, 2], name=f"Test Tug {number}")
    assert common(store).claim == "reduction"
    ship = Ship(store, name="Test Burning")
    ship.survey(400, ship.finding("Q1", 95))
    ship.survey(10, ship.finding("Q1", 120))
    risk = common(store)
    assert (risk.claim, len(risk.compared)) == ("withheld", 5)
    assert "Test Burning" in fleet_claims.verdict(risk).text


def test_an_asset_that_cannot_be_compared_is_left_out_and_listed(store, history):
    history([8, 6])
    asset = assets.save(store, Asset(name="Test Glimpse"))
    for year, inspected, defects in ((2020, 400, 30), (2022, 100, 0)):
        surveys.save(store, Survey(asset_id=asset.id, date=date(year, 1, 1), inspected=inspected, defects=defects))
    risk = common(store)
    assert risk.common.ratio.estimate == pytest.approx(6 / 8)
    assert any("Left out" in note and "Test Glimpse" in note for note in fleet_claims.verdict(risk).notes)


def test_the_marked_interval_is_the_cheapest_on_a_fine_grid():
    case = WhatIf(4860, 900, Practice(interval=12, repair=2, planned_repair=0.5))
    assert case.best == pytest.approx(min((months / 100 for months in range(100, 3600)), key=case.total), abs=0.01)


@pytest.mark.parametrize(("days", "advice"), [(280, "Repair faster on"), (7, "Faster repairs would gain")])
def test_the_ships_own_repair_times_decide_between_repairs_and_surveys(store, days, advice):
    ship = Ship(store)
    ship.survey(400, ship.finding("Q1", 45))
    ship.repair("Q1", 400 - days)
    known = practice.on_record(store, ship.id)
    assert practice.verdict("Test Tug", known.practice, known.sources).text.startswith(advice)


def test_the_first_rows_of_many_assets_are_the_urgent_and_the_clearest_rises(store, history):
    for number in range(22):
        history([9, 4], f"A Better {number:02}")
    history([1, 3], "B Too Few")
    history([5, 40], "X Risen")
    history([5, 90], "Y Soared")
    ship = Ship(store, name="Z Burning")
    ship.survey(400, ship.finding("Q1", 95))
    ship.survey(10, ship.finding("Q1", 120))
    glimpse = assets.save(store, Asset(name="A Bad Glimpse"))
    for year, inspected, defects in ((2020, 400, 1), (2022, 100, 30)):
        surveys.save(store, Survey(asset_id=glimpse.id, date=date(year, 1, 1), inspected=inspected, defects=defects))
    risk = common(store)
    rows = [row[0] for row in fleet_claims.table(risk).texts()]
    assert rows[:4] == ["All together", "Z Burning", "Y Soared", "X Risen"]
    assert rows[-1] == "A Bad Glimpse"
    drawn = ratios_chart(risk)["layout"]["yaxis"]["ticktext"]
    assert drawn[:4] == ["All together", "Z Burning (withheld)", "Y Soared", "X Risen"]
    assert len(drawn) == 21
    assert "The chart shows 20 of the 26 assets compared" in ratios_caption(risk)


def test_json_keeps_the_order_in_which_assets_were_named(history, run):
    history([9, 4], "Better")
    history([5, 90], "Soared")
    printed = json.loads(run("fire-risk", "Better", "Soared", "--json").stdout)
    assert [one["asset"]["name"] for one in printed["assets"]] == ["Better", "Soared"]
