"""The shortest plan of fixed length."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..pass_fail import MOST_ITEMS, PassFailPlan
from ..plan import MOST_FAILURES, Plan
from ..requirement import Requirement, Unachievable, smallest_whole
from ..risks import fixed_acceptances, risks_of
from ..timed import TimedPlan

# Designs aim this far inside a risk, so that rounding cannot carry them over it.
MARGIN = 1 - 1e-9
# A sequential plan needs room for half as many failures again.
MOST_ALLOWED = int(MOST_FAILURES / 1.6)
_OBSTACLES = {
    "too many items": f"take more than {MOST_ITEMS:,} items",
    "too many failures": f"have to allow {MOST_ALLOWED} failures or more",
}
_CHANGES = {
    "precision": "a precision of {:.0%}",
    "target": "a target of {:g}",
    "risks": "allowing risks of {:.0%}",
    "limit": "a limit of {:g}",
}


def make_plan(
    timed: bool, accept_at: Sequence[float], reject_until: Sequence[float], looks: Sequence[float] = ()
) -> Plan:
    return TimedPlan(accept_at, reject_until) if timed else PassFailPlan(accept_at, reject_until, looks)


def _shortest(wanted: Requirement, allowed: int, least: float) -> float:
    """The least length that keeps the consumer's risk with so many failures allowed. It is known to reach `least`."""
    from scipy.optimize import brentq  # slow to import

    def excess(length: float) -> float:
        return (
            risks_of(fixed_acceptances(wanted.timed, length, allowed), wanted).consumer - wanted.consumer_risk * MARGIN
        )

    if not wanted.timed:
        return smallest_whole(lambda items: excess(items) <= 0, max(allowed + 1, int(least)))
    low = max(least, wanted.limit * 1e-6)
    if excess(low) <= 0:
        return low
    high = low + wanted.limit * smallest_whole(lambda multiple: excess(low + multiple * wanted.limit) <= 0, 1)
    return float(brentq(excess, low, high, xtol=1e-13 * high))


def _first_that_holds(wanted: Requirement, allowances: Iterable[int]) -> Plan | str:
    """The plan, or what stands in its way."""
    length = 0.0
    for allowed in allowances if wanted.producer_risk else [wanted.allowed_failures]:
        length = max(_shortest(wanted, allowed, length), wanted.precise_from(allowed))
        if not wanted.timed and length > MOST_ITEMS:
            return "too many items"
        risks = risks_of(fixed_acceptances(wanted.timed, length, allowed), wanted)
        if (risks.producer or 0) <= (wanted.producer_risk or math.inf) * MARGIN:
            return make_plan(wanted.timed, [length] * (allowed + 1), [0] * (allowed + 1), [length])
    return "too many failures"


def _easier(wanted: Requirement) -> Iterator[tuple[str, float, Requirement]]:
    if wanted.precision:
        for precision in (share for share in (0.1, 0.2, 0.3, 0.5) if share > wanted.precision):
            yield "precision", precision, replace(wanted, precision=precision)
    if wanted.producer_risk:
        for factor in (1.1, 1.2, 1.35, 1.5, 2, 3, 5, 10):
            target = float(f"{wanted.good * factor if wanted.timed else wanted.good / factor:.3g}")
            yield "target", target, replace(wanted, target=target)
    for risk in (0.1, 0.2, 0.3):
        consumer, producer = max(risk, wanted.consumer_risk), wanted.producer_risk and max(risk, wanted.producer_risk)
        yield "risks", risk, replace(wanted, consumer_risk=consumer, producer_risk=producer)
    if not wanted.timed:
        for limit in (share for share in (0.0002, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.05) if share > wanted.limit):
            yield "limit", limit, replace(wanted, limit=limit)


def fixed_plan(wanted: Requirement) -> Plan:
    """It takes no notice of `max_length`."""
    found = _first_that_holds(wanted, range(MOST_ALLOWED))
    if isinstance(found, Plan):
        return found
    refusal = f"the test would {_OBSTACLES[found]}"
    for advice, advised, easier in _easier(wanted):
        # A few allowances are enough to show that a plan exists.
        if isinstance(_first_that_holds(easier, (0, 1, 2, 4, 8, 16, 32, 64, 128, MOST_ALLOWED - 1)), Plan):
            message = f"{refusal}; {_CHANGES[advice].format(advised)} would be enough"
            raise Unachievable(message, instead=easier, case=found, advice=advice, advised=advised)
    message = f"{refusal}; ease more than one of the limit, target, risks and precision"
    raise Unachievable(message, case=found, advice="several")
