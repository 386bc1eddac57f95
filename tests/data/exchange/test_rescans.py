"""What is recorded on a defect travels whole, and no exchange makes a joint look better than one side knows it is."""

from dataclasses import replace
from datetime import timedelta
from itertools import combinations

import pytest

from data.exchange import backups, conflicts
from data.operations import defects, repairs, surveys, thermograms
from data.records import clock
from data.records.base import new_id
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.diagnosis import Diagnosis
from reports.exchange.bundles import import_verdict
from reports.exchange.conflicts import choices
from tests.data.exchange.switchboards import DAY, add_boards, hot, scan
from tests.simulated_thermogram import simulated_thermogram

LATER = DAY + timedelta(days=200)


@pytest.fixture
def board(store, tug):
    return add_boards(store, tug, 1)[0]


@pytest.fixture
def defect(store, tug, board):
    surveys.save(store, scan([board], hot(board, 140, "Q7 out")))
    return defects.of_assets(store, [tug.id])[0]


@pytest.mark.parametrize("carrier", ["bundle", "bundle of recent changes", "backup"])
def test_rescans_pictures_diagnoses_and_one_joint_travel(store, tug, board, defect, elsewhere, send, tmp_path, carrier):
    surveys.save(store, scan([board], hot(board, 120, "Feeder 7"), day=LATER))
    other = elsewhere()
    if carrier == "bundle of recent changes":
        send(store, other)
    [renamed] = [one for one in defects.of_assets(store, [tug.id]) if one.id != defect.id]
    defects.declare_one_joint(store, renamed, defect.id, "Two names for one lug")
    defect = defects.diagnose(store, defect, Diagnosis("Cable lug", "Bad crimp", "Remake the termination"))
    contents = [simulated_thermogram(spot_c, 40, 30) for spot_c in (90, 40)]
    for days, spot_c, content in zip((1, 2), (90, 40), contents, strict=True):
        day = LATER + timedelta(days=days)
        readings = hot(board, spot_c, pictures=(thermograms.add(store, tug.id, "after.jpg", content),))
        defect = repairs.rescan(store, defect, day, readings, "Test Inspector", Repair(day))

    if carrier == "backup":
        backups.back_up(store, tmp_path / "whole.backup")
        with (tmp_path / "whole.backup").open("rb") as file:
            backups.restore(other, file, "whole.backup")
    else:
        send(store, other, since=clock.today() + timedelta(days=2) if carrier == "bundle of recent changes" else None)

    [state] = defects.states(other, tug.id, False)
    assert (state.status, state.sound_by, state.failed_repairs) == ("verified", "re-scan", 1)
    arrived = defects.get(other, defect.id)
    assert arrived == defect and arrived.diagnosis.cause == "Bad crimp"
    assert [
        thermograms.original(other, tug.id, look.finding.pictures[0].sha256) for look in arrived.rescans
    ] == contents
    assert defects.get(other, renamed.id).same_joint_reason == "Two names for one lug"


def bring_to(stage, store, defect, board):
    if stage == "still hot":
        return repairs.rescan(store, defect, DAY, hot(board, 150), repair=Repair(DAY))
    if stage == "open":
        return defects.diagnose(store, defect, Diagnosis(cause="Overload"))
    if stage == "repaired":
        return repairs.record(store, [defect], Repair(DAY))[0]
    return repairs.rescan(store, defect, DAY, hot(board, 40), repair=Repair(DAY))


@pytest.mark.parametrize(("shown", "hidden"), list(combinations(["still hot", "open", "repaired", "verified"], 2)))
def test_until_it_is_settled_the_version_that_hides_least_holds(
    store, tug, board, defect, elsewhere, send, shown, hidden
):
    send(store, ship := elsewhere())
    expected = bring_to(shown, ship, defect, board)
    rival = bring_to(hidden, store, defect, board)
    # The longer line of revisions would otherwise win.
    for cause in ("Bad crimp", "Worn contacts", "Broken strands"):
        rival = defects.diagnose(store, rival, Diagnosis(cause=cause))
    send(ship, store)
    send(store, ship)
    for side in (store, ship):
        assert defects.get(side, defect.id) == expected
        [state] = defects.states(side, tug.id, False)
        assert state.status == ("open" if shown == "still hot" else shown)
    conflicts.settle(store, conflicts.listed(store)[0].key, rival.revision, "Checked")
    assert send(store, ship).conflicts == 0
    assert defects.states(ship, tug.id, False)[0].status == hidden


def test_of_two_hot_rescans_the_worse_holds_and_only_a_tick_drops_either(store, tug, board, defect, elsewhere, send):
    send(store, ship := elsewhere())
    repairs.rescan(ship, defect, DAY, hot(board, 150), repair=Repair(DAY))
    mild = repairs.rescan(store, defect, DAY + timedelta(days=1), hot(board, 45), repair=Repair(DAY))
    defects.diagnose(store, mild, Diagnosis(cause="Overload"))
    send(ship, store)
    states = defects.states(store, tug.id, True)
    assert [state.spot_c for state in states] == [150]
    keep_worse, keep_mild = choices(conflicts.listed(store)[0], states)
    assert (keep_mild.drops.tone, keep_mild.drops_defects) == ("bad", True) and "spot 150 °C" in keep_mild.drops.text
    assert (keep_worse.drops.tone, keep_worse.drops_defects) == ("caution", True)


