import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx
from statsmodels.api import GLM, families

from core.ageing.fleet_trend import fleet_trend

histories = st.lists(st.lists(st.tuples(st.integers(0, 30), st.integers(50, 3000)), min_size=2), min_size=1, max_size=4)


def columns(fleet):
    rows = [(asset, year, *survey) for asset, history in enumerate(fleet) for year, survey in enumerate(history)]
    return tuple(np.array(column) for column in zip(*rows, strict=True))


def test_one_asset_gives_the_published_trend_in_proportions():
    """Fleiss's (1981) smokers, for whom R's prop.trend.test prints 8.2249. Poisson's variance has no factor 1 − p."""
    rare, among, scores = np.array([3, 3, 7, 12]), np.array([86, 93, 136, 82]), np.arange(4)
    share = rare.sum() / among.sum()
    information = share * among @ (scores - np.average(scores, weights=among)) ** 2
    trend = fleet_trend([0] * 4, scores, rare, among)
    assert trend.slope**2 * information / (1 - share) == approx(8.2249, abs=5e-5)


def test_it_is_the_score_test_of_a_poisson_regression_with_a_level_for_each_asset():
    # These counts scatter less than Poisson's, so the variance is Poisson's.
    assets, years, found, joints = columns(
        [[(6, 900), (6, 900), (5, 900), (4, 800)], [(21, 700), (20, 700), (18, 700)]]
    )
    level = GLM(found, np.eye(2)[assets], families.Poisson(), exposure=joints).fit()
    published = level.score_test(exog_extra=years[:, None].astype(float), hypothesis="joint")
    trend = fleet_trend(assets, years, found, joints)
    assert trend.slope < 0
    assert (trend.slope / trend.error) ** 2 == approx(float(np.squeeze(published[0])), rel=1e-6)


@given(histories, st.integers(0, 500))
def test_neither_a_newcomer_nor_an_asset_without_defects_makes_a_trend(fleet, newcomer):
    trend = fleet_trend(*columns(fleet))
    assume(trend)
    wider = fleet_trend(*columns([*fleet, [(newcomer, 500)], [(0, 800)] * 5]))
    assert (wider.slope, wider.error, wider.degrees) == approx((trend.slope, trend.error, trend.degrees))


@given(histories, st.sampled_from([0.8, 0.9, 0.99]))
def test_time_run_backwards_turns_the_trend_and_the_interval_agrees_with_the_test(fleet, confidence):
    assets, years, found, joints = columns(fleet)
    trend = fleet_trend(assets, years, found, joints)
    assume(trend)
    backwards = fleet_trend(assets, 2030 - years, found, joints)
    assert (backwards.slope, backwards.p_value) == approx((-trend.slope, trend.p_value), abs=1e-9)
    change = trend.yearly_change(confidence)
    assert (change.lower > 0 or change.upper < 0) == (trend.p_value < 1 - confidence)


@pytest.mark.parametrize(
    "fleet", [[[(9, 400)]] * 30, [[(40, 400), (2, 400)]] * 2, [[(1, 400), (1, 400), (1, 400), (1, 400), (0, 400)]]]
)
def test_too_few_years_or_defects_give_no_trend(fleet):
    assert fleet_trend(*columns(fleet)) is None
