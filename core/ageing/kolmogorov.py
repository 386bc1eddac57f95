"""The published check of a constant rate. It almost never rejects, so it does not decide."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import Floats


@dataclass(frozen=True)
class KolmogorovCheck:
    """At the end of each period: `observed` is P*, and `constant` is P under the mean rate."""

    elapsed: Floats
    observed: Floats
    constant: Floats
    distance: float
    statistic: float


def kolmogorov_check(defects: ArrayLike, inspected: ArrayLike, years: ArrayLike) -> KolmogorovCheck:
    """λ = D·√N, with N the mean joint count where that changes."""
    found, joints, lengths = (np.asarray(values, dtype=float) for values in (defects, inspected, years))
    elapsed = np.cumsum(lengths)
    observed = -np.expm1(-np.cumsum(found / joints))
    constant = -np.expm1(-elapsed * found.sum() / (joints @ lengths))
    distance = float(np.abs(observed - constant).max())
    return KolmogorovCheck(elapsed, observed, constant, distance, distance * math.sqrt(joints.mean()))


def critical_lambda(level: float) -> float:
    return float(scipy.special.kolmogi(level))
