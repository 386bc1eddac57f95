"""What timed and pass/fail plans share: two boundaries, and the decision that they give."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arguments import Floats, Refusal, as_result, finite, require, sequences
from .likelihood import log_path

MOST_FAILURES = 400


class Exits(NamedTuple):
    lengths: Floats
    failures: Floats
    log_volumes: Floats


@dataclass(frozen=True)
class Decision:
    """Where the test stopped or, if it continues, where it will accept should nothing more fail."""

    action: Literal["continue", "accept", "reject"]
    length: float
    failures: int


@dataclass(frozen=True)
class Plan(ABC):
    TIMED: ClassVar[bool]

    accept_at: Sequence[float]
    reject_until: Sequence[float]

    def __post_init__(self) -> None:
        accept, reject = finite("accept_at", self.accept_at), finite("reject_until", self.reject_until)
        sequences(accept_at=accept, reject_until=reject)
        if accept.size > MOST_FAILURES:
            message = f"accept_at has {accept.size} values, but may have at most {MOST_FAILURES}"
            raise Refusal(message, "too many values", name="accept_at", size=accept.size, most=MOST_FAILURES)
        require(accept > 0, "accept_at", accept, "above 0", "not above 0")
        require(accept >= np.maximum.accumulate(accept), "accept_at", accept, "at least the value before it", "falling")
        require((reject >= 0) & (reject <= accept), "reject_until", reject, "from 0 to its accept_at", "crossing")
        object.__setattr__(self, "accept_at", tuple(accept.tolist()))
        object.__setattr__(self, "reject_until", tuple(reject.tolist()))

    @property
    def longest(self) -> float:
        return self.accept_at[-1]

    @property
    def rejection_edge(self) -> Floats:
        """`reject_until` as it acts: a later failure cannot come before an earlier one."""
        edge: Floats = np.maximum.accumulate([0.0, *self.reject_until[1:]])
        return edge

    @property
    @abstractmethod
    def acceptances(self) -> Exits: ...

    @abstractmethod
    def checked(self, quality: ArrayLike) -> Floats:
        """The qualities, each with an axis of its own for the exits."""

    @abstractmethod
    def rejected_by(self, length: float, quality: ArrayLike) -> Any:
        """The chance of a rejection at or before this length."""

    @abstractmethod
    def expected_length(self, quality: ArrayLike) -> Any: ...

    def chances(self, exits: Exits, quality: ArrayLike) -> Floats:
        chances: Floats = np.exp(
            exits.log_volumes + log_path(self.TIMED, self.checked(quality), exits.lengths, exits.failures)
        )
        return chances

    def acceptance(self, quality: ArrayLike) -> Any:
        return as_result(np.minimum(self.chances(self.acceptances, quality).sum(axis=-1), 1))

    def decide(self, failures_at: Sequence[float], length: float) -> Decision:
        """`failures_at` holds where each failure came, in order, and `length` is how far the test has gone."""
        for before, moment in enumerate(failures_at):
            # An item fails or passes as a whole, while time runs out just before a failure at that very moment.
            if self.accept_at[before] < moment or (self.TIMED and self.accept_at[before] == moment):
                return Decision("accept", self.accept_at[before], before)
            if before + 1 == len(self.accept_at) or 0 < self.reject_until[before + 1] >= moment:
                return Decision("reject", moment, before + 1)
        goal = self.accept_at[len(failures_at)]
        return Decision("accept" if length >= goal else "continue", goal, len(failures_at))
