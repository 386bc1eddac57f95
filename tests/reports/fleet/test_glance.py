from dataclasses import replace
from datetime import timedelta

import pytest
from icalendar import Calendar
from pytest import approx

from core.interval import Interval
from data.operations import assets, defects, equipment
from data.records import clock
from data.records.fieldwork.diagnosis import Diagnosis
from reports.condition import words
from reports.condition.rules import condition_of
from reports.fleet import due, glance, sources, trend
from reports.fleet.filters import Filter
from reports.fleet.overview import overview, verdict
from reports.subject import subject
from reports.table import Link
from tests.reports.repairs.ship import Ship


def fleet(store):
    return overview(store, 0.9, Filter())


def figures(store):
    return {one.label.address: one for one in glance.key_figures(fleet(store), Link)}


def test_each_key_figure_counts_its_list(store, history):
    ship = Ship(store)
    ship.survey(200, ship.finding("Q1", 95), ship.finding("Q2", 48), ship.finding("Q3", 49))
    ship.repair("Q3", 190)
    ship.survey(0, ship.finding("Q9", 99, 1), status="draft")
    history([2, 3], "Test Overdue", days_ago=400)
    history([2, 3], "Test Soon", days_ago=300)
    history([0, 0], "Test Later", days_ago=10)
    shown = figures(store)
    assert [row[2] for row in glance.urgent_table(fleet(store)).rows] == ["Board 1, Q1", "Board 2, Q9"]
    assert (shown["urgent"].value, shown["urgent"].tone) == ("2", "bad")
    assert shown["urgent"].detail == "Unknown for 2 assets with only counts"
    assert [row[2] for row in glance.late_table(fleet(store)).rows] == ["Board 1, Q1", "Board 1, Q2"]
    assert (shown["late"].value, shown["late"].detail) == ("2", "1 of them is urgent")
    soon = [row[0].text for row in due.due_table(fleet(store), glance.SOON).rows]
    assert {"Test Overdue", "Test Soon"} <= set(soon)
    assert "Test Later" not in soon
    assert shown["due"].value == str(len(soon))
    # 3 + 3 + 3 + 0 defects in 120 + 3,000 joints. A joint at 95 °C is among them, so the share is not green.
    assert (shown["assets"].value, shown["assets"].tone) == ("99.7%", "neutral")


def test_a_closed_record_is_never_overdue_and_never_called_good(store, history):
    old = history([0, 1, 2, 4, 30], days_ago=4000).asset
    assert fleet(store).needy
    assets.set_closed(store, old, True)
    assert not fleet(store).needy
    assert figures(store)["due"].value == "0"
    assert figures(store)["assets"].value == "Unknown"
    for said in (verdict(fleet(store)), words.verdict(condition_of(subject(store, old.id), 0.9))):
        assert said.tone == "neutral"
        assert "nothing of today" in said.text
    assets.set_closed(store, old, False)
    assert fleet(store).needy


def test_a_ship_that_was_never_surveyed_is_due_now(store):
    Ship(store)
    [(asset, day, wait)] = due.due_table(fleet(store), glance.SOON).rows
    assert (asset.text, day, wait.text) == ("Test Tug", "Now", "Never surveyed")
    [event] = Calendar.from_ical(due.calendar_file(fleet(store))).walk("VEVENT")
    assert event["dtstart"].dt == clock.today()


def test_closing_an_asset_hides_no_hot_joint(store):
    ship = Ship(store)
    ship.survey(800, ship.finding("Q1", 95))
    assets.set_closed(store, assets.get(store, ship.id), True)
    assert verdict(fleet(store)).text == "Start with Test Tug: it has 1 joint to repair at once."


