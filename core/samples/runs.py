"""The mean time between failures of a series of runs, and whether the runs are shortening."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..interval import Interval

LEAST_FAILURES_FOR_TREND = 4


@dataclass(frozen=True)
class LaplaceTrend:
    """A positive `score` means that failures crowd toward the end."""

    score: float
    p_value: float


def mean_life(hours: float, failures: int, confidence: float, *, ends_in_failure: bool) -> Interval[float] | None:
    """Hours per failure with χ² bounds, which assume a constant failure rate. None with no hours at all."""
    if hours <= 0:
        return None
    tail = (1 - confidence) / 2
    lower = hours / float(scipy.special.gammainccinv(failures + (not (ends_in_failure and failures)), tail))
    if not failures:
        return Interval(math.inf, lower, math.inf)
    return Interval(hours / failures, lower, hours / float(scipy.special.gammaincinv(failures, tail)))


def laplace_trend(hours: ArrayLike, failed: ArrayLike) -> LaplaceTrend | None:
    """Laplace's test on runs in their order. None with too few failures, or no hours."""
    elapsed, ended = np.cumsum(np.asarray(hours, dtype=float)), np.asarray(failed, dtype=bool)
    if ended.sum() < LEAST_FAILURES_FOR_TREND or elapsed[-1] <= 0:
        return None
    # A failure that ends the record is at its end by definition, and says nothing.
    times = elapsed[:-1][ended[:-1]]
    score = float(times.mean() / elapsed[-1] - 0.5) * math.sqrt(12 * times.size)
    return LaplaceTrend(score, 2 * float(scipy.special.ndtr(-abs(score))))
