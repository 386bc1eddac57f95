"""The exact conditional comparison of two Poisson rates."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from ..arguments import Floats, counts, fraction, positive_number
from ..interval import DEFAULT_CONFIDENCE, Interval
from .exact_tails import exact_tails, two_sided, window


@dataclass(frozen=True)
class RateComparison:
    """`ratio` is the first rate over the second, or None if neither has a defect."""

    p_less: float
    p_greater: float
    p_value: float
    p_minlike: float
    ratio: Interval[float] | None


def _step(count: Floats, total: Floats, odds: Floats) -> Floats:
    """P(count + 1) / P(count) of the binomial distribution."""
    return (total - count) / (count + 1) * odds


def rate_ratio(
    defects_a: float, exposure_a: float, defects_b: float, exposure_b: float, confidence: float
) -> Interval[float] | None:
    """Exact bounds from the binomial split of the total."""
    if defects_a + defects_b == 0:
        return None

    def lowest_odds(count: float, other: float) -> float:
        share = float(scipy.special.betaincinv(count, other + 1, (1 - confidence) / 2)) if count else 0.0
        return share / (1 - share)

    scale = exposure_b / exposure_a
    reverse = lowest_odds(defects_b, defects_a)
    return Interval(
        scale * defects_a / defects_b if defects_b else math.inf,
        scale * lowest_odds(defects_a, defects_b),
        scale / reverse if reverse else math.inf,
    )


def split_p_values(first: Floats, second: Floats, share: Floats) -> Floats:
    """The two-sided p-value of `compare_rates`, for many pairs at once. `share` is the first's of the exposure."""
    less = np.where(second > 0, scipy.special.betainc(np.maximum(second, 1), first + 1, 1 - share), 1.0)
    greater = np.where(first > 0, scipy.special.betainc(np.maximum(first, 1), second + 1, share), 1.0)
    return two_sided(less, greater)


def _one_count(name: str, value: float) -> Floats:
    count = counts(name, value)
    if count.ndim:
        raise ValueError(f"{name} is {value!r:.80}, but must be one number")
    return count


def compare_rates(
    defects_a: int, exposure_a: float, defects_b: int, exposure_b: float, *, confidence: float = DEFAULT_CONFIDENCE
) -> RateComparison:
    """Compare two totals, assuming Poisson: given their sum, the first is binomial with its share of the exposure.

    >>> round(compare_rates(1, 1.0, 0, 4.0).p_greater, 6)
    0.2
    """
    found_a, found_b = _one_count("defects_a", defects_a), _one_count("defects_b", defects_b)
    exposed_a, exposed_b = positive_number("exposure_a", exposure_a), positive_number("exposure_b", exposure_b)
    ratio = rate_ratio(float(found_a), exposed_a, float(found_b), exposed_b, fraction("confidence", confidence))

    total, share = found_a + found_b, exposed_a / (exposed_a + exposed_b)
    span = window(np.zeros(()), total, total * share, total * share * (1 - share))
    less, greater, minlike = exact_tails(_step, found_a, *span, (total, np.asarray(exposed_a / exposed_b)))
    return RateComparison(float(less), float(greater), float(two_sided(less, greater)), float(minlike), ratio)
