"""A repair is verified by someone who looked at that joint, and by nothing else."""

from dataclasses import replace
from datetime import date

import pytest

from data.db import rows
from data.derived.refresh import refresh
from data.language.errors import Invalid, StaleSave
from data.operations import defects, equipment, histories, repairs, surveys
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import URGENT, Finding

FEBRUARY = Repair(date(2020, 2, 1), "ETO", "Tightened")
MARCH = date(2020, 3, 1)


def readings(spot, load=None):
    return Finding(equipment_id="", location="", spot_c=spot, reference_c=38, ambient_c=30, load_a=load, rated_a=100)


@pytest.fixture
def state(store, tug):
    return lambda number: next(one for one in defects.states(store, tug.id, False) if one.label[0] == str(number))


@pytest.fixture
def defect(store, state):
    return lambda number: defects.get(store, state(number).defect_id)


@pytest.fixture
def at(boards):
    return lambda location, **details: Finding(equipment_id=boards[0].id, location=location, **details)


def test_a_sound_rescan_verifies_and_changes_no_figure(store, tug, walk, state, defect):
    walk(2019)
    walk(2020, "Q1")
    before = histories.of_asset(store, tug.id)
    repairs.rescan(store, defect(1), FEBRUARY.day, readings(38), repair=FEBRUARY)
    assert (state(1).status, state(1).sound_by, state(1).sound_at_low_load) == ("verified", "re-scan", False)
    assert histories.of_asset(store, tug.id) == before


def test_a_hot_rescan_opens_the_same_defect_with_its_readings(store, tug, walk, state, defect):
    walk(2020, "Q1")
    repairs.rescan(store, defect(1), MARCH, readings(90), repair=FEBRUARY)
    assert len(defects.states(store, tug.id, False)) == 1
    hot = state(1)
    assert (hot.status, hot.urgency, hot.spot_c, hot.failed_repairs) == ("open", URGENT, 90, 1)
    assert (hot.first_seen, hot.due_on) == (date(2020, 1, 1), date(2020, 1, 31))
    with pytest.raises(Invalid, match="still hot on 2020-03-01"):
        repairs.record(store, [defect(1)], FEBRUARY)
    repairs.record(store, [defect(1)], Repair(MARCH))
    assert state(1).status == "repaired"
    repairs.rescan(store, defect(1), MARCH, readings(38))
    assert state(1).status == "verified"


def test_a_look_at_low_load_is_marked_until_a_better_one_and_can_be_overturned(store, walk, state, defect):
    walk(2020, "Q1", "Q2")
    repairs.record(store, [defect(1), defect(2)], FEBRUARY)
    for number in (1, 2):
        repairs.rescan(store, defect(number), FEBRUARY.day, readings(38, load=10))
    assert state(1).sound_at_low_load
    repairs.rescan(store, defect(1), MARCH, readings(38, load=80))
    repairs.rescan(store, defect(2), MARCH, readings(70, load=80))
    assert (state(1).sound_at_low_load, state(1).sound_on) == (False, MARCH)
    assert (state(2).status, state(2).sound_on) == ("open", None)


def test_a_rescan_can_be_taken_back_and_is_unknown_before_its_day(store, walk, defect):
    walk(2020, "Q1")
    [repaired] = repairs.record(store, [defect(1)], FEBRUARY)
    failed = repairs.rescan(store, repaired, MARCH, readings(90))
    assert failed.as_of(date(2020, 2, 15)) == repaired
    assert failed.as_of(date(2020, 1, 15)).standing_repair is None
    assert repairs.take_back_rescan(store, failed) == repaired


@pytest.mark.parametrize(
    ("day", "measured", "repair", "message"),
    [
        (MARCH, readings(38), None, "No repair is recorded"),
        (date(2020, 1, 20), readings(38), FEBRUARY, "before the repair"),
        (MARCH, readings(None), FEBRUARY, "cannot be graded"),
        (date(2999, 1, 1), readings(38), FEBRUARY, "in the future"),
    ],
)
def test_a_refused_rescan_saves_nothing(store, walk, state, defect, day, measured, repair, message):
    walk(2020, "Q1")
    with pytest.raises(Invalid, match=message):
        repairs.rescan(store, defect(1), day, measured, repair=repair)
    assert state(1).status == "open"


def test_a_double_click_saves_once_and_another_users_work_is_not_overwritten(store, walk, defect):
    walk(2020, "Q1")
    opened = defect(1)
    measured = readings(38)
    for _ in range(2):
        repairs.rescan(store, opened, MARCH, measured, repair=FEBRUARY)
    assert len(defect(1).rescans) == 1
    with pytest.raises(StaleSave):
        repairs.rescan(store, opened, MARCH, readings(90))


def test_the_next_survey_verifies_only_the_joints_that_it_names(store, walk, state, defect, at):
    walk(2020, "Q1", "Q2", "Q3", "Q4", "Q5", "Q6")
    repairs.record(store, [defect(number) for number in range(1, 6)], FEBRUARY)
    hot = {"spot_c": 90, "reference_c": 40}
    found = (
        at("Q1", sound=True),
        at("Q2", spot_c=38, reference_c=38, ambient_c=30),
        at("Q3", **hot),
        at("Q5", observation=True, **hot),
        at("Q6", sound=True),
    )
    walk(2021, findings=found)
    assert [state(number).status for number in range(1, 8)] == [
        *("verified", "verified", "failed again", "not seen again", "repaired"),
        *("open", "open"),
    ]
    assert state(6).sound_on == date(2021, 1, 1)


