"""A test of trend for histories too short, or too sudden, for Poisson regression."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arguments import Floats
from ..counts.lasting_rate import SHAPE_PRIOR, SHAPES
from ..tails import normal_tails
from .regression import fit_log_rate
from .trend import RateTrend

LEAST_PERIODS = 3
LEAST_DEFECTS = 5
# A leap shows in Poisson regression as scatter, and above this it blinds that test.
BLINDING_SCATTER = 10


@dataclass(frozen=True)
class SuddenTrend:
    p_value: float
    rising: bool


def needs_other_test(trend: RateTrend) -> bool:
    return trend.line is None or trend.line.scatter > BLINDING_SCATTER


def sudden_trend(defects: ArrayLike, exposure: ArrayLike, mid_times: ArrayLike) -> SuddenTrend | None:
    """The likelihood-ratio p of the slope in a negative binomial regression with k known, averaged over k's prior.

    None with under three periods or five new defects.

    >>> round(sudden_trend([3, 9, 20, 45], [400] * 4, range(4)).p_value, 3)
    0.03
    """
    found, exposed, times = (np.asarray(values, dtype=float) for values in (defects, exposure, mid_times))
    if found.size < LEAST_PERIODS or found.sum() < LEAST_DEFECTS or not np.ptp(times):
        return None
    ahead = times - times.mean()
    level = fit_log_rate(found, exposed, None, 1 / SHAPES)
    sloping = fit_log_rate(found, exposed, ahead, 1 / SHAPES)
    scores: Floats = np.sqrt(np.maximum(2 * (sloping.log_likelihood - level.log_likelihood), 0))
    rising = SHAPE_PRIOR @ (np.sign(sloping.slope) * scores) > 0
    return SuddenTrend(float(SHAPE_PRIOR @ [normal_tails(score) for score in scores]), bool(rising))
