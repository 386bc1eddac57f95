"""A vessel or a substation."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from stdnum import imo

from data.language import notation
from data.language.messages import for_later, say, say_as
from data.language.text import quoted
from data.records.base import LONGEST_NOTE, Record, count_problems, range_problems, text_problems
from data.records.fieldwork.scheme import DEFAULT_SCHEME

KINDS = (for_later("vessel"), for_later("substation"))
# The asset that takes imported units whose file names none.
UNIT_HOLDER = "Unassigned units"


@dataclass(frozen=True, kw_only=True)
class Asset(Record):
    """`commissioned` is an ISO date or a year. `limit_rate` is in new defects per joint-year.

    A `closed` asset is a historical record: it stays in every analysis, and no survey of it falls due.
    """

    KIND = "asset"

    name: str
    kind: str = "vessel"
    imo: str = ""
    code: str = ""
    type: str = ""
    operator: str = ""
    voltage: str = ""
    joints: int | None = None
    commissioned: str = ""
    target_reliability: float = 0.99
    limit_rate: float | None = None
    survey_interval_months: float = 12.0
    scheme_id: str = DEFAULT_SCHEME.id
    notes: str = ""
    simulated: bool = False
    archived: bool = False
    closed: bool = False

    @property
    def owner_id(self) -> str:
        return self.id

    @property
    def marked(self) -> bool:
        return bool(self.imo or self.code)

    @property
    def full_name(self) -> str:
        """The name, with whatever tells it from a namesake. It is a key, so it is the same in every language."""
        marks = ", ".join(mark for mark in (self.imo and f"IMO {self.imo}", self.code and f"code {self.code}") if mark)
        return f"{self.name} ({marks})" if marks else self.name

    @property
    def shown_name(self) -> str:
        """`full_name` in the user's language."""
        if not self.code:
            return self.full_name
        if self.imo:
            return say("{name} (IMO {imo}, code {code})", name=self.name, imo=self.imo, code=self.code)
        return say("{name} (code {code})", name=self.name, code=self.code)

    def problems(self) -> Iterator[str]:
        if not self.name.strip():
            yield say("Name is empty.")
        if self.kind not in KINDS:
            yield say("Kind is {kind}, but must be vessel or substation.", kind=quoted(self.kind))
        if self.imo and (problem := imo_problem(self.imo)):
            yield problem
        yield from count_problems(say("Joints"), self.joints, 1)
        if not 0 < self.target_reliability < 1:
            yield say(
                "Target reliability is {value}, but must be above 0 and below 1, such as 0.99.",
                value=notation.number(self.target_reliability, "g"),
            )
        yield from range_problems(
            say("Limit rate"), self.limit_rate, 0.000001, 10, " " + say_as("unit", "per joint-year")
        )
        yield from range_problems(
            say("Survey interval"), self.survey_interval_months, 1, 240, " " + say_as("abbreviated unit", "months")
        )
        yield from text_problems(
            {
                say("Name"): self.name,
                say("Code"): self.code,
                say("Type"): self.type,
                say("Operator"): self.operator,
                say("Voltage"): self.voltage,
            }
        )
        yield from text_problems({say("Notes"): self.notes}, LONGEST_NOTE)


def why_not_one(one: Asset, other: Asset) -> str | None:
    """What forbids making one asset of two, whoever asks for it."""
    names = {"one": one.shown_name, "other": other.shown_name}
    if one.imo and other.imo and one.imo != other.imo:
        return say("{one} and {other} have different IMO numbers, so they cannot be one ship.", **names)
    if one.simulated != other.simulated:
        return say("Of {one} and {other}, only one is simulated. Made-up data cannot join a real asset.", **names)
    return None


@lru_cache(maxsize=4096)
def compact_imo(text: str) -> str:
    """“IMO 907 4729” as “9074729”."""
    return imo.compact(text).strip()


def imo_problem(number: str) -> str | None:
    if not (len(number) == 7 and number.isascii() and number.isdigit()):
        return say("IMO number {number} must have seven digits.", number=quoted(number))
    if not imo.is_valid(number):
        return say(
            "IMO number {number} has a wrong check digit, so one of its digits is mistyped.", number=quoted(number)
        )
    return None
