import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from statsmodels.api import GLM, families
from statsmodels.stats.rates import confint_poisson

from core import rate_interval
from core.counts.rate import failure_intensity, scattered_rate, survival
from core.counts.scatter import Scatter, joint_scatter, scatter
from tests.core.ageing.ps200 import EXPOSURE, NEW


def test_ps200_rates_and_survival():
    rates = rate_interval(NEW, EXPOSURE)
    assert rates.estimate == approx(
        [0.003538, 0.005787, 0.009020, 0.014038, 0, 0.003507, 0.011425, 0.005442, 0.003455, 0.004692], abs=5e-7
    )
    sound = survival(rates, 1)
    assert sound.estimate == approx(
        [0.996469, 0.994230, 0.991020, 0.986060, 1, 0.996499, 0.988640, 0.994572, 0.996551, 0.995319], abs=5e-7
    )
    assert sound.lower == approx(np.exp(-rates.upper))
    assert survival(rates, 2).upper == approx(sound.upper**2)


def test_ps200_mean_assuming_poisson():
    mean = rate_interval(73, EXPOSURE.sum())
    assert (mean.estimate, mean.lower, mean.upper) == approx((0.00650008, 0.00530134, 0.00789759), abs=5e-9)


def test_ps200_scatters_about_threefold():
    spread = scatter(NEW, EXPOSURE)
    assert (spread.factor, spread.degrees) == approx((2.934883, 9), abs=5e-7)


def test_scatter_agrees_with_a_poisson_regression():
    found, exposure = [4, 0, 19, 7], [300, 410, 820, 95]
    fit = GLM(found, np.ones(4), families.Poisson(), exposure=exposure).fit()
    assert scatter(found, exposure).chi_square == approx(fit.pearson_chi2)


def test_histories_without_a_defect_or_a_second_period_add_nothing_to_scatter():
    silent = [scatter([0, 0, 0], [1, 2, 3]), scatter([5], [400])]
    assert [part.factor for part in silent] == [None, None]
    assert joint_scatter([*silent, Scatter(6, 2), Scatter(4, 3)]).factor == 2


@given(st.integers(1, 50_000_000), st.floats(0.01, 1e9), st.floats(0.5, 0.999))
def test_bounds_agree_with_statsmodels(defects, exposure, confidence):
    rate = rate_interval(defects, exposure, confidence=confidence)
    expected = confint_poisson(defects, exposure, method="exact-c", alpha=1 - confidence)
    assert (rate.lower, rate.upper) == approx(expected, rel=1e-8, abs=0)


def test_no_defect_has_a_closed_form():
    rate = rate_interval(0, 400)
    assert (rate.estimate, rate.lower, rate.upper) == approx((0, 0, -math.log(0.05) / 400))


@pytest.mark.parametrize(("new", "expected"), [(0, 0), (20, 20 / (80 * 2)), (100, None)])
def test_failure_intensity_counts_only_the_joints_that_stayed_sound(new, expected):
    assert failure_intensity(new, 100, 2) == expected


def test_counts_that_scatter_threefold_tell_as_much_as_a_third_of_them():
    # Garwood's 95% limits for a count of 10, as tables print them.
    rate = scattered_rate(30, 3000, 3, 0.95)
    assert (rate.estimate, rate.lower, rate.upper) == approx((0.01, 0.004795, 0.018390), abs=5e-7)


@given(st.integers(0, 500), st.floats(0.1, 20))
def test_scatter_never_narrows_an_interval(found, factor):
    lower, upper = confint_poisson(found, 1000, method="exact-c", alpha=0.1)
    rate = scattered_rate(found, 1000, factor, 0.9)
    assert rate.lower <= lower + 1e-12
    assert rate.upper >= upper - 1e-12
