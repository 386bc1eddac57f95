"""Is the rate of new defects constant, how long will the asset last, and when is its next survey?"""

from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from typing import Literal

from core import rate_trend
from core.ageing.forecast import SHORTEST_WAIT, ForecastLine, forecast_line, longest_wait, time_at_limit
from core.ageing.sudden import needs_other_test, sudden_trend
from core.ageing.trend import RateTrend
from core.homogeneity.pearson import PearsonTest, pearson_test
from core.interval import Interval
from data.derived.figures import Figures
from data.language.errors import UserError
from data.records import clock
from data.records.clock import as_years, from_years
from reports.subject import Subject

Finding = Literal["ageing", "improving", "no trend shown", "too little data"]
SetBy = Literal["policy", "baseline only", "mean rate", "fitted rate", "one-month minimum", "severe defect"]
# After a defect in the worst band, as NFPA 70B asks.
LONGEST_WAIT_AFTER_SEVERE = 0.5


@dataclass(frozen=True)
class Trend:
    """`regression` is the usual test. Where a history is too short or too `sudden` for it, another gives `p_value`."""

    regression: RateTrend
    p_value: float | None
    rising: bool
    sudden: bool

    def finding(self, confidence: float) -> Finding:
        if self.p_value is None:
            return "too little data"
        if self.p_value > 1 - confidence:
            return "no trend shown"
        return "ageing" if self.rising else "improving"


@dataclass(frozen=True)
class ResidualLife:
    """Years from today. Each is None where it lies beyond the horizon, and 0 where it has passed."""

    years: float | None
    earliest_years: float | None


@dataclass(frozen=True)
class NextSurvey:
    """`months` run from `since`, the date since which 80% of the joints have been scanned. `rate` is the θ used."""

    since: date
    date: date
    months: float
    set_by: SetBy
    rate: float | None


@dataclass(frozen=True)
class Ageing:
    """An asset with a final survey, as it stands on the day `today`."""

    subject: Subject
    confidence: float
    today: date
    trend: Trend

    @property
    def finding(self) -> Finding:
        return self.trend.finding(self.confidence)

    @property
    def horizon(self) -> float:
        """As far as a forecast may reach: as long after the last survey as the history is long."""
        last = as_years(self.subject.surveyed[-1].date)
        return 2 * last - period_ends(self.subject.periods[0])[0] if self.subject.periods else last

    @cached_property
    def forecast(self) -> ForecastLine | None:
        if self.trend.sudden or self.trend.regression.line is None:
            return None
        return forecast_line(self.subject.new_defects, self.subject.exposures, _mid_times(self.subject))

    @cached_property
    def life(self) -> ResidualLife | None:
        limit = self.subject.asset.limit_rate
        if self.finding != "ageing" or not limit or self.forecast is None:
            return None
        if self.forecast.slope <= 0:
            return ResidualLife(None, None)
        earliest, estimate = (
            max(0.0, time - as_years(self.today)) if time <= self.horizon else None
            for time in time_at_limit(self.forecast, limit, self.confidence)
        )
        return ResidualLife(estimate, earliest)

    @cached_property
    def rate_today(self) -> float | None:
        """The median of the lasting rate or, where ageing is shown, what the rate has grown to."""
        if not self.subject.periods:
            return None
        if self.finding != "ageing":
            return self.subject.lasting_rate.median
        if self.forecast is None:
            return self.subject.new_defects[-1] / self.subject.exposures[-1]
        return float(self.forecast.rate_at(min(as_years(self.today), self.horizon), self.confidence).estimate)

    @cached_property
    def next_survey(self) -> NextSurvey:
        since = self.subject.surveyed[-1].covered_since
        years, set_by = self._longest_wait()
        for survey in self.subject.surveyed:
            at_most = as_years(survey.date) + LONGEST_WAIT_AFTER_SEVERE - as_years(since)
            if survey.urgent_defects and survey.date >= since and at_most < years:
                years, set_by = at_most, "severe defect"
        return NextSurvey(since, from_years(as_years(since) + years), 12 * years, set_by, self.rate_today)

    def _longest_wait(self) -> tuple[float, SetBy]:
        asset = self.subject.asset
        policy = asset.survey_interval_months / 12
        if self.rate_today is None:
            return policy, "baseline only"
        wait = longest_wait(self.rate_today, asset.target_reliability)
        if wait >= policy:
            return policy, "policy"
        if wait < SHORTEST_WAIT:
            return min(policy, SHORTEST_WAIT), "one-month minimum"
        return wait, "fitted rate" if self.finding == "ageing" else "mean rate"

    def next_count(self, months: float) -> tuple[int, int] | None:
        """The band of the new defects that a whole survey would find after so long, if the rate is constant."""
        if not self.subject.periods:
            return None
        joints = self.subject.today().inspected
        least, most = self.subject.lasting_rate.next_count(joints * months / 12, self.confidence)
        return min(least, joints), min(most, joints)


def period_ends(period: Figures) -> tuple[float, float]:
    end = as_years(period.date)
    return end - (period.years or 0), end


def _mid_times(subject: Subject) -> list[float]:
    return [sum(period_ends(period)) / 2 for period in subject.periods]


def fitted_trend(subject: Subject) -> Trend:
    return _fitted_trend(tuple(subject.new_defects), tuple(subject.exposures), tuple(_mid_times(subject)))


# By the numbers themselves, so that a save does not make the whole fleet's trends be fitted again.
@lru_cache(maxsize=4096)
def _fitted_trend(defects: tuple[int, ...], exposures: tuple[float, ...], mid_times: tuple[float, ...]) -> Trend:
    regression = rate_trend(defects, exposures, mid_times)
    if needs_other_test(regression) and (other := sudden_trend(defects, exposures, mid_times)):
        return Trend(regression, other.p_value, other.rising, sudden=True)
    return Trend(regression, regression.p_value, (regression.slope or 0) > 0, sudden=False)


def ageing(subject: Subject, confidence: float, today: date | None = None) -> Ageing:
    if not subject.surveyed:
        raise UserError(subject.why_no_figures())
    return Ageing(subject, confidence, today or clock.today(), fitted_trend(subject))


@lru_cache(maxsize=64)
def scatter_check(subject: Subject, confidence: float) -> tuple[PearsonTest | None, Figures | None]:
    """The test of the periods against the mean rate and, if they vary beyond chance, the one that is furthest out."""
    if len(subject.periods) < 2:
        return None, None
    test = pearson_test(subject.new_defects, subject.exposures)
    varies = test.p_value is not None and test.p_value <= 1 - confidence
    return test, subject.periods[int(abs(test.residuals).argmax())] if varies else None


def yearly_change(result: Ageing) -> Interval[float] | None:
    """None where the other test decides, since this interval would not agree with it."""
    line = result.trend.regression.line
    return line.yearly_change(result.confidence) if line and not result.trend.sudden else None
