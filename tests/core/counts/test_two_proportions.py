import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from core import compare_proportions
from core.counts.two_proportions import null_distribution, odds_ratio

surveys = st.integers(1, 900).flatmap(lambda joints: st.tuples(st.integers(0, joints), st.just(joints)))


def table(defects_a, inspected_a, defects_b, inspected_b):
    return [[defects_a, inspected_a - defects_a], [defects_b, inspected_b - defects_b]]


def assert_agrees_with_scipy(counts, rel):
    test = compare_proportions(*counts)
    expected = [stats.fisher_exact(table(*counts), side).pvalue for side in ("less", "greater", "two-sided")]
    assert (test.p_less, test.p_greater, test.p_minlike) == approx(expected, rel=rel, abs=1e-250)


def test_desna_against_spk_395():
    test = compare_proportions(3, 402, 7, 400)
    assert (test.p_less, test.p_greater, test.p_minlike) == approx((0.16829325, 0.94727217, 0.22275689), abs=5e-9)
    assert test.p_value == 2 * test.p_less
    possible, chances = null_distribution(3, 402, 7, 400)
    assert possible.tolist() == list(range(11))
    assert chances[:4] == approx([0.00089965, 0.00924956, 0.04257863, 0.11556541], abs=5e-9)


def test_ges_12_at_two_dates():
    assert compare_proportions(1, 324, 9, 324).p_less == approx(0.01027117, abs=5e-9)
    assert null_distribution(1, 324, 9, 324)[1][1] == approx(0.00936107, abs=5e-9)


def test_a_far_tail_keeps_its_digits():
    assert compare_proportions(50, 51, 257, 632).p_minlike == approx(1.222047e-17, rel=1e-6, abs=0)


@pytest.mark.parametrize("counts", [(10, 10, 10, 10), (0, 400, 0, 20), (3, 3, 2**53, 2**53)])
def test_a_table_that_could_not_be_otherwise_shows_nothing(counts):
    assert set(vars(compare_proportions(*counts)).values()) == {1}
    assert odds_ratio(*counts, 0.9) is None


@given(surveys, surveys)
def test_agrees_with_scipy(a, b):
    assert_agrees_with_scipy((*a, *b), rel=1e-8)


@pytest.mark.parametrize(
    "counts",
    [
        (20_000, 3_000_000, 20_500, 3_000_000),
        (1_000_000, 4_000_000, 1_252_000, 5_000_000),
        (3, 9_000_000, 12, 8_000_000),
        (0, 2_000_000, 1_000_000, 2_000_000),
    ],
)
def test_counts_in_the_millions(counts):
    assert_agrees_with_scipy(counts, rel=1e-6)


@given(surveys, surveys)
def test_swapping_the_surveys_swaps_the_tails(a, b):
    forth, back = compare_proportions(*a, *b), compare_proportions(*b, *a)
    assert (forth.p_less, forth.p_value, forth.p_minlike) == approx((back.p_greater, back.p_value, back.p_minlike))
    assert forth.p_less + forth.p_greater >= 1 - 1e-12


@given(st.lists(st.tuples(surveys, surveys), min_size=1, max_size=12))
def test_many_tables_at_once_equal_each_alone(pairs):
    tables = [(*a, *b) for a, b in pairs]
    together = compare_proportions(*zip(*tables, strict=True))
    assert together.p_value == approx([compare_proportions(*counts).p_value for counts in tables])


@pytest.mark.parametrize("total", [63, 64, 126, 127, 128, 255, 256, 500, 501])
def test_every_split_of_a_total_where_the_method_or_the_integer_type_changes(total):
    found = np.arange(total + 1)
    test = compare_proportions(found, 700, total - found, 700)
    null = stats.hypergeom(1400, total, 700)
    assert test.p_less == approx(null.cdf(found), rel=1e-9, abs=0)
    assert test.p_greater == approx(null.sf(found - 1), rel=1e-9, abs=0)
    # Surveys of one size make every term tie with its mirror image.
    assert test.p_minlike == approx(test.p_value, rel=1e-9, abs=0)


def test_tables_of_one_width_that_fill_several_blocks():
    found, joints = np.arange(21)[:, None], np.arange(20, 1020)
    test = compare_proportions(found, joints, 20 - found, 400)
    assert test.p_less == approx(stats.hypergeom.cdf(found, joints + 400, 20, joints), rel=1e-9, abs=0)


@pytest.mark.parametrize("order", "CF")
def test_the_arguments_are_left_as_they_were(order):
    tables = [np.full((2, 3), count, order=order) for count in (3.0, 402.0, 7.0, 400.0)]
    assert compare_proportions(*tables).p_minlike == approx(np.full((2, 3), 0.22275689), abs=5e-9)
    assert [np.unique(values).tolist() for values in tables] == [[3], [402], [7], [400]]


def test_supports_of_one_width_may_start_at_different_counts():
    tables = [(2, 400, 3, 400), (398, 400, 397, 400), (2, 5, 30, 60)]
    expected = [stats.fisher_exact(table(*counts)).pvalue for counts in tables]
    assert compare_proportions(*zip(*tables, strict=True)).p_minlike == approx(expected, rel=1e-9)


@pytest.mark.parametrize("counts", [(3, 402, 7, 400), (1, 324, 9, 324), (50, 51, 257, 632), (0, 40, 5, 30)])
def test_odds_ratio_agrees_with_scipy(counts):
    expected = stats.contingency.odds_ratio(table(*counts))
    ratio = odds_ratio(*counts, 0.9)
    assert (ratio.estimate, ratio.lower, ratio.upper) == approx(
        (expected.statistic, *expected.confidence_interval(0.9)), rel=1e-6
    )


def test_odds_ratio_against_a_clean_survey_is_unbounded():
    ratio = odds_ratio(5, 30, 0, 40, 0.9)
    assert 1 < ratio.lower < ratio.estimate == ratio.upper == math.inf
