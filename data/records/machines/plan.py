"""A reliability test plan for one unit, and the log of its test."""

import math
import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from core.plans.design.fixed import make_plan
from core.plans.plan import Plan
from core.plans.requirement import Requirement
from data.language.manner import joined
from data.language.messages import say, say_as
from data.records.base import LONGEST_NOTE, Record, count_problems, date_problems, range_problems, text_problems
from data.records.machines.refusals import refusal_text


@dataclass(frozen=True)
class Resources:
    """What turns test time into a calendar and a cost. `cost` is per hour of test time, or per item."""

    units: int = 1
    spell_hours: float | None = None
    rest_hours: float = 0.0
    cost: float | None = None

    def problems(self) -> Iterator[str]:
        hours = " " + say_as("abbreviated unit", "hours")
        yield from count_problems(say("Units on test"), self.units, 1)
        yield from range_problems(say("Longest spell on"), self.spell_hours, 0.01, 1e7, hours)
        yield from range_problems(say("Shortest rest"), self.rest_hours, 0, 1e5, hours)
        yield from range_problems(say("Cost"), self.cost, 0, 1e12)

    def days(self, test_hours: float) -> float:
        each = test_hours / self.units
        rests = max(0, math.ceil(each / self.spell_hours - 1e-9) - 1) if self.spell_hours else 0
        return (each + rests * self.rest_hours) / 24

    def test_hours(self, days: float) -> float:
        """The most test time that fits into so many days."""
        if not self.spell_hours:
            return 24 * days * self.units
        cycles, left = divmod(24 * days, self.spell_hours + self.rest_hours)
        return self.units * (cycles * self.spell_hours + min(left, self.spell_hours))


@dataclass(frozen=True, kw_only=True)
class SavedPlan(Record):
    """The boundaries are stored, not designed again, so that a later release cannot move them."""

    KIND = "test plan"

    asset_id: str
    equipment_id: str
    name: str
    design: str
    requirement: Requirement
    prior_source: str = ""
    resources: Resources = field(default_factory=Resources)
    accept_at: tuple[float, ...]
    reject_until: tuple[float, ...]
    looks: tuple[float, ...] = ()

    @property
    def plan(self) -> Plan:
        return make_plan(self.requirement.timed, self.accept_at, self.reject_until, self.looks)

    @property
    def log_id(self) -> str:
        """The same in every database, so that two logs of one test meet as a conflict instead of both counting."""
        return str(uuid.uuid5(uuid.NAMESPACE_OID, f"log of {self.id}"))

    def problems(self) -> Iterator[str]:
        if not self.name.strip():
            yield say("Name is empty.")
        yield from text_problems({say("Name"): self.name})
        yield from text_problems({say("Source of the prior"): self.prior_source}, LONGEST_NOTE)
        yield from self.resources.problems()
        try:
            _ = self.plan
        except ValueError as error:
            yield joined(" ", [say("The plan's boundaries are not valid."), refusal_text(error)])


@dataclass(frozen=True, kw_only=True)
class PlanLog(Record):
    """`length` is the hours or items so far, and `failures_at` where each failure came.

    `day` is that of the last entry.
    """

    KIND = "test log"

    asset_id: str
    plan_id: str
    length: float = 0.0
    failures_at: tuple[float, ...] = ()
    day: date

    def problems(self) -> Iterator[str]:
        yield from date_problems(say("Date"), self.day)
        yield from path_problems(True, self.failures_at, self.length)


def path_problems(timed: bool, failures_at: Sequence[float], length: float) -> Iterator[str]:
    yield from range_problems(say("The total so far"), length, 0, 1e12)
    if list(failures_at) != sorted(failures_at) or not all(0 < moment <= length for moment in failures_at):
        yield say("Each failure must come after the start, in order, and within the total so far.")
    if not timed and (
        len(set(failures_at)) < len(failures_at)
        or not all(float(count).is_integer() for count in (length, *failures_at))
    ):
        yield say("Items are counted in whole numbers, and each can fail only once.")
