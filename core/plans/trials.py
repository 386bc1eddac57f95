"""Running a plan many times on simulated equipment, as a check on its exact figures."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..arguments import Floats
from ..simulation import seeded
from .likelihood import Prior
from .pass_fail import PassFailPlan
from .plan import Plan
from .requirement import Criterion, Requirement

TRIALS = 20_000


@dataclass(frozen=True)
class Trials:
    """Each figure with its standard error."""

    acceptance: float
    acceptance_error: float
    length: float
    length_error: float


@dataclass(frozen=True)
class Share:
    """With its standard error."""

    value: float
    error: float


def _share(hits: NDArray[np.bool_]) -> Share | None:
    if not hits.size:
        return None
    value = float(hits.mean())
    return Share(value, math.sqrt(value * (1 - value) / hits.size))


def _run(plan: Plan, qualities: Floats, random: np.random.Generator) -> tuple[NDArray[np.bool_], Floats]:
    """One test at each quality: whether it accepted, and where it stopped."""
    edge = [*plan.reject_until[1:], math.inf]
    moments = np.zeros(qualities.size)
    lengths = np.full(qualities.size, np.nan)
    accepted = np.zeros(qualities.size, dtype=bool)
    for goal, until in zip(plan.accept_at, edge, strict=True):
        moments += random.exponential(qualities) if plan.TIMED else random.geometric(qualities)
        running = np.isnan(lengths)
        passing, failing = running & (moments > goal), running & (moments <= min(goal, until))
        accepted |= passing
        lengths[passing], lengths[failing] = goal, moments[failing]
    return accepted, lengths


def simulate(plan: Plan, quality: float, trials: int = TRIALS) -> Trials:
    accepted, lengths = _run(plan, np.full(trials, float(quality)), seeded())
    used, share = plan.items_used(lengths) if isinstance(plan, PassFailPlan) else lengths, float(accepted.mean())
    return Trials(
        share, math.sqrt(share * (1 - share) / trials), float(used.mean()), float(used.std()) / math.sqrt(trials)
    )


def simulate_from_prior(
    plan: Plan, wanted: Requirement, prior: Prior, trials: int = TRIALS
) -> dict[Criterion, tuple[Share | None, Share | None]]:
    """The consumer's and the producer's risk, with each trial's equipment drawn from the prior.

    A posterior risk is None if no trial came to that decision.
    """
    random = seeded()
    # A vague prior can draw a rate that rounds to 0.
    if plan.TIMED:
        qualities = prior[1] / np.maximum(random.standard_gamma(prior[0], trials), 1e-100)
        bad, good = qualities < wanted.limit, qualities >= wanted.good
    else:
        qualities = np.maximum(random.beta(*prior, trials), 1e-15)
        bad, good = qualities > wanted.limit, qualities <= wanted.good
    accepted, _ = _run(plan, qualities, random)
    return {
        "effective": (_share(accepted & bad), _share(~accepted & good)),
        "posterior": (_share(bad[accepted]), _share(good[~accepted])),
    }
