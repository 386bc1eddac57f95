"""Tail probabilities of a discrete distribution that is given by the ratio of each term to the one before."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..arguments import Floats, require

Step = Callable[..., Floats]
# Terms as likely as the observed one, up to rounding, count as no more likely. R uses the same allowance.
TIE = 1 + 1e-7
MOST_TERMS = 20_000_000
TERMS_AT_ONCE = 60_000
# A window reaches at least this far from the mean, so a support that ends by this count is kept whole.
LEAST_REACH = 500
_FEW_TERMS = 64
_FARTHEST = 1e150


def window(least: Floats, most: Floats, mean: Floats, variance: Floats) -> tuple[Floats, Floats]:
    """The part of the support outside which every term underflows."""
    reach = 40 * np.sqrt(variance) + LEAST_REACH
    first, last = np.maximum(least, np.floor(mean - reach)), np.minimum(most, np.ceil(mean + reach))
    require(last - first < MOST_TERMS, "defects", mean, "small enough for an exact test")
    return first, last


def log_weights(step: Step, possible: Floats, parameters: Sequence[Floats]) -> Floats:
    """Logarithms of the terms, one distribution a column, scaled so that the largest term is 1."""
    logs = np.zeros(possible.shape)
    np.cumsum(np.log(step(possible[:-1], *parameters)), axis=0, out=logs[1:])
    logs -= logs.max(axis=0)
    return logs


def _weights(step: Step, first: Floats, width: int, parameters: Sequence[Floats]) -> Floats:
    """A few terms are multiplied out, which is several times as fast as going through logarithms."""
    possible = np.arange(width, dtype=np.float64)[:, None]
    # With rare defects every support starts at 0, and one column of counts serves them all.
    if first.any():
        possible = possible + first
    if width <= _FEW_TERMS:
        ratios = step(possible[:-1], *parameters)
        weights = np.empty((width, first.size))
        weights[0] = term = np.ones(first.size)
        with np.errstate(over="ignore"):
            for ratio, row in zip(ratios, weights[1:], strict=True):
                term = np.multiply(term, ratio, out=row)
        if term.min() > 1 / _FARTHEST and weights.max() < _FARTHEST:
            return weights
    return np.exp(log_weights(step, np.broadcast_to(possible, (width, first.size)), parameters))


def _tails(weights: Floats, place: Floats) -> tuple[Floats, Floats, Floats]:
    """The three tails of each column, whose observed term is in row `place`, or beyond either end."""
    width, size = weights.shape
    # Narrow integers compare several times as fast as floats.
    rows = np.arange(width, dtype=np.min_scalar_type(-width - 1))[:, None]
    seen = place.clip(-1, width).astype(rows.dtype)
    point = weights.take(seen.astype(np.intp) * size + np.arange(size), mode="clip")
    point[(seen < 0) | (seen == width)] = 0
    total = weights.sum(axis=0)
    less, greater, minlike = (
        np.einsum("ij,ij->j", weights, part) / total for part in (rows <= seen, rows >= seen, weights <= point * TIE)
    )
    return less, greater, minlike


def exact_tails(
    step: Step, observed: Floats, first: Floats, last: Floats, parameters: Sequence[Floats], *, overwrite: bool = False
) -> tuple[Floats, Floats, Floats]:
    """P(≤ observed), P(≥ observed) and P(no more likely than observed), elementwise.

    `overwrite` gives up `observed`, `first` and `last` to hold the result. With many short distributions, touching
    fresh memory takes a third of the time.
    """
    shape = observed.shape
    observed, first, last, *parameters = (values.ravel() for values in (observed, first, last, *parameters))
    spans = last - first
    spans = spans.astype(np.min_scalar_type(int(spans.max(initial=0))))
    # Each distribution is read once, before its tails are written.
    tails = [values if overwrite else np.empty(values.size) for values in (observed, first, last)]

    # Distributions of one width fill a rectangle, so that no term is wasted on padding. Short keys sort fastest.
    order = np.argsort(spans, kind="stable")
    for group in np.split(order, np.flatnonzero(np.diff(spans.take(order))) + 1) if order.size else ():
        width = int(spans[group[0]]) + 1
        # Even blocks, because a short remainder costs as many calls as a full one.
        blocks = min(group.size, math.ceil(group.size * width / TERMS_AT_ONCE))
        for chosen in np.array_split(group, blocks):
            least = first.take(chosen)
            weights = _weights(step, least, width, [values.take(chosen) for values in parameters])
            for tail, values in zip(tails, _tails(weights, observed.take(chosen) - least), strict=True):
                tail[chosen] = values
            del weights  # so that the next block works in the same memory
    less, greater, minlike = (np.minimum(tail, 1, out=tail).reshape(shape) for tail in tails)
    return less, greater, minlike


def two_sided(less: Floats, greater: Floats) -> Floats:
    """Twice the smaller tail, so that each tail is held against half the level."""
    doubled: Floats = 2 * np.minimum(np.minimum(less, greater), 0.5)
    return doubled
