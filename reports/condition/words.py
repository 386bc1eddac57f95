"""A condition in one sentence that says what to do, with whatever else is known against the asset beneath it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from data.derived.defect_states import DefectState
from data.derived.episodes import Sighting
from data.derived.figures import Figures
from data.language.degrees import rise, temperature
from data.language.manner import joined
from data.language.messages import for_later, say, say_as, say_count
from data.language.notation import number
from data.records.fieldwork.finding import URGENT, Finding
from reports import wording
from reports.condition.rules import Condition, Level
from reports.subject import Subject, partial_text
from reports.table import Marked
from reports.trends.ageing import backlog
from reports.trends.forecast import Ageing
from reports.trends.schedule import say_due
from reports.wording import Tone, Verdict

_LEVELS: dict[Level, tuple[str, Tone]] = {
    "urgent": (for_later("Urgent"), "bad"),
    "attention": (for_later("Needs attention"), "caution"),
    "good": (for_later("Good"), "good"),
    "unknown": (for_later("Unknown"), "neutral"),
}


class Concern(NamedTuple):
    """`kind` is a key, and `text` a sentence that does not name the asset."""

    kind: str
    text: str


def level_name(condition: Condition) -> str:
    if condition.closed and condition.level == "unknown":
        return say_as("asset", "Closed")
    return say(_LEVELS[condition.level][0])


def level_tone(condition: Condition) -> Tone:
    return _LEVELS[condition.level][1]


def marked_level(condition: Condition) -> Marked:
    return Marked(level_name(condition), level_tone(condition))


def rank(level: Level) -> int:
    """The most pressing sorts first."""
    return list(_LEVELS).index(level)


def verdict(condition: Condition) -> Verdict:
    asset = condition.subject.label
    tone = level_tone(condition)
    if condition.level == "unknown" and condition.closed:
        return Verdict(_closed_text(condition.subject))
    if condition.level == "unknown":
        return Verdict(say("The condition of {asset} is unknown: it has no final survey. Survey it.", asset=asset))
    if condition.level == "good" and condition.trend:
        return Verdict(_good_text(condition, condition.trend), tone, (*unseen(condition), *_near_target(condition)))
    first, *others = concerns(condition)
    if condition.level == "urgent":
        opening = say("{asset} is in urgent need of repair.", asset=asset)
    else:
        opening = say("{asset} needs attention.", asset=asset)
    return Verdict(joined(" ", [opening, first.text]), tone, tuple(concern.text for concern in others))


def in_brief(condition: Condition) -> Verdict:
    """For where only one note is in view: a further danger matters more than the worst joint's reading."""
    said = verdict(condition)
    if condition.level != "urgent":
        return said
    further = [concern.text for concern in concerns(condition)[1:] if concern.kind != "reading"]
    return wording.led_by(said, further[0]) if further else said


def no_greener(said: Verdict, condition: Condition) -> Verdict:
    """Nothing about an asset is green unless its condition is good."""
    return replace(said, tone="neutral") if said.tone == "good" and condition.level != "good" else said


def concerns(condition: Condition) -> list[Concern]:
    """First what is dangerous now, then what is late, then the statistics."""
    return [*_of_defects(condition), *_of_surveys(condition)]


def joint_text(at: DefectState | Sighting) -> str:
    if isinstance(at, Sighting):
        return _with_rise(at.survey.equipment_name(at.finding), at.finding)
    return _with_rise(at.equipment, at)


def _with_rise(equipment: str, at: DefectState | Finding) -> str:
    joint = f"{equipment}, {at.place}"
    if at.over_reference is not None and at.over_reference >= 1:
        return say("{joint} ({rise} over a like joint)", joint=joint, rise=rise(at.over_reference, ".0f"))
    if at.over_ambient is not None:
        return say("{joint} ({rise} over the air)", joint=joint, rise=rise(at.over_ambient, ".0f"))
    if at.spot_c is not None:
        return say("{joint} ({spot})", joint=joint, spot=temperature(at.spot_c, ".0f"))
    return joint


