"""A test under way, and what it shows once it has stopped."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from core.plans.outcome import Outcome, outcome
from core.plans.plan import Decision, Plan
from data.language.text import plural
from data.records.machines.plan import PlanLog, SavedPlan
from reports import wording
from reports.plans.brief import Brief, belief_text
from reports.table import Table, facts
from reports.wording import Verdict

_outcome = lru_cache(maxsize=32)(outcome)


@dataclass(frozen=True)
class Progress:
    plan: Plan
    brief: Brief
    failures_at: Sequence[float]
    length: float

    @property
    def decision(self) -> Decision:
        return self.plan.decide(self.failures_at, self.length)

    def result(self, confidence: float) -> Outcome | None:
        return (
            None
            if self.decision.action == "continue"
            else _outcome(self.plan, self.decision, self.brief.wanted, confidence)
        )


def brief_of(saved: SavedPlan) -> Brief:
    return Brief(saved.requirement, saved.resources, saved.prior_source)


def progress_of(saved: SavedPlan, log: PlanLog) -> Progress:
    return Progress(saved.plan, brief_of(saved), log.failures_at, log.length)


def verdict(test: Progress, confidence: float) -> Verdict:
    stop, length, result = test.decision, test.brief.length, test.result(confidence)
    if result is None:
        goal = math.ceil(stop.length) if stop.length >= 100 else math.ceil(stop.length * 10) / 10
        so_far = f"So far: {length(test.length)} and {plural(stop.failures, 'failure')}."
        return Verdict(f"Continue (accept at {length(goal)} if nothing fails). {so_far}")
    notes = []
    if test.length > stop.length:
        notes.append("What was logged after that point does not count: the plan had already decided.")
    if result.prior_p_value is not None and result.prior_p_value <= 1 - confidence:
        notes.append(
            f"This result contradicts the prior ({wording.p_is(result.prior_p_value)}). Go by the classical figures, "
            "not the posterior."
        )
    text = (
        f"{stop.action.capitalize()}. The test stopped at {length(stop.length)}, with "
        f"{plural(stop.failures, 'failure')}."
    )
    return Verdict(text, "good" if stop.action == "accept" else "bad", tuple(notes))


def table(test: Progress, confidence: float) -> Table:
    result, timed = test.result(confidence), test.plan.TIMED
    if result is None:
        return facts([])

    def quality(value: float) -> str:
        return "no limit" if math.isinf(value) else test.brief.quality(value)

    what, level = "MTBF" if timed else "Chance of failing", f"each bound one-sided at {wording.level(confidence)}"
    risk = (
        "so good a result at the limit" if test.decision.action == "accept" else "so bad a result from good equipment"
    )
    published = None
    if result.path_estimate is not None:
        published = (
            f"{quality(result.path_estimate)}, variance {wording.significant(result.path_variance or 0)}"
            + " h². It is biased low." * timed
        )
    rows = [
        (f"Observed risk: the chance of {risk}", wording.percent(result.observed_risk)),
        (f"{what}, allowing for the stopping rule ({level})", wording.with_bounds(result.quality, quality)),
        ("Published estimate, from the paths to this point", published),
        (f"Posterior median ({level})", wording.with_bounds(result.posterior_quality, quality)),
        ("Posterior chance that the equipment is bad", wording.percent(result.chance_bad)),
        (
            "Posterior, which can be the next prior",
            belief_text(timed, result.posterior),
        ),
    ]
    return facts([row for row in rows if row[1]])


def figures(test: Progress, confidence: float) -> dict[str, Any]:
    return {"confidence": confidence, "decision": test.decision, "outcome": test.result(confidence)}
