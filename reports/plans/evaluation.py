"""The true risks and lengths of plans."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from core.plans.pass_fail import PassFailPlan
from core.plans.plan import Plan
from core.plans.requirement import Criterion, Requirement
from core.plans.risks import Risks, mean_length, meets, risks_of
from core.plans.trials import TRIALS, Share, simulate, simulate_from_prior
from data.language import notation
from data.language.manner import joined
from data.language.messages import for_later, say, say_count
from reports import wording
from reports.plans.brief import Brief
from reports.plans.kinds import lengths_text, plan_title
from reports.table import Column, Table, count_columns, text_columns
from reports.wording import Verdict

# The titles of the consumer's and the producer's risk, in the order shown.
_RISK_TITLES: dict[Criterion, tuple[str, ...]] = {
    "classical": (
        for_later("Consumer's risk, classical: accepts at the limit"),
        for_later("Producer's risk, classical: rejects at the target"),
    ),
    "effective": (
        for_later("Consumer's risk, effective: accepted and bad"),
        for_later("Producer's risk, effective: rejected and good"),
    ),
    "posterior": (
        for_later("Consumer's risk, posterior: bad, given acceptance"),
        for_later("Producer's risk, posterior: good, given rejection"),
    ),
    "worst-result": (for_later("Consumer's risk, worst-result: bad, given the worst result that accepts"),),
}
_DECIDING_RISK_TITLES: dict[Criterion, tuple[str, ...]] = {
    "classical": (
        for_later("Consumer's risk, classical (decides): accepts at the limit"),
        for_later("Producer's risk, classical (decides): rejects at the target"),
    ),
    "effective": (
        for_later("Consumer's risk, effective (decides): accepted and bad"),
        for_later("Producer's risk, effective (decides): rejected and good"),
    ),
    "posterior": (
        for_later("Consumer's risk, posterior (decides): bad, given acceptance"),
        for_later("Producer's risk, posterior (decides): good, given rejection"),
    ),
    "worst-result": (for_later("Consumer's risk, worst-result (decides): bad, given the worst result that accepts"),),
}
_ABOVE_REQUIRED = {
    "consumer_risk": for_later(
        "Its consumer's risk, of accepting bad equipment, is {risk}: above the {most} required."
    ),
    "producer_risk": for_later(
        "Its producer's risk, of rejecting good equipment, is {risk}: above the {most} required."
    ),
}
_ABOVE_DEFAULT = {
    "consumer_risk": for_later("No consumer's risk was given. This plan's {risk} is above the customary {most}."),
    "producer_risk": for_later("No producer's risk was given. This plan's {risk} is above the customary {most}."),
}


def all_risks(plan: Plan, wanted: Requirement) -> dict[Criterion, Risks]:
    """The classical risks always stand beside the Bayesian ones."""
    kinds = [
        kind
        for kind in _RISK_TITLES
        if kind == "classical" or (wanted.prior and (kind != "worst-result" or wanted.criterion == kind))
    ]
    return {kind: risks_of(plan.acceptances, _judged_by(kind, wanted)) for kind in kinds}


def _judged_by(criterion: Criterion, wanted: Requirement) -> Requirement:
    """A prior gives a producer's risk with no target, but the classical one then does not exist."""
    exists = wanted.target or criterion != "classical"
    return replace(wanted, criterion=criterion, producer_risk=wanted.producer_risk if exists else None)


def _risk(value: float | None) -> str | None:
    return None if value is None else notation.number(value, ".2%")


class _Measures(NamedTuple):
    mean: float
    at_limit: float
    at_target: float | None
    risks: dict[Criterion, Risks]


@lru_cache(maxsize=64)
def _measures(plan: Plan, wanted: Requirement) -> _Measures:
    """Numbers alone, since readers of every language share this cache."""
    at_target = plan.expected_length(wanted.target) if wanted.target else None
    return _Measures(mean_length(plan, wanted), plan.expected_length(wanted.limit), at_target, all_risks(plan, wanted))


