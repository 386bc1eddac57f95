"""One asset's history: its scatter, trend and forecast."""

import numpy as np

from core import rate_trend
from core.ageing.forecast import forecast_line, time_at_limit
from core.ageing.kolmogorov import critical_lambda, kolmogorov_check
from core.ageing.sudden import needs_other_test, sudden_trend
from core.homogeneity.holm import holm
from core.homogeneity.pearson import pearson_test
from tests.calibration.histories import EXPOSURE, JOINTS, KINDS, MID_TIMES, RATE, YEARS, draw, draw_kind
from tests.calibration.measuring import (
    CONFIDENCE,
    LEVEL,
    MOST_ALARMS,
    coverage,
    covers,
    false_alarms,
    power,
    simulated,
)

# Case, periods, rate and whether there is scatter.
STEADY = (
    ("Poisson", 10, RATE, False),
    ("scatter", 10, RATE, True),
    ("scatter, 5 periods", 5, RATE, True),
    ("scatter, small counts", 10, RATE / 10, True),
)
SLOPE = np.log(5) / YEARS.sum()


def growing(times):
    return RATE * np.exp(SLOPE * (times - MID_TIMES.mean()))


def scatter_rows(random):
    def flagged(rate, trials, scattered):
        found = draw(random, rate * EXPOSURE, trials, scattered)
        return simulated(pearson_test(one, EXPOSURE).p_value <= LEVEL for one in found)

    yield false_alarms("Scatter check", "Poisson", flagged(2 * RATE, 2000, False), MOST_ALARMS)
    yield false_alarms("Scatter check", "Poisson, small counts", flagged(RATE / 10, 300, False), MOST_ALARMS)
    yield power("Scatter check", "scatter", flagged(RATE, 300, True), 0.7)


def trend_rows(random):
    for case, periods, rate, scattered in STEADY:
        trials = draw(random, rate * EXPOSURE[:periods], 1500, scattered)
        trends = (rate_trend(one, EXPOSURE[:periods], MID_TIMES[:periods]) for one in trials)
        alarms = simulated(trend.line is not None and trend.p_value <= LEVEL for trend in trends)
        yield false_alarms("Trend", case, alarms, MOST_ALARMS)

    fleets = draw(random, np.tile(RATE * EXPOSURE, (10, 1)), 400)
    screens = (holm([rate_trend(one, EXPOSURE, MID_TIMES).p_value for one in fleet]) for fleet in fleets)
    yield false_alarms("Trend, Holm", "10 assets, scatter", simulated(p.min() <= LEVEL for p in screens), MOST_ALARMS)

    for name, scattered, least in (("Poisson", False, 0.8), ("scatter", True, 0.4)):
        case = f"fivefold growth, {name}"
        trials = draw(random, growing(MID_TIMES) * EXPOSURE, 1500, scattered)
        trends = [rate_trend(one, EXPOSURE, MID_TIMES) for one in trials]
        yield power("Trend", case, simulated(trend.p_value <= LEVEL for trend in trends), least)
        changes = (covers(trend.line.yearly_change(CONFIDENCE), np.expm1(SLOPE)) for trend in trends)
        yield coverage("Yearly change", case, simulated(changes), 1 - MOST_ALARMS)


def forecast_rows(random):
    for kind in KINDS:
        case = f"fivefold growth, {kind}"
        trials = [
            (trend, forecast_line(one, EXPOSURE, MID_TIMES))
            for one in draw_kind(random, growing(MID_TIMES) * EXPOSURE, 500, kind)
            if not needs_other_test(trend := rate_trend(one, EXPOSURE, MID_TIMES))
        ]
        for where, time in (("last survey", YEARS.sum()), ("horizon", 2 * YEARS.sum())):
            bands = (covers(line.rate_at(time, CONFIDENCE), growing(time)) for _, line in trials)
            yield coverage(f"Forecast band, {where}", case, simulated(bands), 0.85)
        due = YEARS.sum() + 5
        ageing = (line for trend, line in trials if trend.p_value <= LEVEL and min(trend.slope, line.slope) > 0)
        in_time = (time_at_limit(line, growing(due), CONFIDENCE)[0] <= due for line in ageing)
        yield coverage("Earliest residual life, where ageing is shown", case, simulated(in_time), CONFIDENCE)


def shows_a_trend(defects, joints):
    """Of yearly periods, by whichever test decides."""
    history = defects, np.full(len(defects), joints), np.arange(len(defects))
    trend = rate_trend(*history)
    if needs_other_test(trend):
        trend = sudden_trend(*history) or trend
    return trend.p_value is not None and trend.p_value <= LEVEL


def short_trend_rows(random):
    name = "Trend, short or sudden"
    for kind in KINDS:
        for periods, joints in ((3, 400), (4, 400), (4, 20_000), (10, 20_000)):
            trials = draw_kind(random, np.full(periods, 0.01 * joints), 300, kind)
            alarms = simulated(shows_a_trend(one, joints) for one in trials)
            most = 0.25 if kind == "clusters" else MOST_ALARMS
            yield false_alarms(name, f"{periods} periods, {joints:,} joints, {kind}", alarms, most)
    for periods, least in ((3, 0.2), (4, 0.55)):
        trials = draw_kind(random, 4 * 2.0 ** np.arange(periods), 300, "gamma")
        found = simulated(shows_a_trend(one, 400) for one in trials)
        yield power(name, f"doubling yearly, {periods} periods, gamma", found, least)


def kolmogorov_rows(random):
    def rejected(rates, scattered):
        checks = (kolmogorov_check(one, JOINTS, YEARS) for one in draw(random, rates * EXPOSURE, 1500, scattered))
        return simulated(check.statistic > critical_lambda(LEVEL) for check in checks)

    yield false_alarms("Kolmogorov (published)", "scatter", rejected(RATE, True))
    yield power("Kolmogorov (published)", "fivefold growth, Poisson", rejected(growing(MID_TIMES), False), most=0.05)


def rows(random):
    for part in (scatter_rows, trend_rows, short_trend_rows, forecast_rows, kolmogorov_rows):
        yield from part(random)
