import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats
from statsmodels.api import GLM, add_constant, families

from core import rate_trend
from core.ageing.sudden import needs_other_test, sudden_trend


def yearly(defects):
    return sudden_trend(defects, [400] * len(defects), range(len(defects)))


def test_the_worked_histories():
    assert yearly([3, 9, 20, 45]).p_value == approx(0.030, abs=5e-4)
    assert yearly([3, 4, 2]).p_value == approx(0.76, abs=5e-3)
    assert yearly([0, 0, 0, 0, 0, 30]).p_value < 0.001


def test_a_leap_blinds_poisson_regression_but_not_this_test():
    leap = [1, 0, 0, 0, 0, 30]
    blinded = rate_trend(leap, [400] * 6, range(6))
    assert blinded.p_value == approx(0.74, abs=5e-3)
    assert needs_other_test(blinded)
    assert yearly(leap).rising
    assert yearly(leap).p_value < 0.1


def test_it_agrees_with_negative_binomial_regressions_in_statsmodels():
    defects, exposure, times = [4, 2, 19, 27], [300, 410, 820, 395], [0, 1.2, 3, 3.8]
    scores = np.linspace(-4, 4, 17)
    p_values = []
    for shape in 4 * np.exp(1.2 * scores):
        family = families.NegativeBinomial(alpha=1 / shape)
        level, sloping = (GLM(defects, x, family, exposure=exposure).fit() for x in (np.ones(4), add_constant(times)))
        p_values.append(stats.chi2.sf(2 * (sloping.llf - level.llf), 1))
    expected = np.average(p_values, weights=stats.norm.pdf(scores))
    assert sudden_trend(defects, exposure, times).p_value == approx(expected, rel=1e-4)


@pytest.mark.parametrize("defects", [[0, 30], [0, 0, 4], [0] * 9])
def test_it_needs_three_periods_and_five_defects(defects):
    assert yearly(defects) is None


@given(st.lists(st.sampled_from([0, 0, 1, 3, 30, 5000]), min_size=3, max_size=7))
def test_running_time_backwards_turns_a_rise_into_a_fall(defects):
    assume(sum(defects) >= 5)
    forward, back = yearly(defects), yearly(defects[::-1])
    assert forward.p_value == approx(back.p_value, rel=1e-3, abs=1e-9)
    assert forward.p_value > 0.9 or forward.rising != back.rising