def _rows(plan: Plan, brief: Brief) -> Iterator[tuple[str, str | None]]:
    wanted = brief.wanted
    measures = _measures(plan, wanted)
    yield say("Expected length"), brief.effort(measures.mean)
    yield say("Longest"), brief.effort(plan.longest)
    yield say("Expected at the limit"), brief.length(measures.at_limit)
    yield say("Expected at the target"), None if measures.at_target is None else brief.length(measures.at_target)
    yield say("Most failures that can pass"), str(len(plan.accept_at) - 1)
    for kind, risks in measures.risks.items():
        decides = kind == wanted.criterion and wanted.prior is not None
        titles = _DECIDING_RISK_TITLES[kind] if decides else _RISK_TITLES[kind]
        for title, risk in zip(titles, (risks.consumer, risks.producer), strict=False):
            yield say(title), _risk(risk)


def comparison(plans: dict[str, Plan], brief: Brief) -> Table:
    rows = []
    for across in zip(*(_rows(plan, brief) for plan in plans.values()), strict=True):
        title, first = across[0]
        if first:
            rows.append((title, *(cell for _, cell in across)))
    return Table(text_columns(say("Figure"), *map(plan_title, plans)), rows)


def prior_notes(wanted: Requirement) -> list[str]:
    if wanted.prior_suffices:
        return [
            say(
                "The prior alone meets the requirement, so by it no test is needed. "
                "For a test that stands by itself, the classical risks decide here."
            )
        ]
    if wanted.criterion == "effective":
        return [say("An effective risk also falls when little gets accepted. Look at the posterior risk too.")]
    return []


def _excess_risks(risks: Risks, brief: Brief) -> Iterator[tuple[bool, str]]:
    """For each risk that is too high, whether anyone asked for less, and a sentence."""
    wanted = brief.wanted
    for name, risk, most in (
        ("consumer_risk", risks.consumer, wanted.consumer_risk),
        ("producer_risk", risks.producer, wanted.producer_risk),
    ):
        if risk and most and risk > most:
            required = name not in brief.assumed
            written = wording.level(risk) if _risk(risk) == _risk(most) else _risk(risk)
            messages = _ABOVE_REQUIRED if required else _ABOVE_DEFAULT
            yield required, say(messages[name], risk=written, most=wording.level(most))


def _other_shortfalls(plan: Plan, brief: Brief) -> Iterator[str]:
    wanted = brief.wanted
    if wanted.max_length and plan.longest > wanted.max_length:
        yield say("It can run longer than the {allowed} allowed.", allowed=brief.length(wanted.max_length))
    if any(goal < wanted.precise_from(failures) for failures, goal in enumerate(plan.accept_at)):
        yield say("It can accept before the precision required is reached.")


def _risks_text(risks: Risks) -> str:
    if risks.producer is None:
        return say("Its consumer's risk is {consumer}.", consumer=_risk(risks.consumer))
    return say(
        "Its consumer's risk is {consumer}, and its producer's {producer}.",
        consumer=_risk(risks.consumer),
        producer=_risk(risks.producer),
    )


def verdict(kind: str, plans: dict[str, Plan], brief: Brief, missing: list[str]) -> Verdict:
    plan = plans[kind]
    wanted = brief.wanted
    fixed = plans.get("fixed")
    mean = mean_length(plan, wanted)
    lengths = lengths_text(kind, brief.length(mean), brief.length(plan.longest))
    risks = risks_of(plan.acceptances, wanted)
    excesses = list(_excess_risks(risks, brief))
    shortfalls = list(_other_shortfalls(plan, brief))
    if any(required for required, _ in excesses):
        standing = say("It does not keep the risks required.")
    elif shortfalls:
        standing = say("It does not meet the requirement.")
    else:
        standing = _risks_text(risks)
    notes = [*(text for _, text in excesses), *shortfalls, *prior_notes(wanted)]
    if wanted.criterion != "classical":
        notes.append(
            say(
                "This rests on the prior. Equipment that is just at the limit is accepted {share} of the time.",
                share=wording.percent(plan.acceptance(wanted.limit)),
            )
        )
    # A plan that takes greater risks is quicker for that reason, which is no saving.
    if fixed and not (excesses or shortfalls) and (saving := 1 - mean / mean_length(fixed, wanted)) > 0.005:
        notes.append(
            say("On average it takes {saving} less than the fixed plan.", saving=notation.number(saving, ".0%"))
        )
    return Verdict(f"{lengths} {standing}", "caution" if excesses or shortfalls else "good", (*notes, *missing))


