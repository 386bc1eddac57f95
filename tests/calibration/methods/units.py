"""A unit against its group, and a unit's own runs. Runs are exponential unless the case says otherwise."""

import math

import numpy as np

from core import unit_against_fleet
from core.samples.log_rank import log_rank, screen_by_log_rank
from core.samples.runs import laplace_trend, mean_life
from core.samples.survival import Runs
from core.samples.unit_distance import chance_beyond
from core.samples.units import published_decision, risk_curves, screen_units
from tests.calibration.measuring import (
    CONFIDENCE,
    LEAST_COVERAGE,
    LEVEL,
    MOST_ALARMS,
    Share,
    coverage,
    covers,
    false_alarms,
    power,
    simulated,
)

OWN_RUNS = 10
ALONE, SCREEN = "Unit against fleet", "Unit against fleet, Holm"


def rows(random):
    yield from exact_false_alarms(random)
    yield from one_unit(random)
    yield from screens(random)
    yield from trends(random)
    yield from mean_lives(random)
    yield from log_ranks(random)
    yield from log_rank_screens(random)


def exact_false_alarms(random):
    """The rule flags from the first distance whose tail is within the level, so that tail is its rate."""
    for case, group in (("no ties", np.arange(73.0)), ("rounded", np.sort(random.exponential(4, 73).round()))):
        tails = chance_beyond(group, OWN_RUNS, np.arange(OWN_RUNS * 73))
        yield false_alarms(ALONE, f"10 of 73 runs, {case}", Share(tails[tails <= LEVEL].max()), LEVEL)


def differs(random, total, factor, trials):
    """How often the deciding rule, and the published one under each weighting, says that the unit differs."""
    weights = {"equal weights": 0.5, "a miss costs fourfold": 0.2, "A = m/M": OWN_RUNS / total}
    outcomes = []
    for _ in range(trials):
        unit, others = random.exponential(factor, OWN_RUNS), random.exponential(1, total - OWN_RUNS)
        result, curves = unit_against_fleet(unit, others, level=LEVEL), risk_curves(unit, others)
        published = (published_decision(result, curves, weight, LEVEL)[0] for weight in weights.values())
        outcomes.append([result.verdict, *published])
    methods = [ALONE, *(f"Minimum risk, {name} (published)" for name in weights)]
    return dict(zip(methods, map(simulated, np.transpose(outcomes) == "differs"), strict=True))


def one_unit(random):
    for total, trials in ((73, 250), (200, 100)):
        for method, share in differs(random, total, 1, trials).items():
            most = MOST_ALARMS if method == ALONE and total == 73 else 1
            if method != ALONE or most < 1:
                yield false_alarms(method, f"10 of {total} runs", share, most)
    for case, factor, least in (("shorter", 0.4, 0.7), ("longer", 2.5, 0.4)):
        for method, share in differs(random, 73, factor, 120).items():
            yield power(method, f"10 of 73 runs, 2.5 times {case}", share, least if method == ALONE else 0)


def screens(random):
    ordinary = (screen_units(list(random.exponential(1, (5, 6))), LEVEL) for _ in range(300))
    alarms = simulated(any(unit.verdict == "differs" for unit in screen) for screen in ordinary)
    yield false_alarms(SCREEN, "5 units of 6 runs", alarms, MOST_ALARMS)
    means = [[0.4]] + [[1]] * 7
    found = (screen_units(list(random.exponential(means, (8, OWN_RUNS))), LEVEL)[0] for _ in range(80))
    yield power(
        SCREEN,
        "one of 8 units of 10 runs, 2.5 times shorter",
        simulated(unit.verdict == "differs" for unit in found),
        0.25,
    )


def trends(random):
    def flagged(series):
        return simulated(laplace_trend(runs, np.ones(runs.size)).p_value <= LEVEL for runs in series)

    for size in (4, 20):
        yield false_alarms("Laplace's trend", f"{size} runs", flagged(random.exponential(1, (2000, size))), MOST_ALARMS)
    for shape in (0.7, 2):
        yield false_alarms(
            "Laplace's trend", f"20 runs, Weibull shape {shape}", flagged(random.weibull(shape, (2000, 20)))
        )
    shortening = random.exponential(np.geomspace(1, 0.2, 20), (2000, 20))
    yield power("Laplace's trend", "20 runs, shortening fivefold", flagged(shortening), 0.5)


