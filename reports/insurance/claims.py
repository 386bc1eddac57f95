"""A claim about fire risk in one sentence, with what the reader must know to weigh it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from core.interval import Interval
from data.language import notation
from data.language.messages import for_later, say, say_count
from reports import wording
from reports.condition.words import no_greener
from reports.insurance.fire_risk import FireRisk
from reports.insurance.pairing import usual_baseline
from reports.insurance.remedies import what_would_show_it, why_withheld
from reports.subject import simulated_note
from reports.wording import Verdict

ASSUMPTION = for_later(
    "The model assumes that electrical fire risk is proportional to the share of defective joints. "
    "Nobody has measured that."
)
ASSOCIATION = for_later("A fall is an association, not proof that the surveys caused it.")
_UNATTENDED = for_later("The baseline is taken for what the asset would carry with no surveys.")
# With fewer defects in both surveys together, an estimate of the change is mere noise.
_LEAST_FOR_AN_ESTIMATE = 5
_SLIGHT_CHANGE = 0.1


class Unproven(NamedTuple):
    """The messages for a change that is not shown, by where its estimate points."""

    fall: str
    rise: str
    level: str


_UNPROVEN = Unproven(
    for_later(
        "No change in fire risk is shown for {asset}: the surveys point to a reduction of about {share}, "
        "but do not prove it."
    ),
    for_later("No change in fire risk is shown for {asset}: the surveys point to a rise, but do not prove it."),
    for_later("No change in fire risk is shown for {asset}: hot joints are about as common as they were."),
)


def about(share: float) -> str:
    return notation.number(share, ",.0%") if share >= 0.01 else wording.percent(share)


def ratio_text(ratio: Interval[float], confidence: float) -> str:
    """As a multiple, since a rise has no bound and reads badly in per cent."""
    values = {"level": wording.level(confidence), "lower": wording.significant(ratio.lower, 2)}
    if math.isinf(ratio.upper):
        return say("The share of hot joints is at least {lower} times the baseline's ({level} interval).", **values)
    return say(
        "The share of hot joints is {estimate} times the baseline's ({level} interval {lower} to {upper}).",
        estimate=wording.significant(ratio.estimate, 2),
        upper=wording.significant(ratio.upper, 2),
        **values,
    )


def verdict(risk: FireRisk) -> Verdict:
    said = {"reduction": _reduction, "rise": _rise, "withheld": _withheld, "not shown": _not_shown}[risk.claim](risk)
    return no_greener(Verdict(said.text, said.tone, (*said.notes, *simulated_note(risk.subject))), risk.condition)


def _reduction(risk: FireRisk) -> Verdict:
    reduction = risk.claimed_reduction
    assert reduction is not None
    if risk.carried_ratio:
        message = for_later(
            "Counting repairs, the fire risk of {asset} shows a reduction of about {share} since {day} "
            "({level} interval {bounds})."
        )
    else:
        message = for_later(
            "The fire risk of {asset} shows a reduction of about {share} since {day} ({level} interval {bounds})."
        )
    text = say(
        message,
        asset=risk.subject.label,
        share=about(reduction.estimate),
        day=risk.baseline.shown_when,
        level=wording.level(risk.confidence),
        bounds=wording.bounds(reduction, wording.percent),
    )
    doubts = _doubts(risk)
    notes = [*doubts, *_grounds(risk), *_scale(risk), say(ASSOCIATION), say(ASSUMPTION)]
    return Verdict(text, "neutral" if doubts else "good", tuple(notes))


def _scale(risk: FireRisk) -> Iterator[str]:
    if risk.electrical_share < 1:
        yield say(
            "Hot joints fell by more than the fire risk did, because only {share} of fires are taken to be electrical.",
            share=wording.level(risk.electrical_share),
        )


def _doubts(risk: FireRisk) -> list[str]:
    """About a reduction, the gravest first."""
    doubts = warnings(risk)
    if _count_grew(risk):
        doubts.insert(0, say("The latest survey found more hot joints than the baseline did, so this may not last."))
    if risk.condition.overdue:
        doubts.insert(
            0, say("That was so on {day}. A survey is overdue, so today is unknown.", day=risk.latest.shown_when)
        )
    if risk.condition.closed:
        doubts.insert(
            0,
            say("That was so on {day}. The record is closed, so today is unknown.", day=risk.latest.shown_when),
        )
    return doubts


def main_caveat(risk: FireRisk) -> str:
    """The one of the verdict's notes that a reader of the claim alone most needs."""
    if risk.claim == "reduction":
        return next(iter(_doubts(risk)), say(ASSUMPTION))
    if risk.claim == "not shown":
        # How wide the interval is, since "not shown" is easily read as "no change".
        return next(_grounds(risk), verdict(risk).notes[0])
    return verdict(risk).notes[0]


def _count_grew(risk: FireRisk) -> bool:
    return risk.pairing.now.share > (1 + _SLIGHT_CHANGE) * risk.pairing.then.share


def _rise(risk: FireRisk) -> Verdict:
    names = {"asset": risk.subject.label, "day": risk.baseline.shown_when}
    if risk.ratio and risk.ratio.lower > 1:
        text = say(
            "The fire risk of {asset} shows a rise since {day}: hot joints per 1,000 went from {then} to {now}. "
            "Look for the cause.",
            then=wording.per_thousand(risk.pairing.then.share),
            now=wording.per_thousand(risk.pairing.now.share),
            **names,
        )
        notes = [ratio_text(risk.ratio, risk.confidence), *_what_was_compared(risk)]
    else:
        text = say(
            "The fire risk of {asset} shows a rise since {day}: more hot joints have stood than it had then. "
            "Repair sooner, and look for the cause.",
            **names,
        )
        notes = list(_grounds(risk))
    return Verdict(text, "caution", (*notes, say(ASSUMPTION)))


