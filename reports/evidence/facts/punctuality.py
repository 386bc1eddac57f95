"""Whether surveys were made on time, by the interval that the owner set."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from data.derived.figures import Figures
from data.language.messages import for_later, say, say_as, say_count
from data.language.notation import number
from data.records.clock import years_between
from reports import wording
from reports.evidence.dossier import Settings
from reports.evidence.facts.fact import Fact, out_of, survey_link
from reports.evidence.review import AssetReview
from reports.trends.schedule import say_due

GRACE_MONTHS = 1


@dataclass(frozen=True)
class Punctuality:
    """`missed` counts every due date that passed, so that five years with no survey are not one slip.

    `unknown` counts the surveys that a date known only by its year leaves in doubt.
    """

    on_time: int
    missed: int
    unknown: int
    longest_months: float


class _Day(NamedTuple):
    """A date as it is recorded, and the days that it could stand for."""

    stated: date
    earliest: date
    latest: date


def _day(survey: Figures) -> _Day:
    if survey.year_only:
        return _Day(survey.date, date(survey.date.year, 1, 1), date(survey.date.year, 12, 31))
    return _Day(survey.date, survey.date, survey.date)


def _months(earlier: date, later: date) -> float:
    return 12 * years_between(earlier, later)


def punctuality(one: AssetReview, settings: Settings) -> Punctuality:
    """The first survey had no due date. A partial one counts only once the rest of the route is scanned too."""
    surveyed = one.condition.subject.surveyed
    if not surveyed:
        return Punctuality(0, 0, 0, 0)
    interval = one.records.asset.survey_interval_months
    allowed = interval + GRACE_MONTHS
    days = {survey.date: _day(survey) for survey in surveyed}
    since = _day(surveyed[0])
    on_time = missed = unknown = 0
    longest = 0.0

    def due_in_period(count: float, until: date) -> int:
        return max(1, min(int(count), int(_months(settings.start, until) / interval) + 1))

    for survey in surveyed[1:]:
        if survey.covered_since <= since.stated:
            continue
        made = _day(survey)
        if survey.date >= settings.start:
            if _months(since.earliest, made.latest) <= allowed:
                on_time += 1
            elif _months(since.latest, made.earliest) <= allowed:
                unknown += 1
            else:
                waited = _months(since.stated, made.stated)
                missed += due_in_period((waited + GRACE_MONTHS) / interval, survey.date)
                longest = max(longest, waited)
        since = days.get(survey.covered_since, made)
    certainly = _months(since.latest, settings.end)
    if certainly > allowed and not one.condition.closed:
        missed += due_in_period((certainly - GRACE_MONTHS) / interval, settings.end)
        longest = max(longest, _months(since.stated, settings.end))
    return Punctuality(on_time, missed, unknown, longest)


def on_time_fact(one: AssetReview, settings: Settings) -> Fact:
    kept = punctuality(one, settings)
    due = kept.on_time + kept.missed
    label = survey_link(say("repeat surveys made on time"), one.records.asset.id)
    remarks = tuple(_remarks(one, kept))
    if due:
        falls_short = bool(kept.missed or kept.unknown or one.condition.overdue)
        return Fact(out_of(kept.on_time, due), label, falls_short, remarks, kept.unknown)
    if kept.unknown:
        return Fact(say("Unknown"), label, True, remarks)
    if one.condition.overdue:
        return Fact(say("Overdue"), label, True, remarks)
    return Fact(
        say_as("surveys", "None due") if one.condition.subject.surveyed else say("No survey"), label, False, remarks
    )


def _remarks(one: AssetReview, kept: Punctuality) -> Iterator[str]:
    yield say_count(
        "{count} survey was made in all. The owner's interval of {months} months calls for {due}.",
        "{count} surveys were made in all, the first included. "
        "The owner's interval of {months} months calls for {due}.",
        len(one.surveys),
        due=wording.whole(one.due),
        months=number(one.records.asset.survey_interval_months, "g"),
    )
    if one.condition.closed:
        yield say("The owner has closed its record, so the time since the last survey is not counted.")
    if kept.missed:
        yield say_count(
            "The longest wait for a whole survey was {count} month.",
            "The longest wait for a whole survey was {count} months.",
            round(kept.longest_months),
        )
    if kept.unknown:
        yield say_count(
            "For {count} survey, dates known only by year do not tell if it was on time.",
            "For {count} surveys, dates known only by year do not tell if they were on time.",
            kept.unknown,
        )
    if one.condition.trend and one.condition.overdue:
        yield say_due(
            one.condition.trend,
            for_later("The next is overdue: it was due {day}."),
            for_later("The next is overdue: it was due about {month}."),
        )
