import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from core.samples.log_rank import log_rank, screen_by_log_rank
from core.samples.survival import Runs, failure_curve

samples = st.lists(st.tuples(st.integers(0, 8), st.booleans()), min_size=1, max_size=6).map(
    lambda pairs: Runs.of(*zip(*pairs, strict=True))
)


def drawn(random, size, mean):
    lives, stops = random.exponential([[mean], [20]], (2, size)).round()
    return Runs.of(np.minimum(lives, stops), lives <= stops)


def censored(runs):
    return stats.CensoredData.right_censored(runs.hours, ~runs.failed)


@pytest.mark.parametrize("seed", range(4))
def test_the_score_is_scipys_with_ties(seed):
    random = np.random.default_rng(seed)
    a, b = drawn(random, 12, 6), drawn(random, 30, 12)
    theirs = stats.logrank(censored(a), censored(b))
    ours = log_rank([a, b])[0]
    assert (ours.score, ours.p_normal) == pytest.approx((theirs.statistic, theirs.pvalue))


@pytest.mark.parametrize(("sizes", "tolerance"), [((3, 6), 1e-9), ((6, 3), 1e-9), ((7, 9), 0.02)])
def test_the_permuted_p_is_that_of_dealing_the_runs_every_way(sizes, tolerance):
    """The last case has too many deals to list, and 0.02 is three standard errors of its draws."""
    random = np.random.default_rng(5)
    a, b = drawn(random, sizes[0], 4), drawn(random, sizes[1], 14)
    hours, failed = np.concatenate([a.hours, b.hours]), np.concatenate([a.failed, b.failed])

    def excess(own, _):
        expected = sum((hours[own] >= moment).sum() / (hours >= moment).sum() for moment in hours[failed])
        return round(failed[own].sum() - expected, 9)

    places = np.split(np.arange(hours.size), [sizes[0]])
    theirs = stats.permutation_test(places, excess, n_resamples=np.inf)
    assert log_rank([a, b])[0].p_permuted == pytest.approx(theirs.pvalue, abs=tolerance)


@settings(max_examples=40)
@given(st.lists(samples, min_size=2, max_size=4))
def test_order_and_unit_of_time_change_nothing_and_failures_add_up(group):
    tests = log_rank(group)
    turned = log_rank([Runs(60 * runs.hours[::-1], runs.failed[::-1]) for runs in reversed(group)])[::-1]
    assert [test.p_value for test in turned] == pytest.approx([test.p_value for test in tests])
    assert sum(test.expected for test in tests) == pytest.approx(sum(runs.failed.sum() for runs in group))
    assert all(0 < test.p_value <= adjusted <= 1 for test, adjusted in screen_by_log_rank(group, 0.1))


def test_one_very_bad_unit_does_not_make_the_others_look_good():
    ordinary = Runs.of([300, 400, *[500] * 40], [True] * 2 + [False] * 40)
    group = [Runs.of(range(1, 81), [True] * 80), ordinary, ordinary, ordinary]
    assert all(test.p_value < 0.01 for test in log_rank(group))
    assert [adjusted <= 0.1 for _, adjusted in screen_by_log_rank(group, 0.1)] == [True, False, False, False]


def test_the_curve_is_scipys_kaplan_meier():
    runs = drawn(np.random.default_rng(1), 40, 10)
    curve = failure_curve(runs, 0.9)
    assert curve.share.estimate[1:] == pytest.approx(stats.ecdf(censored(runs)).cdf.evaluate(curve.hours[1:]))


def test_with_no_stopped_run_the_bounds_are_clopper_and_pearsons():
    share = failure_curve(Runs.of(range(1, 9), [True] * 8), 0.9).share
    theirs = [tuple(stats.binomtest(failed, 8).proportion_ci(0.9)) for failed in range(9)]
    assert np.column_stack([share.lower, share.upper]) == pytest.approx(np.array(theirs))
