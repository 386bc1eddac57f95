"""Runs of which some ended without a failure, and the share that fail by each length (Kaplan–Meier)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from ..arguments import Floats, finite, require, sequences
from ..interval import Interval


@dataclass(frozen=True)
class Runs:
    hours: Floats
    failed: NDArray[np.bool_]

    @classmethod
    def of(cls, hours: ArrayLike, failed: ArrayLike) -> "Runs":
        lengths = finite("hours", hours)
        sequences(hours=lengths, failed=np.asarray(failed, dtype=float))
        require(lengths >= 0, "hours", lengths, "0 or more")
        return cls(lengths, np.asarray(failed, dtype=bool))


@dataclass(frozen=True)
class FailureCurve:
    """Each share holds from its hour until the next. Nothing is known beyond the last, which is the longest run."""

    hours: Floats
    share: Interval[Floats]


def pooled(samples: Sequence[Runs]) -> Runs:
    return Runs(np.concatenate([runs.hours for runs in samples]), np.concatenate([runs.failed for runs in samples]))


def risk_sets(runs: Runs, times: Floats) -> tuple[Floats, Floats]:
    """At each time, the runs that had got so far, and those that failed just then."""
    broken = np.sort(runs.hours[runs.failed])
    at_risk = runs.hours.size - np.searchsorted(np.sort(runs.hours), times)
    failures = np.searchsorted(broken, times, "right") - np.searchsorted(broken, times)
    return at_risk.astype(float), failures.astype(float)


def failure_curve(runs: Runs, confidence: float) -> FailureCurve:
    """With binomial bounds on Peto's effective number of runs, which falls as runs are stopped.

    >>> failure_curve(Runs.of([1, 2, 3, 4], [True, False, True, False]), 0.9).share.estimate.tolist()
    [0.0, 0.25, 0.25, 0.625, 0.625]
    """
    times = np.unique(runs.hours)
    at_risk, failures = risk_sets(runs, times)
    lasting = np.concatenate([[1.0], np.cumprod(1 - failures / at_risk)])
    effective = at_risk / lasting[:-1]
    effective = np.append(effective, effective[-1])
    sound = effective * lasting
    broken = effective - sound
    tail = (1 - confidence) / 2
    lower = np.where(broken > 0, scipy.special.betaincinv(broken, sound + 1, tail), 0)
    upper = np.where(sound > 0, scipy.special.betaincinv(broken + 1, sound, 1 - tail), 1)
    return FailureCurve(np.concatenate([[0.0], times]), Interval(1 - lasting, lower, upper))
