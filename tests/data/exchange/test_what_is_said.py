"""Could a manager choose wrongly on what a conflict, or the preview of an import, says?"""

from dataclasses import replace
from datetime import timedelta

import pytest

from data.exchange import conflicts
from data.operations import assets, defects, repairs, surveys
from data.records.access import Actor
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.diagnosis import Diagnosis
from reports.exchange.bundles import import_verdict
from reports.exchange.comparison import conflict_table
from reports.exchange.conflicts import choices
from reports.exchange.upheavals import archiving_warning
from tests.data.exchange.switchboards import DAY, add_boards, hot, scan


@pytest.fixture
def boards(store, tug):
    return add_boards(store, tug, 120)


@pytest.fixture
def ship(store, boards, elsewhere, send):
    send(store, aboard := elsewhere())
    return aboard


def choice_of(store, record):
    [conflict] = conflicts.listed(store)
    offered = choices(conflict, defects.states(store, conflict.asset_id, True))
    return next(choice for choice in offered if choice.revision == record.revision)


def test_the_comparison_opens_with_the_worst_joint_and_sums_up_the_route(store, ship, boards, send):
    surveys.save(store, scan(boards[:50], hot(boards[0], 45)))
    surveys.save(ship, scan(boards[40:], hot(boards[45], 60), hot(boards[119], 140)))
    send(ship, store)
    rows = conflict_table(conflicts.listed(store)[0]).rows
    assert [row[0] for row in rows] == [
        "Board 120, Q7",
        "Board 046, Q7",
        "Board 001, Q7",
        "Scanned only in this version",
        "First entered by",
    ]
    assert "Not scanned" in rows[0] and "Scanned, no finding" in rows[1]
    assert sorted(rows[3][1:]) == [
        "40 items: Board 001, Board 002, Board 003 and 37 more",
        "70 items: Board 051, Board 052, Board 053 and 67 more",
    ]


def test_other_joint_counts_on_every_board_make_one_row(store, ship, boards, send):
    surveys.save(store, scan(boards))
    surveys.save(ship, scan([replace(board, joints=31) for board in boards]))
    send(ship, store)
    route, _ = conflict_table(conflicts.listed(store)[0]).rows
    assert "120 items: Board 001 (31 joints" in " ".join(route)


@pytest.mark.parametrize(
    ("ours", "theirs", "tone"), [(None, 140, "bad"), (45, 140, "bad"), (None, 45, "caution"), (140, 45, "neutral")]
)
def test_a_choice_that_drops_a_defect_or_its_worse_reading_says_so(store, ship, boards, send, ours, theirs, tone):
    kept = surveys.save(store, scan(boards, *([hot(boards[0], ours)] if ours else [])))
    surveys.save(ship, scan(boards, hot(boards[0], theirs)))
    send(ship, store)
    choice = choice_of(store, kept)
    assert (choice.drops.tone, choice.drops_defects) == (tone, tone != "neutral")
    assert (f"spot {theirs} °C" in choice.drops.text) == choice.drops_defects


def test_defects_that_were_only_counted_are_dropped_too(store, ship, survey, send):
    clean = surveys.save(store, survey(defects=0))
    worse = surveys.save(ship, survey(defects=9))
    send(ship, store)
    assert "drops 9 defects" in choice_of(store, clean).drops.text
    assert (choice_of(store, clean).drops_defects, choice_of(store, worse).drops_defects) == (True, False)


def test_keeping_a_repair_or_an_archiving_drops_an_open_defect(store, ship, tug, boards, send):
    surveys.save(store, scan(boards, hot(boards[0], 140)))
    send(store, ship)
    [defect] = defects.of_assets(store, [tug.id])
    [repaired] = repairs.record(ship, [defect], Repair(DAY))
    still_open = defects.diagnose(store, defect, Diagnosis(cause="Overload"))
    send(ship, store)
    assert (choice_of(store, repaired).drops.tone, choice_of(store, still_open).drops_defects) == ("bad", False)
    conflicts.settle(store, conflicts.listed(store)[0].key, still_open.revision, "Not yet done")

    archived = assets.set_archived(ship, tug, True)
    in_service = assets.save(store, replace(tug, operator="Test Line"))
    send(ship, store)
    assert (choice_of(store, archived).drops.tone, choice_of(store, in_service).drops_defects) == ("bad", False)


