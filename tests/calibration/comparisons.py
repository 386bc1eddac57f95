"""Two simulated histories, or groups, of one true rate. `python -m tests.calibration.comparisons` prints the long form.

The suite asserts a few of these settings, with fewer trials, in `methods/pairs.py` and `methods/groups.py`.
"""

import itertools

import numpy as np

from core.counts.lasting_rate import lasting_rate
from core.homogeneity.apart import totals
from core.homogeneity.pairs import compare_pair
from core.homogeneity.pooling import group_rate
from tests.calibration.histories import KINDS, RATE, draw_kind
from tests.calibration.measuring import CONFIDENCE, LEVEL, simulated

_LONG_TRIALS = 500


def two_histories(random, joints, periods, kind, trials, rate=RATE, ratio=1):
    """Surveyed yearly."""

    def rates(size, true_rate):
        exposure = np.full(periods, float(size))
        return [lasting_rate(found, exposure) for found in draw_kind(random, true_rate * exposure, trials, kind)]

    both = zip(rates(joints[0], ratio * rate), rates(joints[1], rate), strict=True)
    return [compare_pair(a, b, CONFIDENCE) for a, b in both]


def two_groups(random, assets, joints, kind, trials, shape=None, periods=3, ratio=1):
    """Each asset has from a third of `joints` to three times as many. With `shape`, its own rate is gamma."""

    def rate(size, mean):
        exposure = joints * 3 ** random.uniform(-1, 1, (size, 1)) * np.ones(periods)
        own = random.gamma(shape, mean / shape, (size, 1)) if shape else mean
        return group_rate(list(map(totals, draw_kind(random, own * exposure, 1, kind)[0], exposure)))

    return [compare_pair(rate(assets[0], ratio * RATE), rate(assets[1], RATE), CONFIDENCE) for _ in range(trials)]


def differing(tests):
    return simulated(test.p_value <= LEVEL for test in tests)


def _print_table(titles, rows):
    """Each cell is the range of false alarms over its settings."""
    print(f"| {' | '.join([*titles, *(f'{kind[0].upper()}{kind[1:]}, %' for kind in KINDS)])} |")
    print("|---" * (len(titles) + len(KINDS)) + "|")
    for names, simulate, settings in rows:
        shares = [[100 * differing(simulate(kind=kind, **one)).value for one in settings] for kind in KINDS]
        cells = [f"{min(found):.0f} to {max(found):.0f}" for found in shares]
        print(f"| {' | '.join([*names, *cells])} |", flush=True)
    print()


def main():
    random = np.random.default_rng(0)

    def histories(**setting):
        return two_histories(random, trials=_LONG_TRIALS, **setting)

    def groups(**setting):
        return two_groups(random, trials=_LONG_TRIALS, **setting)

    _print_table(
        ["Joints", "Rate"],
        (
            (
                [f"{joints[0]:,} and {joints[1]:,}", str(rate)],
                histories,
                [{"joints": joints, "rate": rate, "periods": periods} for periods in (1, 2, 5, 10)],
            )
            for joints in ((400, 400), (20_000, 20_000), (200, 50_000))
            for rate in (0.001, RATE, 0.05)
        ),
    )
    _print_table(
        ["Assets", "Their own rates"],
        (
            (
                [f"{assets[0]} and {assets[1]}", name],
                groups,
                [
                    {"assets": assets, "shape": shape, "joints": joints, "periods": periods}
                    for joints, periods in itertools.product((400, 20_000), (1, 8))
                ],
            )
            for name, shape in (("equal", None), ("vary by 50%", 4), ("vary by 100%", 1))
            for assets in ((2, 2), (3, 10), (12, 12))
        ),
    )


if __name__ == "__main__":
    main()
