"""What is recorded on a defect travels whole, and no exchange makes a joint look better than one side knows it is."""

from datetime import timedelta
from itertools import combinations

import pytest

from data.example.thermogram import simulated_thermogram
from data.exchange import backups, conflicts
from data.operations import defects, repairs, surveys, thermograms
from data.records import clock
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.diagnosis import Diagnosis
from tests.data.exchange.switchboards import DAY, add_boards, hot, scan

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
