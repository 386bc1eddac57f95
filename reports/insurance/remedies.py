"""Why a reduction of the fire risk is withheld or not shown, and what would change that."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from typing import NamedTuple

from core.counts.lasting_rate import lasting_rate
from core.interval import Interval
from core.risk.change import survey_ratio
from data.language import notation
from data.language.messages import say, say_count
from data.records.clock import as_years, from_years
from reports import wording
from reports.insurance.fire_risk import NINE_MONTHS_DAYS, FireRisk, Reason
from reports.insurance.standing import Standing

_PROMPT_REPAIR_DAYS = 14
_MOST_TIMES_AS_LONG = 4


class Obstacle(NamedTuple):
    fact: str
    remedy: str


def why_withheld(risk: FireRisk) -> list[Obstacle]:
    """What is dangerous now comes first."""
    reasons = sorted(risk.withheld_because, key=lambda reason: reason != "urgent defect open")
    return [_OBSTACLES[reason](risk) for reason in reasons]


def _too_soon(risk: FireRisk) -> Obstacle:
    return Obstacle(
        say("Its baseline and its latest survey are under nine months apart."),
        say(
            "A whole survey on or after {day} can be compared with the baseline.",
            day=risk.baseline.date + timedelta(days=NINE_MONTHS_DAYS),
        ),
    )


def _not_comparable(risk: FireRisk) -> Obstacle:
    then, now = risk.baseline.inspected, risk.latest.inspected
    if risk.baseline.itemised and risk.latest.itemised:
        fact = say("Its baseline and its latest survey have too little equipment in common.")
    else:
        # Signed evidence quotes this, so its English stays the same for one.
        fact = say_count(
            "Its baseline inspected {count} joints and its latest survey {now}, so they cannot be compared.",
            "Its baseline inspected {count} joints and its latest survey {now}, so they cannot be compared.",
            then,
            now=wording.whole(now),
        )
    if now > then:
        return Obstacle(fact, say("Take a whole survey as the baseline, and survey as much again nine months later."))
    return Obstacle(fact, say("A survey of all that the baseline covered would settle it."))


def _urgent(risk: FireRisk) -> Obstacle:
    return Obstacle(
        say_count(
            "It has {count} joint to repair at once.", "It has {count} joints to repair at once.", risk.urgent_count
        ),
        say("Nothing can be claimed until every such repair is made and recorded."),
    )


def _ungraded(risk: FireRisk) -> Obstacle:
    return Obstacle(
        say_count(
            "It has {count} open defect that could not be graded.",
            "It has {count} open defects that could not be graded.",
            len(risk.condition.ungraded),
        ),
        say("Record readings for each, or its repair."),
    )


def _not_rechecked(risk: FireRisk) -> Obstacle:
    return Obstacle(
        say_count(
            "Its latest survey did not re-check {count} defect that is still open.",
            "Its latest survey did not re-check {count} defects that are still open.",
            len(risk.not_rechecked),
        ),
        say(
            "Record the repair of each, or re-check it in a survey. By number: {defects}.",
            defects=wording.listing([state.label for state in risk.not_rechecked]),
        ),
    )


def _more_severe(risk: FireRisk) -> Obstacle:
    return Obstacle(
        say(
            "Defects in the worst band have grown more common: {then} at the baseline, and {now} at the latest survey.",
            then=wording.whole(risk.baseline.urgent_defects),
            now=wording.whole(risk.latest.urgent_defects),
        ),
        say("That holds until a survey finds no larger a share of them than the baseline did."),
    )


def _ageing(risk: FireRisk) -> Obstacle:
    return Obstacle(
        say("It is ageing: new defects arise faster than they did."),
        say("Find the cause. Later surveys must show that the rise has stopped."),
    )


def _conflict(risk: FireRisk) -> Obstacle:
    return Obstacle(say("Some of its surveys are in conflict."), say("A manager settles that in Settings."))


def _low_load(risk: FireRisk) -> Obstacle:
    return Obstacle(
        say(
            "Its latest survey was at {load}% load, where loose joints stay cool.",
            load=notation.number(risk.latest.load_percent or 0, "g"),
        ),
        say("Survey it again under its working load."),
    )


_OBSTACLES: dict[Reason, Callable[[FireRisk], Obstacle]] = {
    "under nine months": _too_soon,
    "not comparable": _not_comparable,
    "urgent defect open": _urgent,
    "ungraded defect open": _ungraded,
    "not re-checked": _not_rechecked,
    "more severe defects": _more_severe,
    "ageing": _ageing,
    "conflict": _conflict,
    "low load": _low_load,
}


def _shows_a_fall(ratio: Interval[float] | None) -> bool:
    return ratio is not None and ratio.upper < 1


def what_would_show_it(risk: FireRisk) -> Iterator[str]:
    if risk.baseline.defects and not risk.pairing.then.defects:
        yield say("All of the baseline's defects were on equipment that the latest survey left out. Scan it.")
    elif not risk.pairing.then.defects:
        yield say("The baseline had no defect, so no reduction from it can ever be shown.")
    elif risk.standing and risk.rests_on_haste:
        yield say("A whole survey after {day} would settle it.", day=_soonest_telling_day(risk))
    elif risk.standing:
        yield _by_repairs(risk.standing, risk.confidence)
    else:
        yield _by_one_more_survey(risk)
        if all(survey.itemised for survey in risk.surveys):
            yield say("No repair has a date. Record repairs, since prompt ones count towards a reduction.")
        else:
            yield say("Counts do not show repairs. From an itemised baseline on, prompt repairs would count too.")


def _soonest_telling_day(risk: FireRisk) -> date:
    return from_years(as_years(risk.latest.date) + risk.subject.asset.survey_interval_months / 24)


def _by_repairs(standing: Standing, confidence: float) -> str:
    prompt = standing.if_repaired_within(_PROMPT_REPAIR_DAYS)
    if _shows_a_fall(prompt.ratio(confidence)):
        return say_count(
            "Repair sooner: had every repair been made within {count} day, a reduction would be shown.",
            "Repair sooner: had every repair been made within {count} days, a reduction would be shown.",
            _PROMPT_REPAIR_DAYS,
        )
    for times in range(2, _MOST_TIMES_AS_LONG + 1):
        if _shows_a_fall(prompt.if_it_went_on(times).ratio(confidence)):
            return say_count(
                "With repairs within {days} days, about {count} more survey like these would show a reduction.",
                "With repairs within {days} days, about {count} more surveys like these would show a reduction.",
                standing.periods * (times - 1),
                days=_PROMPT_REPAIR_DAYS,
            )
    return say(
        "Prompt repairs and more surveys like these would not show a reduction. "
        "It would take fewer new defects, or surveys that find them sooner."
    )


def _by_one_more_survey(risk: FireRisk) -> str:
    then = risk.pairing.then
    subject = risk.subject
    exposures = [*subject.exposures, then.joints * subject.asset.survey_interval_months / 12]

    def enough(defects: int) -> bool:
        # A count far from the others would itself be taken for scatter.
        excess = lasting_rate([*subject.new_defects, defects], exposures).excess
        return _shows_a_fall(survey_ratio(*then, defects, then.joints, excess, risk.confidence))

    if not enough(0):
        return say("With so few defects, or such uneven counts, even a clean survey would not yet show a reduction.")
    most = bisect_left(range(then.defects), True, key=lambda defects: not enough(defects)) - 1
    day = _soonest_telling_day(risk)
    if not most:
        return say("A whole survey after {day} would show a reduction only if it found no defect.", day=day)
    return say_count(
        "A whole survey after {day} would show a reduction if it found about {count} defect at most.",
        "A whole survey after {day} would show a reduction if it found about {count} defects at most.",
        most,
        day=day,
    )
