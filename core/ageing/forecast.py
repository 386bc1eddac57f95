"""Carrying a fitted rate forward: its band, when it reaches its limit, and how long a survey may wait."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import Floats
from .regression import Fits, fit_log_rate
from .trend import TrendLine

SHORTEST_WAIT = 1 / 12
_NO_EXCESS = 1e-9
_MOST_EXCESS = 1e3


@dataclass(frozen=True)
class ForecastLine(TrendLine):
    """Fitted with the variance m + c·m², so its errors already allow for scatter. `excess` is c."""

    excess: float

    def spread(self, confidence: float) -> float:
        return float(scipy.special.stdtrit(self.degrees, (1 + confidence) / 2))


def forecast_line(defects: ArrayLike, exposure: ArrayLike, mid_times: ArrayLike) -> ForecastLine:
    """For a history with a finite trend. c ≥ 0 makes Pearson's χ² equal to periods − 2.

    Larger counts scatter more than in proportion, so scaling Poisson's errors by φ gives too narrow a band.
    """
    found, exposed, times = (np.asarray(values, dtype=float) for values in (defects, exposure, mid_times))
    ahead = times - times.mean()
    degrees = found.size - 2

    def chi_square(fits: Fits, excess: ArrayLike) -> Floats:
        sums: Floats = ((found - fits.means) ** 2 / (fits.means * (1 + np.c_[excess] * fits.means))).sum(axis=1)
        return sums

    # Ever finer grids, since a fit of many values of c at once costs no more than a fit of one.
    low, high = _NO_EXCESS, _MOST_EXCESS
    for _ in range(4):
        grid = np.geomspace(low, high, 33)
        fits = fit_log_rate(found, exposed, ahead, grid)
        enough = chi_square(fits, grid) <= degrees
        place = int(enough.argmax()) if enough.any() else grid.size - 1
        if place == 0:
            break
        low, high = grid[place - 1], grid[place]
    excess = float(grid[place])
    weights = fits.means[place] / (1 + excess * fits.means[place])
    centre = float(weights @ ahead / weights.sum())
    slope = float(fits.slope[place])
    return ForecastLine(
        centre=centre + float(times.mean()),
        level=float(fits.level[place]) + slope * centre,
        slope=slope,
        level_error=1 / math.sqrt(weights.sum()),
        slope_error=1 / math.sqrt(weights @ (ahead - centre) ** 2),
        scatter=1.0,
        degrees=degrees,
        excess=excess if excess > _NO_EXCESS else 0.0,
    )


def time_at_limit(line: TrendLine, limit_rate: float, confidence: float) -> tuple[float, float]:
    """For a rising rate: when the upper band reaches the limit, and when the estimate does.

    The first is minus infinity if the band never lay below the limit.
    """
    gap, spread = math.log(limit_rate) - line.level, line.spread(confidence)
    level_half, slope_half = spread * line.level_error, spread * line.slope_error
    # The upper band meets the limit where (gap − slope·x)² = level_half² + (slope_half·x)².
    discriminant = (line.slope * level_half) ** 2 + slope_half**2 * (gap**2 - level_half**2)
    divisor = line.slope * gap + math.sqrt(max(discriminant, 0))
    steepness = line.slope**2 - slope_half**2
    if gap > 0 and discriminant >= 0:
        earliest = (gap**2 - level_half**2) / divisor
    elif steepness > 0:
        earliest = (line.slope * gap - math.sqrt(discriminant)) / steepness
    else:
        earliest = -math.inf
    return line.centre + earliest, line.centre + gap / line.slope


def longest_wait(rate: float, target: float) -> float:
    """The years for which exp(−rate·years) still meets the target."""
    return -math.log(target) / rate if rate else math.inf
