"""Pass/fail tests, in which each item or start fails with the same chance."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..arguments import Floats, Refusal, as_result, counts, finite, require
from .grid import Grid
from .plan import Exits, Plan

MOST_ITEMS = 20_000


@dataclass(frozen=True)
class PassFailPlan(Plan):
    """The two lists count items.

    With `looks`, items are tested in batches that end there, and a batch is always finished.
    """

    TIMED = False

    looks: Sequence[float] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        require(
            counts("accept_at", self.accept_at) <= MOST_ITEMS,
            "accept_at",
            self.accept_at,
            f"at most {MOST_ITEMS:,} items",
            "too large",
            most=MOST_ITEMS,
        )
        counts("reject_until", self.reject_until)
        object.__setattr__(self, "looks", tuple(sorted({*self.looks, self.longest})) if len(self.looks) else ())

    @classmethod
    def from_stages(cls, stages: Sequence[tuple[int, int, int]]) -> "PassFailPlan":
        """Each stage is the items tested so far, the most failures that accept (−1 for none), and the fewest that
        reject.
        """
        items, accept, reject = finite("stages", stages).reshape(-1, 3).T
        ordered = all((np.diff(column) >= least).all() for column, least in ((items, 1), (accept, 0), (reject, 0)))
        if not (
            items.size
            and ordered
            and (accept < reject).all()
            and reject[0] >= 1
            and reject[-1] == accept[-1] + 1 <= items[-1]
        ):
            message = f"stages is {stages!r:.80}, but its numbers must not fall, and the last stage must decide"
            raise Refusal(message, "stages out of order")
        failures = np.arange(reject[-1])
        until = np.concatenate([[0], items])[np.searchsorted(reject, failures, "right")]
        return cls(items[np.searchsorted(accept, failures)].tolist(), until.tolist(), items.tolist())

    def checked(self, quality: ArrayLike) -> Floats:
        chances = finite("failure_chance", quality)
        require((chances >= 0) & (chances <= 1), "failure_chance", chances, "from 0 to 1")
        return chances[..., None]

    @property
    def acceptances(self) -> Exits:
        return self._exits[0]

    @cached_property
    def _exits(self) -> tuple[Exits, Exits]:
        grid, size = Grid.up_to(False, self.longest, 0), len(self.accept_at)
        unit, edge = self.longest / size, [*self.rejection_edge.tolist(), self.longest]
        volumes: Floats = np.ones(grid.lengths.size)
        accepted, rejected = [], []
        for failures, goal in enumerate(self.accept_at):
            accepted.append(volumes[int(goal)])
            before = np.flatnonzero(volumes[: int(min(goal, edge[failures + 1]))])
            rejected.append(
                [before + 1.0, np.full(before.size, failures + 1.0), np.log(volumes[before]) + failures * np.log(unit)]
            )
            volumes = grid.next_level(volumes, goal, edge[failures + 1], unit)
        levels = np.arange(size, dtype=float)
        with np.errstate(divide="ignore"):
            return Exits(np.array(self.accept_at), levels, np.log(accepted) + levels * np.log(unit)), Exits(
                *np.hstack(rejected)
            )

    def rejected_by(self, length: float, quality: ArrayLike) -> Any:
        rejections = self._exits[1]
        return as_result(np.minimum(self.chances(rejections, quality) @ (rejections.lengths <= length), 1))

    def items_used(self, lengths: Floats) -> Floats:
        return np.array(self.looks)[np.searchsorted(self.looks, lengths)] if self.looks else lengths

    def expected_length(self, quality: ArrayLike) -> Any:
        return as_result(sum(self.chances(exits, quality) @ self.items_used(exits.lengths) for exits in self._exits))
