import math
from dataclasses import astuple

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx
from statsmodels.stats.contingency_tables import Table2x2

from core.risk.change import carried_ratio, survey_ratio

LATER = 3 + 4 + 2


def repaired_after(days, baseline_defects=8, later=LATER):
    """400 joints, surveyed yearly three times after the baseline. The last survey's two defects stand to its date."""
    wait = days / 365.25
    return carried_ratio(
        baseline_defects=baseline_defects,
        baseline_joints=400,
        baseline_years=baseline_defects * wait,
        later_years=([0.5 + wait] * 7 + [0.5] * 2)[:later],
        exposure=1200,
        periods=3,
        mean_period=1,
        excess=0.2614,
        confidence=0.9,
    )


def test_the_worked_pairs_of_surveys():
    assert astuple(survey_ratio(7, 402, 3, 402, 0.3, 0.9)) == approx((0.428571, 0.088692, 2.455437), abs=5e-7)
    assert astuple(survey_ratio(14, 400, 4, 400, 0.3, 0.9))[1:] == approx((0.065687, 1.466261), abs=5e-7)
    assert astuple(survey_ratio(0, 400, 25, 400, 0.3, 0.9)) == approx((math.inf, 3.5242, math.inf), abs=5e-5)


def test_with_no_scatter_and_rare_defects_it_is_the_usual_interval_of_a_risk_ratio():
    expected = Table2x2([[4.5, 2e8], [14.5, 1e8]]).riskratio_confint(0.1)
    assert astuple(survey_ratio(14, 1e8, 4, 2e8, 0, 0.9))[1:] == approx(expected, rel=1e-6)


@given(st.integers(0, 300), st.integers(0, 300), st.integers(300, 9000), st.floats(0, 2))
def test_swapping_the_surveys_inverts_the_bounds(then, now, joints, excess):
    assume(then and now)
    forward = survey_ratio(then, 400, now, joints, excess, 0.9)
    back = survey_ratio(now, joints, then, 400, excess, 0.9)
    assert (forward.lower, forward.upper) == approx((1 / back.upper, 1 / back.lower))


def test_two_clean_surveys_and_a_clean_baseline_have_no_ratio():
    assert survey_ratio(0, 400, 0, 400, 0.3, 0.9) is None
    assert repaired_after(7, baseline_defects=0) is None


@pytest.mark.parametrize(("days", "expected"), [(7, (0.1995, 0.0616, 0.6706)), (280, (0.6665, 0.3686, 1.6468))])
def test_the_worked_repairs(days, expected):
    # The reference has real dates, with a leap day, where these years are equal.
    assert astuple(repaired_after(days)) == approx(expected, rel=2e-3)


@given(st.integers(0, 364), st.integers(0, 364), st.integers(1, 60), st.integers(0, LATER))
def test_repairing_sooner_never_raises_the_ratio_or_its_upper_bound(days, other_days, baseline, later):
    sooner, slower = (repaired_after(wait, baseline, later) for wait in sorted([days, other_days]))
    assert sooner.estimate <= slower.estimate
    assert sooner.upper <= slower.upper