def test_the_calendar_keeps_names_as_text_and_puts_an_overdue_survey_on_today(store, history):
    name = "Тест; Tug, END:VEVENT"
    history([1, 1], name, days_ago=500)
    history([1, 1], "Test Ferry", days_ago=100)
    assets.set_closed(store, history([1, 1], "Test Sold").asset, True)
    overdue, ahead = Calendar.from_ical(due.calendar_file(fleet(store))).events
    assert (overdue["summary"], overdue.start) == (f"Infrared survey overdue: {name}", clock.today())
    assert ahead["summary"] == "Infrared survey due: Test Ferry"
    assert abs(ahead.start - (clock.today() + timedelta(days=265))) <= timedelta(days=1)
    assert overdue["uid"] != ahead["uid"]


def test_selling_the_worst_ship_is_no_improvement(store, history):
    history([30, 31, 29, 30], "Test Poor", days_ago=4 * 365)
    history([3, 4, 2, 3, 4, 3, 2, 4], "Test Sound")
    course = trend.course(fleet(store))
    assert course.years[-1].share.upper < course.years[0].share.lower
    assert trend.verdict(course).text.startswith("No trend is shown")


def test_an_improving_fleet_names_the_ship_that_is_not(store, history):
    for number in range(5):
        history([30, 24, 18, 13, 10, 7], f"Test Better {number}")
    history([0, 0, 1, 3, 6, 12], "Test Wearing")
    said = trend.verdict(trend.course(fleet(store)))
    assert said.text.startswith("The fleet is improving")
    assert said.notes == ("That is an average: Test Wearing is ageing.",)


def test_a_worsening_fleet_is_warned(store, history):
    for number in range(3):
        history([2, 4, 6, 9, 14, 20], f"Test Worse {number}")
    said = trend.verdict(trend.course(fleet(store)))
    assert (said.text.startswith("The fleet is getting worse"), said.tone) == (True, "caution")


def test_kinds_of_equipment_rank_by_rate_and_a_lasting_defect_counts_once(store):
    ship = Ship(store, 3)
    kinds = (("Switchboard", 2000), ("Starter panel", 20), ("starter panel", None))
    ship.boards = equipment.save_many(
        store,
        [replace(board, type=kind, joints=count) for board, (kind, count) in zip(ship.boards, kinds, strict=True)],
    )
    large = [ship.finding(f"Q{number}", 45) for number in range(6)]
    small = [ship.finding(f"K{number}", 45, 1) for number in range(4)]
    ship.survey(400, *large, *small, ship.finding("F1", 45, 2))
    ship.survey(30, ship.finding("K0", 46, 1))
    defects.diagnose(store, ship.defect("Q1"), Diagnosis(cause="Bad crimp"))
    found = sources.of_filtered(store, 0.9, Filter())
    assert [(one.name, one.defects, one.rate.estimate) for one in found.by_type] == [
        ("Starter panel", 5, approx(4 / 40)),
        ("Switchboard", 6, approx(6 / 4000)),
    ]
    said = sources.type_verdict(found)
    assert said.text.startswith("“Starter panel” has more defects for its joints")
    assert said.notes == ("The rates leave out 1 defect on equipment with no joint count.",)
    assert "“Bad crimp”: 1 of the 1 defect that has one" in sources.cause_verdict(found).text


def test_a_large_fleets_bounds_differ_and_hold_its_share(store, history):
    history([40_000], joints=10_000_000)
    figure = figures(store)["assets"]
    assert (figure.value, figure.detail) == ("99.600%", "90% interval 99.597% to 99.603%")


@pytest.mark.parametrize(
    ("share", "bounds"),
    [
        (Interval(0.993, 0.99, 0.996), "99.0% to 99.6%"),
        (Interval(0.9962, 0.9961, 0.9963), "99.61% to 99.63%"),
        (Interval(0.999, 0.9989, 0.99901), "99.89% to 99.90%"),
        (Interval(0.9995, 0.99949, 0.99951), "99.949% to 99.951%"),
        (Interval(1, 0.99997, 1), "99.997% to 100%"),
        (Interval(0.5, 0.5, 0.5), "50.0% to 50.0%"),
    ],
)
def test_bounds_get_no_more_digits_than_tell_them_apart(share, bounds):
    assert glance.sound_share_figure(share, 0.9, lambda text: Link(text, "")).detail == f"90% interval {bounds}"
