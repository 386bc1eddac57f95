"""The four kinds of plan for one requirement."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from decimal import ROUND_CEILING, Context
from functools import cached_property
from typing import cast

from ...arguments import fraction, one_of, positive_number
from ..pass_fail import MOST_ITEMS
from ..plan import MOST_FAILURES, Plan
from ..requirement import Requirement, Unachievable
from ..risks import mean_length, meets
from ..timed import TimedPlan
from .equal_exit import equal_exit_plan
from .fixed import fixed_plan, make_plan
from .polish import polished
from .search import quickest

KINDS = ("fixed", "staged", "equal-exit", "optimal")
USUAL_ALLOWANCE = 1.5
# A sequential test gains next to nothing from more room than this, and the search would pay for it.
_MOST_ALLOWANCE = 4
_USUAL_LOOKS = 3
_MORE_FAILURES = 20


class Designer:
    """Each kind is worked out once, when it is first asked for. One that does not exist raises Unachievable."""

    def __init__(self, wanted: Requirement) -> None:
        self.wanted = wanted

    def plan(self, kind: str) -> Plan:
        one_of("kind", kind, KINDS)
        plan: Plan = getattr(self, kind.replace("-", "_"))
        return plan

    def _within_length(self, plan: Plan, kind: str) -> Plan:
        allowed = self.wanted.max_length
        if allowed and plan.longest > allowed:
            name, enough = "max_time" if self.wanted.timed else "max_items", round_up(plan.longest)
            raise Unachievable(
                f"{name} is {allowed:g}, but must be at least {enough:g} for {kind} plan with these risks",
                enough,
                case="too long",
            )
        return plan

    @cached_property
    def _fixed_or_refusal(self) -> Plan | Unachievable:
        """Every kind starts from it, and a refusal takes the longest to find."""
        try:
            return fixed_plan(self.wanted)
        except Unachievable as refusal:
            return refusal

    @property
    def _shortest(self) -> Plan:
        if isinstance(self._fixed_or_refusal, Unachievable):
            raise self._fixed_or_refusal
        return self._fixed_or_refusal

    @cached_property
    def fixed(self) -> Plan:
        return self._within_length(self._shortest, "a fixed")

    @cached_property
    def _longest(self) -> float:
        """How long a sequential plan may run."""
        if not self.wanted.producer_risk or self.wanted.criterion == "worst-result":
            raise Unachievable(
                "only a fixed plan is designed without a producer's risk, or on the worst result that accepts",
                case="only fixed",
            )
        shortest = self._shortest.longest
        longest = min(self.wanted.max_length or USUAL_ALLOWANCE * shortest, _MOST_ALLOWANCE * shortest)
        return longest if self.wanted.timed else min(math.floor(longest), MOST_ITEMS)

    def _best(self, plans: Iterable[Plan | None]) -> Plan | None:
        return min(filter(None, plans), key=lambda plan: mean_length(plan, self.wanted), default=None)

    def _with_looks(self, looks: list[float]) -> Plan | None:
        """The search's plan or, should that miss, one that waits for the last look."""
        wanted, fixed = self.wanted, self._shortest
        most = min(wanted.max_length or math.inf, _MOST_ALLOWANCE * fixed.longest)
        if not fixed.longest <= looks[-1] <= (most if wanted.timed else min(most, MOST_ITEMS)):
            return None
        sizes = range(len(fixed.accept_at), min(len(fixed.accept_at) + _MORE_FAILURES, MOST_FAILURES))
        waiting = (make_plan(wanted.timed, [looks[-1]] * size, [0] * size, looks) for size in sizes)
        return quickest(wanted, looks[-1], fixed, looks) or next((one for one in waiting if meets(one, wanted)), None)

    @cached_property
    def staged(self) -> Plan:
        wanted, longest, fixed = self.wanted, self._longest, self.fixed
        if wanted.looks:
            looks = sorted({look if wanted.timed else math.ceil(look) for look in wanted.looks})
            if plan := self._with_looks(looks):
                return plan
            refusal = f"no plan was found that ends at {looks[-1]:g}, keeps the risks and is of a sensible length"
            for end in (float(f"{1.2 * fixed.longest:.3g}"), round_up(fixed.longest)):
                last = end if wanted.timed else math.floor(end)
                if self._with_looks(advised := [*(look for look in looks[:-1] if look < last), last]):
                    instead = replace(wanted, looks=tuple(advised))
                    raise Unachievable(
                        f"{refusal}; a last look at {last:g} would do",
                        instead=instead,
                        case="unfit looks",
                        end=looks[-1],
                        advice="last look",
                        advised=last,
                    )
            raise Unachievable(
                f"{refusal}; leave the looks open",
                instead=replace(wanted, looks=()),
                case="unfit looks",
                end=looks[-1],
                advice="open looks",
            )
        plans: list[Plan | None] = [fixed]
        for end in dict.fromkeys(min(share * fixed.longest, longest) for share in (1.05, 1.12, 1.2, 1.3, 1.5)):
            spaced = [end * (look / _USUAL_LOOKS) for look in range(1, _USUAL_LOOKS + 1)]
            looks = spaced if wanted.timed else sorted({max(1, math.floor(look)) for look in spaced})
            plans.append(self._with_looks(looks))
        return self._best(plans) or fixed

    @cached_property
    def equal_exit(self) -> Plan:
        wanted = self.wanted
        if not (wanted.target and wanted.producer_risk):
            raise Unachievable("the equal-exit rule needs a target and a producer's risk", case="no target")
        try:
            classical = fixed_plan(replace(wanted, criterion="classical"))
        except Unachievable:
            raise Unachievable(
                "the equal-exit rule keeps the classical risks, which need too long a test", case="classical too long"
            ) from None
        plan = equal_exit_plan(wanted, classical)
        if not meets(plan, replace(wanted, max_length=None)):
            raise Unachievable(
                "the equal-exit rule keeps the classical risks, but here not those that were asked for",
                case="classical only",
            )
        return self._within_length(plan, "an equal-exit")

    @cached_property
    def optimal(self) -> Plan:
        """The induction's plan, unless the whole numbers of a pass/fail test happen to favour another kind's.

        It may fit into a little less than the fixed plan's length, which leaves part of the producer's risk unused.
        """
        wanted, longest = self.wanted, self._longest
        plans = [quickest(wanted, longest, self._shortest) if longest >= self._shortest.longest / 2 else None]
        for kind in KINDS[:-1]:
            with suppress(Unachievable):
                plans += [plan for plan in [self.plan(kind)] if plan.longest <= (wanted.max_length or longest)]
        best = self._best(plans) or self.fixed
        if wanted.timed:
            return best
        # Item by item, a staged plan need not finish its batch.
        singly = make_plan(False, best.accept_at, best.reject_until)
        return polished(singly, wanted, range(1, int(max(longest, best.longest)) + 1))


