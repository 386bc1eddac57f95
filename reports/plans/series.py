"""Successive timed tests of one unit: is its MTBF falling, and how long until the limit?"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from core.ageing.mtbf import LEAST_TESTS, MtbfTrend, mtbf_trend
from core.interval import Interval
from data.records import clock
from data.records.machines.plan import PlanLog, SavedPlan
from reports import wording
from reports.plans.running import progress_of
from reports.wording import Verdict


@dataclass(frozen=True)
class Series:
    """`estimates` holds the finished tests that had a failure. `limit` is the latest plan's."""

    estimates: list[tuple[date, Interval[float]]]
    finished: int
    limit: float
    trend: MtbfTrend | None
    confidence: float

    @property
    def span(self) -> tuple[float, float, float]:
        """The first test, the last, and the horizon of a forecast, in years."""
        first, last = (clock.as_years(self.estimates[end][0]) for end in (0, -1))
        return first, last, 2 * last - first


def series_of(unit_id: str, tests: Sequence[tuple[SavedPlan, PlanLog]], confidence: float) -> Series | None:
    """None with fewer than two finished timed tests."""
    own = sorted(
        (pair for pair in tests if pair[0].equipment_id == unit_id and pair[0].requirement.timed),
        key=lambda pair: pair[1].day,
    )
    done = [
        (log.day, test, result)
        for saved, log in own
        for test in [progress_of(saved, log)]
        if (result := test.result(confidence))
    ]
    if len(done) < 2:
        return None
    stops = [test.decision for _, test, _ in done]
    trend = mtbf_trend(
        [clock.as_years(day) for day, _, _ in done], [stop.length for stop in stops], [stop.failures for stop in stops]
    )
    estimates = [(day, result.quality) for day, test, result in done if test.decision.failures]
    return Series(estimates, len(done), done[-1][1].brief.wanted.limit, trend, confidence)


def verdict(series: Series) -> Verdict:
    trend, clean = series.trend, series.finished - len(series.estimates)
    notes = (
        f"Left out for having no failure, and so no estimate: {clean} of the tests. The line is too low for that.",
    ) * (clean > 0)
    if trend is None:
        return Verdict(
            f"A trend in this unit's MTBF needs {LEAST_TESTS} finished tests with failures, on different dates."
        )
    change = f"({wording.whole(trend.slope)} h a year, {wording.p_is(trend.p_value)})"
    if trend.p_value > 1 - series.confidence or trend.slope > 0:
        return Verdict(
            f"No fall is shown in this unit's MTBF over {len(series.estimates)} tests {change}, so no residual life "
            "is given.",
            notes=notes,
        )
    today = clock.as_years(clock.today())
    earliest, estimate = (
        "beyond what this history can forecast" if time is None else f"{max(0, time - today):.1f} years"
        for time in trend.time_at_limit(series.limit, series.confidence, *series.span[1:])
    )
    return Verdict(
        f"This unit's MTBF is falling {change}. Residual life to {wording.hours(series.limit)} h: {estimate}; at the "
        f"earliest, {earliest}.",
        "bad",
        notes,
    )
