"""Fisher's exact test of two surveys, for one table or very many at once."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arguments import Floats, as_result, broadcast, defects_among
from ..interval import Interval
from .exact_tails import LEAST_REACH, exact_tails, log_weights, two_sided, window


@dataclass(frozen=True)
class ProportionComparison:
    """`p_less` is the chance of so few defects in the first survey, or fewer, if both surveys are alike."""

    p_less: Any
    p_greater: Any
    p_value: Any
    p_minlike: Any


def _step(count: Floats, total: Floats, joints_a: Floats, joints_b: Floats) -> Floats:
    """P(count + 1) / P(count) of the hypergeometric distribution."""
    # In place, so that a block of many tables stays in the cache.
    ratio = total - count
    ratio *= joints_a - count
    below = joints_b - total + 1 + count
    below *= count + 1
    ratio /= below
    return ratio


def _window(total: Floats, joints_a: Floats, joints_b: Floats) -> tuple[Floats, Floats]:
    most = np.minimum(total, joints_a)
    least = np.clip(total - joints_b, 0, most)  # a total above 2**53 may have been rounded up
    if most.max(initial=0) <= LEAST_REACH:  # nothing to cut off, so spare the mean and variance
        return least, most
    joints = joints_a + joints_b
    mean = total * joints_a / joints
    variance = mean * (joints_b / joints) * (1 - total / joints)
    return window(least, most, mean, variance)


def _tables(
    defects_a: ArrayLike, inspected_a: ArrayLike, defects_b: ArrayLike, inspected_b: ArrayLike
) -> tuple[Floats, tuple[Floats, Floats, Floats]]:
    """A copy of the first survey's count, and the margins that fix its distribution."""
    found_a, joints_a = defects_among(defects_a, inspected_a, "_a")
    found_b, joints_b = defects_among(defects_b, inspected_b, "_b")
    found_a, joints_a, found_b, joints_b = broadcast(
        defects_a=found_a, inspected_a=joints_a, defects_b=found_b, inspected_b=joints_b
    )
    return found_a.copy(), (found_a + found_b, joints_a, joints_b)


def compare_proportions(
    defects_a: ArrayLike, inspected_a: ArrayLike, defects_b: ArrayLike, inspected_b: ArrayLike
) -> ProportionComparison:
    """Fisher's exact test: given the total of defects, the first survey's count is hypergeometric.

    `p_value` is twice the smaller tail. `p_minlike` is the two-sided value that R and SciPy print.

    >>> test = compare_proportions(3, 402, 7, 400)
    >>> round(test.p_less, 6), round(test.p_minlike, 6)
    (0.168293, 0.222757)
    """
    observed, margins = _tables(defects_a, inspected_a, defects_b, inspected_b)
    less, greater, minlike = exact_tails(_step, observed, *_window(*margins), margins, overwrite=True)
    del margins  # the results can reuse this memory, which is faster than fresh pages
    return ProportionComparison(*map(as_result, (less, greater, two_sided(less, greater), minlike)))


def null_distribution(defects_a: int, inspected_a: int, defects_b: int, inspected_b: int) -> tuple[Floats, Floats]:
    """The counts that the first survey could have had, and the chance of each if both surveys are alike."""
    margins = [np.array([float(value)]) for value in (defects_a + defects_b, inspected_a, inspected_b)]
    first, last = _window(*margins)
    possible = np.arange(first[0], last[0] + 1)
    weights = np.exp(log_weights(_step, possible[:, None], margins)[:, 0])
    return possible, weights / weights.sum()


def odds_ratio(
    defects_a: int, inspected_a: int, defects_b: int, inspected_b: int, confidence: float
) -> Interval[float] | None:
    """The conditional maximum-likelihood odds ratio, a over b, with exact bounds. None if the table fixes nothing."""
    from scipy.optimize import brentq  # slow to import, and few pages need it

    total = defects_a + defects_b
    least, most = max(0, total - inspected_b), min(total, inspected_a)
    if least == most:
        return None
    # Every distribution that the search settles on lies close about the observed count.
    reach = 200 + 40 * math.isqrt(min(defects_a - least, most - defects_a))
    possible = np.arange(max(least, defects_a - reach), min(most, defects_a + reach) + 1, dtype=float)
    margins = [np.array([float(value)]) for value in (total, inspected_a, inspected_b)]
    null = log_weights(_step, possible[:, None], margins)[:, 0]
    excess = possible - defects_a

    def solve(statistic: Floats, wanted: float) -> float:
        def miss(log_odds: float) -> float:
            tilted = null + excess * log_odds
            weights = np.exp(tilted - tilted.max())
            return float(weights @ statistic / weights.sum()) - wanted

        return math.exp(brentq(miss, -120, 120, xtol=1e-13))

    tail = (1 - confidence) / 2
    lower = 0.0 if defects_a == least else solve((excess >= 0) * 1.0, tail)
    upper = math.inf if defects_a == most else solve((excess <= 0) * 1.0, tail)
    return Interval(0.0 if defects_a == least else math.inf if defects_a == most else solve(excess, 0), lower, upper)