def round_up(length: float) -> float:
    """To five digits, so that a length that is advised is indeed enough."""
    return float(Context(prec=5, rounding=ROUND_CEILING).create_decimal(str(length)))


def design_timed_plan(
    limit_mtbf: float,
    target_mtbf: float,
    *,
    consumer_risk: float,
    producer_risk: float,
    kind: str = "optimal",
    max_time: float | None = None,
) -> TimedPlan:
    """A closed plan that accepts equipment at the limit, and rejects it at the target, no more often than asked.

    `kind` is ``fixed`` (the shortest), ``staged`` (three looks), ``equal-exit`` (the published rule) or
    ``optimal``: the least mean time over limit and target, within `max_time`, which is by default 1.5 times the
    fixed plan's.

    >>> plan = design_timed_plan(1000, 2000, consumer_risk=0.1, producer_risk=0.1, kind="fixed")
    >>> round(plan.accept_at[-1]), len(plan.accept_at) - 1
    (20128, 14)
    """
    wanted = Requirement(
        timed=True,
        limit=limit_mtbf,
        target=positive_number("target_mtbf", target_mtbf),
        consumer_risk=consumer_risk,
        producer_risk=fraction("producer_risk", producer_risk),
        max_length=max_time,
    )
    return cast(TimedPlan, Designer(wanted).plan(kind))
