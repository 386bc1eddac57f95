"""What a finished test shows, allowing for the rule that stopped it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from ..interval import Interval
from . import likelihood
from .grid import Grid
from .likelihood import Prior
from .plan import Decision, Plan
from .requirement import Requirement

# Jeffreys' half a failure, which stands in where there is no prior.
VAGUE_FAILURES = 0.5


@dataclass(frozen=True)
class Outcome:
    """`quality` is the plain estimate, with bounds that are each one-sided at the confidence.

    `observed_risk` is the chance of so good a result at the limit or, after a rejection, of so bad a one at the target.
    `prior_p_value` is two-sided: small where the result contradicts the prior.
    """

    observed_risk: float
    quality: Interval[float]
    path_estimate: float | None
    path_variance: float | None
    posterior: Prior
    posterior_quality: Interval[float]
    chance_bad: float
    prior_p_value: float | None


def tails(plan: Plan, stop: Decision, quality: Any) -> tuple[Any, Any]:
    """The chances of a result at least as good, and at least as bad: by failures at acceptance, then by length at
    rejection.
    """
    if stop.action == "accept":
        chances = plan.chances(plan.acceptances, quality)
        return chances[..., : stop.failures + 1].sum(axis=-1), 1 - chances[..., : stop.failures].sum(axis=-1)
    return 1 - plan.rejected_by(stop.length - (not plan.TIMED), quality), plan.rejected_by(stop.length, quality)


def _bound(plan: Plan, chance: Callable[[float], Any], tail: float, otherwise: float) -> float:
    from scipy.optimize import brentq  # slow to import

    def quality(position: float) -> float:
        return plan.longest * math.exp(position) if plan.TIMED else float(scipy.special.expit(position))

    def miss(position: float) -> float:
        return float(chance(quality(position))) - tail

    return quality(brentq(miss, -30, 30, xtol=1e-12)) if miss(-30) * miss(30) < 0 else otherwise


def path_estimate(plan: Plan, stop: Decision) -> tuple[float | None, float | None]:
    """The published estimate and its variance, over all paths to the end point: the time to the first failure, or
    whether the first item failed.
    """
    if not stop.failures or not stop.length:
        return (None, None) if plan.TIMED else (0.0, 0.0)
    grid, edge, rejected = Grid.up_to(plan.TIMED, stop.length, 40_000), plan.rejection_edge, stop.action == "reject"
    first = grid.lengths if plan.TIMED else (grid.lengths == 0) * 1.0

    def weighted_volume(power: int) -> float:
        volumes = first**power
        for level in range(stop.failures - rejected):
            volumes = grid.next_level(volumes, plan.accept_at[level], edge[level + 1], stop.length / stop.failures)
        return grid.at(volumes, stop.length - rejected * grid.failure_step)

    total, once, twice = map(weighted_volume, range(3))
    return (once / total, max(0.0, twice / total - (once / total) ** 2)) if total > 0 else (None, None)


def belief_interval(timed: bool, belief: Prior, confidence: float) -> Interval[float]:
    """The median quality, with bounds that are each one-sided at the confidence."""
    return Interval(
        *(float(likelihood.quantile(timed, belief, chance)) for chance in (0.5, 1 - confidence, confidence))
    )


def prior_p_value(plan: Plan, stop: Decision, prior: Prior) -> float:
    qualities, weights = likelihood.averaging_points(plan.TIMED, prior)
    return min(1.0, 2 * max(0.0, float(np.min(np.array(tails(plan, stop, qualities)) @ weights))))


def outcome(plan: Plan, stop: Decision, wanted: Requirement, confidence: float) -> Outcome:
    timed, accepted = plan.TIMED, stop.action == "accept"
    worst = _bound(plan, lambda quality: tails(plan, stop, quality)[0], 1 - confidence, 0.0 if timed else 1.0)
    unbounded = math.inf if timed and accepted else 0.0
    best = _bound(plan, lambda quality: tails(plan, stop, quality)[1], 1 - confidence, unbounded)
    estimate = stop.failures / stop.length if not timed else stop.length / stop.failures if stop.failures else math.inf
    start = wanted.prior or (VAGUE_FAILURES, 1e-9 * wanted.limit if timed else VAGUE_FAILURES)
    first, second = map(float, likelihood.posterior(timed, start, stop.length, stop.failures))
    return Outcome(
        float(tails(plan, stop, wanted.limit)[0] if accepted else tails(plan, stop, wanted.good)[1]),
        Interval(estimate, *sorted((worst, best))),
        *path_estimate(plan, stop),
        (first, second),
        belief_interval(timed, (first, second), confidence),
        float(likelihood.chance_worse(timed, (first, second), wanted.limit)),
        prior_p_value(plan, stop, wanted.prior) if wanted.prior else None,
    )
