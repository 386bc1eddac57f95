"""What an underwriter reads first. Every expected figure is worked out by hand from the test's own records."""

from dataclasses import replace
from datetime import date

import pytest

from data.operations import assets, surveys
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from reports.evidence import summary
from reports.evidence.dossier import Request, gather
from reports.evidence.facts import danger, hot_days
from reports.evidence.grouping import groups_of
from reports.evidence.review import review
from tests.reports.repairs.ship import Ship, ago


def reviewed(store, *asset_ids, **period):
    return review(gather(store, Request(asset_ids, 0.9, **period)))


def facts_of(store, asset_id, **period):
    result = reviewed(store, asset_id, **period)
    return summary.key_facts(result.assets[0], result.dossier.settings)


def counted(store, *days, defects=1, name="Test Tug", **details):
    asset = assets.save(store, Asset(name=name))
    made = [Survey(asset_id=asset.id, date=day, inspected=400, defects=defects, **details) for day in days]
    surveys.save_many(store, made)
    return asset.id


def said(verdicts):
    return " ".join(text for verdict in verdicts for text in (verdict.text, *verdict.notes))


@pytest.mark.parametrize(
    ("months", "end", "expected"),
    [
        ([(2018, 3)], date(2018, 9, 1), "None due"),
        ([(2018, 3), (2019, 3), (2020, 3)], date(2020, 9, 1), "2 of 2"),
        ([(2018, 3), (2019, 5)], date(2019, 9, 1), "0 of 1"),
        # Those of 2020 and 2021 were never made, and that of 2022 ended a wait of three years.
        ([(2018, 3), (2019, 3), (2022, 3)], date(2022, 9, 1), "1 of 4"),
        # An owner who stopped: the dates in March 2020, 2021 and 2022 have passed.
        ([(2018, 3), (2019, 3)], date(2022, 9, 1), "1 of 4"),
    ],
)
def test_every_missed_date_counts_against_surveys_on_time(store, months, end, expected):
    tug = counted(store, *(date(year, month, 1) for year, month in months))
    assert facts_of(store, tug, end=end).on_time.value == expected


def test_surveys_known_only_by_year_are_not_called_on_time(store):
    """From January 2018 to December 2019 would be 23 months."""
    tug = counted(store, date(2018, 7, 1), date(2019, 7, 1), year_only=True)
    assert facts_of(store, tug, end=date(2019, 12, 31)).on_time.value == "Unknown"


def test_a_look_at_one_board_is_no_survey_on_time(store):
    ship = Ship(store, 4)
    whole = ship.survey(500)
    one_board = [replace(item, scanned=not n, reason="Locked" if n else "") for n, item in enumerate(whole.coverage)]
    ship.survey(150, coverage=tuple(one_board))
    facts = facts_of(store, ship.id)
    assert (facts.on_time.value, facts.coverage.value) == ("0 of 1", "60 of 240")
    assert "left out 3 of 4 items" in " ".join(facts.remarks())


def test_counts_alone_give_unknowns_and_never_a_full_score(store):
    result = reviewed(store, counted(store, ago(400), ago(35), defects=3))
    [one] = result.assets
    facts = summary.key_facts(one, result.dossier.settings)
    assert [fact.value for fact in facts[1:]] + [hot_days.cell(one)] == ["Unknown"] * 5
    assert "only counts" in said(danger.in_full(result))
    assert "No defect in the worst band" not in said(danger.in_full(result))


def test_a_survey_with_no_load_on_record_earns_no_credit(store):
    ship = Ship(store)
    for days_ago, load in ((900, 40), (600, 39), (300, None)):
        ship.survey(days_ago, ship.finding(f"Q{days_ago}", 40), load_percent=load)
    load = facts_of(store, ship.id).load
    assert load.value == "1 of 3"
    assert [remark.split(",")[0] for remark in load.remarks] == [
        "1 survey was at low load",
        "1 survey has no load on record.",
    ]


