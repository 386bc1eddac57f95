"""Whole fleets. A false alarm of a screen is any flag at all in a fleet of like assets."""

import numpy as np

from core import compare_histories
from core.counts.lasting_rate import lasting_rate
from core.counts.scatter import joint_scatter
from core.homogeneity.apart import standing_apart, totals
from core.homogeneity.holm import holm
from core.homogeneity.pairs import all_pairs
from core.homogeneity.pearson import pearson_test
from core.homogeneity.pooling import funnel_limits, group_rate
from tests.calibration.comparisons import differing, two_groups
from tests.calibration.histories import KINDS, RATE, draw, fleet_exposure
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

ODD_ONE = "one of 10 threefold, scatter"
ODD_RATES = RATE * np.where(np.arange(10) == 5, 3, 1)[:, None]


def overall_rows(random):
    def rejected(exposure, rates, trials, scattered=True):
        fleets = draw(random, rates * exposure, trials, scattered)
        return simulated(compare_histories(fleet, exposure).p_value <= LEVEL for fleet in fleets)

    for assets, periods, rate, scattered, case in (
        (3, 5, RATE, True, "scatter"),
        (10, 3, RATE, True, "scatter"),
        (4, 4, RATE / 10, False, "Poisson, small counts"),
    ):
        alarms = rejected(fleet_exposure(assets, periods), rate, 400, scattered)
        yield false_alarms("Group test", f"{assets} assets, {periods} periods, {case}", alarms, MOST_ALARMS)
    yield power("Group test", ODD_ONE, rejected(fleet_exposure(10), ODD_RATES, 40), 0.7)

    exposure = fleet_exposure(10)
    for case, scattered, most in (("Poisson", False, MOST_ALARMS), ("scatter", True, 1)):
        sums = draw(random, RATE * exposure, 1000, scattered).sum(axis=2)
        alarms = simulated(pearson_test(one, exposure.sum(axis=1)).p_value <= LEVEL for one in sums)
        yield false_alarms("χ² of totals assuming Poisson", f"10 assets, {case}", alarms, most)


def fleets_of(random, exposure, rates, trials):
    return [list(map(totals, fleet, exposure)) for fleet in draw(random, rates * exposure, trials)]


def any_pair_differs(random, exposure, rates, trials):
    fleets = draw(random, rates * exposure, trials)
    return simulated(holm(all_pairs(list(map(lasting_rate, fleet, exposure)))).min() <= LEVEL for fleet in fleets)


def screen_rows(random):
    for assets, periods, trials in ((3, 10, 1000), (10, 5, 800), (50, 5, 400), (10, 1, 400)):
        case = f"{assets} assets, {periods} period{'s' * (periods > 1)}, scatter"
        exposure = fleet_exposure(assets, periods)
        alarms = any_pair_differs(random, exposure, RATE, 1500 // assets)
        yield false_alarms("All pairs, Holm", case, alarms, MOST_ALARMS)
        alarms = simulated(any(standing_apart(fleet, LEVEL)) for fleet in fleets_of(random, exposure, RATE, trials))
        yield false_alarms("Standing apart", case, alarms, MOST_ALARMS)
    exposure, rates = fleet_exposure(50, 5), RATE * np.where(np.arange(50) == 25, 3, 1)[:, None]
    case = "one of 50 threefold, 5 periods, scatter"
    yield power("All pairs, Holm", case, any_pair_differs(random, exposure, rates, 40))
    fleets = fleets_of(random, exposure, rates, 100)
    yield power("Standing apart", case, simulated(standing_apart(fleet, LEVEL)[25] == 1 for fleet in fleets), 0.4)
    yield power("All pairs, Holm", ODD_ONE, any_pair_differs(random, fleet_exposure(10), ODD_RATES, 100), 0.5)
    fleets = fleets_of(random, fleet_exposure(10), ODD_RATES, 200)
    yield power("Standing apart", ODD_ONE, simulated(standing_apart(fleet, LEVEL)[5] == 1 for fleet in fleets), 0.5)


def two_group_rows(random):
    for assets, joints in (((2, 2), 400), ((3, 10), 20_000)):
        for kind in KINDS:
            case = f"{assets[0]} and {assets[1]} assets of about {joints:,} joints, {kind}"
            alarms = differing(two_groups(random, assets, joints, kind, 300, shape=4))
            yield false_alarms("Two groups", case, alarms, 2 * LEVEL if kind == "clusters" else MOST_ALARMS)
    alarms = differing(two_groups(random, (2, 2), 20_000, "gamma", 300, shape=1))
    yield false_alarms("Two groups", "2 and 2 assets whose rates vary by 100%, gamma", alarms, 3 * LEVEL)
    tests = two_groups(random, (8, 8), 400, "gamma", 300, shape=4, ratio=2)
    case = "8 and 8 assets, twofold, gamma"
    yield power("Two groups", case, differing(tests), 0.4)
    yield coverage("Ratio of two groups", case, simulated(covers(test.ratio, 2) for test in tests), 1 - MOST_ALARMS)


def pooling_rows(random):
    exposure, pooled, outside = fleet_exposure(10), [], []
    sizes = exposure.sum(axis=1)
    for fleet in fleets_of(random, exposure, RATE, 1000):
        found, spread = np.array([one.defects for one in fleet]), joint_scatter([one.scatter for one in fleet])
        rate = group_rate(fleet).interval(CONFIDENCE)
        lower, upper = funnel_limits(rate.estimate, sizes, spread.factor, LEVEL)
        pooled.append(covers(rate, RATE))
        outside.extend((found / sizes < lower) | (found / sizes > upper))
    yield coverage("A group's average rate", "10 assets, scatter", simulated(pooled), LEAST_COVERAGE)
    yield false_alarms("Funnel limits, each asset", "10 assets, scatter", simulated(outside), MOST_ALARMS)


def rows(random):
    for part in (overall_rows, screen_rows, two_group_rows, pooling_rows):
        yield from part(random)
