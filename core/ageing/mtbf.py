"""The MTBF of successive tests against time, down to its limit."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import as_result
from ..interval import Interval

LEAST_TESTS = 3
_ROUNDS = 60


@dataclass(frozen=True)
class MtbfTrend:
    """MTBF = `level` + `slope`·(time − `centre`). The errors already allow for scatter."""

    centre: float
    level: float
    slope: float
    level_error: float
    slope_error: float
    degrees: int

    @property
    def p_value(self) -> float:
        return 2 * float(scipy.special.stdtr(self.degrees, -abs(self.slope) / self.slope_error))

    def at(self, times: ArrayLike, confidence: float) -> Interval[Any]:
        ahead = np.asarray(times, dtype=float) - self.centre
        half = scipy.special.stdtrit(self.degrees, (1 + confidence) / 2) * np.hypot(
            self.level_error, self.slope_error * ahead
        )
        return Interval(*(as_result(self.level + self.slope * ahead + side * half) for side in (0, -1, 1)))

    def time_at_limit(
        self, limit: float, confidence: float, start: float, horizon: float
    ) -> tuple[float | None, float | None]:
        """When the lower band, and then the estimate, first lie at the limit. None where that is beyond the horizon."""
        times = np.linspace(start, horizon, 4001)
        band = self.at(times, confidence)
        earliest, estimate = (
            next(iter(times[values <= limit].tolist()), None) for values in (band.lower, band.estimate)
        )
        return earliest, estimate


def mtbf_trend(times: ArrayLike, hours: ArrayLike, failures: ArrayLike) -> MtbfTrend | None:
    """Least squares, weighted by failures/MTBF², the inverse variance.

    The MTBF in a weight is the line's: by its own estimate, a test that came out low by chance would count for more.
    None without three tests that had failures, at two dates.
    """
    moments, worked, failed = (np.asarray(values, dtype=float) for values in (times, hours, failures))
    usable = (failed > 0) & (worked > 0)
    if usable.sum() < LEAST_TESTS or np.ptp(moments[usable]) == 0:
        return None
    moments, estimates = moments[usable], worked[usable] / failed[usable]
    fitted, degrees = np.full(moments.size, worked[usable].sum() / failed[usable].sum()), moments.size - 2
    for _ in range(_ROUNDS):
        weights = failed[usable] / fitted**2
        centre, level = (float(weights @ values / weights.sum()) for values in (moments, estimates))
        spread = float(weights @ (moments - centre) ** 2)
        slope = float(weights @ ((moments - centre) * estimates)) / spread
        # Half steps settle where whole ones can swing, and the floor keeps a line that dips below 0 out of the weights.
        fitted = (fitted + np.maximum(level + slope * (moments - centre), estimates.min() / 2)) / 2
    scatter = max(1.0, float(weights @ (estimates - level - slope * (moments - centre)) ** 2) / degrees)
    return MtbfTrend(centre, level, slope, math.sqrt(scatter / weights.sum()), math.sqrt(scatter / spread), degrees)
