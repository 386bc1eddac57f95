"""Two histories, by the deciding test and the published curve tests."""

from core.ageing.kolmogorov import critical_lambda, kolmogorov_check
from core.counts.lasting_rate import lasting_rate
from core.homogeneity.curves import ANDERSON_CRITICAL, anderson, curve_distance, smirnov_lambda
from core.homogeneity.likeness import pooling
from core.homogeneity.pairs import compare_pair
from tests.calibration.comparisons import differing, two_histories
from tests.calibration.histories import EXPOSURE, JOINTS, KINDS, RATE, YEARS, draw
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


def compared(random, ratio=1, size=1, periods=10, rate=RATE, scattered=True):
    a, b = size * EXPOSURE[:periods], EXPOSURE[-periods:]
    trials = zip(draw(random, ratio * rate * a, 600, scattered), draw(random, rate * b, 600, scattered), strict=True)
    return [compare_pair(lasting_rate(one, a), lasting_rate(other, b), CONFIDENCE) for one, other in trials]


def curve_rejections(random, ratio, periods):
    def curves(rate, last):
        trials = draw(random, rate * EXPOSURE[:last], 600)
        return [kolmogorov_check(one, JOINTS[:last], YEARS[:last]) for one in trials]

    pairs = list(zip(curves(ratio * RATE, 10), curves(RATE, periods), strict=True))
    yield (
        "Smirnov on curves (published)",
        simulated(smirnov_lambda(curve_distance(a, b), 10, periods) > critical_lambda(LEVEL) for a, b in pairs),
    )
    yield (
        "Anderson on curves (published)",
        simulated(anderson(a.observed, b.observed)[1] > ANDERSON_CRITICAL[LEVEL] for a, b in pairs),
    )


def called_alike(tests):
    return simulated(pooling(test.p_value, test.ratio, CONFIDENCE) == "alike" for test in tests)


def extreme_rows(random):
    for joints, periods in (((400, 400), 2), ((20_000, 20_000), 10), ((200, 50_000), 5)):
        for kind in KINDS:
            case = f"{joints[0]:,} and {joints[1]:,} joints, {periods} periods, {kind}"
            # The model's scatter fades at small counts, and that of clusters does not.
            most = 3 * LEVEL if kind == "clusters" and min(joints) < 1000 else MOST_ALARMS
            alarms = differing(two_histories(random, joints, periods, kind, 400))
            yield false_alarms("Two histories", case, alarms, most)


def rows(random):
    cases = {
        "Poisson": {"scattered": False},
        "scatter": {},
        "scatter, 3 periods": {"periods": 3},
        "scatter, sizes 1 to 5": {"size": 0.2},
        "scatter, small counts": {"rate": RATE / 10},
    }
    results = {case: compared(random, **options) for case, options in cases.items()}
    for case, tests in results.items():
        yield false_alarms("Two histories", case, differing(tests), MOST_ALARMS)
    naive = simulated(test.poisson.p_value <= LEVEL for test in results["scatter"])
    yield false_alarms("Two histories assuming Poisson", "scatter", naive)

    tests, case = compared(random, ratio=2), "twofold, scatter"
    yield power("Two histories", case, differing(tests), 0.5)
    yield coverage("Ratio of two histories", case, simulated(covers(test.ratio, 2) for test in tests), 1 - MOST_ALARMS)
    yield false_alarms("Two histories called alike", case, called_alike(tests), MOST_ALARMS / 2)
    yield power("Two histories called alike", "equal, scatter", called_alike(results["scatter"]))
    yield power("Two histories called alike", "equal, Poisson", called_alike(results["Poisson"]), 0.3)
    yield from extreme_rows(random)
    for periods in (10, 5):
        for name, share in curve_rejections(random, 1, periods):
            yield false_alarms(name, f"scatter, 10 and {periods} periods", share)
    for name, share in curve_rejections(random, 2, 10):
        yield power(name, case, share)
