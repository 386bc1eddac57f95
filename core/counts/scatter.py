"""Pearson's measure of scatter, for checks and rankings. Statements about a rate come from `lasting_rate`."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Scatter:
    """Pearson's χ² of periods against their own asset's mean rate."""

    chi_square: float
    degrees: int

    @property
    def factor(self) -> float | None:
        """φ, which is about 1 under Poisson. None where the periods are too few to tell."""
        return self.chi_square / self.degrees if self.degrees else None


def scatter(defects: ArrayLike, exposure: ArrayLike) -> Scatter:
    """The scatter of one history. One without a defect says nothing about it."""
    found, exposed = np.asarray(defects, dtype=float), np.asarray(exposure, dtype=float)
    if found.size < 2 or not found.any():
        return Scatter(0.0, 0)
    expected = exposed * (found.sum() / exposed.sum())
    return Scatter(float(((found - expected) ** 2 / expected).sum()), found.size - 1)


def joint_scatter(parts: Sequence[Scatter]) -> Scatter:
    return Scatter(sum(part.chi_square for part in parts), sum(part.degrees for part in parts))
