"""A requirement in an engineer's terms, and the plans that meet it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from core.plans.design.kinds import KINDS, Designer
from core.plans.likelihood import Prior
from core.plans.plan import Plan
from core.plans.requirement import Criterion, Requirement, Unachievable
from data.language import notation
from data.language.errors import Invalid, refuse
from data.language.manner import joined
from data.language.messages import for_later, say, say_count
from data.records.base import range_problems
from data.records.machines.plan import Resources
from data.records.machines.refusals import refusal_text
from reports import wording
from reports.plans.kinds import DESIGNING, MISSING
from reports.plans.obstacles import obstacle_text

TYPED_PRIOR = for_later("Typed.")
CRITERION_NAMES = {
    "posterior": for_later("Posterior: of what is accepted, how much is bad"),
    "effective": for_later("Effective: accepted and bad together (published)"),
    "worst-result": for_later("Strict: bad, given the worst result that accepts"),
    "classical": for_later("Classical: ignore the prior"),
}


@contextmanager
def in_users_words() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise Invalid(refusal_text(error)) from None


def belief_text(timed: bool, belief: Prior) -> str:
    failures, rest = (notation.number(part, ",.6g") for part in belief)
    if timed:
        return say("{failures} failures in {hours} hours (a gamma distribution)", failures=failures, hours=rest)
    return say("{failures} failures and {passes} passes (a beta distribution)", failures=failures, passes=rest)


def prior_text(timed: bool, prior: Prior, source: str) -> str:
    failures, rest = (notation.number(part, ",.6g") for part in prior)
    if timed:
        shape = say(
            "The prior counts as {failures} failures in {hours} hours (a gamma distribution).",
            failures=failures,
            hours=rest,
        )
    else:
        shape = say(
            "The prior counts as {failures} failures and {passes} passes (a beta distribution).",
            failures=failures,
            passes=rest,
        )
    return joined(" ", [shape, source])


# With a prior a risk is no longer the chance that bad equipment passes, so it must not be worded as that.
_PRIOR_DEMANDS: dict[Criterion, tuple[str, str]] = {
    "posterior": (
        for_later("Going by the prior, at most {consumer_risk} of what is accepted may be worse than {limit}."),
        for_later("At most {producer_risk} of what is rejected may be as good as {good}."),
    ),
    "effective": (
        for_later("Going by the prior, at most {consumer_risk} of all tests may accept what is worse than {limit}."),
        for_later("At most {producer_risk} of all tests may reject what is as good as {good}."),
    ),
    "worst-result": (
        for_later(
            "Going by the prior, even the worst result that accepts may leave at most a {consumer_risk} chance "
            "that the equipment is worse than {limit}."
        ),
        for_later("At most {producer_risk} of what is rejected may be as good as {good}."),
    ),
}


def _demand_message(wanted: Requirement) -> str:
    if wanted.timed and wanted.producer_risk:
        return for_later(
            "Equipment with an MTBF below {limit} may be accepted with a risk of at most {consumer_risk}, "
            "and equipment at or above {good} rejected with a risk of at most {producer_risk}."
        )
    if wanted.timed:
        return for_later("Equipment with an MTBF below {limit} may be accepted with a risk of at most {consumer_risk}.")
    if wanted.producer_risk:
        return for_later(
            "Equipment with a chance of failing above {limit} may be accepted with a risk of at most {consumer_risk}, "
            "and equipment at or below {good} rejected with a risk of at most {producer_risk}."
        )
    return for_later(
        "Equipment with a chance of failing above {limit} may be accepted with a risk of at most {consumer_risk}."
    )


@dataclass(frozen=True)
class Brief:
    """`assumed` names the risks that nobody gave, and that hold a default."""

    wanted: Requirement
    resources: Resources = field(default_factory=Resources)
    prior_source: str = ""
    assumed: frozenset[str] = frozenset()

    def length(self, value: float) -> str:
        number = wording.hours(value)
        if self.wanted.timed:
            return say("{hours} h", hours=number)
        # A mean length has a fraction, and gettext's plurals take whole numbers only.
        if not float(value).is_integer():
            return say("{mean} items", mean=number)
        return say_count("{count} item", "{count} items", int(value))

    def quality(self, value: float) -> str:
        return self.length(value) if self.wanted.timed else joined("", [wording.significant(100 * value), "%"])

    def effort(self, length: float) -> str:
        """A length, with its calendar and its cost where those are known."""
        known = []
        if self.wanted.timed:
            known.append(say("{days} days", days=wording.significant(self.resources.days(length))))
        if self.resources.cost:
            known.append(say("USD {cost}", cost=wording.whole(length * self.resources.cost)))
        if not known:
            return self.length(length)
        return joined("", [self.length(length), " (", joined(", ", known), ")"])

    @property
    def demand(self) -> str:
        wanted = self.wanted
        values = {"limit": self.quality(wanted.limit), "consumer_risk": wording.level(wanted.consumer_risk)}
        if wanted.producer_risk:
            values |= {"good": self.quality(wanted.good), "producer_risk": wording.level(wanted.producer_risk)}
        if wanted.criterion == "classical":
            return say(_demand_message(wanted), **values)
        consumer, producer = _PRIOR_DEMANDS[wanted.criterion]
        messages = [consumer, producer] if wanted.producer_risk else [consumer]
        return " ".join(say(message, **values) for message in messages)


def make_brief(
    resources: Resources, days: float | None = None, budget: float | None = None, prior_source: str = "", **asked: Any
) -> Brief:
    """`asked` are the requirement's fields.

    Days and budget tighten its longest length; a prior brings in the posterior risks.
    """
    refuse(
        [
            *resources.problems(),
            *range_problems(say("Days available"), days, 0.01, 1e6),
            *range_problems(say("Budget"), budget, 0.01, 1e15),
        ]
    )
    if budget and not resources.cost:
        raise Invalid(say("A budget needs the cost of an hour of testing, or of an item."))
    limits = [
        asked.get("max_length"),
        days and asked["timed"] and resources.test_hours(days),
        budget and budget / (resources.cost or 1),
    ]
    asked["max_length"] = min((limit for limit in limits if limit is not None and limit is not False), default=None)
    asked["criterion"] = (asked.get("criterion") or "posterior") if asked.get("prior") else "classical"
    with in_users_words():
        wanted = Requirement(**asked)
        if wanted.prior_suffices and wanted.criterion != "classical":
            wanted = replace(
                wanted, criterion="classical", producer_risk=wanted.producer_risk if wanted.target else None
            )
    return Brief(wanted, resources, prior_source)


_designer = lru_cache(maxsize=32)(Designer)


def _why_not(brief: Brief, refusal: Unachievable) -> str:
    if not refusal.enough:
        return obstacle_text(refusal)
    return say(
        "The limits on time and cost allow {allowed}, which is too little. {enough} would be enough.",
        allowed=brief.length(brief.wanted.max_length or 0),
        enough=brief.effort(refusal.enough),
    )


def design(brief: Brief, kind: str) -> Plan:
    try:
        return _designer(brief.wanted).plan(kind)
    except Unachievable as refusal:
        raise Invalid(_why_not(brief, refusal)) from None


def design_all(
    brief: Brief, progress: Callable[[float, str], object] = lambda done, doing: None
) -> tuple[dict[str, Plan], list[str]]:
    """The kinds that exist, and why the others do not."""
    plans = {"fixed": design(brief, "fixed")}
    missing = []
    for number, kind in enumerate(KINDS[1:], 1):
        progress(number / len(KINDS), say(DESIGNING[kind]))
        try:
            plans[kind] = _designer(brief.wanted).plan(kind)
        except Unachievable as refusal:
            reason = _why_not(brief, refusal)
            missing.append(reason if refusal.case == "only fixed" else say(MISSING[kind], reason=reason))
    return plans, list(dict.fromkeys(missing))
