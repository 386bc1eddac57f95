"""The true risks of a plan. With a prior they are sums of incomplete gamma or beta functions, with no quadrature."""

from dataclasses import dataclass, replace

import numpy as np
import scipy

from ..arguments import Floats, counts, finite, fraction, positive_number, require
from . import likelihood
from .likelihood import Prior
from .plan import Exits, Plan
from .requirement import Requirement

# The chance of rejection is 1 less that of acceptance. Where it is rare, rounding must not pass for a small risk.
_RARE, _ROUNDING = 1e-4, 1e-12


@dataclass(frozen=True)
class Risks:
    """The consumer's risk is of accepting bad equipment, and the producer's of rejecting good."""

    consumer: float
    producer: float | None


def risks_of(accepted: Exits, wanted: Requirement) -> Risks:
    """By the requirement's criterion, for a plan with these ways to accept."""
    timed, prior, point = wanted.timed, wanted.prior, (accepted.lengths, accepted.failures)
    if prior is None or wanted.criterion == "classical":
        at_limit, at_target = (
            min(1.0, float(np.exp(accepted.log_volumes + likelihood.log_path(timed, quality, *point)).sum()))
            for quality in (wanted.limit, wanted.good)
        )
        return Risks(at_limit, 1 - at_target if wanted.target else None)
    chances, after = (
        np.exp(accepted.log_volumes + likelihood.log_marginal(timed, prior, *point)),
        likelihood.posterior(timed, prior, *point),
    )
    bad, accepting = likelihood.chance_worse(timed, after, wanted.limit), float(chances.sum())
    consumer = float(chances @ bad)
    producer = max(
        0.0,
        float(
            likelihood.chance_better(timed, prior, wanted.good)
            - chances @ likelihood.chance_better(timed, after, wanted.good)
        ),
    )
    if wanted.criterion == "effective":
        return Risks(consumer, producer)
    given_acceptance = (
        float(bad[np.isfinite(accepted.log_volumes)].max())
        if wanted.criterion == "worst-result"
        else consumer / max(accepting, 1e-300)
    )
    if 1 - accepting < _RARE and (beyond := _fixed_rejections(timed, accepted)):
        return Risks(given_acceptance, _share_good(beyond, wanted, prior))
    return Risks(given_acceptance, min(1.0, (producer + _ROUNDING) / max(1 - accepting, _ROUNDING)))


def _fixed_rejections(timed: bool, accepted: Exits) -> Exits | None:
    """The likeliest ways to reject, if the plan is a fixed one."""
    length, size = float(accepted.lengths[-1]), accepted.failures.size
    whole = likelihood.log_all_paths(timed, length, accepted.failures)
    if (size > length and not timed) or not np.allclose(accepted.log_volumes, whole, rtol=0, atol=1e-8):
        return None
    every = fixed_acceptances(timed, length, int(size + 200 if timed else min(size + 200, length)))
    return Exits(*(values[size:] for values in every))


def _share_good(exits: Exits, wanted: Requirement, prior: Prior) -> float:
    point = (exits.lengths, exits.failures)
    shares = scipy.special.softmax(exits.log_volumes + likelihood.log_marginal(wanted.timed, prior, *point))
    after = likelihood.posterior(wanted.timed, prior, *point)
    return float(shares @ likelihood.chance_better(wanted.timed, after, wanted.good))


def meets(plan: Plan, wanted: Requirement) -> bool:
    risks = risks_of(plan.acceptances, wanted)
    return (
        risks.consumer <= wanted.consumer_risk
        and (risks.producer or 0) <= (wanted.producer_risk or 1)
        and plan.longest <= (wanted.max_length or plan.longest)
        and (
            not wanted.precision
            or all(goal >= wanted.precise_from(failures) for failures, goal in enumerate(plan.accept_at))
        )
    )


def mean_length(plan: Plan, wanted: Requirement) -> float:
    """Averaged over the prior, or over the limit and the target equally."""
    if wanted.prior and wanted.criterion != "classical":
        qualities, weights = likelihood.averaging_points(wanted.timed, wanted.prior)
        return float(plan.expected_length(qualities) @ weights)
    return float(plan.expected_length([wanted.limit, wanted.good]).mean())


def fixed_acceptances(timed: bool, length: float, allowed_failures: int) -> Exits:
    failures = np.arange(allowed_failures + 1.0)
    return Exits(np.full(failures.size, float(length)), failures, likelihood.log_all_paths(timed, length, failures))


def effective_risk(items: int, allowed_failures: int, *, limit: float, prior: Prior) -> Risks:
    """The joint chances P(accept and z > limit) and P(reject and z ≤ limit) of a pass/fail test, with z ~ Beta(a, b).

    >>> risks = effective_risk(6, 0, limit=0.02, prior=(2, 100))
    >>> round(risks.consumer, 6), round(risks.producer, 6)
    (0.3264, 0.038046)
    """
    tested = counts("items", positive_number("items", items), least=1)
    allowed = counts("allowed_failures", allowed_failures)
    if allowed.ndim:
        raise ValueError(f"allowed_failures is {allowed_failures!r}, but must be one number")
    if finite("prior", prior).shape != (2,):
        raise ValueError(f"prior is {prior!r}, but must be a pair (a, b)")
    require(allowed <= min(float(tested), 1e7), "allowed_failures", allowed, "at most items, and at most ten million")
    wanted = Requirement(timed=False, limit=fraction("limit", limit), prior=(prior[0], prior[1]), criterion="effective")
    return risks_of(fixed_acceptances(False, float(tested), int(allowed)), wanted)


def against_prior_strength(accepted: Exits, wanted: Requirement, prior: Prior) -> tuple[Floats, list[Risks]]:
    """Effective risks as the prior's second parameter varies.

    The worst one for the consumer is among those returned.
    """
    from scipy.optimize import minimize_scalar  # slow to import

    def risks(second: float) -> Risks:
        return risks_of(accepted, replace(wanted, prior=(prior[0], second), criterion="effective"))

    at_limit = prior[0] * (wanted.limit if wanted.timed else (1 - wanted.limit) / wanted.limit)
    seconds = np.geomspace(min(at_limit / 30, prior[1] / 2), max(8 * at_limit, 2 * prior[1]), 60)
    peak = int(np.argmax([risks(second).consumer for second in seconds.tolist()]))
    around = (float(seconds[max(peak - 1, 0)]), float(seconds[min(peak + 1, seconds.size - 1)]))
    seconds = np.union1d(
        seconds, [minimize_scalar(lambda second: -risks(float(second)).consumer, bounds=around, method="bounded").x]
    )
    return seconds, [risks(second) for second in seconds.tolist()]
