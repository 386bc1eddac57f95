import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from core import compare_histories
from core.homogeneity.pearson import pearson_test
from tests.core.ageing.ps200 import EXPOSURE, NEW


def test_ps200_scatters_and_1993_stands_out():
    test = pearson_test(NEW, EXPOSURE)
    assert test.chi_square == approx(26.4139, abs=5e-5)
    assert test.p_value == approx(0.00175, abs=5e-6)
    assert np.abs(test.residuals).argmax() == 3


def test_small_counts_are_simulated_close_to_the_multinomial_answer():
    shares = np.array([0.1, 0.3, 0.6])
    tables = np.array([table for table in itertools.product(range(5), repeat=3) if sum(table) == 4])
    statistics = stats.chisquare(tables, 4 * shares, axis=1).statistic
    beyond = statistics >= stats.chisquare([2, 1, 1], 4 * shares).statistic - 1e-9
    test = pearson_test([2, 1, 1], shares)
    assert test.simulated
    assert test.p_value == approx(stats.multinomial.pmf(tables[beyond], 4, shares).sum(), abs=0.01)


def test_the_permutation_test_agrees_with_trying_every_order():
    found, exposure = np.array([1, 3, 9, 14, 6, 2, 4]), np.array([300, 400, 500, 450, 200, 350, 380])
    expected = exposure * found.sum() / exposure.sum()
    orders = np.array(list(itertools.permutations((found - expected) / np.sqrt(expected))))
    statistics = sum(part.sum(axis=1) ** 2 / part.shape[1] for part in np.split(orders, [2, 5], axis=1))
    result = compare_histories(np.split(found, [2, 5]), np.split(exposure, [2, 5]))
    assert result.p_value == approx((statistics >= statistics[0] - 1e-9).mean(), abs=0.01)


def test_single_periods_get_pearsons_test_and_two_assets_their_pairs():
    assert compare_histories([[10], [20], [15]], [[9]] * 3).p_value == approx(stats.chisquare([10, 20, 15]).pvalue)
    pair = compare_histories([[3, 3], [4, 1]], [[400, 400]] * 2)
    assert (pair.method, pair.p_value) == ("pair", approx(0.84, abs=0.005))


@pytest.mark.parametrize("unit", [1e-4, 8766])
def test_exposure_far_from_joint_years_still_gets_an_answer(unit):
    exposure = [[400 * unit] * 3] * 2
    assert compare_histories([[2, 3, 2], [30, 25, 33]], exposure).p_value < 0.01
    assert compare_histories([[2, 3, 2], [3, 1, 4]], exposure).p_value > 0.5


@given(st.lists(st.lists(st.sampled_from([0, 1, 5, 10**7]), min_size=1, max_size=3), min_size=2, max_size=4))
def test_the_order_of_the_assets_does_not_matter(fleet):
    exposure = [[100, 250, 70][: len(one)] for one in fleet]
    forward = compare_histories(fleet, exposure).p_value
    assert 0 <= forward <= 1
    assert forward == approx(compare_histories(fleet[::-1], exposure[::-1]).p_value)


@pytest.mark.parametrize("history", [[0], [0, 0, 0], [4, 4], [0, 0, 9], [10**7, 3 * 10**7]])
@pytest.mark.parametrize("assets", [2, 3])
def test_identical_assets_do_not_differ(history, assets):
    assert compare_histories([history] * assets, [[400] * len(history)] * assets).p_value == approx(1)


@pytest.mark.parametrize(
    ("defects", "exposure", "message"),
    [
        ([[1, 2]], [[9, 9]], "two or more assets"),
        ([[1], [2]], [[9]] * 3, "exposure is"),
        ([[1], [2, 3]], [[9], [9]], "lengths must match"),
        ([[1], []], [[9], []], r"defects\[1\]"),
        ([1, 2], [9, 9], "flat sequence"),
    ],
)
def test_a_misshapen_group_is_refused(defects, exposure, message):
    with pytest.raises(ValueError, match=message):
        compare_histories(defects, exposure)
