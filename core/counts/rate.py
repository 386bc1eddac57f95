"""The flow rate of new defects, assuming that they arrive as a Poisson process."""

from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import Floats, as_result, broadcast, counts, fraction, positive
from ..interval import DEFAULT_CONFIDENCE, Interval


def poisson_bounds(count: Floats, tail: float) -> tuple[Floats, Floats]:
    """Exact (χ²) bounds of a Poisson mean. The count may be fractional, as it is once scatter has discounted it."""
    lower = np.where(count > 0, scipy.special.gammaincinv(np.where(count > 0, count, 1), tail), 0.0)
    return lower, scipy.special.gammainccinv(count + 1, tail)


def rate_interval(defects: ArrayLike, exposure: ArrayLike, *, confidence: float = DEFAULT_CONFIDENCE) -> Interval[Any]:
    """New defects per unit of exposure, ω*, with exact two-sided Poisson bounds.

    >>> rate = rate_interval(73, 11230.631)
    >>> round(rate.lower, 6), round(rate.upper, 6)
    (0.005301, 0.007898)
    """
    found, exposed = broadcast(defects=counts("defects", defects), exposure=positive("exposure", exposure))
    lower, upper = poisson_bounds(found, (1 - fraction("confidence", confidence)) / 2)
    return Interval(as_result(found / exposed), as_result(lower / exposed), as_result(upper / exposed))


def scattered_rate(defects: float, exposure: float, scatter: float, confidence: float) -> Interval[float]:
    """For counts whose variance is `scatter` times Poisson's, so that each tells that much less."""
    discount = max(1.0, scatter)
    lower, upper = poisson_bounds(np.asarray(defects / discount), (1 - confidence) / 2)
    return Interval(defects / exposure, float(lower) * discount / exposure, float(upper) * discount / exposure)


def survival(rate: Interval[Any], years: ArrayLike) -> Interval[Any]:
    """The chance that a joint stays sound for so many years, banded through the rate's bounds."""
    spans = np.asarray(years, dtype=float)
    return Interval(*(as_result(np.exp(-spans * value)) for value in (rate.estimate, rate.upper, rate.lower)))


def failure_intensity(new_defects: int, inspected: int, years: float) -> float | None:
    """λ: new defects per year of the joints that stayed sound. None where none did."""
    return new_defects / ((inspected - new_defects) * years) if inspected > new_defects else None
