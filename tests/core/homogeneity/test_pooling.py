import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats
from statsmodels.api import NegativeBinomial

from core import pool_rates
from core.homogeneity.apart import totals
from core.homogeneity.pooling import funnel_limits, group_rate, shrunken_rates

FOUND, EXPOSURE = np.array([1, 30, 12, 80, 9, 41]), np.array([20, 4000, 5000, 3500, 3000, 6000])


def test_the_prior_agrees_with_negative_binomial_regression():
    model = NegativeBinomial(FOUND, np.ones(6), exposure=EXPOSURE).fit(disp=0, gtol=1e-9, maxiter=200)
    pooling = pool_rates(FOUND, EXPOSURE)
    shape = 1 / model.params[1]
    assert (pooling.prior_shape, pooling.prior_rate) == approx((shape, shape / np.exp(model.params[0])), rel=1e-4)
    posterior = stats.gamma(FOUND + shape, scale=1 / (EXPOSURE + pooling.prior_rate))
    assert shrunken_rates(FOUND, EXPOSURE, 1) == approx(posterior.mean(), rel=1e-3)


def test_a_large_fleets_prior_is_not_moved_by_taking_like_exposures_together():
    random = np.random.default_rng(1)
    exposure = random.uniform(100, 30_000, 1500)
    found = random.poisson(random.gamma(4, 0.007 / 4, exposure.size) * exposure)
    model = NegativeBinomial(found, np.ones(found.size), exposure=exposure).fit(disp=0, gtol=1e-9, maxiter=200)
    shape = 1 / model.params[1]
    expected = (found + shape) / (exposure + shape / np.exp(model.params[0]))
    assert shrunken_rates(found, exposure, 1) == approx(expected, rel=1e-3)


def test_each_assets_totals_are_one_period_of_its_group():
    # The reference values are those of 12, 9 and 15 defects in three periods of 400 joint-years.
    assets = [totals([5, 7], [100, 300]), totals([9], [400]), totals([0, 0, 0, 15], [100] * 4)]
    rate = group_rate(assets).interval(0.9)
    assert (rate.estimate, rate.lower, rate.upper) == approx((0.03, 0.018250, 0.048319), rel=0.01)


def test_chi_square_agrees_with_scipy():
    pooling = pool_rates([10, 30, 25], [1, 2, 2])
    assert (pooling.chi_square, pooling.p_value) == approx(tuple(stats.chisquare([10, 30, 25], [13, 26, 26])))


def test_a_small_ship_with_one_defect_does_not_top_the_list():
    assert (FOUND / EXPOSURE).argmax() == 0
    assert shrunken_rates(FOUND, EXPOSURE, 1).argmax() == 3


@pytest.mark.parametrize("found", [[5], [0], [0, 0, 0], [7, 7, 7], [6, 7, 8], [10**7] * 3, [10**9] * 3])
def test_without_spread_all_are_pooled(found):
    exposure = [400] * len(found)
    pooling = pool_rates(found, exposure)
    assert (pooling.prior_shape, pooling.prior_rate) == (None, None)
    assert (pooling.p_value is None) == (len(found) == 1)
    assert shrunken_rates(found, exposure, 2) == approx(np.mean(found) / 400)


@given(
    st.lists(st.tuples(st.sampled_from([0, 1, 4, 30, 10**7]), st.floats(1, 1e5)), min_size=1, max_size=6),
    st.floats(0, 9),
)
def test_shrunken_rates_stay_among_the_observed_ones(fleet, factor):
    found, exposure = np.array(fleet).T
    rates, observed = shrunken_rates(found, exposure, factor), found / exposure
    assert observed.min() * (1 - 1e-9) <= rates.min() <= rates.max() <= observed.max() * (1 + 1e-9)


def test_the_funnel_follows_poisson_quantiles_and_widens_with_scatter():
    limits = np.ravel(funnel_limits(0.01, np.array([1e5]), 1, 0.1))
    assert limits * 1e5 == approx(stats.poisson.interval(0.9, 1000), abs=1.5)
    assert np.ravel(funnel_limits(0.01, np.array([3e5]), 3, 0.1)) == approx(limits)