def test_an_overdue_or_failed_repair_counts_against_and_one_with_time_left_does_not(store):
    """At 44 °C a repair is due in 30 days."""
    ship = Ship(store)
    ship.survey(400, *(ship.finding(name, 44) for name in ("Last day", "Day late", "Failed", "Left")))
    for name, days_ago in (("Last day", 370), ("Day late", 369), ("Failed", 395)):
        ship.repair(name, days_ago)
    ship.rescan("Last day", 360, 38)
    ship.survey(10, ship.finding("Failed", 44))
    facts = facts_of(store, ship.id)
    assert (facts.by_due_date.value, facts.verified.value) == ("1 of 4", "1 of 3")
    assert "1 open defect is not yet late" in " ".join(facts.remarks())


def test_a_quick_severe_repair_is_not_quoted_while_another_stands_open(store):
    ship = Ship(store)
    ship.survey(100, ship.finding("Q1", 95), ship.finding("Q2", 95))
    ship.repair("Q1", 98)
    assert "took 2 days" not in " ".join(facts_of(store, ship.id).remarks())
    ship.repair("Q2", 10)
    assert "took 90 days" in " ".join(facts_of(store, ship.id).remarks())


def test_hot_joint_days_tell_the_recorded_from_the_estimated(store):
    """Q1 stood 10 days. Q2 arose 200 days before it was found, halfway between surveys, and stood 5 more."""
    ship = Ship(store)
    ship.survey(800, ship.finding("Q1", 44))
    ship.repair("Q1", 790)
    ship.survey(400, ship.finding("Q2", 95))
    ship.repair("Q2", 395)
    ship.survey(40)
    text = hot_days.text(reviewed(store, ship.id).assets[0])
    assert "about 215. Of those, 15 came after a joint was found hot, and an estimated 200 before" in text
    assert "worst band account for 205" in text


def test_no_repair_on_record_is_not_shown_as_no_hot_joint_days(store):
    ship = Ship(store)
    ship.survey(400, ship.finding("Q1", 44))
    ship.survey(35, ship.finding("Q1", 44))
    assert hot_days.cell(reviewed(store, ship.id).assets[0]) == "Unknown"


def test_an_ungraded_defect_is_named_as_possibly_dangerous(store):
    ship = Ship(store)
    ship.survey(20, ship.finding("Q9", None))
    told = said(danger.in_full(reviewed(store, ship.id)))
    assert "Board 1, Q9: no temperature on record. Open for 20 days" in told
    assert "No defect in the worst band" not in told


def test_ending_the_period_early_does_not_hide_a_dangerous_joint(store):
    ship = Ship(store)
    ship.survey(200)
    ship.survey(10, ship.finding("Bus link", 95))
    result = reviewed(store, ship.id, end=ago(100))
    first, *_ = danger.in_full(result)
    assert first.tone == "bad"
    assert "Board 1, Bus link" in said([first])
    assert "No defect in the worst band" not in said(danger.in_full(result))


def test_a_reduction_carries_one_caveat_and_it_is_the_gravest(store, history):
    fresh, stale = history([60, 2], name="Test Fresh"), history([60, 2], name="Test Stale", days_ago=900)
    for subject, caveat in ((fresh, "Nobody has measured that"), (stale, "today is unknown")):
        claim = summary.claim(reviewed(store, subject.asset.id))
        [note] = claim.notes
        assert "shows a reduction" in claim.text
        assert caveat in note


def test_every_asset_has_a_row_and_the_worst_come_first(store):
    quiet = [counted(store, ago(30), defects=0, name=f"Test Quiet {number}") for number in range(6)]
    ship = Ship(store, name="Test Hot")
    ship.survey(30, ship.finding("Bus link", 95))
    rows = summary.assets_table(reviewed(store, *quiet, ship.id)).texts()
    assert len(rows) == 7
    assert rows[0][0] == "Test Hot"
    assert "Board 1, Bus link" in rows[0][1]


def test_like_disclosures_are_one_and_keep_every_date_and_reason(store):
    days = [date(year, 3, 1) for year in range(2010, 2020)]
    tug = counted(store, *days)
    survey = surveys.of_assets(store, [tug])[0]
    surveys.amend(store, replace(surveys.amend(store, replace(survey, defects=2), "Miscounted"), defects=3), "Typo")
    result = reviewed(store, tug)
    groups = {one.headline: one.details for one in groups_of(result.assets[0], result.dossier.settings)}
    [late] = groups["10 surveys were entered late"]
    assert all(str(day) in late for day in (*days, ago(0)))
    first, second = groups["1 survey was amended"]
    assert "“Miscounted”" in first
    assert "“Typo”" in second
