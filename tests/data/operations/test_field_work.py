from dataclasses import replace
from datetime import date

import pytest

from core.thermal.severity import Edge
from data.language.errors import Invalid
from data.operations import assets, defects, equipment, histories, repairs, schemes, surveys, thermograms
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.scheme import DEFAULT_SCHEME, Band
from data.records.fieldwork.survey import Survey
from tests.simulated_thermogram import simulated_thermogram


def counts(store, asset):
    return [(line.inspected, line.defects, line.new_defects) for line in histories.of_asset(store, asset.id)]


def states(store, asset):
    return {int(state.label.split("-")[0]): state for state in defects.states(store, asset.id, False)}


def repair(store, asset, number, day):
    defect = defects.get(store, states(store, asset)[number].defect_id)
    return repairs.record(store, [defect], Repair(day))[0] if day else repairs.take_back(store, defect)


def test_a_joint_seen_again_is_carried_over_whatever_its_spelling(store, tug, walk):
    walk(2020, "Q1", "Шина А")
    walk(2021, " шина  а", "Q2")
    assert counts(store, tug) == [(400, 2, 2), (400, 2, 1)]
    assert states(store, tug)[1].status == "open"
    assert states(store, tug)[2].due_on == date(2020, 1, 31)


def test_a_later_scan_of_its_equipment_does_not_verify_a_repair(store, tug, walk):
    walk(2020, "E1")
    repair(store, tug, 1, date(2020, 2, 1))
    walk(2021, esb=False)
    assert states(store, tug)[1].status == "repaired"
    walk(2022)
    assert (states(store, tug)[1].status, states(store, tug)[1].clear_scan_on) == ("not seen again", date(2022, 1, 1))


def test_a_repair_entered_late_splits_off_a_new_linked_defect(store, tug, walk):
    walk(2020, "Q1")
    walk(2021, "Q1")
    repair(store, tug, 1, date(2020, 6, 1))
    first, second = states(store, tug)[1], states(store, tug)[2]
    assert (first.status, second.status, second.previous_id) == ("failed again", "open", first.defect_id)
    assert counts(store, tug)[1] == (400, 1, 1)
    with pytest.raises(Invalid, match="failed again"):
        repair(store, tug, 1, None)
    with pytest.raises(Invalid, match=r"before defect 2-.* was found"):
        repair(store, tug, 2, date(2020, 12, 1))


def test_numbers_survive_an_earlier_survey_a_voiding_and_a_corrected_location(store, tug, walk):
    first = walk(2021, "Q1", "Q2")
    later = walk(2022, "Q2")
    walk(2020, "Q3", "Q2")
    assert counts(store, tug) == [(400, 2, 2), (400, 2, 1), (400, 1, 0)]
    first = surveys.amend(
        store, replace(first, findings=(replace(first.findings[0], location="Q11"), first.findings[1])), "Typo"
    )
    assert {number: state.place for number, state in states(store, tug).items()} == {1: "Q11", 2: "Q2", 3: "Q3"}
    surveys.void(store, first, "Wrong ship")
    surveys.amend(
        store, replace(later, findings=(*later.findings, replace(first.findings[0], id="x", location="Q4"))), "Missed"
    )
    assert {number: state.place for number, state in states(store, tug).items()} == {2: "Q2", 3: "Q3", 4: "Q4"}


def test_exposure_runs_from_each_items_own_last_scan(store, tug, walk):
    walk(2020)
    walk(2021, esb=False)
    walk(2022)
    assert [line.exposure for line in histories.of_asset(store, tug.id)] == pytest.approx(
        [None, 300 * 366 / 365.25, (300 * 365 + 100 * 731) / 365.25]
    )


def test_defects_on_equipment_never_scanned_before_stay_out_of_the_rate(store, tug, walk):
    walk(2020, esb=False)
    walk(2021, "Q1", "E1")
    latest = histories.of_asset(store, tug.id)[-1]
    assert (latest.new_defects, latest.period_defects, latest.exposure) == (2, 1, pytest.approx(300 * 366 / 365.25))


def test_after_a_survey_by_counts_the_new_defects_are_not_known(store, tug, walk):
    surveys.save(store, Survey(asset_id=tug.id, date=date(2019, 1, 1), inspected=400, defects=3))
    walk(2020, "Q1")
    assert not histories.of_asset(store, tug.id)[-1].new_recorded


def test_observations_and_rises_below_the_scheme_are_no_defects(store, tug, walk, boards):
    common = {"equipment_id": boards[0].id, "reference_c": 40}
    findings = (
        Finding(location="A", spot_c=40.5, **common),
        Finding(location="B", spot_c=70, observation=True, **common),
        Finding(location="C", **common),
    )
    walk(2020, findings=findings)
    assert [state.place for state in states(store, tug).values()] == ["C"]


def test_a_finding_keeps_its_grade_when_the_scheme_changes(store, tug, walk):
    first = walk(2020, "Q1")
    strict = schemes.save(
        store, replace(DEFAULT_SCHEME, id="own", name="Strict", bands=(Band("Stop", "Now", 0, Edge(2)),))
    )
    assets.save(store, replace(tug, scheme_id=strict.id))
    assert surveys.amend(store, replace(first, notes="Checked"), "Note").findings[0].grade.scheme == "After NETA"
    assert walk(2021, "Q1").findings[0].grade.severity == "Stop"
    with pytest.raises(Invalid, match="built-in"):
        schemes.save(store, DEFAULT_SCHEME)


@pytest.mark.parametrize(
    ("hot", "details", "message"),
    [
        (("Q1", "q1"), {}, "two findings"),
        (("E1",), {"esb": False}, "marked as not scanned"),
        ((), {"esb": None}, "not yet marked"),
        ((), {"defects": 2}, "from its findings"),
    ],
)
def test_an_inconsistent_route_is_refused(walk, hot, details, message):
    with pytest.raises(Invalid, match=message):
        walk(2020, *hot, **details)


def test_nan_is_never_stored_as_a_reading(walk, boards):
    with pytest.raises(Invalid, match="Spot temperature"):
        walk(2020, findings=(Finding(equipment_id=boards[0].id, location="Q1", spot_c=float("nan")),))


def test_a_sisters_list_is_copied_once(store, tug, boards):
    sister = assets.save(store, Asset(name="Test Tug 2"))
    assert [item.name for item in equipment.copy_list(store, tug.id, sister.id)] == ["MSB", "ESB"]
    assert equipment.copy_list(store, tug.id, sister.id) == []


def test_a_picture_comes_back_unchanged(store, tug):
    content = simulated_thermogram(60, 40, 30)
    assert thermograms.original(store, tug.id, thermograms.add(store, tug.id, "a.jpg", content).sha256) == content
