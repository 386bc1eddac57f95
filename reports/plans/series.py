"""Successive timed tests of one unit: is its MTBF falling, and how long until the limit?"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from core.ageing.mtbf import LEAST_TESTS, MtbfTrend, mtbf_trend
from core.interval import Interval
from data.language import notation
from data.language.messages import say, say_count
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


def _left_out_notes(series: Series) -> tuple[str, ...]:
    clean = series.finished - len(series.estimates)
    if not clean:
        return ()
    note = say(
        "Left out for having no failure, and so no estimate: {number} of the tests. The line is too low for that.",
        number=clean,
    )
    return (note,)


def _time_until(time: float | None) -> str:
    if time is None:
        return say("beyond what this history can forecast")
    years = max(0, time - clock.as_years(clock.today()))
    return say("{years} years", years=notation.number(years, ".1f"))


def verdict(series: Series) -> Verdict:
    trend = series.trend
    if trend is None:
        return Verdict(
            say_count(
                "A trend in this unit's MTBF needs {count} finished test with failures, on different dates.",
                "A trend in this unit's MTBF needs {count} finished tests with failures, on different dates.",
                LEAST_TESTS,
            )
        )
    fitted = say(
        "The line through its tests changes by {slope} h a year ({p_value}).",
        slope=wording.whole(trend.slope),
        p_value=wording.p_is(trend.p_value),
    )
    notes = (fitted, *_left_out_notes(series))
    if trend.slope >= 0:
        return Verdict(say("No fall is shown in this unit's MTBF, so no residual life is given."), notes=notes)
    if trend.p_value > 1 - series.confidence:
        text = say_count(
            "This unit's MTBF looks lower than it was, but over {count} test that may be chance. Test it again.",
            "This unit's MTBF looks lower than it was, but over {count} tests that may be chance. Test it again.",
            len(series.estimates),
        )
        return Verdict(text, notes=notes)
    earliest, estimate = trend.time_at_limit(series.limit, series.confidence, *series.span[1:])
    text = say(
        "This unit's MTBF is falling. Residual life to {limit} h: {estimate}; at the earliest, {earliest}.",
        limit=wording.hours(series.limit),
        estimate=_time_until(estimate),
        earliest=_time_until(earliest),
    )
    return Verdict(text, "bad", notes)
