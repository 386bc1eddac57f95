"""Tail probabilities of a discrete distribution that is given by the ratio of each term to the one before."""

from collections.abc import Callable, Sequence

import numpy as np

from ..arguments import Floats, require

Step = Callable[..., Floats]
# Terms as likely as the observed one, up to rounding, count as no more likely. R uses the same allowance.
TIE = 1 + 1e-7
MOST_TERMS = 20_000_000
TERMS_AT_ONCE = 20_000
_FEW_TERMS = 64
_FARTHEST = 1e150


def window(least: Floats, most: Floats, mean: Floats, variance: Floats) -> tuple[Floats, Floats]:
    """The part of the support outside which every term underflows."""
    reach = 40 * np.sqrt(variance) + 500
    first, last = np.maximum(least, np.floor(mean - reach)), np.minimum(most, np.ceil(mean + reach))
    require(last - first < MOST_TERMS, "defects", mean, "small enough for an exact test")
    return first, last


def log_weights(step: Step, possible: Floats, parameters: Sequence[Floats]) -> Floats:
    """Logarithms of the terms, one distribution a column, scaled so that the largest term is 1."""
    logs = np.zeros(possible.shape)
    np.cumsum(np.log(step(possible[:-1], *parameters)), axis=0, out=logs[1:])
    logs -= logs.max(axis=0)
    return logs


def _weights(step: Step, possible: Floats, parameters: Sequence[Floats]) -> Floats:
    """A few terms are multiplied out, which is several times as fast as going through logarithms."""
    if len(possible) <= _FEW_TERMS:
        weights = np.ones(possible.shape)
        with np.errstate(over="ignore"):
            for place, ratio in enumerate(step(possible[:-1], *parameters)):
                np.multiply(weights[place], ratio, out=weights[place + 1])
        if weights[-1].min() > 1 / _FARTHEST and weights.max() < _FARTHEST:
            return weights
    return np.exp(log_weights(step, possible, parameters))


def exact_tails(
    step: Step, observed: Floats, first: Floats, last: Floats, parameters: Sequence[Floats]
) -> tuple[Floats, Floats, Floats]:
    """P(≤ observed), P(≥ observed) and P(no more likely than observed), elementwise."""
    shape = observed.shape
    observed, first, parameters = observed.ravel(), first.ravel(), [values.ravel() for values in parameters]
    widths = (last.ravel() - first).astype(np.int64) + 1
    tails = np.empty((3, widths.size))

    # Distributions of one width fill a rectangle, so that no term is wasted on padding. Short keys sort fastest.
    order = np.argsort(widths.astype(np.min_scalar_type(widths.max(initial=0))), kind="stable")
    for group in np.split(order, np.flatnonzero(np.diff(widths[order])) + 1) if order.size else ():
        width = int(widths[group[0]])
        size = max(1, TERMS_AT_ONCE // width)
        for start in range(0, group.size, size):
            chosen = group[start : start + size]
            possible = first.take(chosen) + np.arange(width)[:, None]
            weights = _weights(step, possible, [values.take(chosen) for values in parameters])
            seen = observed.take(chosen)
            place = (seen - possible[0]).astype(np.int64)
            point = weights[place.clip(0, width - 1), np.arange(chosen.size)] * ((place >= 0) & (place < width))
            total = weights.sum(axis=0)
            for tail, part in zip(tails, (possible <= seen, possible >= seen, weights <= point * TIE), strict=True):
                tail[chosen] = np.einsum("ij,ij->j", weights, part) / total
    less, greater, minlike = np.minimum(tails, 1).reshape(3, *shape)
    return less, greater, minlike


def two_sided(less: Floats, greater: Floats) -> Floats:
    """Twice the smaller tail, so that each tail is held against half the level."""
    doubled: Floats = 2 * np.minimum(np.minimum(less, greater), 0.5)
    return doubled