def test_a_hot_reading_is_never_sound_whatever_was_ticked(walk, at):
    assert walk(2020, findings=(at("Q1", sound=True, spot_c=140),)).counts == (400, 1)


def test_what_the_first_release_verified_stays_so_and_nothing_else_joins_it(store, tug, walk, state, defect):
    walk(2020, "Q1", "Q2")
    rows.put(store, replace(defect(1), repaired_on=FEBRUARY.day))
    rows.put(store, replace(walk(2021), lists_repairs=False, notes="Saved by the first release"))
    refresh(store, [tug.id])
    repairs.record(store, [defect(1), defect(2)], FEBRUARY)
    assert (state(1).status, state(1).sound_by) == ("verified", "board scan")
    assert state(2).status == "not seen again"


def test_a_finding_after_a_repair_within_the_surveys_days_is_a_new_defect(store, walk, state, defect, at):
    walk(2020, "Q1")
    repaired_on = date(2021, 1, 3)
    repairs.record(store, [defect(1)], Repair(repaired_on))
    walk(2021, ended_on=date(2021, 1, 9), findings=(at("Q1", after_repair_on=repaired_on),))
    assert (state(1).status, state(2).status) == ("failed again", "open")
    repairs.record(store, [defect(2)], Repair(date(2021, 1, 6)))
    assert (state(1).status, state(2).status) == ("failed again", "repaired")


def test_two_names_declared_one_joint_show_the_failed_repair(store, tug, walk, state, defect):
    walk(2020, "Q7 outgoing")
    repairs.record(store, [defect(1)], FEBRUARY)
    walk(2021, "Q7 out")
    assert state(1).status == "not seen again"
    declared = defects.declare_one_joint(store, defect(2), defect(1).id, "Same lug")
    assert (state(1).status, state(2).status, state(2).previous_id) == ("failed again", "open", defect(1).id)
    defects.part_joints(store, declared)
    assert (state(1).status, state(2).previous_id) == ("not seen again", None)


def test_two_open_defects_declared_one_are_carried_over_and_keep_their_cause(store, tug, walk, state, defect):
    walk(2020, "Q7 outgoing")
    walk(2021, "Feeder 7")
    second = defects.diagnose(store, defect(2), Diagnosis(cause="Bad crimp"))
    defects.declare_one_joint(store, second, defect(1).id, "Same lug")
    [episode] = defects.episodes(store, tug.id)
    assert (episode.diagnosis.cause, state(1).last_seen) == ("Bad crimp", date(2021, 1, 1))
    assert histories.of_asset(store, tug.id)[-1].new_defects == 0


@pytest.mark.parametrize(("other", "message"), [(2, "a finding under each name"), (3, "different equipment")])
def test_what_cannot_be_one_joint_is_refused(store, walk, defect, other, message):
    walk(2020, "Q1", "Q2", "E1")
    with pytest.raises(Invalid, match=message):
        defects.declare_one_joint(store, defect(1), defect(other).id, "Why")


def test_a_finding_on_a_board_with_no_count_is_followed_and_left_out_of_the_figures(store, tug, walk, state):
    [panel] = equipment.save_many(store, [Equipment(asset_id=tug.id, name="Galley")])
    assert not panel.on_route
    route = (*walk(2019).coverage, replace(panel.route_item(), scanned=True))
    walk(2020, coverage=route, findings=(Finding(equipment_id=panel.id, location="F1", spot_c=95, reference_c=30),))
    latest = histories.of_asset(store, tug.id)[-1]
    assert (latest.inspected, latest.defects, latest.new_defects, latest.uncounted_defects) == (400, 0, 0, 1)
    assert state(1).urgency == URGENT
    assert all(item.on_route for item in equipment.of_assets(store, [tug.id]))


def test_surveys_days_apart_join_and_a_repair_between_them_still_fails(store, tug, walk, state, defect):
    walk(2020, "E1")
    first = walk(2021, "Q1", esb=False)
    repairs.record(store, [defect(1)], Repair(date(2021, 1, 2)))
    second = walk(2021, "E1", date=date(2021, 1, 4))
    joined = surveys.join(store, [second, first], "One round")
    assert (joined.date, joined.ended_on, joined.counts) == (first.date, second.date, (400, 2))
    assert [state(number).status for number in (1, 2, 3)] == ["failed again", "open", "open"]
    assert len(histories.of_asset(store, tug.id)) == 2


def test_a_join_that_would_lose_a_reading_or_span_months_is_refused(store, walk, defect, at):
    first = walk(2020, "Q1")
    repairs.record(store, [defect(1)], Repair(date(2020, 1, 2)))
    second = walk(2020, date=date(2020, 1, 4), findings=(at("Q1", sound=True),))
    with pytest.raises(Invalid, match="would lose a reading"):
        surveys.join(store, [first, second], "One round")
    with pytest.raises(Invalid, match="under 30 days apart"):
        surveys.join(store, [second, walk(2021)], "One round")
