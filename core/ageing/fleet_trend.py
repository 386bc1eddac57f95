"""Whether defects grow rarer across a fleet. Each asset is held against its own past alone.

So an asset that joins or leaves cannot make a trend. This is Mantel's (1963) stratified score test, for Poisson counts.
"""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import Floats, broadcast, counts, positive
from ..interval import Interval

LEAST_DEGREES = 3
LEAST_DEFECTS = 5


@dataclass(frozen=True)
class FleetTrend:
    """`slope` is of the rate's logarithm, a year: one Newton step from no trend, so it agrees with the test."""

    slope: float
    error: float
    degrees: int

    @property
    def p_value(self) -> float:
        return float(2 * scipy.special.stdtr(self.degrees, -abs(self.slope) / self.error))

    def yearly_change(self, confidence: float) -> Interval[float]:
        reach = self.error * float(scipy.special.stdtrit(self.degrees, (1 + confidence) / 2))
        return Interval(*(math.expm1(self.slope + side * reach) for side in (0, -1, 1)))


def fleet_trend(assets: ArrayLike, years: ArrayLike, defects: ArrayLike, joints: ArrayLike) -> FleetTrend | None:
    """One entry for each asset and year. None where too few defects were found on assets surveyed in several years.

    >>> trend = fleet_trend([1, 1, 1, 2, 2, 2], [0, 1, 2] * 2, [9, 6, 3, 4, 4, 1], [400] * 6)
    >>> round(trend.slope, 4), trend.degrees
    (-0.5, 4)
    """
    found, inspected = broadcast(defects=counts("defects", defects), joints=positive("joints", joints))
    owner = np.unique(np.asarray(assets), return_inverse=True)[1]

    def asset_total(values: Floats) -> Floats:
        return np.asarray(np.bincount(owner, values)[owner], dtype=float)

    share = inspected / asset_total(inspected)
    expected = share * asset_total(found)
    times = np.asarray(years, dtype=float)
    centred = times - asset_total(share * times)
    telling = (expected > 0) & (asset_total(np.ones_like(share)) > 1)
    degrees = int(telling.sum()) - np.unique(owner[telling]).size
    information = float(expected @ centred**2)
    if degrees < LEAST_DEGREES or found[telling].sum() < LEAST_DEFECTS or not information:
        return None
    slope = float(found @ centred) / information
    # The counts' own scatter gives the variance, and never less than Poisson's. Taking it about the fitted trend
    # instead raised 19% false alarms for three assets.
    scattered = float(((found - expected) ** 2 * centred**2)[telling] @ (1 / (1 - share[telling])))
    return FleetTrend(slope, math.sqrt(max(scattered, information)) / information, degrees)
