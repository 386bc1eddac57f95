"""Which assets stand apart from the rest of their group?"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from ..arguments import Floats
from ..counts.lasting_rate import USUAL_EXCESS
from ..counts.scatter import Scatter, scatter
from ..counts.two_rates import split_p_values

# With fewer degrees in the whole group, φ is unknown or may be small by luck.
_DEGREES_TO_MEASURE_SCATTER = 4
_LARGE_GROUP = 1000
_SLIGHT_SHARE = 0.02


@dataclass(frozen=True)
class Totals:
    """All that these tests need of one history."""

    defects: int
    exposure: float
    scatter: Scatter


def totals(defects: ArrayLike, exposure: ArrayLike) -> Totals:
    found, exposed = np.asarray(defects), np.asarray(exposure)
    return Totals(int(found.sum()), float(exposed.sum()), scatter(found, exposed))


def _columns(histories: Sequence[Totals]) -> Floats:
    rows = [(one.defects, one.exposure, one.scatter.chi_square, one.scatter.degrees) for one in histories]
    return np.array(rows, dtype=float).reshape(-1, 4).T


def _p_values(first: Floats, second: Floats, share: Floats, factor: Floats, degrees: Floats) -> Floats:
    """The exact binomial test or, where φ > 1, the larger of that and the F test.

    `share` is the first's of the exposure.
    """
    total = first + second
    chi_square = (first - total * share) ** 2 / np.maximum(total * share * (1 - share), 1e-300)
    scattered = scipy.special.fdtrc(1, np.maximum(degrees, 1), chi_square / np.maximum(factor, 1))
    return np.maximum(split_p_values(first, second, share), np.where(factor > 1, scattered, 0))


def _usual_factor(total: float, share: Floats) -> Floats:
    """The φ of each asset's excess over its share of the total, if a count of mean m has the variance m + a·m²."""
    of_others = (share @ share - share**2) * share / (1 - share)
    factor: Floats = 1 + USUAL_EXCESS * total * (share * (1 - share) + of_others)
    return factor


def _also_clear(p_values: Floats, excess: Floats, total: float, level: float) -> NDArray[np.intp]:
    """In a large group, the clearest few can go at once, so long as that hardly moves the rate of the rest."""
    passing = np.flatnonzero((p_values * p_values.size <= level) & (p_values.size > _LARGE_GROUP))
    clearest = passing[np.argsort(p_values[passing], kind="stable")]
    return clearest[np.cumsum(np.abs(excess[clearest])) <= _SLIGHT_SHARE * total]


def standing_apart(histories: Sequence[Totals], level: float) -> list[int]:
    """For each history: 1 if its rate is above the rest's, −1 if below, 0 if it does not stand apart.

    Holm's step-down. The clearest outlier is set aside before the next is tested, so that it does not make all the
    others look unusual. φ is the larger of the asset's own and the group's. Where the periods are too few to
    measure it, the usual scatter is allowed for.
    """
    return [int(side) for side in sides_of_columns(_columns(histories), level).tolist()]


def sides_of_columns(columns: Floats, level: float) -> NDArray[np.int_]:
    """`standing_apart`, from one array each of the defects, the exposures, the χ² and its degrees."""
    defects, exposure, chi_square, degrees = columns
    sides, left = np.zeros(defects.size, int), np.arange(defects.size)
    while left.size > 1:
        found, share, joint = defects[left], exposure[left] / exposure[left].sum(), degrees[left].sum()
        factor = np.maximum(chi_square[left] / np.maximum(degrees[left], 1), chi_square[left].sum() / max(joint, 1))
        excess = found - found.sum() * share
        # Scatter is skewed upward, so χ² alone overstates a high count. The deviance does not.
        deviance = 2 * (
            scipy.special.kl_div(found, found.sum() * share)
            + scipy.special.kl_div(found.sum() - found, found.sum() * (1 - share))
        )
        # No p-value here is below χ²'s of the deviance (Zubkov and Serov, 2013), so most need not be worked out.
        near = (
            deviance / np.maximum(factor, 1)
            >= 0.99 * scipy.special.chdtri(1, level / left.size) * (left.size > 2) - 1e-6
        )
        exact = _p_values(found[near], found.sum() - found[near], share[near], factor[near], np.asarray(joint))
        skewed = scipy.special.fdtrc(1, max(joint, 1), np.maximum(deviance[near], 0) / np.maximum(factor[near], 1))
        p_values = np.ones(left.size)
        p_values[near] = np.maximum(exact, np.where(factor[near] > 1, skewed, 0))
        if joint < _DEGREES_TO_MEASURE_SCATTER:
            usual = scipy.special.chdtrc(1, np.maximum(deviance, 0) / _usual_factor(found.sum(), share))
            p_values = np.maximum(p_values, usual)
        # With huge counts many p-values underflow to 0, and then only χ² can rank them.
        doubt = p_values if p_values.min() else -(excess**2) / (share * (1 - share) * np.maximum(factor, 1))
        # Among equally clear ones, as the last two always are, the higher rate is the one to name.
        clearest = int(np.lexsort((-found / exposure[left], doubt > doubt.min() + 1e-9 * abs(doubt.min())))[0])
        if p_values[clearest] * left.size > level and (left.size > 2 or p_values[clearest] > level or sides.any()):
            break
        apart = np.union1d([clearest], _also_clear(p_values, excess, found.sum(), level))
        sides[left[apart]] = np.where(excess[apart] > 0, 1, -1)
        left = np.delete(left, apart)
    return sides
