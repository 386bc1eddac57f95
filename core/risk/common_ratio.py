"""One common change in the share of defective joints, across several assets."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..counts.lasting_rate import USUAL_EXCESS
from ..interval import Interval
from .change import survey_ratio

MANY_ASSETS = 15


@dataclass(frozen=True)
class CommonRatio:
    """`informative` counts the assets with a defect at either date. `scatter` is Pearson's φ across them."""

    ratio: Interval[float] | None
    scatter: float | None
    informative: int


def common_ratio(
    defects_then: ArrayLike, joints_then: ArrayLike, defects_now: ArrayLike, joints_now: ArrayLike, confidence: float
) -> CommonRatio:
    """Conditional maximum likelihood, with Wald's interval on log ρ. Assets with a clean baseline must be kept.

    Wald's interval does not exist where one date has no defect, and one asset shows no scatter.
    Those get the bounds of two surveys on their totals, with the usual scatter averaged over the assets.
    """
    then, now = np.asarray(defects_then, dtype=float), np.asarray(defects_now, dtype=float)
    kept = then + now > 0
    growth = (np.asarray(joints_now, dtype=float) / np.asarray(joints_then, dtype=float))[kept]
    total, now, informative = (then + now)[kept], now[kept], int(kept.sum())
    if not informative:
        return CommonRatio(None, None, 0)
    if informative == 1 or not then.any() or not now.any():
        weights = total / total.sum()
        excess = USUAL_EXCESS * float(weights @ weights)
        ratio = survey_ratio(int(then.sum()), 1, int(now.sum()), float(weights @ growth), excess, confidence)
        return CommonRatio(ratio, None, informative)

    offsets = np.log(growth)
    tail = (1 - confidence) / 2
    estimate = _root(lambda log_ratio: float(total @ scipy.special.expit(log_ratio + offsets) - now.sum()))
    shares = scipy.special.expit(estimate + offsets)
    variances = total * shares * scipy.special.expit(-estimate - offsets)
    scatter = float(((now - total * shares) ** 2 / variances).sum()) / (informative - 1)
    factor = max(scatter, 1)
    if informative >= MANY_ASSETS:
        # Assets with more defects scatter more and weigh more, which φ misses and the sandwich estimate does not.
        factor = max(factor, ((now - total * shares) ** 2).sum() / variances.sum() * informative / (informative - 1))
    # Two assets agree by luck too often for φ ≤ 1 to rule scatter out.
    quantile = (
        scipy.special.stdtrit(informative - 1, 1 - tail)
        if factor > 1 or informative == 2
        else scipy.special.ndtri(1 - tail)
    )
    half = min(float(quantile) * math.sqrt(factor / variances.sum()), 600)
    return CommonRatio(Interval(*map(math.exp, (estimate, estimate - half, estimate + half))), scatter, informative)


def _root(rising: Callable[[float], float]) -> float:
    from scipy.optimize import brentq  # slow to import, and few pages need it

    return float(brentq(rising, -100, 100, xtol=1e-13))
