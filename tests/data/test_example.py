from datetime import date

import pytest

from data.example.loading import load_example
from data.operations import assets, defects, surveys, thermograms
from data.operations.pictures import inbox
from data.records import clock
from reports.fleet import overview, trend
from reports.fleet.filters import Filter
from reports.insurance import fire_risk

RELEASED = {
    "Simulated Ageing Trawler",
    "Simulated Improving Tanker",
    "Simulated Steady Ferry",
    "Simulated Steady Coaster",
}


@pytest.mark.parametrize(("backend", "today"), [("sqlite", date(2027, 1, 1)), ("postgresql", date(2032, 2, 29))])
def test_the_example_tells_its_stories_on_any_day(store, monkeypatch, today):
    monkeypatch.setattr(clock, "today", lambda: today)
    load_example(store)
    fleet = overview.overview(store, 0.9, Filter())
    assert {line.subject.label for line in fleet.in_service} > RELEASED
    assert [line.subject.asset.simulated for line in fleet.in_service] == [True] * 10
    assert len(fleet.standings) == 18
    assert {line.subject.label: line.reasons[0].kind for line in fleet.needy} == {
        "Simulated Container Ship": "urgent",
        "Simulated Bulk Carrier": "late",
        "Simulated Harbour Tug": "late",
        "Simulated Ageing Trawler": "ageing",
    }
    assert trend.verdict(trend.course(fleet)).text.startswith("The fleet is improving")
    find = assets.directory(store).find
    assert fire_risk.of_asset(store, find("Simulated Improving Tanker").id, 0.9).claim == "reduction"
    assert [state.failed_repairs for state in defects.states(store, find("Simulated Harbour Tug").id, True)] == [1]
    [draft] = [one for one in surveys.of_assets(store, [find("Simulated Steady Ferry").id]) if one.status == "draft"]
    assert {bool(picture.equipment_id) for picture in inbox.listed(store, draft.id)} == {True, False}
    assert load_example(store) == []


@pytest.mark.parametrize("backend", ["sqlite"])
def test_each_picture_reads_what_its_finding_says_and_no_record_is_at_fault(example):
    ids = list(assets.directory(example).by_id)
    pictured = [
        (survey.asset_id, finding)
        for survey in surveys.of_assets(example, ids)
        for finding in survey.findings
        if finding.pictures
    ]
    assert len(pictured) > 20
    for asset_id, finding in pictured:
        read = thermograms.measure(example, asset_id, finding.pictures[0])
        assert (read.spot_c, read.reference_c) == pytest.approx((finding.spot_c, finding.reference_c), abs=0.05)
    for defect in defects.of_assets(example, ids):
        assert list(defect.problems()) == []
        assert all(rescan.repair.day <= rescan.day <= clock.today() for rescan in defect.rescans)
