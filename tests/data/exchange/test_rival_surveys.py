"""Ship and shore each have their own word on one date. Whatever the ids, no defect may drop out unasked."""

from dataclasses import replace
from datetime import date, timedelta

import pytest

from data.db import rows
from data.db.bulk import rehearsal
from data.derived.refresh import refresh
from data.exchange import conflicts
from data.language.errors import Invalid
from data.operations import defects, equipment, histories, repairs, surveys
from data.records import clock
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.survey import Survey
from reports.condition.several import opening
from reports.evidence.disclosures import disclosures
from reports.evidence.dossier import Request, gather
from reports.evidence.review import review
from reports.exchange.bundles import import_verdict
from reports.exchange.conflicts import choices
from reports.subject import subject
from tests.data.transfer.test_taking_back import imported

DAY = date(2024, 3, 14)
FIRST, LAST = "00000000-0000-4000-8000-000000000000", "ffffffff-0000-4000-8000-000000000000"


@pytest.fixture
def boards(store, tug):
    listed = [Equipment(asset_id=tug.id, name=name, joints=joints) for name, joints in (("MSB", 300), ("ESB", 100))]
    return equipment.save_many(store, listed)


@pytest.fixture
def ship(store, boards, elsewhere, send):
    send(store, aboard := elsewhere())
    return aboard


@pytest.fixture
def exchange(store, ship, send):
    def both_ways():
        outcome = send(ship, store)
        send(store, ship)
        send(ship, store)
        return outcome

    return both_ways


def scan(board, spot_c, **more):
    hot = Finding(equipment_id=board.id, location="Q7", spot_c=spot_c, reference_c=40)
    route = (Coverage(board.id, board.name, board.joints, True),)
    return Survey(asset_id=board.asset_id, date=DAY, coverage=route, findings=(hot,), **more)


@pytest.fixture(params=[(FIRST, LAST), (LAST, FIRST)], ids=["office first", "ship first"])
def twins(request, store, ship, boards, exchange):
    mild = surveys.save(store, scan(boards[0], 45, id=request.param[0]))
    severe = surveys.save(ship, scan(boards[1], 140, id=request.param[1]))
    exchange()
    return mild, severe


def open_on(store):
    return sorted(state.equipment for state in defects.states(store, None, True))


def counts(store, tug):
    return [(line.inspected, line.defects, line.disputed) for line in histories.of_asset(store, tug.id)]


def keep(store, survey):
    [conflict] = conflicts.listed(store)
    [version] = [one for one in conflict.versions if one.record.id == survey.id]
    conflicts.settle(store, conflict.key, version.record.revision, "Ours is right")


def disclosed(store, tug):
    result = review(gather(store, Request((tug.id,), 0.9)))
    found = disclosures(result.assets[0], result.dossier.settings)
    return " ".join(one.detail for one in found if one.topic == "Conflict settled")


def test_the_defects_of_both_stay_open_and_the_asset_shows_the_conflict(store, ship, tug, twins):
    for side in (store, ship):
        assert open_on(side) == ["ESB", "MSB"]
        assert counts(side, tug) == [(400, 2, True)]
        [said] = opening([subject(side, tug.id)])
        assert "entries for 2024-03-14 conflict" in " ".join([said.text, *said.notes])
        with pytest.raises(Invalid, match="in conflict"):
            gather(side, Request((tug.id,), 0.9))


@pytest.mark.parametrize("ids", [(FIRST, LAST), (LAST, FIRST)])
def test_of_two_counts_the_worse_stands_meanwhile(store, ship, tug, survey, exchange, ids):
    surveys.save(store, survey(id=ids[0], defects=1))
    surveys.save(ship, survey(id=ids[1], defects=9))
    exchange()
    assert counts(store, tug) == counts(ship, tug) == [(410, 9, True)]


