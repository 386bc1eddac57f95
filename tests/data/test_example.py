from collections import Counter

from data.example import simulated
from data.operations import assets, defects, equipment, surveys
from data.records import clock


def test_the_itemised_ship_shows_the_whole_repair_loop_and_keeps_its_simulated_counts(example):
    tanker = assets.directory(example).find("Simulated Improving Tanker")
    [simulation] = [one for one in simulated.showcase() if one.itemised]
    drawn = list(simulation.surveys())
    assert [survey.counts for survey in surveys.of_assets(example, [tanker.id])] == [
        (survey.inspected, survey.defects) for survey in drawn
    ]

    states = defects.states(example, tanker.id, False)
    faults = sum(survey.new_defects for survey in drawn)
    assert Counter(state.status for state in states) == {"open": 2, "failed again": 1, "verified": faults - 3}
    assert not any(state.sound_at_low_load for state in states)
    for defect in defects.of_assets(example, [tanker.id]):
        assert list(defect.problems()) == []
        assert all(defect.repaired_on <= rescan.day <= clock.today() for rescan in defect.rescans)

    route = [item.route_item() for item in equipment.of_assets(example, [tanker.id]) if item.on_route]
    assert all(board.area for board in route)
    assert sum(board.estimated for board in route) == sum(not board.joints for board in route) == 1
