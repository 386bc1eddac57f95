import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from statsmodels.api import GLM, add_constant, families

from core import rate_trend
from core.ageing.forecast import forecast_line, longest_wait, time_at_limit
from core.ageing.trend import TrendLine
from tests.core.ageing.ps200 import EXPOSURE, MID_TIMES, NEW, YEARS


def test_the_band_of_ps200_at_its_last_survey():
    line = forecast_line(NEW, EXPOSURE, MID_TIMES)
    band = line.rate_at(YEARS.sum(), 0.9)
    assert (band.lower, band.upper) == approx((0.00222, 0.01136), abs=5e-6)
    assert line.excess == approx(0.284, abs=5e-4)


def test_the_line_agrees_with_statsmodels_and_leaves_no_scatter_unexplained():
    line = forecast_line(NEW, EXPOSURE, MID_TIMES)
    family = families.NegativeBinomial(alpha=line.excess)
    fit = GLM(NEW, add_constant(MID_TIMES - line.centre), family, exposure=EXPOSURE).fit()
    assert (line.level, line.slope, line.level_error, line.slope_error) == approx((*fit.params, *fit.bse), rel=1e-4)
    assert fit.pearson_chi2 == approx(8, rel=1e-3)


@given(st.lists(st.integers(1, 80), min_size=5, max_size=9), st.floats(-3000, 3000), st.floats(0.01, 100))
def test_the_band_depends_on_neither_the_calendar_nor_the_unit_of_exposure(defects, shift, scale):
    times = np.arange(len(defects))
    plain = forecast_line(defects, [400] * len(defects), times).rate_at(10, 0.9)
    moved = forecast_line(defects, [400 * scale] * len(defects), times + shift).rate_at(10 + shift, 0.9)
    assert (moved.lower * scale, moved.upper * scale) == approx((plain.lower, plain.upper), rel=1e-3)


def test_a_rate_that_doubles_yearly_reaches_its_limit_on_time():
    line = rate_trend([1, 2, 4, 8, 16], [100] * 5, range(5)).line
    earliest, estimate = time_at_limit(line, 1.28, 0.9)
    assert estimate == approx(7)
    assert 4 < earliest < 7


@given(st.floats(0.02, 1), st.floats(0.01, 0.3), st.floats(0.05, 1), st.floats(-4, 4))
def test_the_earliest_time_is_the_last_at_which_the_upper_band_lies_below_the_limit(slope, slope_error, error, gap):
    line, limit = TrendLine(5, -5, slope, error, slope_error, 2, 8), math.exp(gap - 5)
    earliest, estimate = time_at_limit(line, limit, 0.9)
    times = np.linspace(-300, 300, 6001)
    assert (times[line.rate_at(times, 0.9).upper < limit] <= earliest + 1e-9).all()
    assert earliest < estimate
    assert earliest == -math.inf or line.rate_at(earliest, 0.9).upper == approx(limit)


def test_the_longest_wait_just_meets_the_target():
    assert math.exp(-0.00944292 * longest_wait(0.00944292, 0.99)) == approx(0.99)
    assert longest_wait(0, 0.99) == math.inf
