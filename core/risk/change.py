"""How much the share of hot joints has changed since a baseline, allowing for scatter.

`excess` is what scatter adds to the variance of a count's logarithm: see `LastingRate.excess`.
"""

import math
from collections.abc import Sequence

import scipy

from ..interval import Interval


def _stretched(estimate: float, centre: float, variance: float, confidence: float, shift: float = 0) -> Interval[float]:
    """Bounds on the logarithm of `centre`, moved by `shift`, and stretched to hold the estimate."""
    factor = math.exp(float(scipy.special.ndtri((1 + confidence) / 2)) * math.sqrt(variance))
    return Interval(estimate, min(estimate, shift + centre / factor), max(estimate, shift + centre * factor))


def survey_ratio(
    defects_then: int, joints_then: float, defects_now: int, joints_now: float, excess: float, confidence: float
) -> Interval[float] | None:
    """The share of defective joints now over then. None if neither survey has a defect.

    >>> desna = survey_ratio(7, 402, 3, 402, 0.3, 0.9)
    >>> round(desna.lower, 6), round(desna.upper, 6)
    (0.088692, 2.455437)
    """
    if not defects_then and not defects_now:
        return None
    estimate = (defects_now / joints_now) / (defects_then / joints_then) if defects_then else math.inf
    centre = ((defects_now + 0.5) / joints_now) / ((defects_then + 0.5) / joints_then)
    return _stretched(estimate, centre, 1 / (defects_now + 0.5) + 1 / (defects_then + 0.5) + 2 * excess, confidence)


def carried_ratio(
    *,
    baseline_defects: int,
    baseline_joints: int,
    baseline_years: float,
    later_years: Sequence[float],
    exposure: float,
    periods: int,
    mean_period: float,
    excess: float,
    confidence: float,
) -> Interval[float] | None:
    """The mean share of hot joints since the baseline, over the baseline's share. None with a clean baseline.

    `baseline_years` is the time for which the baseline's defects stood, summed, and `later_years` has each later one's.
    """
    if not baseline_defects:
        return None
    share_then = baseline_defects / baseline_joints
    known = baseline_years / exposure / share_then
    # Half a defect of the usual age, so that a history with no later defect still has bounds.
    half_period = mean_period / 2
    stood = sum(later_years) + half_period / 2
    squares = sum(years**2 for years in later_years) + half_period**2 / 2
    return _stretched(
        known + sum(later_years) / exposure / share_then,
        (stood / exposure) / ((baseline_defects + 0.5) / baseline_joints),
        squares / stood**2 + 1 / (baseline_defects + 0.5) + excess * (1 + 1 / periods),
        confidence,
        shift=known,
    )