def _of_defects(condition: Condition) -> Iterator[Concern]:
    if condition.urgent_count:
        hottest: list[DefectState | Sighting] = [*condition.urgent, *condition.urgent_in_drafts]
        yield Concern("urgent", _urgent_text(condition.urgent_count, joint_text(hottest[0])))
    if condition.urgent and (worst := condition.urgent[0]).spot_c is not None:
        text = say(
            "That joint read {spot} on {day}, and was first found on {first}.",
            spot=temperature(worst.spot_c, ".0f"),
            day=worst.last_seen,
            first=worst.first_seen,
        )
        if worst.first_seen == worst.last_seen:
            text = say("That joint read {spot} on {day}.", spot=temperature(worst.spot_c, ".0f"), day=worst.last_seen)
        yield Concern("reading", text)
    if drafted := condition.urgent_in_drafts:
        text = say_count(
            "{count} joint to repair at once is in a draft. Finalise the survey, so that its repair can be recorded.",
            "{count} joints to repair at once are in a draft. Finalise the survey, so that repairs can be recorded.",
            len(drafted),
        )
        yield Concern("draft", text)
    if cool := [state for state in condition.urgent if state.sound_on]:
        text = say_count(
            "{count} joint to repair at once has since looked sound. If it was repaired, record that.",
            "{count} joints to repair at once have since looked sound. If they were repaired, record that.",
            len(cool),
        )
        yield Concern("unrecorded", text)
    if condition.hot_pictures:
        text = say_count(
            "Look at {count} hot picture that has no finding: it may show a joint to repair at once.",
            "Look at {count} hot pictures that have no finding: they may show joints to repair at once.",
            condition.hot_pictures,
        )
        yield Concern("pictures", text)
    if ungraded := condition.ungraded:
        yield Concern("ungraded", _ungraded_text(len(ungraded), joint_text(ungraded[0])))
    if late := [state for state in condition.late if state.urgency != URGENT]:
        text = _late_text(len(late), late[0], beside_urgent=bool(condition.urgent))
        if late[0].failed_repairs:
            text = joined(" ", [text, say("A re-scan showed that its last repair failed.")])
        yield Concern("late", text)
    if unverified := condition.unverified:
        joint = f"{unverified[0].equipment}, {unverified[0].place}"
        yield Concern("unverified", _unverified_text(len(unverified), joint))


def _urgent_text(count: int, joint: str) -> str:
    """Here and below, 1 has its own message: Russian's singular also serves 21, where `joint` is only the first."""
    if count == 1:
        return say("Repair 1 joint at once: {joint}.", joint=joint)
    return say_count(
        "Repair {count} joint at once, starting with {joint}.",
        "Repair {count} joints at once, starting with {joint}.",
        count,
        joint=joint,
    )


def _ungraded_text(count: int, joint: str) -> str:
    if count == 1:
        return say("Measure 1 open defect that could not be graded, and may be severe: {joint}.", joint=joint)
    return say_count(
        "Measure {count} open defect that could not be graded, and may be severe, starting with {joint}.",
        "Measure {count} open defects that could not be graded, and may be severe, starting with {joint}.",
        count,
        joint=joint,
    )


def _late_text(count: int, worst: DefectState, beside_urgent: bool) -> str:
    which = {"joint": joint_text(worst), "day": worst.due_on}
    if count == 1 and beside_urgent:
        return say("1 other repair is late: make it at {joint}, due {day}.", **which)
    if count == 1:
        return say("1 repair is late: make it at {joint}, due {day}.", **which)
    if beside_urgent:
        return say_count(
            "{count} other repair is late: start with {joint}, due {day}.",
            "{count} other repairs are late: start with {joint}, due {day}.",
            count,
            **which,
        )
    return say_count(
        "{count} repair is late: start with {joint}, due {day}.",
        "{count} repairs are late: start with {joint}, due {day}.",
        count,
        **which,
    )


def _unverified_text(count: int, joint: str) -> str:
    if count == 1:
        return say("1 repair of a severe defect is not verified: re-scan {joint} under load.", joint=joint)
    return say_count(
        "{count} repair of a severe defect is not verified: re-scan them under load, starting with {joint}.",
        "{count} repairs of severe defects are not verified: re-scan them under load, starting with {joint}.",
        count,
        joint=joint,
    )