def decision_table(plan: Plan) -> Table:
    """Acceptance is rounded up and rejection down, so that a printed table errs toward testing longer."""
    places = max(0, 4 - len(str(int(plan.longest)))) if plan.TIMED else 0

    def written(value: float, up: bool) -> str:
        scaled = value * 10**places
        rounded = math.ceil(scaled - 1e-9) if up else math.floor(scaled + 1e-9)
        return notation.number(rounded / 10**places, f",.{places}f")

    rows: list[tuple[Any, ...]] = [
        (failures, written(until, False) if until else None, written(goal, True))
        for failures, (goal, until) in enumerate(zip(plan.accept_at, plan.rejection_edge.tolist(), strict=True))
    ]
    if plan.TIMED:
        titles = [say("Reject if that failure comes by (hours)"), say("Accept on reaching (hours)")]
    else:
        titles = [say("Reject if that failure comes by (items)"), say("Accept on reaching (items)")]
    numbers = [Column(title, str) for title in titles]
    return Table([*count_columns(say("Failures")), *numbers], [*rows, (len(rows), say("any time"), None)])


def _observed(share: Share | None) -> str | None:
    return joined(" ± ", (notation.number(part, ".2%") for part in (share.value, share.error))) if share else None


def simulation_table(plan: Plan, brief: Brief) -> Table:
    wanted = brief.wanted
    exact = all_risks(plan, wanted)
    at_limit = simulate(plan, wanted.limit)
    at_target = simulate(plan, wanted.target) if wanted.target else None
    accepting = Share(at_limit.acceptance, at_limit.acceptance_error)
    rejecting = Share(1 - at_target.acceptance, at_target.acceptance_error) if at_target else None
    seen: dict[Criterion, tuple[Share | None, Share | None]] = {"classical": (accepting, rejecting)}
    if wanted.prior:
        seen |= simulate_from_prior(plan, wanted, wanted.prior)
    rows = [
        (say(title), _risk(risk), _observed(share))
        for kind, shares in seen.items()
        for title, risk, share in zip(
            _RISK_TITLES[kind], (exact[kind].consumer, exact[kind].producer), shares, strict=True
        )
        if risk is not None
    ]
    for title, quality, trials in (
        (say("Mean length at the limit"), wanted.limit, at_limit),
        (say("Mean length at the target"), wanted.good, at_target),
    ):
        if trials:
            observed = joined(" ± ", [brief.length(trials.length), wording.significant(trials.length_error, 2)])
            rows.append((title, brief.length(plan.expected_length(quality)), observed))
    observed_title = say_count(
        "Observed in {count} simulated test, ± standard error",
        "Observed in {count} simulated tests, ± standard error",
        TRIALS,
    )
    return Table(text_columns(say("Figure"), say("Exact"), observed_title), rows)


def _averaging_text(wanted: Requirement) -> str:
    if wanted.criterion != "classical":
        return say("The expected length is averaged over the prior.")
    if wanted.target:
        return say("The expected length is averaged over the limit and the target equally.")
    return say("The expected length is averaged over equipment at the limit.")


def working(kind: str, brief: Brief) -> list[str]:
    exact = say("Every risk is exact: it adds up the chances of all the paths that reach a decision.")
    if brief.wanted.timed:
        assumed = say("Failures are taken to come at a constant rate.")
    else:
        assumed = say("Items are taken to fail independently.")
    lengths = [_averaging_text(brief.wanted)]
    if kind == "optimal":
        lengths.append(say("The optimal plan makes it least, by backward induction with a price on each risk."))
    return [brief.demand, f"{exact} {assumed}", " ".join(lengths)]


def figures(plan: Plan, brief: Brief) -> dict[str, Any]:
    wanted = brief.wanted
    mean = mean_length(plan, wanted)
    cost = brief.resources.cost
    return {
        "accept_at": plan.accept_at,
        "reject_until": plan.reject_until,
        "looks": plan.looks if isinstance(plan, PassFailPlan) else (),
        "risks": all_risks(plan, wanted),
        "meets_requirement": meets(plan, wanted),
        "expected_length": mean,
        "expected_at_limit": plan.expected_length(wanted.limit),
        "expected_at_target": wanted.target and plan.expected_length(wanted.target),
        "longest": plan.longest,
        "longest_days": brief.resources.days(plan.longest) if wanted.timed else None,
        "expected_cost": cost and cost * mean,
    }
