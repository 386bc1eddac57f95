"""What a test must show, and at what risks."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import scipy

from ..arguments import Refusal, fraction, one_of, positive_number
from .likelihood import Prior, chance_worse
from .plan import MOST_FAILURES

Criterion = Literal["classical", "posterior", "effective", "worst-result"]
CRITERIA: tuple[Criterion, ...] = ("classical", "posterior", "effective", "worst-result")


class Unachievable(Refusal):
    """No plan meets the requirement. `enough` is the longest length that would do, where that is the obstacle.

    Where something else is, `instead` may hold the nearby requirement that the message advises. The value `advice`
    then names what was changed, and `advised` is its new figure.
    """

    def __init__(
        self,
        message: str,
        enough: float | None = None,
        instead: "Requirement | None" = None,
        *,
        case: str = "",
        **values: Any,
    ) -> None:
        super().__init__(message, case, **values)
        self.enough, self.instead = enough, instead


@dataclass(frozen=True, kw_only=True)
class Requirement:
    """Equipment is bad if worse than `limit`, and good if it reaches `target` or, with no target, the limit.

    With no producer's risk to keep, `allowed_failures` settles the plan. `criterion` names the risks that are held
    to those asked.
    """

    timed: bool
    limit: float
    target: float | None = None
    consumer_risk: float = 0.1
    producer_risk: float | None = None
    allowed_failures: int = 0
    prior: Prior | None = None
    criterion: Criterion = "classical"
    max_length: float | None = None
    precision: float | None = None
    looks: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        limit, target = ("limit_mtbf", "target_mtbf") if self.timed else ("limit", "target")
        check = positive_number if self.timed else fraction
        check(limit, self.limit)
        if self.target is not None and (
            check(target, self.target) == self.limit or (self.target > self.limit) != self.timed
        ):
            side = "above" if self.timed else "below"
            raise Refusal(
                f"{target} is {self.target:g}, but must be {side} {limit}, {self.limit:g}",
                "target too low" if self.timed else "target too high",
                value=self.target,
                limit=self.limit,
            )
        for name in ("consumer_risk", "producer_risk", "precision"):
            if getattr(self, name) is not None or name == "consumer_risk":
                fraction(name, getattr(self, name))
        for value in (*(self.prior or ()), *self.looks):
            positive_number("prior" if value in (self.prior or ()) else "looks", value)
        if self.max_length is not None:
            positive_number("max_time" if self.timed else "max_items", self.max_length)
        one_of("criterion", self.criterion, CRITERIA if self.prior else CRITERIA[:1])
        if not 0 <= self.allowed_failures < MOST_FAILURES:
            value, most = self.allowed_failures, MOST_FAILURES - 1
            message = f"allowed_failures is {value}, but must be from 0 to {most}"
            raise Refusal(message, "out of range", name="allowed_failures", value=value, most=most)
        if self.producer_risk and self.target is None and self.criterion == "classical":
            message = f"producer_risk is {self.producer_risk:g}, but needs a target or a prior to be measured at"
            raise Refusal(message, "nothing to measure at", value=self.producer_risk)

    @property
    def good(self) -> float:
        return self.target or self.limit

    @property
    def prior_suffices(self) -> bool:
        return self.prior is not None and bool(chance_worse(self.timed, self.prior, self.limit) <= self.consumer_risk)

    def precise_from(self, failures: int) -> float:
        """The least length at which an acceptance with so many failures has the precision that was asked.

        An MTBF's precision depends on the failures alone, and a closed test cannot wait for them. So a timed test
        runs at least until enough failures for that precision would still prove the limit; fewer then prove more.
        """
        if self.precision is None:
            return 0.0
        kept, risk = 1 - self.precision, self.consumer_risk
        if self.timed:
            enough = smallest_whole(lambda count: count / scipy.special.gammainccinv(count + 1, risk) >= kept, 1)
            return self.limit * float(scipy.special.gammainccinv(enough + 1, risk))
        return smallest_whole(
            lambda items: (
                scipy.special.betaincinv(items - failures, failures + 1, risk) >= kept * (1 - failures / items)
            ),
            failures + 1,
        )


def smallest_whole(holds: Callable[[int], Any], least: int) -> int:
    """Of a condition that, once true, stays true. Gives up at 2⁴⁰."""
    high = next((least + 2**power - 1 for power in range(41) if holds(least + 2**power - 1)), 2**40)
    return least + bisect_left(range(least, high), True, key=lambda value: bool(holds(value)))