def test_joining_keeps_both_defects_under_their_numbers(store, ship, tug, twins, exchange):
    numbers = {state.label for state in defects.states(store, None, True)}
    conflicts.settle_by_joining(store, conflicts.listed(store)[0].key, "Two switchboards")
    assert exchange().conflicts == 0
    for side in (store, ship):
        assert {state.label for state in defects.states(side, None, True)} == numbers
        assert counts(side, tug) == [(400, 2, False)]
    assert "joined into one survey" in disclosed(ship, tug)


def test_both_sides_joining_is_no_conflict(store, ship, tug, twins, exchange):
    for side in (store, ship):
        conflicts.settle_by_joining(side, conflicts.listed(side)[0].key, "Two switchboards")
    assert exchange().conflicts == 0
    assert counts(store, tug) == counts(ship, tug) == [(400, 2, False)]


def test_what_a_choice_drops_is_said_before_it_and_disclosed_after(store, tug, twins):
    [of_the_mild] = [one for one in choices(conflicts.listed(store)[0], []) if one.revision == twins[0].revision]
    assert "ESB, Q7 (Repair at once, spot 140" in of_the_mild.drops.text
    keep(store, twins[0])
    assert open_on(store) == ["MSB"]
    assert "no longer count: ESB, Q7 (Repair at once, spot 140 °C" in disclosed(store, tug)


def as_release_0_1_0_settled(store, survey):
    rows.put(store, replace(surveys.get(store, survey.id), status="void"), "voided", surveys.ENTERED_TWICE + "Ours")
    refresh(store, [survey.asset_id])


@pytest.mark.parametrize("way", ["settled", "voided by hand", "by an old ship", "by two old releases"])
def test_rival_settlements_are_a_new_conflict_and_one_settlement_ends_it(store, ship, tug, twins, exchange, way):
    mild, severe = twins
    if way == "by two old releases":
        as_release_0_1_0_settled(store, severe)
    else:
        keep(store, mild)
    if way == "settled":
        keep(ship, severe)
    elif way == "voided by hand":
        surveys.void(ship, surveys.get(ship, mild.id), "Not ours")
    else:
        as_release_0_1_0_settled(ship, mild)
    outcome = exchange()
    assert (outcome.conflicts, import_verdict(outcome).tone) == (1, "caution")
    assert open_on(store) == open_on(ship) == ["ESB", "MSB"]
    keep(store, severe)
    assert exchange().conflicts == 0
    assert open_on(store) == open_on(ship) == ["ESB"]


def test_a_conflict_that_both_sides_reopened_need_be_settled_only_once(store, ship, twins, send, elsewhere, exchange):
    keep(store, twins[0])
    keep(ship, twins[1])
    send(store, in_the_post := elsewhere())
    send(ship, store)
    send(in_the_post, ship)
    keep(store, twins[1])
    assert exchange().conflicts == 0


def test_voiding_the_kept_survey_does_not_bring_the_other_back(store, ship, tug, twins, exchange):
    keep(store, twins[0])
    surveys.void(store, surveys.get(store, twins[0].id), "Wrong ship")
    assert exchange().conflicts == 0
    assert counts(store, tug) == counts(ship, tug) == []


def test_a_voiding_travels_with_the_survey_that_was_kept(store, ship, tug, boards, send, monkeypatch):
    theirs = surveys.save(ship, scan(boards[1], 140))
    ours = surveys.save(store, scan(boards[0], 45))
    send(ship, store)
    later = clock.now() + timedelta(days=9)
    monkeypatch.setattr(clock, "now", lambda: later)
    keep(store, ours)
    send(store, ship, since=later.date())
    assert surveys.get(ship, theirs.id).status == "void"
    assert counts(ship, tug) == [(300, 1, False)]


