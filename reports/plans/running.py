"""A test under way, and what it shows once it has stopped."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from core.plans.outcome import Outcome, outcome
from core.plans.plan import Decision, Plan
from core.plans.risks import risks_of
from data.language.messages import for_later, say, say_count
from data.records.machines.plan import PlanLog, SavedPlan
from reports import wording
from reports.plans.brief import TYPED_PRIOR, Brief, belief_text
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
    source = say(TYPED_PRIOR) if saved.prior_source == TYPED_PRIOR else saved.prior_source
    return Brief(saved.requirement, saved.resources, source)


def progress_of(saved: SavedPlan, log: PlanLog) -> Progress:
    return Progress(saved.plan, brief_of(saved), log.failures_at, log.length)


def verdict(test: Progress, confidence: float) -> Verdict:
    stop = test.decision
    length = test.brief.length
    result = test.result(confidence)
    if result is None:
        goal = math.ceil(stop.length) if stop.length >= 100 else math.ceil(stop.length * 10) / 10
        text = say_count(
            "Continue (accept at {goal} if nothing fails). So far: {length} and {count} failure.",
            "Continue (accept at {goal} if nothing fails). So far: {length} and {count} failures.",
            stop.failures,
            goal=length(goal),
            length=length(test.length),
        )
        return Verdict(text)
    notes = []
    wanted = test.brief.wanted
    risk = risks_of(test.plan.acceptances, wanted).consumer
    if stop.action == "accept" and risk > wanted.consumer_risk:
        notes.append(
            say(
                "This plan's risk of accepting bad equipment is {risk}: weigh the bounds too.",
                risk=wording.percent(risk),
            )
        )
    if result.prior_p_value is not None and result.prior_p_value <= 1 - confidence:
        notes.append(
            say(
                "This result contradicts the prior ({p_value}). Go by the classical figures, not the posterior.",
                p_value=wording.p_is(result.prior_p_value),
            )
        )
    accepted_tone: wording.Tone = "caution" if notes else "good"
    if test.length > stop.length:
        notes.append(say("What was logged after that point does not count: the plan had already decided."))
    stopped = say_count(
        "The test stopped at {length}, with {count} failure.",
        "The test stopped at {length}, with {count} failures.",
        stop.failures,
        length=length(stop.length),
    )
    if stop.action == "accept":
        return Verdict(" ".join([say("Accept."), stopped]), accepted_tone, tuple(notes))
    return Verdict(" ".join([say("Reject."), stopped]), "bad", tuple(notes))


def table(test: Progress, confidence: float) -> Table:
    result = test.result(confidence)
    timed = test.plan.TIMED
    if result is None:
        return facts([])

    def quality(value: float) -> str:
        return say("no limit") if math.isinf(value) else test.brief.quality(value)

    level = wording.level(confidence)
    if timed:
        estimate_title = say("MTBF, allowing for the stopping rule (each bound one-sided at {level})", level=level)
        published_message = for_later("{estimate}, variance {variance} h². It is biased low.")
    else:
        estimate_title = say(
            "Chance of failing, allowing for the stopping rule (each bound one-sided at {level})", level=level
        )
        published_message = for_later("{estimate}, variance {variance}")
    if test.decision.action == "accept":
        risk_title = say("Observed risk: the chance of so good a result at the limit")
    else:
        risk_title = say("Observed risk: the chance of so bad a result from good equipment")
    published = None
    if result.path_estimate is not None:
        variance = wording.significant(result.path_variance or 0)
        published = say(published_message, estimate=quality(result.path_estimate), variance=variance)
    posterior_title = say("Posterior median (each bound one-sided at {level})", level=level)
    rows = [
        (risk_title, wording.percent(result.observed_risk)),
        (estimate_title, wording.with_bounds(result.quality, quality)),
        (say("Published estimate, from the paths to this point"), published),
        (posterior_title, wording.with_bounds(result.posterior_quality, quality)),
        (say("Posterior chance that the equipment is bad"), wording.percent(result.chance_bad)),
        (
            say("Posterior, which can be the next prior"),
            belief_text(timed, result.posterior),
        ),
    ]
    return facts([row for row in rows if row[1]])


def figures(test: Progress, confidence: float) -> dict[str, Any]:
    return {"confidence": confidence, "decision": test.decision, "outcome": test.result(confidence)}
