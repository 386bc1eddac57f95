from data.operations import assets
from reports.fleet.filters import Filter, filtered, trait_values
from reports.fleet.overview import overview


def reasons(store, **wanted):
    return [
        (line.subject.label, [reason.title for reason in line.reasons])
        for line in overview(store, 0.9, Filter(**wanted)).standings
    ]


def test_the_needy_come_first_with_their_reasons_and_the_sound_stay_quiet(store, history):
    for number in range(4):
        history([3, 4, 2, 3, 4], f"Sound {number}")
    history([3, 3], "Late", days_ago=400, operator="Other Line")
    history([0, 1, 2, 4, 9], "Wearing")
    history([30, 31, 29], "Poor")
    history([1], "Tiny", joints=60, target_reliability=0.9)
    assets.set_archived(store, history([90], "Scrapped").asset, True)
    ranked = reasons(store)
    assert ranked[:3] == [
        ("Poor", ["Many hot joints", "Worse than its peers"]),
        ("Wearing", ["Ageing"]),
        ("Late", ["Overdue survey"]),
    ]
    assert [why for _, why in ranked[3:]] == [[]] * 5
    assert reasons(store, operator="other line") == [("Late", ["Overdue survey"])]


def test_a_voltage_is_one_class_however_it_is_spaced(store, history):
    for voltage in ("440V", "440 v", "6.6 kV"):
        history([1], name=f"Test {voltage}", voltage=voltage)
    assert len(trait_values(store, "voltage")) == len(filtered(store, Filter(voltage="440 V"))) == 2