@pytest.mark.parametrize("change", ["amend", "void"])
def test_a_hot_joint_added_aboard_outlasts_any_change_made_ashore(store, ship, tug, boards, exchange, change):
    saved = surveys.save(store, scan(boards[0], 45))
    exchange()
    hot = Finding(equipment_id=boards[0].id, location="Q9", spot_c=140, reference_c=40)
    surveys.amend(ship, replace(saved, findings=(*saved.findings, hot)), "Forgotten")
    # The longer line of revisions would otherwise win.
    saved = surveys.amend(store, replace(saved, inspector="A"), "Name")
    getattr(surveys, change)(store, replace(saved, inspector="B"), "Why")
    assert exchange().conflicts == 1
    for side in (store, ship):
        assert sorted(state.place for state in defects.states(side, None, True)) == ["Q7", "Q9"]
        assert counts(side, tug) == [(300, 2, True)]


def test_a_repair_taken_back_on_one_side_keeps_the_defect_open(store, ship, tug, boards, exchange):
    surveys.save(store, scan(boards[0], 140))
    [defect] = defects.of_assets(store, [tug.id])
    [defect] = repairs.record(store, [defect], Repair(DAY))
    exchange()
    repairs.take_back(ship, defect)
    for work in ("Tightened", "Tightened the lug"):
        [defect] = repairs.record(store, [defect], Repair(DAY, work=work))
    assert exchange().conflicts == 1
    assert open_on(store) == open_on(ship) == ["MSB"]
    assert conflicts.any_open(store, tug.id)


class TestIdenticalEntries:
    @pytest.fixture
    def copies(self, store, ship, boards):
        return surveys.save(store, scan(boards[0], 140)), surveys.save(ship, scan(boards[0], 140))

    def test_they_count_once(self, store, tug, copies, exchange):
        assert exchange().conflicts == 0
        assert (counts(store, tug), open_on(store)) == ([(300, 1, False)], ["MSB"])

    @pytest.mark.parametrize("met", [True, False], ids=["after they met", "before they met"])
    def test_voiding_one_voids_both(self, store, ship, tug, copies, exchange, met):
        if met:
            exchange()
        surveys.void(ship, copies[1], "Wrong ship")
        assert counts(ship, tug) == []
        assert "voided" in [one.kind for one in exchange().upheavals]
        assert counts(store, tug) == counts(ship, tug) == []

    def test_one_that_is_entered_again_on_purpose_counts(self, store, ship, tug, boards, copies, exchange):
        surveys.void(ship, copies[1], "A slip of the hand")
        exchange()
        surveys.save(store, scan(boards[0], 140))
        exchange()
        assert counts(store, tug) == counts(ship, tug) == [(300, 1, False)]

    def test_amending_one_brings_no_conflict_with_the_other(self, store, ship, tug, copies, exchange):
        exchange()
        surveys.amend(store, replace(copies[1], findings=()), "A reflection")
        assert exchange().conflicts == 0
        assert counts(ship, tug) == [(300, 0, False)]

    def test_a_copy_that_an_old_release_voided_takes_nothing_with_it(self, store, ship, tug, copies, exchange):
        rows.put(ship, replace(copies[1], status="void"), "voided", "Entered twice")
        exchange()
        assert counts(store, tug) == [(300, 1, False)]


def test_a_survey_can_be_corrected_while_its_date_is_in_conflict(store, tug, twins):
    surveys.amend(store, replace(twins[0], inspector="A"), "Name")
    surveys.amend(store, replace(twins[1], date=DAY + timedelta(days=200)), "Wrong date")
    assert conflicts.listed(store) == []
    assert len(counts(store, tug)) == 2


def test_a_long_import_keeps_the_defects_of_both_sides_of_a_conflict(store, ship, tug, boards, exchange, monkeypatch):
    agreed = surveys.save(store, scan(boards[0], 45))
    exchange()
    for side, board in ((store, boards[0]), (ship, boards[1])):
        hotter = scan(board, 140)
        surveys.amend(side, replace(agreed, coverage=hotter.coverage, findings=hotter.findings), "Misread")
    exchange()
    monkeypatch.setattr(rehearsal, "FEWEST_RECORDS", 1)
    assert imported(store, "asset,date,inspected,defects\nTest Tug,2001-03-01,400,0\n")
    assert open_on(store) == ["ESB", "MSB"]
    assert [disputed for _, _, disputed in counts(store, tug)] == [False, True]
