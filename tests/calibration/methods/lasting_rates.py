"""The one model of scatter: an asset's lasting rate, its next count and the date of its next survey."""

import numpy as np

from core import rate_interval
from core.ageing.forecast import longest_wait
from core.counts.lasting_rate import lasting_rate
from tests.calibration.histories import EXPOSURE, KINDS, RATE, draw, draw_kind
from tests.calibration.measuring import CONFIDENCE, coverage, covers, false_alarms, power, simulated

# Yearly periods, joints and rate.
SETTINGS = (
    (1, 400, 0.01),
    (2, 400, 0.05),
    (3, 400, 0.001),
    (10, 400, 0.001),
    (10, 848, 0.0065),
    (2, 20_000, 0.01),
    (10, 20_000, 0.01),
)
TARGET = 0.99


def rate_rows(random):
    for kind in KINDS:
        for periods, joints, rate in SETTINGS:
            case = f"{periods} × {joints:,} joint-years at {rate}, {kind}"
            trials = draw_kind(random, np.full(periods + 1, rate * joints), 400, kind)
            fitted = [lasting_rate(one[:-1], np.full(periods, joints)) for one in trials]
            # Where one cluster is expected in all, many histories have none, and nothing in them tells of clusters.
            least = 0.6 if kind == "clusters" and rate * joints * periods <= 4 else 0.84
            held = simulated(covers(one.interval(CONFIDENCE), rate) for one in fitted)
            yield coverage("Mean rate", case, held, least)
            bands = (one.next_count(joints, CONFIDENCE) for one in fitted[:150])
            inside = (low <= one[-1] <= high for (low, high), one in zip(bands, trials, strict=False))
            yield coverage("Next count", case, simulated(inside), 0.8)
    poisson = rate_interval(draw(random, RATE * EXPOSURE, 5000).sum(axis=1), EXPOSURE.sum())
    yield coverage("Mean rate assuming Poisson", "like PS-200, gamma", simulated(covers(poisson, RATE)))


def next_survey_rows(random):
    def months(rate, periods):
        trials = draw_kind(random, np.full(periods, rate * 400), 400, "gamma")
        return [12 * longest_wait(lasting_rate(one, np.full(periods, 400)).median, TARGET) for one in trials]

    for periods, least in ((1, 0.65), (4, 0.9)):
        early = simulated(wait < 12 for wait in months(0.005, periods))
        yield false_alarms("Next survey, early", f"{periods} × 400 joint-years at half the limit, gamma", early, 0.2)
        soon = simulated(wait <= 8 for wait in months(0.03, periods))
        case = f"{periods} × 400 joint-years at three times the limit, gamma"
        yield power("Next survey, within 8 months", case, soon, least)


def rows(random):
    yield from rate_rows(random)
    yield from next_survey_rows(random)
