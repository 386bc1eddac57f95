import pytest

from data.language.errors import Invalid
from data.records.machines.plan import Resources
from reports.plans import priors
from reports.plans.brief import design, make_brief

ASKED = {"timed": True, "limit": 1000, "target": 2000, "producer_risk": 0.1}


def test_test_time_becomes_a_calendar_and_back():
    # Each of two units works 3 spells of 8 h, with 2 rests of 16 h between them.
    resources = Resources(units=2, spell_hours=8, rest_hours=16)
    assert resources.days(48) == pytest.approx(56 / 24)
    assert resources.test_hours(56 / 24) == pytest.approx(48)


def test_a_budget_limits_the_test_and_the_advice_is_enough():
    with pytest.raises(Invalid, match=r"20,129 h .*USD 201,290"):
        design(make_brief(Resources(cost=10), budget=150_000, **ASKED), "fixed")
    assert design(make_brief(Resources(cost=10), budget=201_290, **ASKED), "optimal").longest <= 20_129


def test_a_record_is_left_out_only_by_choice_and_with_a_reason():
    records = [priors.Evidence(str(hours), f"{hours} h", 1, hours) for hours in (90, 100, 110, 120, 80, 9000)]
    assert [record.key for record in priors.flagged(True, records, 0.9)] == ["9000"]
    assert priors.build(True, "Runs", records, [], "", 1)[0] == (6.5, 9500)
    with pytest.raises(Invalid, match="reason"):
        priors.build(True, "Runs", records, ["9000"], "", 1)
    prior, account = priors.build(True, "Runs", records, ["9000"], "Meter fault", 0.5)
    assert (prior, "Meter fault" in account) == ((3, 250), True)


def test_a_posterior_risk_is_not_worded_as_the_chance_that_bad_equipment_passes():
    demand = make_brief(Resources(), timed=True, limit=1000, prior=(3, 4000)).demand
    assert demand == "Going by the prior, at most 10% of what is accepted may be worse than 1,000 h."
