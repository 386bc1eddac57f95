"""An asset's lasting rate θ of new defects: the one model of scatter.

A period's count is negative binomial with mean θ × exposure and shape k, so its variance is m + m²/k.
The priors are weak and fixed, and sit near the published histories. They take exposure in joint-years.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import Floats, counts, positive, sequences
from ..interval import Interval
from .rate import poisson_bounds

# Each grid spans four deviations of its normal prior either way.
_SHAPE_SCORES = np.linspace(-4, 4, 17)
_RATE_SCORES = np.linspace(-4, 4, 801)
SHAPES = 4 * np.exp(1.2 * _SHAPE_SCORES)
_SHAPE_DENSITIES = np.exp(-(_SHAPE_SCORES**2) / 2)
SHAPE_PRIOR = _SHAPE_DENSITIES / _SHAPE_DENSITIES.sum()
_LOG_RATES = math.log(0.007) + 2 * _RATE_SCORES
_STEP = float(_LOG_RATES[1] - _LOG_RATES[0])
# The likelihood needs only θ/k. A step of ln k is a whole number of steps of ln θ, so all its values lie on one line.
_STEPS_A_SHAPE = round(math.log(SHAPES[1] / SHAPES[0]) / _STEP)
_LINE_LENGTH = _LOG_RATES.size + _STEPS_A_SHAPE * (SHAPES.size - 1)
_LOG_ODDS = _LOG_RATES[0] - math.log(SHAPES[-1]) + _STEP * np.arange(_LINE_LENGTH)
_ODDS = np.exp(_LOG_ODDS)[:, None]
_LOG_PRIOR = np.log(SHAPE_PRIOR)[:, None] - _RATE_SCORES**2 / 2
_THINNING = 16
_TABLED_COUNTS = 64
_LOG_GAMMA_RATIOS = np.array(
    [[math.lgamma(count + shape) - math.lgamma(shape) for count in range(_TABLED_COUNTS)] for shape in SHAPES]
)

# With fewer periods the data say too little about 1/k, and the usual value serves.
PERIODS_TO_MEASURE_EXCESS = 3
USUAL_EXCESS = 0.3


@dataclass(frozen=True, eq=False)
class LastingRate:
    """`mass` is the posterior on the grid of ln θ, and `mean_excess` the posterior mean of 1/k."""

    defects: Floats
    exposure: Floats
    mass: Floats
    mean_excess: float

    @property
    def estimate(self) -> float:
        return float(self.defects.sum() / self.exposure.sum())

    @property
    def median(self) -> float:
        return math.exp(_quantile(_LOG_RATES[0], self.mass, 0.5))

    @property
    def excess(self) -> float:
        """What scatter adds to the variance of a count's logarithm."""
        return self.mean_excess if self.defects.size >= PERIODS_TO_MEASURE_EXCESS else USUAL_EXCESS

    def interval(self, confidence: float) -> Interval[float]:
        """Equal-tailed, and widened where needed to hold the exact Poisson interval."""
        tail = (1 - confidence) / 2
        least, most = (float(bound) / float(self.exposure.sum()) for bound in poisson_bounds(self.defects.sum(), tail))
        lower, upper = (math.exp(_quantile(_LOG_RATES[0], self.mass, share)) for share in (tail, 1 - tail))
        return Interval(self.estimate, min(lower, least), max(upper, most))

    def next_count(self, exposure: float, confidence: float) -> tuple[int, int]:
        """The equal-tailed band of the new defects in one more period."""
        joint = _posterior(self.defects, self.exposure)
        shape_at, rate_at = np.nonzero(joint > 1e-9)
        weights = joint[shape_at, rate_at]
        shapes = SHAPES[shape_at]
        chances = shapes / (shapes + exposure * np.exp(_LOG_RATES[rate_at]))

        def quantile(share: float) -> int:
            def reached(count: int, stride: int = 1) -> bool:
                below = scipy.special.betainc(shapes[::stride], count + 1, chances[::stride])
                return float(weights[::stride] / weights[::stride].sum() @ below) >= share - 1e-12

            # A thinned grid gives nearly the same count for far less work, and the whole grid then settles it.
            guess = _first_count(partial(reached, stride=_THINNING), round(self.median * exposure))
            return _first_count(reached, guess)

        return quantile((1 - confidence) / 2), quantile((1 + confidence) / 2)


