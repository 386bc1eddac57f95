"""The log-rank test: do some runs fail sooner than the rest, when not every run ended in a failure?"""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import scipy

from ..arguments import Floats
from ..homogeneity.holm import holm
from ..simulation import seeded
from .survival import Runs, pooled, risk_sets

_DRAWS = 10_000
_MOST_CELLS = 3_000_000
_ROUNDING = 1e-9


@dataclass(frozen=True)
class LogRank:
    """`expected` is the failures that these runs would have had if all ran alike.

    `p_permuted` is exact if runs are stopped alike everywhere, and can be far too small if they are not.
    `p_normal` holds however they are stopped, but only with many failures. So the larger decides.
    """

    observed: int
    expected: float
    score: float
    p_permuted: float

    @property
    def p_normal(self) -> float:
        return 2 * float(scipy.special.ndtr(-abs(self.score)))

    @property
    def p_value(self) -> float:
        return max(self.p_permuted, self.p_normal)

    @property
    def direction(self) -> Literal["shorter", "longer"] | None:
        if abs(self.observed - self.expected) < _ROUNDING:
            return None
        return "shorter" if self.observed > self.expected else "longer"


def log_rank(samples: Sequence[Runs]) -> list[LogRank]:
    """Each of two or more samples against the others together.

    >>> weak, _ = log_rank([Runs.of([1, 2], [True, True]), Runs.of([3, 9, 9], [True, False, False])])
    >>> weak.observed, round(weak.expected, 2), round(weak.p_value, 2)
    (2, 0.65, 0.2)
    """
    everything = pooled(samples)
    times = np.unique(everything.hours[everything.failed])
    at_risk, failures = risk_sets(everything, times)
    hazard = np.concatenate([[0], np.cumsum(failures / at_risk)])
    spread = failures * (at_risk - failures) / np.maximum(at_risk - 1, 1)

    def scores(runs: Runs) -> Floats:
        """Each run's failure, less the failures expected of a run so long."""
        differences: Floats = runs.failed - hazard[np.searchsorted(times, runs.hours, "right")]
        return differences

    excesses = [math.fsum(scores(runs)) for runs in samples]
    # Sorted, so that the order of runs and of samples changes nothing.
    chances = _permuted(np.sort(scores(everything)), [runs.hours.size for runs in samples], excesses)
    results = []
    for runs, excess, chance in zip(samples, excesses, chances, strict=True):
        share = risk_sets(runs, times)[0] / at_risk
        variance = float(spread @ (share * (1 - share)))
        score = excess / math.sqrt(variance) if variance > 0 else 0.0
        results.append(LogRank(int(runs.failed.sum()), float(failures @ share), score, chance))
    return results


def _permuted(scores: Floats, sizes: list[int], sums: list[float]) -> list[float]:
    """For each size, twice the chance that so many scores, taken at random, lie as far out on the same side.

    The scores are skewed, so a test of the sum's size alone would spend its level on long runs and miss short ones.
    """
    smaller = [min(size, scores.size - size) for size in sizes]
    totals = _random_totals(scores, set(smaller))
    chances = []
    for own_size, size, own_sum in zip(sizes, smaller, sums, strict=True):
        # All the scores add up to 0, so the rest have the opposite sum.
        observed = own_sum if size == own_size else -own_sum
        drawn = totals[size]
        beyond = int(min((drawn >= observed - _ROUNDING).sum(), (drawn <= observed + _ROUNDING).sum()))
        if _can_be_listed(scores.size, size):
            chance = 2 * beyond / drawn.size
        else:
            chance = min(2 * (beyond + 1) / (drawn.size + 1), _tail_bound(scores, size, observed))
        chances.append(min(1.0, chance))
    return chances


def _can_be_listed(total: int, size: int) -> bool:
    return size < 10 and math.comb(total, size) <= _DRAWS


def _random_totals(scores: Floats, sizes: set[int]) -> dict[int, Floats]:
    """Sums of every choice of so many scores if the choices are few, and otherwise of seeded ones."""
    totals = {
        size: scores[np.array(list(itertools.combinations(range(scores.size), size)))].sum(axis=1)
        for size in sizes
        if _can_be_listed(scores.size, size)
    }
    if sampled := sizes - set(totals):
        # One shuffle is cut into as many samples as it holds.
        shuffles = min(math.ceil(_DRAWS / (scores.size // max(sampled))), _MOST_CELLS // scores.size + 1)
        running = seeded().permuted(np.tile(scores, (shuffles, 1)), axis=1).cumsum(axis=1)
        totals |= {size: np.diff(running[:, size - 1 :: size], prepend=0).ravel() for size in sampled}
    return totals


def _tail_bound(scores: Floats, size: int, observed: float) -> float:
    """Bernstein's bound. It reaches below 1/draws, without which no unit of a very large group could differ."""
    scale = size * float(scores.var()) + float(np.abs(scores).max()) * abs(observed) / 3
    return 2 * math.exp(-(observed**2) / (2 * scale)) if scale > _ROUNDING else 1.0


def screen_by_log_rank(samples: Sequence[Runs], level: float) -> list[tuple[LogRank, float]]:
    """Each of two or more samples' test and Holm-adjusted p.

    The clearest sample, if it differs, leaves before the others are tested again. Otherwise one very bad unit would
    make each ordinary one look better than the rest.
    """
    results: dict[int, tuple[LogRank, float]] = {}
    staying = list(range(len(samples)))
    floor = 0.0
    while len(staying) > 1:
        tests = log_rank([samples[place] for place in staying])
        p_values = [test.p_value for test in tests]
        # Two samples make one comparison, seen from either side.
        adjusted = np.maximum(floor, holm(p_values) if len(tests) > 2 else p_values).tolist()
        results |= dict(zip(staying, zip(tests, adjusted, strict=True), strict=True))
        differing = [place for place in staying if within(results[place][1], level)]
        if not differing or len(staying) == 2:
            break
        clearest = max(abs(results[place][0].score) for place in differing)
        leaving = [place for place in differing if abs(results[place][0].score) >= clearest - _ROUNDING]
        floor = max(results[place][1] for place in leaving)
        staying = [place for place in staying if place not in leaving]
    return [results[place] for place in range(len(samples))]


def within(p_value: float, level: float) -> bool:
    """An exact chance such as 1/10 can equal the level, and rounding must not decide that."""
    return p_value <= level * (1 + _ROUNDING)
