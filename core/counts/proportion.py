"""Confidence bounds of the share of defective joints in one survey."""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import Floats, as_result, defects_among, fraction, one_of
from ..interval import DEFAULT_CONFIDENCE, Interval
from .rate import poisson_bounds

Method = Callable[[Floats, Floats, float], tuple[Floats, Floats]]


def _exact(defects: Floats, inspected: Floats, tail: float) -> tuple[Floats, Floats]:
    sound = inspected - defects
    return (
        scipy.special.betaincinv(np.maximum(defects, 1), sound + 1, tail),
        scipy.special.betainccinv(defects + 1, np.maximum(sound, 1), tail),
    )


def _bolshev(defects: Floats, inspected: Floats, tail: float) -> tuple[Floats, Floats]:
    low, high = poisson_bounds(defects, tail)
    return 2 * low / (2 * inspected - defects + 1 + low), 2 * high / (2 * inspected - defects + high)


def _poisson(defects: Floats, inspected: Floats, tail: float) -> tuple[Floats, Floats]:
    low, high = poisson_bounds(defects, tail)
    return low / inspected, high / inspected


def _normal(defects: Floats, inspected: Floats, tail: float) -> tuple[Floats, Floats]:
    def score_bound(corrected: Floats, z: float) -> Floats:
        count = np.clip(corrected, 0, inspected)
        bound: Floats = (count + z**2 / 2 + z * np.sqrt(count * (1 - count / inspected) + z**2 / 4)) / (
            inspected + z**2
        )
        return bound

    z = -float(scipy.special.ndtri(tail))
    return score_bound(defects - 0.5, -z), score_bound(defects + 0.5, z)


METHODS: dict[str, Method] = {
    "exact": _exact,
    "bolshev": _bolshev,
    "poisson": _poisson,
    "normal": _normal,
}


def _once_each(method: Method, defects: Floats, inspected: Floats, tail: float) -> tuple[Floats, Floats]:
    """Counts repeat across a fleet, and a quantile costs far more than a sort."""
    # Past this, the two counts no longer fit into one exact key.
    if defects.size < 100 or inspected.max() >= 2**26:
        return method(defects, inspected, tail)
    keys, places = np.unique(defects * 2**26 + inspected, return_inverse=True)
    lower, upper = method(keys // 2**26, keys % 2**26, tail)
    return lower[places], upper[places]


def proportion_interval(
    defects: ArrayLike,
    inspected: ArrayLike,
    *,
    confidence: float = DEFAULT_CONFIDENCE,
    sides: str = "two",
    method: str = "exact",
) -> Interval[Any]:
    """The share of defective joints, Q*, with its bounds.

    `method` is ``exact`` (Clopper–Pearson), ``bolshev``, ``poisson`` or ``normal`` (Wilson's score with continuity
    correction). `sides` is ``two``, ``upper`` (the lower bound is then 0) or ``lower`` (the upper is then 1).

    >>> share = proportion_interval(2, 430)
    >>> round(share.lower, 6), round(share.upper, 6)
    (0.000827, 0.014568)
    """
    found, joints = defects_among(defects, inspected)
    one_of("sides", sides, ("two", "upper", "lower"))
    one_of("method", method, METHODS)
    tail = (1 - fraction("confidence", confidence)) / (2 if sides == "two" else 1)

    lower, upper = _once_each(METHODS[method], found, joints, tail)
    lower = np.where((found == 0) | (sides == "upper"), 0.0, np.clip(lower, 0, 1))
    upper = np.where((found == joints) | (sides == "lower"), 1.0, np.clip(upper, 0, 1))
    return Interval(as_result(found / joints), as_result(lower), as_result(upper))


def excess_p_value(defects: ArrayLike, inspected: ArrayLike, allowed_share: ArrayLike) -> Floats:
    """Twice the chance of so many defects at the allowed share: it passes a level just when the exact interval
    clears it.
    """
    found, joints = np.asarray(defects, dtype=float), np.asarray(inspected, dtype=float)
    tail = scipy.special.betainc(np.maximum(found, 1), joints - found + 1, np.asarray(allowed_share, dtype=float))
    return np.where(found > 0, np.minimum(1, 2 * tail), 1.0)
