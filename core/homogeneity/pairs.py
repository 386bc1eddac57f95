"""Two lasting rates against each other, of assets or of groups; and every pair at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arguments import Floats
from ..counts.lasting_rate import LastingRate, difference_p_values, ratio_of
from ..counts.two_rates import RateComparison, compare_rates, split_p_values
from ..interval import Interval

# Above this p-value the posterior leans neither way to speak of.
_NO_LEANING = 0.5


@dataclass(frozen=True)
class PairComparison:
    """`p_value` and `ratio` decide. `poisson` is the exact test, which ignores scatter."""

    p_value: float
    ratio: Interval[float] | None
    poisson: RateComparison


def all_pairs(rates: Sequence[LastingRate]) -> Floats:
    """The p-value of every pair, unadjusted, in the order of `numpy.triu_indices`.

    It is the posterior's, but the counts themselves must bear a difference out. With no defect the posterior is mostly
    the prior, so the exact Poisson test must agree. And a posterior that leans against the totals shows nothing.
    """
    defects = np.array([rate.defects.sum() for rate in rates])
    exposure = np.array([rate.exposure.sum() for rate in rates])
    estimates = defects / exposure
    medians = np.array([rate.median for rate in rates])
    a, b = np.triu_indices(len(rates), 1)
    p_values = difference_p_values(rates)[a, b]

    contrary = np.sign(estimates[a] - estimates[b]) != np.sign(medians[a] - medians[b])
    p_values[contrary & (p_values < _NO_LEANING)] = 1

    clean = (defects[a] == 0) | (defects[b] == 0)
    a, b = a[clean], b[clean]
    exact = split_p_values(defects[a], defects[b], exposure[a] / (exposure[a] + exposure[b]))
    p_values[clean] = np.maximum(p_values[clean], exact)
    return p_values


def compare_pair(a: LastingRate, b: LastingRate, confidence: float) -> PairComparison:
    """The ratio is the first rate over the second, or None if neither has a defect.

    Its interval holds the estimate and, where one has no defect, the exact Poisson interval. So it excludes 1 just when
    the p-value shows a difference.
    """
    found_a, found_b = int(a.defects.sum()), int(b.defects.sum())
    poisson = compare_rates(found_a, float(a.exposure.sum()), found_b, float(b.exposure.sum()), confidence=confidence)
    ratio = ratio_of(a, b, confidence)
    if ratio and poisson.ratio:
        held = [ratio.lower, ratio.estimate, ratio.upper]
        if not found_a or not found_b:
            held += [poisson.ratio.lower, poisson.ratio.upper]
        ratio = Interval(ratio.estimate, min(held), max(held))
    return PairComparison(float(all_pairs([a, b])[0]), ratio, poisson)
