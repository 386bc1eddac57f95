from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats
from statsmodels.api import GLM, families

from core.risk.common_ratio import common_ratio


def on_equal_joints(then, now):
    return common_ratio(then, [400] * len(then), now, [400] * len(now), 0.9)


def test_the_worked_fleet():
    result = common_ratio([7, 0, 12, 5, 9], [400] * 5, [3, 2, 4, 5, 1], [400, 400, 200, 400, 400], 0.9)
    assert (*astuple(result.ratio), result.scatter) == approx((0.560711, 0.222580, 1.412513, 1.897523), abs=5e-7)


def test_without_scatter_it_agrees_with_binomial_regression():
    then, now, joints = [10, 12, 8, 20, 9], [5, 7, 2, 11, 6], np.array([400, 500, 200, 400, 450])
    model = GLM(np.c_[now, then], np.ones(5), families.Binomial(), offset=np.log(joints / 400)).fit(tol=1e-13)
    expected = np.exp([*model.params, *model.conf_int(0.1)[0]])
    assert astuple(common_ratio(then, [400] * 5, now, joints, 0.9).ratio) == approx(expected, rel=1e-5)


def test_a_large_fleet_gets_the_sandwich_error_where_that_is_larger():
    then, now = [3] * 14 + [60, 20], [3] * 14 + [20, 60]
    # At ρ = 1 the residuals are 0 and ±20, and the binomial variances add up to a quarter of the 244 defects.
    error = np.sqrt(800 * 16 / 15) / 61
    assert on_equal_joints(then, now).ratio.upper == approx(np.exp(stats.t.ppf(0.95, 15) * error))


def test_two_assets_that_agree_still_get_students_t():
    assert on_equal_joints([8, 8], [8, 8]).ratio.upper == approx(np.exp(stats.t.ppf(0.95, 1) / np.sqrt(8)))


def test_a_clean_baseline_counts_and_an_asset_without_any_defect_does_not():
    assert on_equal_joints([4, 0], [2, 2]).ratio.estimate == approx(1)
    assert on_equal_joints([4, 7, 0], [2, 1, 0]) == on_equal_joints([4, 7], [2, 1])


def test_a_fleet_of_one_gets_that_assets_own_bounds():
    assert astuple(on_equal_joints([7], [3]).ratio) == approx((0.428571, 0.088692, 2.455437), abs=5e-7)


def test_with_no_later_defect_the_usual_scatter_is_averaged_over_the_assets():
    variance = 1 / 0.5 + 1 / 12.5 + 2 * 0.3 / 3
    upper = 0.5 / 12.5 * np.exp(stats.norm.ppf(0.95) * np.sqrt(variance))
    assert astuple(on_equal_joints([4, 4, 4], [0, 0, 0]).ratio) == approx((0, 0, upper))


@pytest.mark.parametrize("clean", [[], [0, 0]])
def test_with_no_defect_at_all_there_is_no_ratio(clean):
    assert on_equal_joints(clean, clean).ratio is None


def test_clean_baselines_can_show_a_rise():
    assert on_equal_joints([0, 0], [13, 12]).ratio.lower > 1
    assert on_equal_joints([0, 0], [3, 1]).ratio.lower < 1


@given(st.lists(st.tuples(*[st.sampled_from([1, 2, 9, 10**7])] * 2), min_size=1, max_size=6))
def test_swapping_the_dates_inverts_the_ratio(fleet):
    then, now = zip(*fleet, strict=True)
    forward, back = on_equal_joints(then, now).ratio, on_equal_joints(now, then).ratio
    assert forward.estimate == approx(sum(now) / sum(then))
    assert astuple(forward) == approx((1 / back.estimate, 1 / back.upper, 1 / back.lower), rel=1e-4)