def _first_count(reached: Callable[[int], bool], guess: int) -> int:
    """The least count from which on `reached` holds. It is asked twice if the guess is right."""
    low, high, step = guess - 1, guess, 1
    while not reached(high):
        low, high, step = high, high + step, 2 * step
    if high == guess:
        while low >= 0 and reached(low):
            low, high, step = max(low - step, -1), low, 2 * step
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if reached(middle) else (middle, high)
    return high


def lasting_rate(defects: ArrayLike, exposure: ArrayLike) -> LastingRate:
    """From each period's new defects and joint-years.

    >>> bounds = lasting_rate([3, 3], [400, 400]).interval(0.9)
    >>> round(bounds.lower, 4), round(bounds.upper, 4)
    (0.003, 0.0182)
    """
    found, exposed = counts("defects", defects), positive("exposure", exposure)
    sequences(defects=found, exposure=exposed)
    joint = _posterior(found, exposed)
    return LastingRate(found, exposed, joint.sum(axis=0), float(joint.sum(axis=1) @ (1 / SHAPES)))


def _posterior(defects: Floats, exposure: Floats) -> Floats:
    """A row for each k, and a column for each θ. It runs for every asset, so the large arrays are changed in place."""
    logs = np.dot(_ODDS, exposure[None])
    np.log1p(logs, out=logs)
    of_counts = defects.sum() * _LOG_ODDS - logs @ defects
    of_shapes = _log_gamma_ratios(defects).sum(axis=1)
    joint: Floats = _LOG_PRIOR + of_shapes[:, None]
    joint += _on_grid(of_counts)
    joint -= SHAPES[:, None] * _on_grid(logs.sum(axis=1))
    joint -= joint.max()
    # Clipped, since the exponential is slow where it underflows.
    np.maximum(joint, -200, out=joint)
    np.exp(joint, out=joint)
    joint *= 1 / joint.sum()
    return joint


def _log_gamma_ratios(defects: Floats) -> Floats:
    """ln Γ(count + k) − ln Γ(k), with a row for each k. The table spares the usual history the loading of SciPy."""
    if defects.max() < _TABLED_COUNTS:
        return _LOG_GAMMA_RATIOS.take(defects.astype(int), axis=1)
    ratios: Floats = scipy.special.gammaln(defects + SHAPES[:, None]) - scipy.special.gammaln(SHAPES[:, None])
    return ratios


def _on_grid(by_odds: Floats) -> Floats:
    """A view of values along the line of θ/k, with a row for each k and a column for each θ."""
    step = by_odds.itemsize
    return np.ndarray(_LOG_PRIOR.shape, by_odds.dtype, by_odds, strides=(_STEPS_A_SHAPE * step, step))[::-1]


def _quantile(first: float, mass: Floats, share: float) -> float:
    """On a grid that starts at `first`, with each point's mass spread evenly over its cell."""
    below = mass.cumsum()
    place = min(int(below.searchsorted(share)), mass.size - 1)
    return first + _STEP * (place + 0.5 - float((below[place] - share) / mass[place]))


def ratio_of(a: LastingRate, b: LastingRate, confidence: float) -> Interval[float] | None:
    """The first rate over the second, or None if neither has a defect.

    The bounds are the posterior's, so they exclude 1 just when `difference_p_values` says that the two differ.
    They need not hold the estimate, which is 0 or infinite where one has no defect.
    """
    if not a.estimate and not b.estimate:
        return None
    differences = np.correlate(a.mass, b.mass, "full")
    first = -_STEP * (_LOG_RATES.size - 1)
    lower, upper = (math.exp(_quantile(first, differences, (1 + side * confidence) / 2)) for side in (-1, 1))
    return Interval(a.estimate / b.estimate if b.estimate else math.inf, lower, upper)


def difference_p_values(rates: Sequence[LastingRate]) -> Floats:
    """For every pair, as a square matrix: twice the smaller tail, at 0, of the difference of ln θ."""
    mass = np.array([rate.mass for rate in rates]).reshape(-1, _LOG_RATES.size)
    greater = mass @ (np.cumsum(mass, axis=1) - mass / 2).T
    p_values: Floats = np.minimum(2 * np.minimum(greater, greater.T), 1)
    return p_values
