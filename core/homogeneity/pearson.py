"""Pearson's χ² of counts against one common rate, assuming Poisson."""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import Floats
from ..simulation import simulated_p_value


@dataclass(frozen=True)
class PearsonTest:
    """`p_value` is None for a single count."""

    chi_square: float
    p_value: float | None
    simulated: bool
    residuals: Floats


def pearson_residuals(defects: Floats, exposure: Floats) -> Floats:
    expected = exposure * (defects.sum() / exposure.sum())
    residuals: Floats = (defects - expected) / np.sqrt(expected) if defects.any() else np.zeros(defects.shape)
    return residuals


def pearson_test(defects: ArrayLike, exposure: ArrayLike) -> PearsonTest:
    """The p-value is simulated where an expected count is under 1, or their mean under 5."""
    found, exposed = np.asarray(defects, dtype=float), np.asarray(exposure, dtype=float)
    residuals, total, shares = pearson_residuals(found, exposed), int(found.sum()), exposed / exposed.sum()
    chi_square, expected = float(residuals @ residuals), total * shares
    if found.size < 2 or total == 0:
        return PearsonTest(0.0, None if found.size < 2 else 1.0, False, residuals)
    if expected.min() >= 1 and expected.mean() >= 5:
        return PearsonTest(chi_square, float(scipy.special.chdtrc(found.size - 1, chi_square)), False, residuals)

    # Sorted, so that the order in which the counts were given does not matter.
    shares, expected = np.sort(shares), np.sort(expected)

    def draw(random: np.random.Generator, size: int) -> Floats:
        statistics: Floats = ((random.multinomial(total, shares, size) - expected) ** 2 / expected).sum(axis=1)
        return statistics

    return PearsonTest(chi_square, simulated_p_value(chi_square, draw, found.size), True, residuals)