def _withheld(risk: FireRisk) -> Verdict:
    first, *others = why_withheld(risk)
    opening = say("No reduction of the fire risk can be claimed for {asset}.", asset=risk.subject.label)
    notes = (first.remedy, *(f"{one.fact} {one.remedy}" for one in others))
    return Verdict(f"{opening} {first.fact}", "caution", notes)


def _not_shown(risk: FireRisk) -> Verdict:
    ratio = risk.deciding_ratio
    defects = risk.pairing.then.defects + risk.pairing.now.defects
    notes = (*what_would_show_it(risk), *_grounds(risk), *warnings(risk), say(ASSUMPTION))
    asset = risk.subject.label
    if ratio is None and (risk.baseline.defects or risk.latest.defects):
        text = say(
            "No change in fire risk is shown for {asset}: its defects were on equipment not scanned both times.",
            asset=asset,
        )
    elif ratio is None:
        text = say("No change in fire risk is shown for {asset}: it had no defect then, and has none now.", asset=asset)
    elif risk.rests_on_haste or (risk.last_came_early and ratio.estimate < 1 and not risk.carried_ratio):
        text = say("No change in fire risk is shown for {asset}: its last survey came too soon to tell.", asset=asset)
    elif defects < _LEAST_FOR_AN_ESTIMATE and not risk.carried_ratio:
        text = say_count(
            "No change in fire risk is shown for {asset}: {count} defect, then and now together, is too few to tell.",
            "No change in fire risk is shown for {asset}: {count} defects, then and now together, are too few to tell.",
            defects,
            asset=asset,
        )
    elif ratio.estimate < 1 and _count_grew(risk):
        text = say(
            "No change in fire risk is shown for {asset}: defects found went from {then} to {now}, "
            "though repairs kept the average day below the baseline.",
            asset=asset,
            then=wording.whole(risk.pairing.then.defects),
            now=wording.whole(risk.pairing.now.defects),
        )
    else:
        text = unproven_text(_UNPROVEN, ratio, risk.electrical_share, asset=asset)
    return Verdict(text, notes=notes)


def unproven_text(messages: Unproven, ratio: Interval[float], electrical_share: float, **names: str) -> str:
    if ratio.estimate < 1 - _SLIGHT_CHANGE:
        return say(messages.fall, share=about(electrical_share * (1 - ratio.estimate)), **names)
    return say(messages.rise if ratio.estimate > 1 + _SLIGHT_CHANGE else messages.level, **names)


def _grounds(risk: FireRisk) -> Iterator[str]:
    if risk.standing and (ratio := risk.carried_ratio):
        then = risk.standing.then.defects
        yield say(
            "Hot joints on an average day: {mean} ({level} interval {bounds}), against {then} at the baseline.",
            mean=notation.number(then * ratio.estimate, ",.1f"),
            level=wording.level(risk.confidence),
            bounds=wording.bounds(ratio, lambda value: notation.number(then * value, ",.1f")),
            then=wording.whole(then),
        )
        if relapsed := sum(state.status == "failed again" for state, _ in risk.followed.defects):
            yield say_count(
                "{count} repaired joint was hot again later. If its repair never worked, it stood longer than counted.",
                "{count} repaired joints were hot again later. If their repairs never worked, "
                "they stood longer than counted.",
                relapsed,
            )
        yield say(_UNATTENDED)
    elif risk.ratio and risk.ratio.lower:
        yield ratio_text(risk.ratio, risk.confidence)
    elif risk.ratio:
        yield say(
            "The latest survey found no defect. The share of hot joints may still be up to {upper} times "
            "the baseline's ({level} interval).",
            upper=wording.significant(risk.ratio.upper, 2),
            level=wording.level(risk.confidence),
        )
    yield from _what_was_compared(risk)


def _what_was_compared(risk: FireRisk) -> Iterator[str]:
    joints = risk.pairing.now.joints
    if risk.pairing.shared and (joints, joints) != (risk.baseline.inspected, risk.latest.inspected):
        # Signed evidence quotes this, so its English stays the same for one.
        yield say_count(
            "Only the equipment scanned both times is compared, with its latest count of {count} joints.",
            "Only the equipment scanned both times is compared, with its latest count of {count} joints.",
            joints,
        )
    if risk.claim == "reduction" and not risk.latest.itemised and risk.latest.defects:
        yield say("The latest survey gave only counts, so it is not known how hot its defects were.")


def warnings(risk: FireRisk) -> list[str]:
    """Ways in which the choice of surveys may flatter the result."""
    history = risk.subject.history
    baseline = risk.baseline
    found = []
    if baseline != (usual := usual_baseline(history)):
        found.append(
            say(
                "The baseline ({day}) was chosen: the usual one is {usual}.",
                day=baseline.shown_when,
                usual=usual.shown_when,
            )
        )
    shares = [survey.defects / survey.inspected for survey in history]
    if len(history) > 2 and min(shares) < baseline.defects / baseline.inspected == max(shares):
        found.append(
            say_count(
                "The baseline is the worst of {count} survey, so part of any fall from it may be chance.",
                "The baseline is the worst of {count} surveys, so part of any fall from it may be chance.",
                len(history),
            )
        )
    if risk.last_came_early:
        found.append(
            say(
                "The last survey came only {months} months after the one before, so few defects had time to arise.",
                months=notation.number(risk.last_wait_months, ".1f"),
            )
        )
    return found
