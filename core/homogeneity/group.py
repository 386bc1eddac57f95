"""One overall test of whether a group of assets shares a rate."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..arguments import Floats, counts, positive, sequences
from ..counts.lasting_rate import lasting_rate
from ..simulation import simulated_p_value
from .pairs import all_pairs
from .pearson import pearson_residuals, pearson_test

# New defects per joint-year.
_LOWEST_RATE, _USUAL_RATE, _HIGHEST_RATE = 1e-5, 0.007, 1


@dataclass(frozen=True)
class HistoryComparison:
    p_value: float
    method: Literal["pair", "permutation", "pearson"]


def compare_histories(defects: Sequence[ArrayLike], exposure: Sequence[ArrayLike]) -> HistoryComparison:
    """Do these assets share one rate, allowing for scatter? Each asset is one sequence of periods.

    Pearson residuals are permuted among the assets. Two assets get the test of a pair, so that a group of two never
    disagrees with its pair. Where every asset has one period, scatter is unknown and Pearson's χ² serves.

    >>> compare_histories([[1, 2, 1], [9, 12, 10], [2, 1, 1]], [[400] * 3] * 3).p_value < 0.1
    True
    """
    for name, given in (("defects", defects), ("exposure", exposure)):
        if not hasattr(given, "__len__") or len(given) < 2 or len(given) != len(defects):
            raise ValueError(f"{name} is {given!r:.80}, but must hold one sequence for each of two or more assets")
    found = [counts(f"defects[{place}]", periods) for place, periods in enumerate(defects)]
    exposed = [positive(f"exposure[{place}]", periods) for place, periods in enumerate(exposure)]
    for place, (one, other) in enumerate(zip(found, exposed, strict=True)):
        sequences(least=1, **{f"defects[{place}]": one, f"exposure[{place}]": other})

    if len(found) == 2:
        return HistoryComparison(_of_pair(found, exposed), "pair")
    sizes = np.array([periods.size for periods in found])
    if sizes.max() == 1:
        return HistoryComparison(pearson_test(np.concatenate(found), np.concatenate(exposed)).p_value or 0.0, "pearson")

    residuals = pearson_residuals(np.concatenate(found), np.concatenate(exposed))
    observed = float(_statistic(residuals[None, :], sizes)[0])
    # Sorted, so that the order in which the assets were given does not matter.
    residuals, sizes = np.sort(residuals), np.sort(sizes)

    def draw(random: np.random.Generator, size: int) -> Floats:
        return _statistic(random.permuted(np.tile(residuals, (size, 1)), axis=1), sizes)

    return HistoryComparison(simulated_p_value(observed, draw, residuals.size), "permutation")


def _of_pair(defects: Sequence[Floats], exposure: Sequence[Floats]) -> float:
    """The priors take joint-years. Exposure that cannot be in that unit is scaled to give a usual rate."""
    rate = float(np.concatenate(defects).sum() / np.concatenate(exposure).sum())
    scale = rate / _USUAL_RATE if rate > _HIGHEST_RATE or 0 < rate < _LOWEST_RATE else 1
    rates = [lasting_rate(found, scale * exposed) for found, exposed in zip(defects, exposure, strict=True)]
    return float(all_pairs(rates)[0])


def _statistic(residuals: Floats, sizes: ArrayLike) -> Floats:
    sums = np.add.reduceat(residuals, np.cumsum(sizes) - np.asarray(sizes), axis=1)
    statistics: Floats = (sums**2 / np.asarray(sizes)).sum(axis=1)
    return statistics
