"""Shrinking each asset's rate toward its fleet's (gamma–Poisson), and the limits of a funnel plot."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import Floats, counts, positive, sequences
from ..counts.lasting_rate import LastingRate, lasting_rate
from .apart import Totals
from .pearson import pearson_test

# Beyond the last shape, assets differ by under 0.1%: no spread worth the name.
_LOG_SHAPES = np.linspace(math.log(1e-4), math.log(1e6), 47)
_MOST_EXPOSURES = 400


@dataclass(frozen=True)
class RatePooling:
    """The prior is None where the data shows no spread, and `p_value` for a single asset."""

    chi_square: float
    p_value: float | None
    prior_shape: float | None
    prior_rate: float | None


def pool_rates(defects: ArrayLike, exposure: ArrayLike) -> RatePooling:
    """Pearson's χ² of one total an asset, assuming Poisson, and the gamma prior of their rates by marginal likelihood.

    >>> round(pool_rates([10, 30], [1000, 1000]).chi_square, 6)
    10.0
    """
    found, exposed = counts("defects", defects), positive("exposure", exposure)
    sequences(defects=found, exposure=exposed)
    test = pearson_test(found, exposed)
    return RatePooling(test.chi_square, test.p_value, *(fit_prior(found, exposed) or (None, None)))


def group_rate(histories: Sequence[Totals]) -> LastingRate:
    """A group's average rate, with each asset's totals as one period of the group."""
    return lasting_rate([one.defects for one in histories], [one.exposure for one in histories])


def _by_exposure(defects: Floats, exposure: Floats, most: int | None) -> tuple[Floats, Floats, Floats]:
    """The defects, mean exposure and number of the assets in each narrow band of exposure."""
    if most is None or defects.size <= most:
        return defects, exposure, np.ones(defects.size)
    logs = np.log(exposure / exposure.min())
    band = np.unique(np.floor(logs * most / (logs.max() or 1)), return_inverse=True)[1]
    assets = np.bincount(band).astype(float)
    return np.bincount(band, defects).astype(float), np.bincount(band, exposure) / assets, assets


def fit_prior(defects: Floats, exposure: Floats, most_exposures: int | None = None) -> tuple[float, float] | None:
    """Shape and rate. The likelihood can have two peaks, so a grid is searched first, and then ever finer ones.

    With `most_exposures`, assets of nearly the same exposure are taken together.
    """
    if defects.size < 2 or not defects.any():
        return None
    pooled, grid = defects.sum() / exposure.sum(), _LOG_SHAPES
    some, times = np.unique(defects[defects > 0], return_counts=True)
    defects, exposure, assets = _by_exposure(defects, exposure, most_exposures)
    for narrowing in range(7):
        shapes, means = np.exp(grid)[:, None], np.full((grid.size, 1), pooled)
        for _ in range(200):
            weights = 1 / (shapes + means * exposure)
            before, means = means, ((weights @ defects) / (weights @ (assets * exposure)))[:, None]
            if np.abs(means / before - 1).max() < 1e-10:
                break
        odds = means * exposure / shapes
        # log Γ(n + shape) − log Γ(shape), through the beta function, which stays exact for a large shape.
        rising = (scipy.special.gammaln(some) - scipy.special.betaln(some, shapes)) @ times
        likelihood = rising + (scipy.special.xlogy(defects, odds) - (defects + assets * shapes) * np.log1p(odds)).sum(
            axis=1
        )
        best = int(likelihood.argmax())
        poisson = float((scipy.special.xlogy(defects, pooled * exposure) - pooled * assets * exposure).sum())
        if narrowing == 0 and (best == grid.size - 1 or likelihood[best] <= poisson + 1e-7):
            return None
        grid = np.linspace(grid[max(best - 1, 0)], grid[min(best + 1, grid.size - 1)], 13)
    return float(shapes[best, 0]), float(shapes[best, 0] / means[best, 0])


def shrunken_rates(defects: ArrayLike, exposure: ArrayLike, scatter: float) -> Floats:
    """Each asset's posterior mean rate, with counts and exposure first divided by the scatter φ. With no spread, all
    are pooled. They serve for ranking, and not for verdicts.
    """
    found, exposed = (np.asarray(values, dtype=float) / max(scatter, 1) for values in (defects, exposure))
    if not found.size:
        return np.empty(0)
    prior = fit_prior(found, exposed, _MOST_EXPOSURES)
    rates: Floats = (
        (found + prior[0]) / (exposed + prior[1]) if prior else np.full(found.size, found.sum() / exposed.sum())
    )
    return rates


def funnel_limits(rate: float, exposure: Floats, scatter: float, level: float) -> tuple[Floats, Floats]:
    """Where the observed rate of an ordinary asset falls, by the square-root transformation of its count."""
    half = -scipy.special.ndtri(level / 2) * np.sqrt(max(scatter, 1) / exposure) / 2
    return np.maximum(math.sqrt(rate) - half, 0) ** 2, (math.sqrt(rate) + half) ** 2
