import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats
from statsmodels.stats.multitest import multipletests

from core.counts.lasting_rate import lasting_rate
from core.homogeneity.apart import standing_apart, totals
from core.homogeneity.holm import holm
from core.homogeneity.likeness import pooling
from core.homogeneity.pairs import all_pairs, compare_pair
from core.interval import Interval

periods = st.lists(st.tuples(st.sampled_from([0, 0, 1, 3, 8, 30, 900]), st.floats(10, 1e5)), min_size=1, max_size=6)
histories = periods.map(lambda rows: lasting_rate(*zip(*rows, strict=True)))


def steady(*levels):
    return [totals([level] * 5, [400] * 5) for level in levels]


def yearly(defects, joints):
    return lasting_rate(defects, [joints] * len(defects))


# The reference values come from a coarser grid, and hold to 1%.
@pytest.mark.parametrize(
    ("a", "b", "p_value", "bounds"),
    [
        (yearly([380, 260, 410, 290], 50_000), yearly([4, 3, 5, 4], 200), approx(0.012, abs=5e-4), (0.192, 0.665)),
        (yearly([3, 3], 400), yearly([4, 1], 400), approx(0.84, abs=5e-3), (0.294, 4.64)),
        (yearly([8, 20, 45], 800), yearly([0] * 5, 200), approx(0.001, abs=1e-3), (9.9, np.inf)),
    ],
)
def test_reference_pairs(a, b, p_value, bounds):
    pair = compare_pair(a, b, 0.9)
    assert pair.p_value == p_value
    assert (pair.ratio.lower, pair.ratio.upper) == approx(bounds, rel=0.01)


def test_a_pair_agrees_with_importance_sampling_from_the_priors():
    random = np.random.default_rng(0)

    def posterior_draws(defects, joints):
        shape, rate = 4 * random.lognormal(0, 1.2, 200_000), 0.007 * random.lognormal(0, 2, 200_000)
        weights = np.prod([stats.nbinom.pmf(found, shape, shape / (shape + rate * joints)) for found in defects], 0)
        return random.choice(rate, rate.size, p=weights / weights.sum())

    ratios = posterior_draws([9, 2, 14], 600) / posterior_draws([1, 4], 500)
    pair = compare_pair(yearly([9, 2, 14], 600), yearly([1, 4], 500), 0.9)
    assert pair.p_value == approx(2 * (ratios < 1).mean(), abs=0.01)
    assert (pair.ratio.lower, pair.ratio.upper) == approx(np.quantile(ratios, [0.05, 0.95]), rel=0.03)


def test_the_prior_alone_cannot_make_a_clean_asset_differ():
    pair = compare_pair(yearly([0], 10), yearly([100] * 10, 1000), 0.9)
    assert pair.p_value == approx(2 * stats.binom.pmf(0, 1000, 10 / 10_010))
    assert all_pairs([yearly([0] * 10, 10**6), yearly([0], 10)]) == [1]


def test_no_difference_is_shown_against_the_direction_of_the_totals():
    # Nine short, bad periods set the posterior, and one vast, good one the totals.
    mixed = lasting_rate([20] * 9 + [100], [400] * 9 + [10**6])
    pair = compare_pair(mixed, yearly([3] * 10, 1000), 0.9)
    assert pair.p_value == 1
    assert pair.ratio.lower <= pair.ratio.estimate < 1 < pair.ratio.upper


@given(histories, histories, st.sampled_from([0.8, 0.9, 0.99]))
def test_a_pair_is_symmetric_and_its_interval_agrees_with_its_test(a, b, confidence):
    pair, swapped = compare_pair(a, b, confidence), compare_pair(b, a, confidence)
    assert pair.p_value == approx(swapped.p_value)
    assert pooling(pair.p_value, pair.ratio, confidence) == pooling(swapped.p_value, swapped.ratio, confidence)
    assert (pair.p_value > 1 - confidence) == (pair.ratio is None or pair.ratio.lower < 1 < pair.ratio.upper)
    if pair.ratio:
        assert pair.ratio.lower == approx(1 / swapped.ratio.upper)


@given(st.lists(histories, max_size=5))
def test_the_screen_of_all_pairs_tests_each_as_it_is_tested_alone(fleet):
    assert all_pairs(fleet) == approx([compare_pair(a, b, 0.9).p_value for a, b in itertools.combinations(fleet, 2)])


@pytest.mark.parametrize(
    ("p_value", "ratio", "expected"),
    [
        (0.9, Interval(1, 0.5, 2), "alike"),
        (0.9, Interval(1, 0.49, 1.5), "cannot tell"),
        (0.9, Interval(1, 0.7, 2.01), "cannot tell"),
        (1, None, "cannot tell"),
        (0.01, Interval(1.3, 1.1, 1.5), "differ"),
    ],
)
def test_alike_needs_the_whole_interval_within_a_factor_of_two(p_value, ratio, expected):
    assert pooling(p_value, ratio, 0.9) == expected


@given(st.lists(st.floats(0, 1), min_size=1, max_size=12).map(np.array))
def test_holm_by_its_definition(values):
    expected = [max(min(1, other * (values >= other).sum()) for other in values[values <= one]) for one in values]
    assert holm(values) == approx(expected)


def test_holm_agrees_with_statsmodels():
    values = [0.04, 0.001, 0.3, 0.04, 0.011, 0.9]
    assert holm(values) == approx(multipletests(values, method="holm")[1])
    assert holm([]).size == 0


@pytest.mark.parametrize(
    ("levels", "sides"),
    [
        ([], []),
        ([7], [0]),
        ([0, 0, 0], [0, 0, 0]),
        ([10**6] * 3, [0, 0, 0]),
        ([2, 20], [0, 1]),
        ([5, 5, 200, 5], [0, 0, 1, 0]),
        ([20, 0, 20, 20, 60], [0, -1, 0, 0, 1]),
        ([10**6, 10**3, 10**6, 10**6], [0, -1, 0, 0]),
        ([10**6, 10**6, 10**6, 10**7], [0, 0, 0, 1]),
    ],
)
def test_only_the_outliers_stand_apart(levels, sides):
    assert standing_apart(steady(*levels), 0.1) == sides


def test_single_periods_get_the_usual_scatter_before_one_stands_apart():
    def one_period_each(*found):
        return standing_apart([totals([count], [5000]) for count in found], 0.1)

    assert one_period_each(30, 35, 60, 28) == [0, 0, 0, 0]
    assert one_period_each(30, 35, 600, 28) == [0, 0, 1, 0]
