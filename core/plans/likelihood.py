"""The chance of one path to a point (length, failures). Times the volume of such paths, it is the chance of the point.

A *quality* is an MTBF in a timed test, and an item's chance of failing in a pass/fail one. A *prior* is (shape,
rate) of a gamma distribution of 1/MTBF, or (a, b) of a beta distribution of that chance.
"""

from typing import Any

import numpy as np
import scipy

Prior = tuple[float, float]
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(96)


def log_path(timed: bool, quality: Any, length: Any, failures: Any) -> Any:
    if timed:
        return -failures * np.log(quality) - length / quality
    return scipy.special.xlogy(failures, quality) + scipy.special.xlog1py(np.maximum(length - failures, 0), -quality)


def posterior(timed: bool, prior: Prior, length: Any, failures: Any) -> tuple[Any, Any]:
    return prior[0] + failures, prior[1] + (length if timed else np.maximum(length - failures, 0))


def log_marginal(timed: bool, prior: Prior, length: Any, failures: Any) -> Any:
    """`log_path`, averaged over the prior."""

    def log_norm(a: Any, b: Any) -> Any:
        return scipy.special.gammaln(a) - a * np.log(b) if timed else scipy.special.betaln(a, b)

    return log_norm(*posterior(timed, prior, length, failures)) - log_norm(*prior)


def chance_worse(timed: bool, belief: tuple[Any, Any], quality: float) -> Any:
    if timed:
        return scipy.special.gammaincc(belief[0], belief[1] / quality)
    return scipy.special.betainc(belief[1], belief[0], 1 - quality)  # many times quicker than betaincc


def chance_better(timed: bool, belief: tuple[Any, Any], quality: float) -> Any:
    return scipy.special.gammainc(belief[0], belief[1] / quality) if timed else scipy.special.betainc(*belief, quality)


def quantile(timed: bool, belief: Prior, chance: Any) -> Any:
    """Of the quality, kept off the ends at which a likelihood is undefined."""
    if timed:
        return belief[1] / np.maximum(scipy.special.gammainccinv(belief[0], chance), 1e-12)
    return np.clip(scipy.special.betaincinv(*belief, chance), 1e-15, 1 - 1e-15)


def averaging_points(timed: bool, prior: Prior) -> tuple[Any, Any]:
    """Qualities and weights that average a smooth function over the prior."""
    return quantile(timed, prior, (_NODES + 1) / 2), _WEIGHTS / 2


def log_all_paths(timed: bool, length: Any, failures: Any) -> Any:
    """The volume of paths to a point when nothing can stop the test earlier."""
    if timed:
        return scipy.special.xlogy(failures, length) - scipy.special.gammaln(failures + 1)
    return -np.log1p(length) - scipy.special.betaln(length - failures + 1, failures + 1)
