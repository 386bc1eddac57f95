"""A median with bounds that assume no distribution."""

import math

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..interval import Interval


def median_interval(values: ArrayLike, confidence: float) -> Interval[float]:
    """From order statistics, for values that cannot be negative. Too few values leave it from 0 to infinity."""
    ordered = np.sort(np.asarray(values, dtype=float))
    rank = int((scipy.special.bdtr(np.arange(ordered.size), ordered.size, 0.5) <= (1 - confidence) / 2).sum())
    lower, upper = (float(ordered[rank - 1]), float(ordered[-rank])) if rank else (0.0, math.inf)
    return Interval(float(np.median(ordered)), lower, upper)
