import math

import numpy as np
from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from core.counts.two_rates import compare_rates, split_p_values

counts, exposures = st.integers(1, 2000), st.integers(1, 10_000)


def test_desna_in_2012_over_2009():
    test = compare_rates(3, 402, 7, 402)
    assert (test.ratio.estimate, test.ratio.lower, test.ratio.upper) == approx((0.428571, 0.095608, 1.542099), abs=5e-7)
    assert test.p_less == approx(0.171875)


def test_no_defect_leaves_the_ratio_unbounded_or_undefined():
    test = compare_rates(1, 1, 0, 4)
    assert (test.p_greater, test.ratio.estimate, test.ratio.upper) == approx((0.2, math.inf, math.inf))
    assert compare_rates(0, 4, 1, 1).ratio.lower == 0
    clean = compare_rates(0, 1, 0, 4)
    assert (clean.ratio, clean.p_value) == (None, 1)


@given(counts, exposures, counts, exposures)
@example(2_000_000, 2, 3_004_000, 3)
def test_agrees_with_scipys_binomial(a, exposure_a, b, exposure_b):
    test = compare_rates(a, exposure_a, b, exposure_b)
    share = exposure_a / (exposure_a + exposure_b)
    expected = [stats.binomtest(a, a + b, share, side).pvalue for side in ("less", "greater", "two-sided")]
    assert (test.p_less, test.p_greater, test.p_minlike) == approx(expected, rel=1e-6, abs=1e-200)
    bounds = [end / (1 - end) * exposure_b / exposure_a for end in stats.binomtest(a, a + b).proportion_ci(0.9)]
    assert (test.ratio.lower, test.ratio.upper) == approx(bounds, rel=1e-6)


@given(counts, exposures, counts, exposures)
def test_the_interval_leaves_out_one_just_when_the_test_rejects(a, exposure_a, b, exposure_b):
    test = compare_rates(a, exposure_a, b, exposure_b)
    assert (test.p_value < 0.1) == (not test.ratio.lower <= 1 <= test.ratio.upper)


def test_many_splits_at_once_agree_with_scipys_binomial():
    first, second, share = np.array([[0, 0, 0.5], [0, 7, 0.3], [4, 0, 0.2], [12, 30, 0.5]]).T
    tails = stats.binom.cdf(first, first + second, share), stats.binom.sf(first - 1, first + second, share)
    assert split_p_values(first, second, share) == approx(np.minimum(1, 2 * np.minimum(*tails)))
