"""Is this unit unlike its fleet?"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..arguments import Floats, finite, fraction, require, sequences
from ..homogeneity.holm import holm
from .unit_distance import chance_beyond, redrawn_distances, signed_gaps

Standing = Literal["differs", "like fleet", "undecided"]
_MOST_CURVE_CELLS = 40_000_000
# An exact chance such as 1/10 can equal the level, and rounding must not decide that.
_SLACK = 1 + 1e-9


@dataclass(frozen=True)
class UnitComparison:
    """`lean` and `risk` are None unless the verdict is undecided. `risk` is then γ at the observed distance.

    `direction` says whether the unit's runs are shorter or longer where they lie furthest from the group's.
    """

    distance: float
    p_value: float
    p_adjusted: float
    verdict: Standing
    lean: Standing | None
    risk: float | None
    direction: Literal["shorter", "longer"] | None
    alpha: float
    beta: float


@dataclass(frozen=True)
class RiskCurves:
    """α and β at each threshold k of the distance."""

    thresholds: Floats
    alpha: Floats
    beta: Floats

    def gamma(self, weight: float) -> Floats:
        """`weight` is A, the weight of a false alarm."""
        return weight * self.alpha + (1 - weight) * self.beta

    def optimum(self, weight: float) -> tuple[float, float]:
        """Δ_opt, and γ there."""
        best = int(self.gamma(weight).argmin())
        return float(self.thresholds[best]), float(self.gamma(weight)[best])

    def alpha_threshold(self, level: float) -> float | None:
        return next(iter(self.thresholds[self.alpha <= level * _SLACK].tolist()), None)

    def beta_threshold(self, level: float) -> float | None:
        return next(reversed(self.thresholds[self.beta <= level * _SLACK].tolist()), None)


def _runs(name: str, hours: ArrayLike) -> Floats:
    values = finite(name, hours)
    sequences(least=1, **{name: values})
    require(values >= 0, name, values, "0 or more")
    return np.sort(values)


def decide(
    p_value: float, p_adjusted: float, alpha: float, beta: float, level: float, weight: float = 0.5
) -> tuple[Standing, Standing | None]:
    """The verdict and its lean. β(Δ) ≤ level says the same as Δ ≤ Δ_β."""
    level *= _SLACK
    if p_adjusted <= level:
        return "differs", None
    if p_value <= level:
        return "undecided", "differs"
    if beta <= level:
        return "like fleet", None
    return "undecided", "differs" if weight * alpha < (1 - weight) * beta else "like fleet"


def _compare(samples: Sequence[Floats], tested: int, level: float) -> list[UnitComparison]:
    """The first so many samples, each against all of them together."""
    group, units = np.sort(np.concatenate(samples)), samples[:tested]
    gaps = [max(signed_gaps(unit, group).tolist(), key=abs) for unit in units]
    sizes, widest = [unit.size for unit in units], np.abs(gaps)
    p_values, alphas = chance_beyond(group, sizes * 2, [*(widest - 1), *widest]).reshape(2, -1).tolist()
    results = []
    for place, adjusted in enumerate(holm(p_values).tolist()):
        others = np.sort(np.concatenate([*samples[:place], *samples[place + 1 :]]))
        alpha, beta = alphas[place], float((redrawn_distances(units[place], others) <= widest[place]).mean())
        verdict, lean = decide(p_values[place], adjusted, alpha, beta, level)
        distance, risk = abs(gaps[place]) / (sizes[place] * group.size), (alpha + beta) / 2 if lean else None
        direction = _direction(gaps[place], units[place], others)
        results.append(UnitComparison(distance, p_values[place], adjusted, verdict, lean, risk, direction, alpha, beta))
    return results


def _direction(gap: int, unit: Floats, others: Floats) -> Literal["shorter", "longer"] | None:
    if gap == 0:
        # Both distributions reach 1 at the group's longest run, so a unit that has only that value shows no gap.
        return "longer" if unit[0] >= others[-1] and unit[0] > others[0] else None
    return "shorter" if gap > 0 else "longer"


def unit_against_fleet(unit: ArrayLike, others: ArrayLike, *, level: float = 0.1) -> UnitComparison:
    """Are a unit's completed runs a random few of its group's? The p-value is exact, ties included.

    >>> result = unit_against_fleet([1, 1, 2], [1, 2, 3, 3, 5, 8])
    >>> round(result.distance, 4), round(result.p_value, 4), result.verdict
    (0.4444, 0.1429, 'undecided')
    """
    return _compare([_runs("unit", unit), _runs("others", others)], 1, fraction("level", level))[0]


def screen_units(units: Sequence[ArrayLike], level: float) -> list[UnitComparison]:
    """Each of two or more units against their group. To differ, a unit needs its Holm-adjusted p."""
    return _compare([_runs("units", unit) for unit in units], len(units), level)


def risk_curves(unit: ArrayLike, others: ArrayLike) -> RiskCurves:
    """At every distance that can occur or, for a large group, at an even choice of them."""
    own, rest = _runs("unit", unit), _runs("others", others)
    group, redrawn = np.sort(np.concatenate([own, rest])), redrawn_distances(own, rest)
    scale, step, observed = (
        own.size * group.size,
        math.gcd(own.size, group.size),
        int(np.abs(signed_gaps(own, group)).max()),
    )
    last = min(scale, max(int(redrawn[-1]), observed, round(2 * scale / math.sqrt(own.size))))
    step *= math.ceil((last / step + 1) / min(2000, max(40, _MOST_CURVE_CELLS // scale)))
    limits = np.union1d(np.arange(0, last, step), [observed, last])
    return RiskCurves(
        limits / scale, chance_beyond(group, own.size, limits), np.searchsorted(redrawn, limits, "right") / redrawn.size
    )


def published_decision(
    result: UnitComparison, curves: RiskCurves, weight: float, level: float
) -> tuple[Standing, Standing | None]:
    """The study's minimum-risk rule, which falls back on the deciding one where its own risk is too high."""
    threshold, risk = curves.optimum(weight)
    if risk <= level * _SLACK:
        return "differs" if result.distance > threshold else "like fleet", None
    return decide(result.p_value, result.p_value, result.alpha, result.beta, level, weight)


def distance_from_group(unit: ArrayLike, group: ArrayLike) -> float:
    """Δ with no test. The group includes the unit."""
    own, everything = _runs("unit", unit), _runs("group", group)
    return float(np.abs(signed_gaps(own, everything)).max()) / (own.size * everything.size)
