"""Which assets a reader is told of first, and how many."""

from dataclasses import replace

from data.operations import surveys
from data.records import clock
from reports.condition import several
from reports.condition.rules import condition_of
from reports.fleet.filters import Filter
from reports.fleet.overview import overview, verdict
from reports.subject import fleet_subjects, subject
from tests.reports.repairs.ship import Ship


def fleet(store):
    return overview(store, 0.9, Filter())


def listed(store):
    return [line.subject.label for line in fleet(store).needy]


def summed_up(store):
    [said] = several.opening(fleet_subjects(store), 0.9)
    return said.text


def mildly_late(store, name):
    ship = Ship(store, name=name)
    ship.survey(60, ship.finding("Q1", 45))


def peers_and_one_worse(history):
    for number in range(4):
        history([1, 1, 1, 1], f"Sound {number}")
    return history([9, 9, 9, 9], "Worse")


def test_the_fleet_and_a_group_give_one_count_and_the_rest_of_the_list_is_explained(store, history):
    peers_and_one_worse(history)
    history([1, 1], "Overdue 1", days_ago=400)
    history([1, 1], "Overdue 2", days_ago=400)
    Ship(store, name="New")
    said = verdict(fleet(store))
    assert "2 assets need attention by their own records" in said.text
    assert "2 of these assets need attention by their own records" in summed_up(store)
    assert sorted(listed(store)) == ["New", "Overdue 1", "Overdue 2", "Worse"]
    assert said.notes[0] == (
        "The “Needs attention” list of 4 includes 1 asset in good condition that is only worse than its peers. "
        "The “Needs attention” list of 4 includes 1 asset with no final survey."
    )


def test_an_asset_that_was_never_surveyed_is_called_just_that(store):
    Ship(store)
    assert verdict(fleet(store)).text == "Start with Test Tug: it has no final survey."


def test_a_save_on_another_asset_can_shorten_the_list_but_changes_no_condition(store, history):
    worse = history([9, 9, 9, 9], "Worse")
    other = history([1, 1, 1, 1], "Other")
    assert verdict(fleet(store)).text == "Start with Worse: it has more new defects than others of its kind."
    assert condition_of(subject(store, worse.asset.id), 0.9).level == "good"
    [latest] = [one for one in surveys.of_assets(store, [other.asset.id]) if one.date == clock.today()]
    surveys.amend(store, replace(latest, defects=25, new_defects=25), "Miscounted")
    assert "Worse" not in listed(store)
    assert condition_of(subject(store, worse.asset.id), 0.9).level == "good"


def test_many_hot_joints_of_unknown_severity_come_before_a_mild_late_repair(store, history):
    mildly_late(store, "A Late")
    history([40], "B Counted")
    graded = Ship(store, name="C Graded")
    graded.survey(1, *(graded.finding(f"Q{number}", 45) for number in range(40)))
    burning = Ship(store, name="D Burning")
    burning.survey(1, burning.finding("Q1", 95))
    # Graded defects that are neither severe nor late are known not to be dangerous now.
    assert listed(store) == ["D Burning", "B Counted", "A Late", "C Graded"]
    [reason] = fleet(store).needy[1].reasons
    assert reason.text.startswith("Many hot joints: 40 of its 1,000 joints were hot")
    assert "it is not known how hot the 40 defects were" in reason.text


def test_a_count_that_chance_or_size_explains_stays_behind_a_late_repair(store, history):
    for number in range(12):
        history([5], f"Sound {number}")
    history([17], "A Borderline")
    history([40], "B Huge", joints=10_000)
    mildly_late(store, "C Late")
    assert listed(store) == ["C Late", "A Borderline"]
    assert summed_up(store).endswith(": C Late and A Borderline.")


def test_a_group_names_its_worst_assets(store, history):
    for name in "ABC":
        history([1, 1], name, days_ago=400)
    mildly_late(store, "X Late")
    history([40], "Y Counted")
    history([80], "Z Counted")
    assert summed_up(store).endswith(": Z Counted, Y Counted, X Late and 3 more.")


def test_of_equally_many_urgent_joints_the_hottest_is_named_first(store):
    for name, spots in (("A", [60]), ("B", [120]), ("C", [60, 60])):
        ship = Ship(store, name=name)
        ship.survey(1, *(ship.finding(f"Q{number}", spot) for number, spot in enumerate(spots)))
    assert summed_up(store).endswith(": C, B and A.")


def test_evidence_keeps_its_words_and_its_order(store, history):
    history([1], "Sound")
    history([1, 1], "A Overdue", days_ago=400)
    history([40], "B Counted")
    [said] = several.summed_up_for_evidence([condition_of(one, 0.9) for one in fleet_subjects(store)])
    assert said.text == "No joint is known to be urgent, but 2 of these assets need attention: A Overdue and B Counted."


def test_hot_joints_that_may_be_chance_are_still_told_beside_another_reason(store, history):
    for number in range(12):
        history([4, 5], f"Test Tug {number}")
    history([4, 17], "Borderline", days_ago=400)
    [(_, _, to_do)] = fleet(store).attention_table.texts()
    assert to_do.startswith("Overdue survey")
    assert "Other signs, which may be chance" in to_do
    assert "See to the repairs." in to_do