def mean_lives(random):
    def covered(hours, failures, ends_in_failure, truth=1):
        lives = (
            mean_life(*pair, CONFIDENCE, ends_in_failure=ends_in_failure) for pair in np.broadcast(hours, failures)
        )
        return simulated(covers(life, truth) for life in lives)

    yield coverage("MTBF", "ends at the 5th failure", covered(random.gamma(5, 1, 4000), 5, True), LEAST_COVERAGE)
    yield coverage("MTBF", "ends at a set time, 5 expected", covered(5, random.poisson(5, 4000), False), CONFIDENCE)
    irregular = random.weibull(0.7, (4000, 10)).sum(axis=1)
    yield coverage("MTBF", "10 runs, Weibull shape 0.7", covered(irregular, 10, True, math.gamma(1 + 1 / 0.7)))


def stopped(random, size, share, mean=1):
    """Runs that are stopped at random, so that an ordinary unit has this share of them end without a failure."""
    lives = random.exponential(mean, size)
    stops = random.exponential((1 - share) / share, size) if share else np.inf
    return Runs(np.minimum(lives, stops), lives <= stops)


def log_ranks(random):
    def found(own, total, own_share, others_share, mean, trials):
        pairs = (
            [stopped(random, own, own_share, mean), stopped(random, total - own, others_share)] for _ in range(trials)
        )
        return simulated(log_rank(pair)[0].p_value <= LEVEL for pair in pairs)

    for case, design, least in (
        ("4 of 16 runs, 20% stopped", (4, 16, 0.2, 0.2), 0.15),
        ("10 of 73 runs, 20% stopped", (10, 73, 0.2, 0.2), 0.6),
        ("10 of 73 runs, 80% stopped", (10, 73, 0.8, 0.8), 0.25),
        ("40 of 200 runs, 50% stopped", (40, 200, 0.5, 0.5), 0.9),
        ("10 of 73 runs, only the others' stopped (80%)", (10, 73, 0, 0.8), 0.5),
        ("10 of 73 runs, only the unit's stopped (80%)", (10, 73, 0.8, 0), 0),
    ):
        yield false_alarms("Log-rank", case, found(*design, 1, 200), MOST_ALARMS)
        yield power("Log-rank", f"{case}, 2.5 times shorter", found(*design, 0.4, 80), least)
    yield power("Log-rank", "10 of 73 runs, 20% stopped, 2.5 times longer", found(10, 73, 0.2, 0.2, 2.5, 80), 0.45)


def log_rank_screens(random):
    def flags(group):
        return [adjusted <= LEVEL for _, adjusted in screen_by_log_rank(group, LEVEL)]

    method = "Log-rank, Holm"
    alike = (any(flags([stopped(random, 8, 0.5) for _ in range(5)])) for _ in range(250))
    yield false_alarms(method, "5 units of 8 runs, 50% stopped", simulated(alike), MOST_ALARMS)
    case = "20 units of 5 runs, 90% stopped in all but 3"
    unequal = [[stopped(random, 5, share) for share in [0] * 3 + [0.9] * 17] for _ in range(200)]
    yield false_alarms(method, case, simulated(any(flags(group)) for group in unequal), MOST_ALARMS)
    tests = list(map(log_rank, unequal))
    for name, p_value in (("permuted p alone", "p_permuted"), ("normal p alone", "p_normal")):
        alarms = (any(getattr(test, p_value) <= LEVEL / len(group) for test in group) for group in tests)
        yield false_alarms(f"{method}, {name}", case, simulated(alarms))
    beside = np.array([flags([stopped(random, 20, 0.5, mean) for mean in (0.1, 1, 1, 1, 1)]) for _ in range(120)])
    yield power(method, "one of 5 units of 20 runs, 10 times shorter", simulated(beside[:, 0]), 0.95)
    yield false_alarms(method, "the 4 ordinary units beside it", simulated(beside[:, 1:].any(axis=1)), MOST_ALARMS)
