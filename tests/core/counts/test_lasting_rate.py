import math
from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from core import rate_interval
from core.counts.lasting_rate import difference_p_values, lasting_rate, ratio_of
from tests.core.ageing.ps200 import EXPOSURE, NEW

histories = st.lists(st.tuples(st.integers(0, 60), st.floats(50, 20_000)), min_size=1, max_size=8)


def of(periods):
    return lasting_rate(*zip(*periods, strict=True))


@pytest.mark.parametrize(
    ("defects", "exposure", "bounds", "median", "excess", "next_exposure", "band"),
    [
        ([3, 3], [400] * 2, (0.002971, 0.018221), 0.007350, 0.314, 400, (0, 10)),
        ([4, 1], [400] * 2, (0.002285, 0.017481), 0.006220, 0.420, 400, (0, 9)),
        ([12, 9, 15], [400] * 3, (0.018250, 0.048319), 0.029371, 0.207, 400, (3, 26)),
        ([0] * 5, [200] * 5, (0, 0.002996), 0.000508, 0.609, 200, (0, 1)),
        (NEW, EXPOSURE, (0.004609, 0.008977), 0.006407, 0.272, 848, (1, 13)),
    ],
)
def test_the_worked_histories(defects, exposure, bounds, median, excess, next_exposure, band):
    rate = lasting_rate(defects, exposure)
    # The reference values come from a finer grid, which ours matches to 1%.
    assert (*astuple(rate.interval(0.9))[1:], rate.median) == approx((*bounds, median), rel=0.01)
    assert rate.mean_excess == approx(excess, rel=0.01)
    assert rate.next_count(next_exposure, 0.9) == band


def test_it_agrees_with_importance_sampling_from_the_priors():
    defects, exposure = np.array([7, 0, 19, 4]), np.array([300, 410, 820, 95])
    random = np.random.default_rng(1)
    shapes, rates = random.lognormal(math.log(4), 1.2, 400_000), random.lognormal(math.log(0.007), 2, 400_000)
    chances = shapes[:, None] / (shapes[:, None] + rates[:, None] * exposure)
    weights = stats.nbinom.pmf(defects, shapes[:, None], chances).prod(axis=1)
    expected = np.quantile(rates, [0.05, 0.5, 0.95], weights=weights, method="inverted_cdf")
    rate = lasting_rate(defects, exposure)
    # Sampling error is about 0.5%.
    assert (rate.interval(0.9).lower, rate.median, rate.interval(0.9).upper) == approx(expected, rel=0.02)
    assert rate.mean_excess == approx(np.average(1 / shapes, weights=weights), rel=0.02)


def test_two_periods_are_too_few_to_measure_scatter():
    assert lasting_rate([40, 1], [400, 400]).excess == 0.3
    assert lasting_rate([40, 1, 20], [400] * 3).excess > 0.5


@given(histories)
def test_the_interval_holds_the_estimate_and_poissons(periods):
    rate = of(periods)
    bounds, plain = rate.interval(0.9), rate_interval(rate.defects.sum(), rate.exposure.sum())
    assert bounds.lower <= plain.lower * (1 + 1e-9) <= plain.upper <= bounds.upper * (1 + 1e-9)
    assert bounds.lower <= rate.median <= bounds.upper


@given(histories)
def test_the_order_of_periods_changes_nothing(periods):
    assert astuple(of(periods).interval(0.9)) == approx(astuple(of(periods[::-1]).interval(0.9)))


@given(histories)
def test_more_confidence_never_narrows_the_next_count(periods):
    rate = of(periods)
    (least, most), (wide_least, wide_most) = rate.next_count(400, 0.8), rate.next_count(400, 0.99)
    assert wide_least <= least <= most <= wide_most


@given(histories, histories)
def test_the_ratio_excludes_1_just_when_the_test_says_so(first, second):
    rates = of(first), of(second)
    ratio, p_value = ratio_of(*rates, 0.9), difference_p_values(rates)[0, 1]
    if ratio and abs(p_value - 0.1) > 0.002:
        assert (ratio.lower > 1 or ratio.upper < 1) == (p_value < 0.1)
