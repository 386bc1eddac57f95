"""What we already know, from stored runs or surveys."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from core.plans import likelihood
from core.plans.history import anomaly_p_values, prior_from
from core.plans.likelihood import Prior
from core.plans.outcome import belief_interval
from data.db.store import Store
from data.language import notation
from data.language.errors import Invalid, refuse
from data.language.manner import joined
from data.language.messages import for_later, say, say_count
from data.language.text import fold
from data.records.base import range_problems
from reports import wording
from reports.plans.brief import Brief, prior_text
from reports.plans.evaluation import prior_notes
from reports.subject import Subject
from reports.units.groups import Unit
from reports.units.screen import screen
from reports.wording import Verdict


@dataclass(frozen=True)
class Evidence:
    """One run, one survey or one test."""

    key: str
    label: str
    failures: float
    length: float


def of_runs(units: Sequence[Unit], mode: str | None) -> list[Evidence]:
    return [
        Evidence(
            run.id,
            say("{unit}, run {number}: {hours} h", unit=unit.label, number=number, hours=wording.hours(run.hours)),
            run.failed,
            run.hours,
        )
        for unit in units
        for number, run in enumerate(unit.runs, 1)
        if mode is None or fold(run.mode) == fold(mode)
    ]


def unlike_units(store: Store, group_key: str, confidence: float) -> list[str]:
    return [line.unit.label for line in screen(store, group_key, confidence) if line.differs]


def of_surveys(subject: Subject) -> list[Evidence]:
    return [
        Evidence(
            line.survey_id,
            say(
                "{day}: {defects} of {joints}",
                day=line.shown_when,
                defects=wording.whole(line.defects),
                joints=wording.whole(line.inspected),
            ),
            line.defects,
            line.inspected,
        )
        for line in subject.history
    ]


def flagged(timed: bool, records: Sequence[Evidence], confidence: float) -> list[Evidence]:
    p_values = anomaly_p_values(timed, [record.failures for record in records], [record.length for record in records])
    return [record for record, p_value in zip(records, p_values, strict=True) if p_value <= 1 - confidence]


def build(
    timed: bool, origin: str, records: Sequence[Evidence], left_out: Collection[str], reason: str, weight: float
) -> tuple[Prior | None, str]:
    """The prior, and an account of it for the test programme. The account is stored as `in_english` gives it."""
    refuse(range_problems(say("Weight"), weight, 0, 1))
    kept = [one for one in records if one.key not in left_out]
    dropped = [one.label for one in records if one.key in left_out]
    if dropped and not reason.strip():
        raise Invalid(say("Give a reason for leaving records out. It is printed in the test programme."))
    failures = sum(one.failures for one in kept)
    length = sum(one.length for one in kept)
    source = _source_text(timed, origin, failures, length, weight)
    if dropped:
        omitted = say("Left out: {records}. Reason: {reason}", records=wording.listing(dropped, 20), reason=reason)
        source = joined(" ", [source, omitted])
    return prior_from(timed, failures, length, weight), source


def _source_text(timed: bool, origin: str, failures: float, length: float, weight: float) -> str:
    values = {"origin": origin, "length": wording.whole(length), "weight": notation.number(weight, "g")}
    if timed:
        return say_count(
            "{origin}: {count} failure in {length} hours, with weight {weight}.",
            "{origin}: {count} failures in {length} hours, with weight {weight}.",
            round(failures),
            **values,
        )
    return say_count(
        "{origin}: {count} failure in {length} items, with weight {weight}.",
        "{origin}: {count} failures in {length} items, with weight {weight}.",
        round(failures),
        **values,
    )


def discounted(belief: Prior, weight: float) -> Prior | None:
    """An earlier test's posterior, as the next prior."""
    refuse(range_problems(say("Weight"), weight, 0, 1))
    return (weight * belief[0], weight * belief[1]) if weight else None


def verdict(brief: Brief, confidence: float) -> Verdict:
    wanted = brief.wanted
    if wanted.prior is None:
        return Verdict(say("With no prior, the test stands by itself, and the classical risks decide."))
    believed = belief_interval(wanted.timed, wanted.prior, (1 + confidence) / 2)
    if wanted.timed:
        message = for_later(
            "Before the test, the MTBF is believed to be {quality}, "
            "and the chance that the equipment is bad is {chance}."
        )
    else:
        message = for_later(
            "Before the test, the chance of failing is believed to be {quality}, "
            "and the chance that the equipment is bad is {chance}."
        )
    chance_bad = float(likelihood.chance_worse(wanted.timed, wanted.prior, wanted.limit))
    text = say(message, quality=wording.with_bounds(believed, brief.quality), chance=wording.percent(chance_bad))
    shape = prior_text(wanted.timed, wanted.prior, brief.prior_source)
    caution = say(
        "The range is a {level} interval. A prior holds only if the equipment under test is like that in the history.",
        level=wording.level(confidence),
    )
    return Verdict(text, "good" if wanted.prior_suffices else "neutral", (*prior_notes(wanted), shape, caution))