def test_versions_tell_who_entered_them_even_after_a_merge_has_revised_both(store, ship, tug, boards, send):
    ours = surveys.save(store, scan(boards, hot(boards[0], 45)))
    chief = ship.database.acting_as(Actor("chief", "manager", None))
    theirs = surveys.save(chief, scan(boards, hot(boards[1], 140), inspector="Test Inspector"))
    marks = {defect.finding_id: defect.mark for side in (store, ship) for defect in defects.of_assets(side, [tug.id])}
    send(ship, store)
    send(store, ship)
    for side, own in ((store, ours), (ship, theirs)):
        conflicts.settle(side, conflicts.listed(side)[0].key, own.revision, "Ours is right")
    send(ship, store)
    shore_text, ship_text = (choice_of(store, surveys.get(store, one.id)).origin for one in (ours, theirs))
    assert f"local administrator, in database {marks[ours.findings[0].id]} (this one)" in shore_text
    assert f"Test Inspector. First entered by chief, in database {marks[theirs.findings[0].id]}," in ship_text


@pytest.mark.parametrize(("spot_c", "tone"), [(45, "caution"), (140, "bad")])
def test_archiving_names_the_open_defects_that_it_hides(store, ship, tug, boards, send, spot_c, tone):
    barge = assets.save(store, Asset(name="Test Barge"))
    send(store, ship)
    surveys.save(store, scan(boards, hot(boards[0], spot_c), hot(boards[1], 45), hot(boards[2], 150)))
    mended = [defect for defect in defects.of_assets(store, [tug.id]) if defect.equipment_id == boards[2].id]
    repairs.record(store, mended, Repair(DAY))
    for asset in (tug, barge):
        assets.set_archived(ship, asset, True)
    verdict = import_verdict(send(ship, store, dry_run=True))
    assert verdict.text.startswith("This bundle would archive 2 of your assets. Archiving takes 2 open defects off")
    assert verdict.notes[0].startswith("Test Tug has 2 open defects.")
    assert (verdict.tone, "1 must be repaired at once" in verdict.text) == (tone, tone == "bad")
    assert archiving_warning(tug, defects.states(store, tug.id, True)).tone == tone
    assert archiving_warning(barge, defects.states(store, barge.id, True)) is None


def test_surveys_of_different_days_arrive_as_joined_and_not_as_lost(store, ship, tug, boards, send):
    days = [DAY + timedelta(days=number) for number in range(3)]
    parts = [
        surveys.save(store, scan([board], hot(board, 140), day=day)) for board, day in zip(boards, days, strict=False)
    ]
    send(store, ship)
    surveys.join(ship, [parts[0], surveys.join(ship, parts[1:], "One round")], "The same round")
    verdict = import_verdict(send(ship, store))
    assert sorted(verdict.notes) == [
        f"Test Tug: the survey of {day} is joined into the survey of 2024-03-14. Its findings still count there."
        for day in days[1:]
    ]
    assert len(defects.states(store, tug.id, True)) == 3


@pytest.mark.parametrize("adds", [True, False], ids=["adds a finding", "adds nothing"])
@pytest.mark.parametrize("way", ["joined", "set aside", "joined, and the whole voided"])
def test_only_a_survey_whose_findings_still_count_is_called_joined(store, ship, boards, send, way, adds):
    whole = surveys.save(store, scan(boards, hot(boards[0], 45)))
    part = surveys.save(ship, scan(boards, *([hot(boards[1], 140)] if adds else [])))
    send(ship, store)
    send(store, ship)
    if way == "set aside":
        surveys.keep_one(ship, whole, "Why")
    else:
        whole = surveys.join(ship, [whole, part], "Why")
    if way == "joined, and the whole voided":
        surveys.void(ship, whole, "Wrong ship")
    notes = " ".join(import_verdict(send(ship, store)).notes)
    assert ("still count" in notes, "Voided" in notes) == (way == "joined", way != "joined")


def test_the_command_that_sends_says_who_cannot_import(run, tug, tmp_path):
    assert "0.1.0 can send you bundles, but cannot import" in run("bundle", "export", tmp_path / "out.bundle").stdout
