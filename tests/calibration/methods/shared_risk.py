"""One common change in fire risk across a fleet."""

import numpy as np

from core.risk.common_ratio import common_ratio
from tests.calibration.histories import RATE, draw_kind
from tests.calibration.measuring import CONFIDENCE, MOST_ALARMS, coverage, covers, false_alarms, power, simulated

NAME = "Common ρ"


def ratios(random, assets, ratio=1, rate=RATE, kind="gamma"):
    then = np.linspace(300, 1200, assets)
    now = then * np.resize([1, 0.8, 1.1], assets)
    trials = zip(
        draw_kind(random, rate * then, 1500, kind), draw_kind(random, ratio * rate * now, 1500, kind), strict=True
    )
    return [common_ratio(before, then, after, now, CONFIDENCE).ratio for before, after in trials]


def rows(random):
    for assets, case, options in (
        (10, "Poisson", {"kind": "Poisson"}),
        (10, "clusters", {"kind": "clusters"}),
        (2, "scatter", {}),
        (3, "scatter", {}),
        (5, "scatter", {}),
        (14, "scatter", {}),
        (50, "scatter", {}),
        (10, "scatter, small counts", {"rate": RATE / 10}),
    ):
        alarms = simulated(not covers(one, 1) for one in ratios(random, assets, **options))
        yield false_alarms(NAME, f"{assets} assets, {case}", alarms, MOST_ALARMS)
    halved, case = ratios(random, 10, 0.5), "10 assets, halved, scatter"
    yield power(NAME, case, simulated(one.upper < 1 for one in halved), 0.4)
    yield coverage(NAME, case, simulated(covers(one, 0.5) for one in halved), 1 - MOST_ALARMS)
