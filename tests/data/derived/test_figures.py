"""Partial surveys and short periods. The expected values are worked out by hand."""

from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from data.derived.episodes import follow
from data.derived.figures import derive_figures
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.survey import Survey

START = date(2020, 1, 1)


def counted(day, inspected=400, defects=0):
    return Survey(asset_id="", date=START + timedelta(day), inspected=inspected, defects=defects, new_defects=defects)


def itemised(day, scanned, hot=(), joints=100):
    route = tuple(Coverage(str(board), f"Board {board}", joints, board in scanned, "Locked") for board in range(10))
    findings = tuple(Finding(equipment_id=str(board), location="Q1") for board in hot)
    return Survey(asset_id="", date=START + timedelta(day), coverage=route, findings=findings)


def figures(*surveys):
    return derive_figures(surveys, follow(surveys, []))


def test_one_board_of_ten_neither_clears_the_ship_nor_resets_its_date():
    latest = figures(itemised(0, range(10), hot=[0, 1]), itemised(100, [0]))[-1]
    assert latest.partial
    assert (latest.known_inspected, latest.known_defects, latest.covered_since) == (1000, 1, START)


def test_two_halves_cover_the_ship_from_the_earlier_of_them():
    history = figures(itemised(0, range(10)), itemised(300, range(5)), itemised(400, range(5, 8)))
    assert [line.covered_since for line in history] == [START, START, START + timedelta(300)]


@pytest.mark.parametrize("joints", [100, 0])
def test_eight_boards_of_ten_are_not_partial_and_seven_are(joints):
    assert [figures(itemised(0, range(boards), joints=joints))[0].partial for boards in (8, 7)] == [False, True]


def test_counts_are_partial_against_the_largest_of_three_before():
    history = figures(counted(0, 800, 40), *(counted(365 * year, 200) for year in range(1, 5)))
    assert [line.partial for line in history] == [False, True, True, True, False]
    assert (history[1].known_inspected, history[1].known_defects, history[1].covered_since) == (800, 40, START)


def test_a_few_boards_after_counts_leave_the_counts_standing():
    latest = figures(counted(0, 1000, 9), itemised(100, [0]))[-1]
    assert (latest.known_inspected, latest.known_defects, latest.covered_since) == (1000, 9, START)


def test_a_short_period_joins_the_one_before():
    _, period, short = figures(counted(0), counted(365, defects=2), counted(394, defects=3))
    assert (period.period_defects, period.exposure) == (5, pytest.approx(400 * 394 / 365.25))
    assert (short.exposure, short.too_soon) == (None, True)


def test_next_to_a_baseline_it_gives_no_rate_and_thirty_days_do():
    assert [figures(counted(0), counted(days, defects=3))[1].exposure is None for days in (29, 30)] == [True, False]


def test_weekly_surveys_still_make_periods():
    history = figures(*(counted(7 * week, defects=1) for week in range(11)))
    assert [(line.period_defects, round(line.years * 365.25)) for line in history if line.exposure] == [(5, 35)] * 2


@given(st.lists(st.tuples(st.integers(1, 60), st.integers(0, 9)), max_size=12))
def test_after_a_first_period_no_defect_or_exposure_is_lost(steps):
    surveys = [counted(0), counted(100)]
    day = 100
    for wait, defects in steps:
        day += wait
        surveys.append(counted(day, defects=defects))
    periods = [line for line in figures(*surveys) if line.exposure]
    assert sum(line.period_defects for line in periods) == sum(defects for _, defects in steps)
    assert sum(line.exposure for line in periods) == pytest.approx(400 * day / 365.25)
    assert all(line.years * 365.25 > 29.9 for line in periods)
