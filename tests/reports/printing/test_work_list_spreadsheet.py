"""The order of the fleet's work list, and how little of the fleet's history it reads."""

import io
from dataclasses import replace
from datetime import date, timedelta

import pytest
from openpyxl import load_workbook

from data.operations import defects, repairs, surveys
from data.records import clock
from data.records.fieldwork.defect import Defect, Repair
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.survey import Survey
from reports.printing.work_list.spreadsheet import work_list_xlsx
from tests.loading import watch_loads
from tests.reports.printing.ships import Ship


def listed(database, *titles):
    header, *rows = load_workbook(io.BytesIO(work_list_xlsx(database.acting_as(), None))).active.values
    return [tuple(row[header.index(title)] for title in titles) for row in rows]


def defect_at(ship, location):
    records = defects.of_assets(ship.store, [ship.asset.id])
    return max((one for one in records if one.location == location), key=lambda one: one.number)


def test_the_dangerous_come_first_then_the_late_then_the_rest(database, store):
    today = clock.today()
    long_ago = today - timedelta(800)
    found = {
        "A mild": (today, 38),
        "B serious": (today, 45),
        "C mild and late": (long_ago, 38),
        "D serious and late": (long_ago, 45),
        "E urgent": (long_ago, 92),
        "F urgent and hotter": (today, 120),
    }
    for name, (day, spot_c) in found.items():
        ship = Ship(store, 1, name)
        ship.survey(day, ship.finding(0, "Q1", spot_c))
    assert [name[0] for (name,) in listed(database, "Asset")] == list("FEDCBA")


def test_only_the_surveys_and_records_since_an_open_defect_was_found_are_read(database, store, monkeypatch):
    for name in ("Alpha", "Bravo", "Charlie"):
        ship = Ship(store, 1, name)
        for year in range(2018, 2023):
            ship.survey(date(year, 3, 1), ship.finding(0, "Q1", 45, notes="Of an earlier defect."))
            repairs.record(store, [defect_at(ship, "Q1")], Repair(date(year, 4, 1)))
        ship.survey(date(2023, 3, 1), ship.finding(0, "Q1", 45, notes="Fed from two sources."))
        ship.survey(date(2024, 3, 1), ship.finding(0, "Q1", 46))
    loads = watch_loads(monkeypatch)
    rows = listed(database, "Spot, °C", "Cautions and notes")
    assert rows == [(46, "This joint was repaired before, and is hot again. Fed from two sources.")] * 3
    [read] = [load for load in loads if load and isinstance(load[0], Survey)]
    assert sorted(survey.date.year for survey in read) == [2023] * 3 + [2024] * 3
    [records] = [load for load in loads if load and isinstance(load[0], Defect)]
    assert len(records) == 3


def renamed(ship):
    ship.survey(date(2023, 3, 1), ship.finding(0, "Q1", 45))
    ship.survey(date(2024, 3, 1), ship.finding(0, "Main breaker", 46))
    defects.declare_one_joint(ship.store, defect_at(ship, "Q1"), defect_at(ship, "Main breaker").id, "Relabelled")


def corrected_into_one(ship):
    """The second number is left spare, and what was said on it still counts."""
    ship.survey(date(2023, 3, 1), ship.finding(0, "Q1", 45))
    later = ship.survey(date(2024, 3, 1), ship.finding(0, "Q11", 46))
    defects.diagnose(ship.store, defect_at(ship, "Q11"), Diagnosis(cause="Bad crimp"))
    surveys.amend(ship.store, replace(later, findings=(replace(later.findings[0], location="Q1"),)), "Misread")


def repaired_while_another_stayed_open(ship):
    ship.survey(date(2022, 3, 1), ship.finding(0, "Q1", 45), ship.finding(0, "Q2", 45))
    repairs.record(ship.store, [defect_at(ship, "Q1")], Repair(date(2022, 4, 1)))
    ship.survey(date(2024, 3, 1), ship.finding(0, "Q1", 46))


def still_hot_after_a_repair(ship):
    ship.survey(date(2023, 3, 1), ship.finding(0, "Q1", 45))
    repair = Repair(date(2023, 4, 1))
    repairs.rescan(ship.store, defect_at(ship, "Q1"), date(2023, 4, 2), ship.finding(0, "Q1", 92), repair=repair)


def first_survey_voided(ship):
    first = ship.survey(date(2023, 3, 1), ship.finding(0, "Q1", 45))
    ship.survey(date(2024, 3, 1), ship.finding(0, "Q1", 46))
    surveys.void(ship.store, first, "Wrong ship")


@pytest.mark.parametrize(
    "story",
    [renamed, corrected_into_one, repaired_while_another_stayed_open, still_hot_after_a_repair, first_survey_voided],
)
def test_open_defects_are_as_the_whole_history_gives_them(database, store, story):
    def said(episode):
        return episode.hot_readings, episode.diagnosis, episode.absorbed

    story(ship := Ship(store, 1))
    still_open = defects.states(store, ship.asset.id, True)
    whole = {one.record.id: said(one) for one in defects.episodes(store, ship.asset.id) if not one.repaired_on}
    assert whole
    assert {key: said(one) for key, one in defects.open_episodes(store, still_open).items()} == whole
