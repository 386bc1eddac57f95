"""Histories on which a true figure was once put in words that misled."""

from dataclasses import replace

import pytest

from data.operations import surveys
from data.records.fieldwork.survey import Survey
from reports.evidence.disclosures import disclosures
from reports.evidence.dossier import Request, gather
from reports.evidence.review import review
from reports.fleet.filters import Filter
from reports.fleet.overview import overview
from reports.insurance import claims, fire_risk
from reports.subject import subject
from reports.trends.summary import trend_figures, trend_verdicts
from tests.reports.repairs.ship import Ship, ago


def told(store, asset_id):
    verdicts = trend_verdicts(subject(store, asset_id), 0.9, "exact")
    verdicts.append(claims.verdict(fire_risk.of_asset(store, asset_id, 0.9)))
    return " ".join(sentence for verdict in verdicts for sentence in (verdict.text, *verdict.notes))


def found_and_repaired(ship, days_ago, count=14):
    ship.survey(days_ago, *(ship.finding(f"Q{number}", 44) for number in range(count)))
    for number in range(count):
        ship.repair(f"Q{number}", days_ago - 1)


def clean_survey(ship, days_ago, skipping=0, **details):
    route = tuple(
        replace(board.route_item(), scanned=place >= skipping, reason="Locked" if place < skipping else "")
        for place, board in enumerate(ship.boards)
    )
    surveys.save(ship.store, Survey(asset_id=ship.id, date=ago(days_ago), coverage=route, **details))


@pytest.mark.parametrize(("load", "claim"), [(10, "withheld"), (30, "reduction"), (None, "reduction")])
def test_a_survey_of_a_ship_laid_up_earns_no_reduction(store, load, claim):
    ship = Ship(store, 4)
    found_and_repaired(ship, 760)
    clean_survey(ship, 395)
    clean_survey(ship, 30, load_percent=load)
    assert fire_risk.of_asset(store, ship.id, 0.9).claim == claim
    assert ("may have missed defects" in told(store, ship.id)) == (claim == "withheld")


def test_skipping_the_bad_board_does_not_make_the_baseline_clean(store):
    ship = Ship(store, 4)
    found_and_repaired(ship, 395)
    clean_survey(ship, 30, skipping=1)
    said = told(store, ship.id)
    assert "had no defect then" not in said
    assert "on equipment that the latest survey left out" in said


def test_repairs_that_do_not_hold_are_pointed_out(store):
    ship = Ship(store, 4)
    for days_ago in (760, 395, 30):
        found_and_repaired(ship, days_ago, 12)
    said = told(store, ship.id)
    assert "24 repaired joints were hot again" in said
    assert "See to the repairs" not in said


def test_an_old_reduction_says_nothing_of_today(store, history):
    assert "today is unknown" in told(store, history([40, 2], days_ago=3000).asset.id)


@pytest.mark.parametrize(("defects", "single"), [([2, 60, 2, 2, 2], True), ([3, 9, 20, 45], False)])
def test_one_bad_year_is_not_passed_off_as_a_trend(store, history, defects, single):
    assert ("may be a single event" in told(store, history(defects, joints=400).asset.id)) == single


def test_a_survey_cannot_find_more_defects_than_joints(history):
    assert trend_figures(history([20, 20], joints=20), 0.9)["next_count"]["upper"] == 20


def test_30_defects_and_then_29_point_to_nothing(store, history):
    assert "about as common as they were" in told(store, history([30, 29]).asset.id)


def test_a_leap_at_the_last_survey_is_not_shrugged_off(history):
    trend = trend_verdicts(history([5, 11, 10, 5, 35], joints=2400), 0.9, "exact")[1]
    assert (trend.tone, "far more new defects than usual" in trend.text) == ("caution", True)


def test_a_tripled_count_does_not_point_to_a_reduction(store):
    ship = Ship(store, 4)
    found_and_repaired(ship, 760, 5)
    clean_survey(ship, 395)
    ship.survey(30, *(ship.finding(f"K{number}", 44) for number in range(15)))
    said = told(store, ship.id)
    assert "went from 5 to 15" in said
    assert "point to a reduction" not in said


def test_every_asset_that_needs_attention_is_on_the_fleets_list(store, history):
    for number in range(12):
        history([4, 5], name=f"Test Tug {number}")
    history([4, 17], name="Test Borderline")
    fleet = overview(store, 0.9, Filter())
    assert [(line.subject.label, line.reasons[0].kind) for line in fleet.standings if line.reasons] == [
        ("Test Borderline", "doubtful")
    ]


def test_evidence_discloses_late_repairs_and_invents_no_gap(store, history):
    older = history([3, 3, 3, 3], name="Test Older")
    ship = Ship(store)
    ship.survey(300, ship.finding("Q1", 44))
    ship.repair("Q1", 100)
    result = review(gather(store, Request((ship.id, older.asset.id), 0.9)))
    [late] = [one for one in result.assets if one.subject.asset.id == ship.id]
    topics = {item.topic for item in disclosures(late, result.dossier.settings)}
    assert {"Repaired late", "Records begin later", "Gap"} & topics == {"Repaired late", "Records begin later"}
