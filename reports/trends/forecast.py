"""Is the rate of new defects constant, how long will the asset last, and when is its next survey?"""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Literal

from core import rate_trend
from core.ageing.forecast import SHORTEST_WAIT, longest_wait, time_at_limit
from core.ageing.trend import RateTrend, TrendLine
from core.homogeneity.pearson import PearsonTest, pearson_test
from core.interval import Interval
from data.derived.figures import Figures
from data.records import clock
from data.records.clock import as_years, from_years
from reports.subject import Subject

Finding = Literal["ageing", "improving", "no trend shown", "too little data"]
SetBy = Literal["policy", "baseline only", "mean rate", "fitted rate", "one-month minimum"]


@dataclass(frozen=True)
class ResidualLife:
    """Years from today. Each is None where it lies beyond the horizon, and 0 where it has passed."""

    years: float | None
    earliest_years: float | None


@dataclass(frozen=True)
class NextSurvey:
    date: date
    months: float
    set_by: SetBy
    upper_rate: float | None


@dataclass(frozen=True)
class Ageing:
    """`horizon` is as far as a forecast may reach: as long after the last survey as the history is long."""

    subject: Subject
    confidence: float
    trend: RateTrend
    finding: Finding
    horizon: float
    life: ResidualLife | None
    next_survey: NextSurvey


def period_ends(period: Figures) -> tuple[float, float]:
    end = as_years(period.date)
    return end - (period.years or 0), end


def fitted_trend(subject: Subject) -> RateTrend:
    return rate_trend(
        subject.new_defects, subject.exposures, [sum(period_ends(period)) / 2 for period in subject.periods]
    )


def finding_of(trend: RateTrend, confidence: float) -> Finding:
    if trend.p_value is None or trend.slope is None:
        return "too little data"
    if trend.p_value > 1 - confidence:
        return "no trend shown"
    return "ageing" if trend.slope > 0 else "improving"


def ageing(subject: Subject, confidence: float) -> Ageing:
    trend = fitted_trend(subject)
    last = as_years(subject.latest().date)
    today = as_years(clock.today())
    finding = finding_of(trend, confidence)
    limit = subject.asset.limit_rate
    horizon = 2 * last - period_ends(subject.periods[0])[0] if subject.periods else last
    rising = trend.line if finding == "ageing" else None
    life = None
    if rising and limit:
        earliest, estimate = (
            max(0.0, time - today) if time <= horizon else None for time in time_at_limit(rising, limit, confidence)
        )
        life = ResidualLife(estimate, earliest)
    return Ageing(
        subject,
        confidence,
        trend,
        finding,
        horizon,
        life,
        _next_survey(subject, confidence, rising, min(today, horizon)),
    )


def _next_survey(subject: Subject, confidence: float, rising: TrendLine | None, now: float) -> NextSurvey:
    def due_after(years: float, set_by: SetBy, upper_rate: float | None) -> NextSurvey:
        return NextSurvey(
            from_years(as_years(subject.surveyed[-1].covered_since) + years), 12 * years, set_by, upper_rate
        )

    policy = subject.asset.survey_interval_months / 12
    if not subject.periods:
        return due_after(policy, "baseline only", None)
    rate = rising.rate_at(now, confidence) if rising else subject.mean_rate(confidence)
    wait = longest_wait(rate.upper, subject.asset.target_reliability)
    if wait >= policy:
        return due_after(policy, "policy", rate.upper)
    if wait < SHORTEST_WAIT:
        return due_after(min(policy, SHORTEST_WAIT), "one-month minimum", rate.upper)
    return due_after(wait, "fitted rate" if rising else "mean rate", rate.upper)


@lru_cache(maxsize=64)
def scatter_check(subject: Subject, confidence: float) -> tuple[PearsonTest | None, Figures | None]:
    """The test of the periods against the mean rate and, if they vary beyond chance, the one that is furthest out."""
    if len(subject.periods) < 2:
        return None, None
    test = pearson_test(subject.new_defects, subject.exposures)
    varies = test.p_value is not None and test.p_value <= 1 - confidence
    return test, subject.periods[int(abs(test.residuals).argmax())] if varies else None


def yearly_change(result: Ageing) -> Interval[float] | None:
    return result.trend.line.yearly_change(result.confidence) if result.trend.line else None
