"""Negative binomial regression of new defects on time, with the variance m + c·m² known."""

from dataclasses import dataclass

import numpy as np

from ..arguments import Floats

_MOST_STEPS = 100
_LONGEST_STEP = 2.0


@dataclass(frozen=True)
class Fits:
    """One entry, or one row of `means`, for each c. The likelihood lacks the terms that no fit changes."""

    level: Floats
    slope: Floats
    means: Floats
    log_likelihood: Floats


def fit_log_rate(defects: Floats, exposure: Floats, ahead: Floats | None, excess: Floats) -> Fits:
    """log rate = level + slope·ahead, for each c > 0 in `excess`. With no `ahead`, the slope is 0.

    Where all defects fall at one end there is no finite slope, but the likelihood still reaches its limit.
    """
    times = np.zeros_like(exposure) if ahead is None else ahead
    c = excess[:, None]
    level = np.full_like(c, np.log(defects.sum() / exposure.sum()))
    slope = np.zeros_like(c)

    def means_at(level: Floats, slope: Floats) -> Floats:
        return exposure * np.exp(np.clip(level + slope * times, -300, 300))

    def likelihood(means: Floats) -> Floats:
        logs: Floats = (defects * np.log(means) - (defects + 1 / c) * np.log1p(c * means)).sum(axis=1, keepdims=True)
        return logs

    means = means_at(level, slope)
    reached = likelihood(means)
    stride = np.ones_like(c)
    for _ in range(_MOST_STEPS):
        level_step, slope_step, promised = _newton_step(defects, means, times, c)
        if promised.max() < 1e-10:
            break
        longest = np.abs(level_step + slope_step * times).max(axis=1, keepdims=True)
        share = stride / np.maximum(longest / (_LONGEST_STEP + np.abs(slope) * np.ptp(times)), 1)
        tried = level + share * level_step, slope + share * slope_step
        gained = likelihood(means_at(*tried))
        # The likelihood is concave, so a step that overshoots is only shortened.
        better = gained >= reached - 1e-12 * np.abs(reached)
        level, slope = np.where(better, tried[0], level), np.where(better, tried[1], slope)
        reached = np.where(better, gained, reached)
        stride = np.where(better, 1, stride / 2)
        means = means_at(level, slope)
    return Fits(level[:, 0], slope[:, 0], means, reached[:, 0])


def _newton_step(defects: Floats, means: Floats, times: Floats, c: Floats) -> tuple[Floats, Floats, Floats]:
    """The steps of the level and the slope, and twice the gain in log likelihood that they promise."""

    def summed(values: Floats) -> Floats:
        total: Floats = values.sum(axis=1, keepdims=True)
        return total

    scores = (defects - means) / (1 + c * means)
    weights = means / (1 + c * means) * (1 + c * defects) / (1 + c * means)
    centre = summed(weights * times) / summed(weights)
    slope_score = summed(scores * (times - centre))
    slope_step = slope_score / np.maximum(summed(weights * (times - centre) ** 2), 1e-300)
    centre_step = summed(scores) / summed(weights)
    return centre_step - slope_step * centre, slope_step, centre_step * summed(scores) + slope_step * slope_score
