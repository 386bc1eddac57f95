import math

import pytest

from reports.trends import ageing
from reports.trends.forecast import ageing as assess

YEAR = 365 / 365.25
DOUBLING = [2, 4, 8, 16, 32]


def test_the_next_survey_keeps_the_target_at_the_median_rate(history):
    due = assess(history([12, 9, 15], joints=400), 0.9).next_survey
    assert (due.set_by, due.months) == ("mean rate", pytest.approx(-12 * math.log(0.99) / 0.029371, rel=0.01))


@pytest.mark.parametrize(
    ("defects", "set_by", "months"),
    [([1, 0, 1], "policy", 12), ([400, 400], "one-month minimum", 1), (DOUBLING, "fitted rate", None)],
)
def test_what_sets_the_next_survey(history, defects, set_by, months):
    due = assess(history(defects), 0.9).next_survey
    assert due.set_by == set_by
    assert due.months == pytest.approx(months) if months else 1 < due.months < 3


def test_a_rate_that_doubles_yearly_reaches_four_times_itself_in_two_years(history):
    # The last period's rate stands at its middle, half a year ago.
    life = assess(history(DOUBLING, limit_rate=4 * 0.032 / YEAR), 0.9).life
    assert life.years == pytest.approx(1.5 * YEAR)
    assert 0 < life.earliest_years < life.years


@pytest.mark.parametrize(
    ("defects", "limit", "words"),
    [
        (DOUBLING, None, "set this asset's limit rate"),
        (DOUBLING, 0.01, "No residual life is left"),
        ([20, 24, 29, 35, 42], 5, "no further ahead than the history is long"),
        ([5, 6, 5, 4, 5], 0.01, "ageing is not shown"),
    ],
)
def test_why_there_is_no_residual_life(history, defects, limit, words):
    assert words in ageing.life_text(assess(history(defects, limit_rate=limit), 0.9))
