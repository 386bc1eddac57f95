"""The statistics of one history that are too costly to work out for a whole fleet on reading."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core import rate_trend
from core.ageing.forecast import ForecastLine, forecast_line
from core.ageing.sudden import needs_other_test, sudden_trend
from core.ageing.trend import RateTrend
from core.counts.lasting_rate import lasting_rate
from core.homogeneity.apart import Totals, totals
from data.derived.figures import Figures
from data.records.clock import as_years

YEARS_KEPT = 10
# A year, its defects and its joints. Packed so, those of a whole fleet join into one array at no cost.
YEARLY = np.dtype(("<i8", 3))
# A forecast is needed only where ageing is shown. For a lower confidence than pages offer, it is fitted on reading.
_FORECAST_UP_TO_P = 0.2


@dataclass(frozen=True)
class Trend:
    """`regression` is the usual test. Where a history is too short or too `sudden` for it, another gives `p_value`."""

    regression: RateTrend
    p_value: float | None
    rising: bool
    sudden: bool


@dataclass(frozen=True, kw_only=True)
class Statistics:
    """`last` is the last survey, and `latest` the last that has a count of joints; there are `counted` of those.

    `new_defects` and `exposures` are those of each period. `by_year` has the last ten years.
    `severe_on` are the days since the asset was last covered on which a defect was in the worst band.
    """

    last: Figures | None
    latest: Figures | None
    counted: int
    new_defects: list[int]
    exposures: list[float]
    totals: Totals
    median_rate: float | None
    trend: Trend
    forecast: ForecastLine | None
    first_period_starts: float | None
    by_year: bytes
    severe_on: tuple[datetime.date, ...]
    covered_since_a_year: bool
    disputed: bool
    any_itemised: bool
    any_partial_period: bool
    any_assumed_new: bool


def period_ends(period: Figures) -> tuple[float, float]:
    end = as_years(period.date)
    return end - (period.years or 0), end


def mid_times(periods: Sequence[Figures]) -> list[float]:
    return [(start + end) / 2 for start, end in map(period_ends, periods)]


def _trend(defects: Sequence[int], exposures: Sequence[float], times: Sequence[float]) -> Trend:
    regression = rate_trend(defects, exposures, times)
    if needs_other_test(regression) and (other := sudden_trend(defects, exposures, times)):
        return Trend(regression, other.p_value, other.rising, sudden=True)
    return Trend(regression, regression.p_value, (regression.slope or 0) > 0, sudden=False)


def _by_year(history: Sequence[Figures]) -> bytes:
    sums: dict[int, tuple[int, int, int]] = {}
    for survey in history:
        if (year := survey.date.year) > history[-1].date.year - YEARS_KEPT:
            _, defects, joints = sums.get(year, (year, 0, 0))
            sums[year] = year, defects + survey.defects, joints + survey.inspected
    return np.array(list(sums.values()), YEARLY.base).tobytes()


def statistics_of(surveyed: Sequence[Figures]) -> Statistics:
    history = [survey for survey in surveyed if survey.inspected]
    periods = [survey for survey in history if survey.exposure]
    defects = [period.period_defects for period in periods]
    exposures = [period.exposure or 0.0 for period in periods]
    times = mid_times(periods)
    trend = _trend(defects, exposures, times)
    may_be_ageing = (
        trend.rising and not trend.sudden and trend.p_value is not None and trend.p_value <= _FORECAST_UP_TO_P
    )
    since = surveyed[-1].covered_since if surveyed else datetime.date.max
    return Statistics(
        last=surveyed[-1] if surveyed else None,
        latest=history[-1] if history else None,
        counted=len(history),
        new_defects=defects,
        exposures=exposures,
        totals=totals(defects, exposures),
        median_rate=lasting_rate(defects, exposures).median if periods else None,
        trend=trend,
        forecast=forecast_line(defects, exposures, times) if may_be_ageing else None,
        first_period_starts=period_ends(periods[0])[0] if periods else None,
        by_year=_by_year(history),
        severe_on=tuple(survey.date for survey in surveyed if survey.urgent_defects and survey.date >= since),
        covered_since_a_year=any(survey.year_only and survey.date == since for survey in surveyed),
        disputed=any(survey.disputed for survey in surveyed),
        any_itemised=any(survey.itemised for survey in surveyed),
        any_partial_period=any(period.partial for period in periods),
        any_assumed_new=not all(period.new_recorded for period in periods),
    )