@pytest.fixture(params=["0f", "f0"], ids=["shore's id first", "ship's id first"])
def numbered_twice(request, store, tug, board, elsewhere, send):
    """The ship, and the defects under which shore and ship each entered one survey."""
    send(store, ship := elsewhere())
    for side, digit in zip((store, ship), request.param, strict=True):
        surveys.save(side, replace(scan([board], hot(board, 140)), id=digit + new_id()[1:]))
    return ship, *(defects.of_assets(side, [tug.id])[0] for side in (store, ship))


@pytest.mark.parametrize(("hot_after", "sound_after"), [(0, None), (9, None), (0, 0), (9, 0), (0, 9)])
def test_a_hot_rescan_opens_a_joint_that_was_repaired_under_another_number(
    store, tug, board, numbered_twice, send, hot_after, sound_after
):
    ship, ours, theirs = numbered_twice
    [ours] = repairs.record(store, [ours], Repair(DAY))
    if sound_after is not None:
        repairs.rescan(store, ours, DAY + timedelta(sound_after), hot(board, 40))
    repairs.rescan(ship, theirs, DAY + timedelta(hot_after), hot(board, 150), repair=Repair(DAY))
    send(store, ship)
    send(ship, store)
    for side in (store, ship):
        [state] = defects.states(side, tug.id, False)
        assert (state.status, state.spot_c, state.failed_repairs) == ("open", 150, 1)

    # The other side's sound re-scan says nothing of a later repair.
    repairs.record(store, [defects.get(store, state.defect_id)], Repair(LATER))
    assert send(store, ship).conflicts == 0
    assert [state.status for state in defects.states(ship, tug.id, False)] == ["repaired"]


def test_a_hot_rescan_leaves_a_later_repair_under_another_number_standing(store, tug, board, numbered_twice, send):
    ship, ours, theirs = numbered_twice
    repairs.rescan(store, ours, LATER, hot(board, 40), repair=Repair(LATER))
    bring_to("still hot", ship, theirs, board)
    send(ship, store)
    assert [(state.status, state.failed_repairs) for state in defects.states(store, tug.id, False)] == [("verified", 1)]


def withdraw(store, tug, way):
    survey = min(surveys.of_assets(store, [tug.id]), key=lambda one: one.date)
    if way == "void":
        surveys.void(store, survey, "Wrong ship")
    else:
        surveys.amend(store, replace(survey, findings=()), "Misread")


@pytest.mark.parametrize("way", ["void", "amend"])
@pytest.mark.parametrize(("spot_c", "tone"), [(45, "caution"), (150, "bad")])
def test_both_sides_are_warned_when_a_hot_rescan_crosses_with_the_withdrawal_of_its_finding(
    store, tug, board, defect, elsewhere, send, way, spot_c, tone
):
    send(store, ship := elsewhere())
    repairs.rescan(ship, defect, LATER, hot(board, spot_c, "Q7 out"), repair=Repair(DAY))
    withdraw(store, tug, way)
    for outcome in (send(store, ship, dry_run=True), send(store, ship), send(ship, store)):
        verdict = import_verdict(outcome)
        assert verdict.tone == tone
        assert verdict.text.startswith("With this bundle, 1 joint that a re-scan found still hot is on no list")
        assert verdict.notes[0].startswith("Test Tug: Board 001 (Q7 out) was still hot at the re-scan of 2024-09-30")

    surveys.save(ship, scan([board], day=LATER))
    assert import_verdict(send(ship, store)).tone == "good"


def test_no_warning_where_another_survey_keeps_the_rescanned_defect_open(store, tug, board, defect, elsewhere, send):
    surveys.save(store, scan([board], hot(board, 140, "Q7 out"), day=DAY + timedelta(days=9)))
    send(store, ship := elsewhere())
    repairs.rescan(ship, defect, LATER, hot(board, 150, "Q7 out"), repair=Repair(LATER))
    withdraw(store, tug, "void")
    assert "still hot" not in import_verdict(send(store, ship)).text
    assert [state.spot_c for state in defects.states(ship, tug.id, True)] == [150]


def test_no_warning_ashore_once_the_ship_has_entered_the_joint_again(store, tug, board, defect, elsewhere, send):
    send(store, ship := elsewhere())
    repairs.rescan(ship, defect, LATER, hot(board, 150, "Q7 out"), repair=Repair(DAY))
    withdraw(store, tug, "void")
    send(store, ship)
    surveys.save(ship, scan([board], hot(board, 150, "Q7 out"), day=LATER + timedelta(days=3)))
    assert "still hot" not in import_verdict(send(ship, store)).text
    assert [state.spot_c for state in defects.states(store, tug.id, True)] == [150]
