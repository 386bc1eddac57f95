"""A fleet's trend, and the band of one year's defects per joint."""

import numpy as np

from core.ageing.fleet_trend import fleet_trend
from core.counts.rate import scattered_rate
from core.counts.scatter import joint_scatter, scatter
from tests.calibration.histories import RATE, draw_kind
from tests.calibration.measuring import (
    CONFIDENCE,
    LEAST_COVERAGE,
    LEVEL,
    MOST_ALARMS,
    coverage,
    covers,
    false_alarms,
    power,
    simulated,
)

NAME = "Fleet's trend"
TRIALS = 800


def fleets(random, assets, years, kind="gamma", slope=0, carried=0, worst_join_late=False):
    """Each is its assets, years, defects and joints. The assets' own rates differ fourfold."""
    owner, year = np.mgrid[:assets, :years]
    joints = np.linspace(300, 1500, assets)[owner]
    means = joints * RATE * np.geomspace(0.5, 2, assets)[owner] * np.exp(slope * (year - years / 2))
    found = draw_kind(random, means, TRIALS, kind)
    found[:, :, 0] += draw_kind(random, means[:, 0] * carried / (1 - carried), TRIALS, kind)
    for later in range(1, years):
        found[:, :, later] += random.binomial(found[:, :, later - 1], carried)
    there = (owner < assets / 2) | (year >= years / 2) | (not worst_join_late)
    return [(owner[there], year[there], one[there], joints[there]) for one in found]


def shown(trials):
    trends = (fleet_trend(*fleet) for fleet in trials)
    return simulated(trend is not None and trend.p_value <= LEVEL for trend in trends)


def band_holds(fleet, assets):
    owner, year, found, joints = fleet
    factor = joint_scatter([scatter(found[owner == one], joints[owner == one]) for one in range(assets)]).factor
    last = year == year.max()
    truth = RATE * np.geomspace(0.5, 2, assets) @ joints[last] / joints[last].sum()
    return covers(scattered_rate(found[last].sum(), joints[last].sum(), factor or 1, CONFIDENCE), truth)


def rows(random):
    for assets, years, kind in (
        (1, 8, "gamma"),
        (3, 5, "gamma"),
        (10, 3, "gamma"),
        (10, 10, "clusters"),
        (50, 10, "gamma"),
    ):
        case = f"a fleet of {assets}, {years} years, {kind}"
        yield false_alarms(NAME, case, shown(fleets(random, assets, years, kind)), MOST_ALARMS)
    late = shown(fleets(random, 10, 10, worst_join_late=True))
    yield false_alarms(NAME, "10 assets, the worse half joins late", late, MOST_ALARMS)
    for carried, most in ((0.1, 0.16), (0.5, 0.35)):
        case = f"10 assets, {carried:.0%} of defects carried over"
        yield false_alarms(NAME, case, shown(fleets(random, 10, 10, carried=carried)), most)
    yield power(NAME, "10 assets, 10 years, falling 10% a year", shown(fleets(random, 10, 10, slope=-0.105)), 0.8)
    for assets in (3, 10):
        held = simulated(band_holds(fleet, assets) for fleet in fleets(random, assets, 6))
        yield coverage("Fleet's yearly band", f"{assets} assets, 6 years, gamma", held, LEAST_COVERAGE - 0.05)
