"""Timed tests, in which failures arrive as a Poisson process."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import Floats, as_result, positive
from .plan import Exits, Plan


class _Stretches(NamedTuple):
    """Each state that is alive at a boundary time, with the time to the next one and the failure that rejects until
    then.
    """

    starts: Exits
    durations: Floats
    rejecting: Floats


@dataclass(frozen=True)
class TimedPlan(Plan):
    """Two lists, indexed by the failures so far, d = 0 … r − 1.

    Accept when the total test time reaches ``accept_at[d]``. Reject if the d-th failure comes at or before
    ``reject_until[d]`` (0 is never). The r-th failure rejects. All figures are exact.

    >>> plan = TimedPlan([2.67, 4.32, 4.50], [0, 0, 0.36])
    >>> round(plan.pass_probability(1), 6), round(plan.expected_time(3), 6)
    (0.192581, 3.430998)
    """

    TIMED = True

    def pass_probability(self, mtbf: ArrayLike) -> Any:
        """The chance of acceptance, for one true MTBF or an array of them."""
        return self.acceptance(mtbf)

    def expected_time(self, mtbf: ArrayLike) -> Any:
        """The mean test time, for one true MTBF or an array of them."""
        return self.expected_length(mtbf)

    def checked(self, quality: ArrayLike) -> Floats:
        return positive("mtbf", quality)[..., None]

    @property
    def acceptances(self) -> Exits:
        return self._carried[0]

    @cached_property
    def _carried(self) -> tuple[Exits, _Stretches]:
        """Carry the volume of paths from one boundary time to the next, in a unit of time that keeps it in range."""
        accept, reject, size = np.array(self.accept_at), self.rejection_edge, len(self.accept_at)
        times, unit, counts = np.unique([0.0, *accept, *reject]), self.longest / size, np.arange(size, dtype=float)
        durations = np.diff(times)
        spreads = np.exp(scipy.special.xlogy(counts, durations[:, None] / unit) - scipy.special.gammaln(counts + 1))
        lows, highs = np.searchsorted(accept, times[:-1], "right"), np.searchsorted(reject, times[1:])
        alive = np.zeros((times.size, size))
        alive[0, 0] = 1
        for step, (low, high) in enumerate(zip(lows.tolist(), highs.tolist(), strict=True)):
            if low < high:
                alive[step + 1, low:high] = np.convolve(alive[step, low:high], spreads[step, : high - low])[
                    : high - low
                ]
        with np.errstate(divide="ignore"):
            logs = np.log(alive) + counts * np.log(unit)
        steps, states = np.nonzero((alive[:-1] > 0) & (counts >= lows[:, None]))
        starts = Exits(times[steps], counts[states], logs[steps, states])
        accepted = Exits(accept, counts, logs[np.searchsorted(times, accept), np.arange(size)])
        return accepted, _Stretches(starts, durations[steps], highs[steps].astype(float))

    def _rejections(self, until: float, mtbf: ArrayLike) -> Floats:
        starts, durations, rejecting = self._carried[1]
        allowed = np.clip(until - starts.lengths, 0, durations) / self.checked(mtbf)
        chances: Floats = self.chances(starts, mtbf) * scipy.special.gammainc(rejecting - starts.failures, allowed)
        return chances

    def rejected_by(self, length: float, quality: ArrayLike) -> Any:
        return as_result(np.minimum(self._rejections(length, quality).sum(axis=-1), 1))

    def expected_length(self, quality: ArrayLike) -> Any:
        # Wald's identity: the mean time is the MTBF times the mean number of failures.
        failures = self.chances(self.acceptances, quality) @ self.acceptances.failures
        failures = failures + self._rejections(self.longest, quality) @ self._carried[1].rejecting
        return as_result(failures * self.checked(quality)[..., 0])


# MIL-HDBK-781A, from a second-hand transcription whose risks we reproduced: the target and both lists, in units of the
# limit MTBF.
HANDBOOK = {
    "IV-D": (2.0, (2.80, 4.18, 5.58, 6.96, 8.34, 9.74, 9.74, 9.74), (0, 0, 0.70, 2.08, 3.46, 4.86, 6.24, 7.62)),
    "V-D": (3.0, (3.75, 5.40, 7.05, 8.70, 10.35, 10.35, 10.35), (0, 0, 0.57, 2.22, 3.87, 5.52, 7.17)),
    "VI-D": (3.0, (2.67, 4.32, 4.50), (0, 0, 0.36)),
}


def handbook_plan(name: str, limit_mtbf: float = 1.0) -> TimedPlan:
    _, accept_at, reject_until = HANDBOOK[name]
    return TimedPlan(*([round(limit_mtbf * time, 9) for time in times] for times in (accept_at, reject_until)))
