"""The exact tests and intervals in bulk, against other libraries."""

from timeit import repeat

import numpy as np
from statsmodels.stats.proportion import proportion_confint

from core import compare_proportions, proportion_interval


def ratio(peer, ours):
    return min(repeat(peer, number=1, repeat=5)) / min(repeat(ours, number=1, repeat=5))


def main():
    # Not installed on Windows, where pytest must still collect this file.
    from fast_fisher import fast_fisher_exact

    random = np.random.default_rng(0)
    joints = random.integers(300, 901, 1000)
    defects = random.binomial(joints, 0.01)
    a, b = np.triu_indices(500, 1)
    tables = np.column_stack([defects[a], joints[a] - defects[a], defects[b], joints[b] - defects[b]]).tolist()

    def looped():
        return [fast_fisher_exact(*table, alternative="two-sided") for table in tables]

    def together():
        return compare_proportions(defects[a], joints[a], defects[b], joints[b]).p_minlike

    print(f"all pairs of 500 assets: {ratio(looped, together):.1f} times as fast as a loop over fast-fisher")

    inspected = np.repeat(joints, 100)
    found = random.binomial(inspected, 0.007)
    speed = ratio(
        lambda: proportion_confint(found, inspected, 0.1, "beta"), lambda: proportion_interval(found, inspected)
    )
    print(f"100,000 exact intervals: {speed:.1f} times as fast as statsmodels")