def _of_surveys(condition: Condition) -> Iterator[Concern]:
    subject = condition.subject
    if condition.disputed:
        days = [survey.shown_when for survey in subject.surveyed if survey.disputed]
        text = say(
            "Its entries for {days} conflict, so its figures are provisional and no evidence can be issued. "
            "A manager settles that in Settings.",
            days=wording.listing(days),
        )
        yield Concern("conflict", text)
    if condition.below_target and (behind := backlog(subject)):
        carried, defects = behind
        text = say_count(
            "Repairs are not keeping up: {carried} of its {count} defect were carried over. Clear the backlog.",
            "Repairs are not keeping up: {carried} of its {count} defects were carried over. Clear the backlog.",
            defects,
            carried=wording.whole(carried),
        )
        yield Concern("shortfall", text)
    elif condition.below_target:
        yield Concern("shortfall", _shortfall_text(condition))
    if condition.trend and condition.overdue:
        yield Concern("overdue", _overdue_text(condition.trend))
    if condition.is_ageing:
        yield Concern("ageing", say("It is ageing: new defects arise faster than they did. Look for the cause."))


def _overdue_text(trend: Ageing) -> str:
    if trend.next_survey.set_by == "severe defect":
        return say_due(
            trend,
            for_later("Survey it now: the survey was due {day}, six months after a severe defect was found."),
            for_later("Survey it now: the survey was due about {month}, six months after a severe defect was found."),
        )
    return say_due(
        trend,
        for_later("Survey it now: the survey was due {day}."),
        for_later("Survey it now: the survey was due about {month}."),
    )


def _shortfall_text(condition: Condition) -> str:
    subject = condition.subject
    known = subject.today()
    fact = say_count(
        "{count} of its {joints} joints was hot when last scanned, and its target allows {allowed}.",
        "{count} of its {joints} joints were hot when last scanned, and its target allows {allowed}.",
        known.defects,
        joints=wording.whole(known.inspected),
        allowed=wording.whole(math.floor(round((1 - subject.asset.target_reliability) * known.inspected, 6))),
    )
    if known.itemised and not condition.open_defects:
        return joined(" ", [fact, say("None is still open, so look for the cause.")])
    return joined(" ", [fact, say("See to the repairs.")])


def counted_text(condition: Condition) -> str:
    """Of a shortfall from the target that a survey by counts found."""
    assert condition.subject.last is not None
    return joined(" ", [_shortfall_text(condition), _only_counts_text(condition.subject.last)])


def _only_counts_text(survey: Figures) -> str:
    return say_count(
        "Its last survey gave only counts, so it is not known how hot the {count} defect was, or if it is repaired.",
        "Its last survey gave only counts, so it is not known how hot the {count} defects were, "
        "or if they are repaired.",
        survey.defects,
    )


def _closed_text(subject: Subject) -> str:
    if not subject.surveyed:
        return say("{asset} is a closed record with no survey. None is due.", asset=subject.label)
    return say(
        "{asset} is a closed record: its surveys end in {year}, and say nothing of today. None is due.",
        asset=subject.label,
        year=subject.surveyed[-1].date.year,
    )


def _good_text(condition: Condition, trend: Ageing) -> str:
    asset = condition.subject.label
    waiting = condition.open_defects
    if not waiting:
        return say_due(
            trend,
            for_later("Nothing urgent or late is known of {asset}. Its next survey is due {day}."),
            for_later("Nothing urgent or late is known of {asset}. Its next survey is due about {month}."),
            asset=asset,
        )
    day = min(state.due_on for state in waiting)
    if len(waiting) == 1:
        return say("{asset} has nothing urgent or late. Repair its 1 open defect by {day}.", asset=asset, day=day)
    return say_count(
        "{asset} has nothing urgent or late. Repair its {count} open defect, the first by {day}.",
        "{asset} has nothing urgent or late. Repair its {count} open defects, the first by {day}.",
        len(waiting),
        asset=asset,
        day=day,
    )


def _near_target(condition: Condition) -> Iterator[str]:
    subject = condition.subject
    known = subject.today() if subject.history else None
    if known and known.defects > round((1 - subject.asset.target_reliability) * known.inspected, 6):
        yield say(
            "Its share of sound joints is under its target of {target}, but by no more than chance would explain.",
            target=wording.level(subject.asset.target_reliability),
        )


def unseen(condition: Condition) -> Iterator[str]:
    """What a good condition does not cover."""
    latest = condition.subject.surveyed[-1]
    if latest.defects and not latest.itemised:
        yield _only_counts_text(latest)
    if latest.at_low_load and latest.load_percent is not None:
        yield say(
            "Its last survey was at {load}% load, so it may have missed defects.", load=number(latest.load_percent, "g")
        )
    if latest.partial:
        yield partial_text(latest)
