"""What we already know, from stored runs or surveys."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from core.plans import likelihood
from core.plans.history import anomaly_p_values, prior_from
from core.plans.likelihood import Prior
from core.plans.outcome import belief_interval
from data.db.store import Store
from data.language.errors import Invalid, refuse
from data.language.text import fold, plural
from data.records.base import range_problems
from reports import wording
from reports.plans.brief import Brief, belief_text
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
        Evidence(run.id, f"{unit.label}, run {number}: {wording.hours(run.hours)} h", run.failed, run.hours)
        for unit in units
        for number, run in enumerate(unit.runs, 1)
        if mode is None or fold(run.mode) == fold(mode)
    ]


def unlike_units(store: Store, group_key: str, confidence: float) -> list[str]:
    return [line.unit.label for line in screen(store, group_key, confidence) if line.differs]


def of_surveys(subject: Subject) -> list[Evidence]:
    return [
        Evidence(line.survey_id, f"{line.when}: {line.defects:,} of {line.inspected:,}", line.defects, line.inspected)
        for line in subject.history
    ]


def flagged(timed: bool, records: Sequence[Evidence], confidence: float) -> list[Evidence]:
    p_values = anomaly_p_values(timed, [record.failures for record in records], [record.length for record in records])
    return [record for record, p_value in zip(records, p_values, strict=True) if p_value <= 1 - confidence]


def build(
    timed: bool, origin: str, records: Sequence[Evidence], left_out: Collection[str], reason: str, weight: float
) -> tuple[Prior | None, str]:
    """The prior, and an account of it for the test programme."""
    refuse(range_problems("Weight", weight, 0, 1))
    kept, dropped = (
        [one for one in records if one.key not in left_out],
        [one.label for one in records if one.key in left_out],
    )
    if dropped and not reason.strip():
        raise Invalid("Give a reason for leaving records out. It is printed in the test programme.")
    failures, length = sum(one.failures for one in kept), sum(one.length for one in kept)
    source = (
        f"{origin}: {plural(failures, 'failure')} in {wording.whole(length)} {'hours' if timed else 'items'}, "
        f"with weight {weight:g}."
    )
    return prior_from(
        timed, failures, length, weight
    ), source + f" Left out: {wording.listing(dropped, 20)}. Reason: {reason}" * bool(dropped)


def discounted(belief: Prior, weight: float) -> Prior | None:
    """An earlier test's posterior, as the next prior."""
    refuse(range_problems("Weight", weight, 0, 1))
    return (weight * belief[0], weight * belief[1]) if weight else None


def verdict(brief: Brief, confidence: float) -> Verdict:
    wanted = brief.wanted
    if wanted.prior is None:
        return Verdict("With no prior, the test stands by itself, and the classical risks decide.")
    believed = belief_interval(wanted.timed, wanted.prior, (1 + confidence) / 2)
    text = (
        f"Before the test, {'the MTBF' if wanted.timed else 'the chance of failing'} is believed to be "
        f"{wording.with_bounds(believed, brief.quality)}, "
        "and the chance that the equipment is bad is "
        f"{wording.percent(float(likelihood.chance_worse(wanted.timed, wanted.prior, wanted.limit)))}."
    )
    shape = f"The prior counts as {belief_text(wanted.timed, wanted.prior)}. {brief.prior_source}"
    caution = (
        f"The range is a {wording.level(confidence)} interval. "
        + "A prior holds only if the equipment under test is like that in the history."
    )
    return Verdict(text, "good" if wanted.prior_suffices else "neutral", (*prior_notes(wanted), shape, caution))
