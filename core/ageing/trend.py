"""Poisson regression of new defects on time, allowing for scatter."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import Floats, as_result, counts, finite, positive, sequences
from ..interval import Interval
from ..tails import normal_tails, student_tails

# With fewer periods the test raises too many false alarms.
LEAST_PERIODS = 5


@dataclass(frozen=True)
class TrendLine:
    """log rate = `level` + `slope`·(time − `centre`).

    At this centre the two errors, which assume Poisson, are independent.
    """

    centre: float
    level: float
    slope: float
    level_error: float
    slope_error: float
    scatter: float
    degrees: int

    def spread(self, confidence: float) -> float:
        """How many Poisson errors a bound lies from its estimate."""
        quantile = (1 + confidence) / 2
        if self.scatter > 1:
            return math.sqrt(self.scatter) * float(scipy.special.stdtrit(self.degrees, quantile))
        return float(scipy.special.ndtri(quantile))

    def rate_at(self, times: ArrayLike, confidence: float) -> Interval[Any]:
        ahead = np.asarray(times, dtype=float) - self.centre
        middle = self.level + self.slope * ahead
        half = self.spread(confidence) * np.hypot(self.level_error, self.slope_error * ahead)
        return Interval(*(as_result(np.exp(np.minimum(log, 700))) for log in (middle, middle - half, middle + half)))

    def yearly_change(self, confidence: float) -> Interval[float]:
        """As a fraction: 0.1 is a rate that grows by a tenth a year."""
        half = self.spread(confidence) * self.slope_error
        return Interval(*(math.expm1(min(slope, 700)) for slope in (self.slope, self.slope - half, self.slope + half)))


@dataclass(frozen=True)
class RateTrend:
    """`slope` is the change in log rate per unit of time, and None where there is no finite fit.

    `p_value` and `line` are also None under five periods.
    """

    slope: float | None
    p_value: float | None
    line: TrendLine | None


def rate_trend(defects: ArrayLike, exposure: ArrayLike, mid_times: ArrayLike) -> RateTrend:
    """Poisson regression on each period's mid-time. If Pearson's φ exceeds 1, it scales the error, and Student's t
    is used.

    >>> trend = rate_trend([1, 2, 4, 8, 16], [100] * 5, [0, 1, 2, 3, 4])
    >>> round(trend.slope, 4), trend.p_value < 0.001
    (0.6931, True)
    """
    found, exposed, times = counts("defects", defects), positive("exposure", exposure), finite("mid_times", mid_times)
    sequences(least=0, defects=found, exposure=exposed, mid_times=times)
    seen = times[found > 0]
    if not seen.size or seen.min() == times.max() or seen.max() == times.min():
        return RateTrend(None, None, None)

    total = float(found.sum())
    centre = float(found @ times) / total
    ahead = times - centre
    slope, shares = _fit(np.log(exposed), ahead)
    if found.size < LEAST_PERIODS:
        return RateTrend(slope, None, None)

    expected, degrees = np.maximum(total * shares, 1e-300), found.size - 2
    scatter = float(((found - expected) ** 2 / expected).sum()) / degrees
    error = 1 / math.sqrt(float(expected @ ahead**2))
    heaviest = int(shares.argmax())
    level = math.log(expected[heaviest] / exposed[heaviest]) - slope * float(ahead[heaviest])
    score = slope / error
    p_value = student_tails(score / math.sqrt(scatter), degrees) if scatter > 1 else normal_tails(score)
    return RateTrend(slope, p_value, TrendLine(centre, level, slope, 1 / math.sqrt(total), error, scatter, degrees))


def _fit(log_exposure: Floats, ahead: Floats) -> tuple[float, Floats]:
    """The slope at which expected defects have the mean time of the observed ones, and each period's share of them."""
    span = float(ahead.max() - ahead.min())
    slope, low, high = 0.0, -math.inf, math.inf
    for _ in range(200):
        logs = log_exposure + slope * ahead
        shares = np.exp(logs - logs.max())
        shares /= shares.sum()
        mean = float(shares @ ahead)
        step = -mean / max(float(shares @ (ahead - mean) ** 2), 1e-300)
        if abs(step) * span < 1e-11 * (1 + abs(slope) * span):
            break
        # Newton's step, held short and inside the bracket so that it cannot diverge.
        low, high = (slope, high) if step > 0 else (low, slope)
        slope += math.copysign(min(abs(step), 4 / span + abs(slope)), step)
        if not low < slope < high:
            slope = (low + high) / 2
    return slope, shares
