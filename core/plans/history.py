"""Service history as a prior, and its anomalous records."""

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import Floats
from ..counts.two_proportions import compare_proportions
from ..homogeneity.holm import holm
from .likelihood import Prior
from .outcome import VAGUE_FAILURES


def prior_from(timed: bool, failures: float, length: float, weight: float) -> Prior | None:
    """Jeffreys' prior after so much service, discounted by the weight. None where that leaves nothing."""
    if weight * length <= 0:
        return None
    second = weight * length if timed else VAGUE_FAILURES + weight * (length - failures)
    return VAGUE_FAILURES + weight * failures, second


def _beyond_scatter(found: Floats, sizes: Floats) -> Floats:
    """Student's test of each survey against the others' own scatter, on Anscombe's scale of even variance."""
    angles, degrees = np.arcsin(np.sqrt((found + 3 / 8) / (sizes + 3 / 4))), found.size - 2
    residuals = angles - np.average(angles, weights=sizes)
    own = sizes * residuals**2 / (1 - sizes / sizes.sum())
    others = np.maximum(sizes @ residuals**2 - own, 1e-12)
    p_values: Floats = 2 * scipy.special.stdtr(degrees, -np.sqrt(own * degrees / others))
    return p_values


def anomaly_p_values(timed: bool, failures: ArrayLike, lengths: ArrayLike) -> Floats:
    """Each run or survey against all the others, two-sided and Holm-adjusted. A run has one failure, or none."""
    found, sizes = np.asarray(failures, dtype=float), np.asarray(lengths, dtype=float)
    if found.size < 3 or not found.any() or not sizes.any():
        return np.ones(found.size)
    if not timed:
        by_chance = compare_proportions(found, sizes, found.sum() - found, sizes.sum() - sizes).p_value
        return holm(np.maximum(by_chance, _beyond_scatter(found, sizes)))
    # Among exponential runs, one run's share of all the hours is Beta(1, the others' failures).
    longer = scipy.special.betaincc(1, np.maximum(found.sum() - found, VAGUE_FAILURES), sizes / sizes.sum())
    return holm(np.minimum(1, 2 * np.minimum(longer, np.where(found > 0, 1 - longer, 1))))
