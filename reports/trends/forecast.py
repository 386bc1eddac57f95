"""Is the rate of new defects constant, how long will the asset last, and when is its next survey?"""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Literal

from core.ageing.forecast import SHORTEST_WAIT, ForecastLine, forecast_line, longest_wait, time_at_limit
from core.homogeneity.pearson import PearsonTest, pearson_test
from core.interval import Interval
from data.derived.figures import Figures
from data.derived.summary.statistics import Trend, mid_times
from data.language.errors import UserError
from data.records import clock
from data.records.clock import as_years, from_years
from data.records.lazy import lazy
from reports.subject import Subject

Finding = Literal["ageing", "improving", "no trend shown", "too little data"]
SetBy = Literal["policy", "baseline only", "mean rate", "fitted rate", "one-month minimum", "severe defect"]
# After a defect in the worst band, as NFPA 70B asks.
LONGEST_WAIT_AFTER_SEVERE = 0.5


def trend_finding(trend: Trend, confidence: float) -> Finding:
    if trend.p_value is None:
        return "too little data"
    if trend.p_value > 1 - confidence:
        return "no trend shown"
    return "ageing" if trend.rising else "improving"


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
    last: Figures

    @property
    def trend(self) -> Trend:
        return self.subject.statistics.trend

    @property
    def finding(self) -> Finding:
        return trend_finding(self.trend, self.confidence)

    @property
    def horizon(self) -> float:
        """As far as a forecast may reach: as long after the last survey as the history is long."""
        last = as_years(self.last.date)
        return 2 * last - (self.subject.statistics.first_period_starts or last)

    @lazy
    def forecast(self) -> ForecastLine | None:
        if self.trend.sudden or self.trend.regression.line is None:
            return None
        of = self.subject
        return of.statistics.forecast or forecast_line(of.new_defects, of.exposures, mid_times(of.periods))

    @lazy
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

    @lazy
    def rate_today(self) -> float | None:
        """The median of the lasting rate or, where ageing is shown, what the rate has grown to."""
        if self.finding != "ageing":
            return self.subject.statistics.median_rate
        if self.forecast is None:
            return self.subject.new_defects[-1] / self.subject.exposures[-1]
        return float(self.forecast.rate_at(min(as_years(self.today), self.horizon), self.confidence).estimate)

    @lazy
    def next_survey(self) -> NextSurvey:
        since = self.last.covered_since
        years, set_by = self._longest_wait()
        for day in self.subject.statistics.severe_on:
            at_most = as_years(day) + LONGEST_WAIT_AFTER_SEVERE - as_years(since)
            if at_most < years:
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


def ageing(subject: Subject, confidence: float, today: date | None = None) -> Ageing:
    if subject.last is None:
        raise UserError(subject.why_no_figures())
    return Ageing(subject, confidence, today or clock.today(), subject.last)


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
