"""Each asset's next survey, as a list and as a calendar file."""

from bisect import bisect_right
from datetime import UTC, date, timedelta
from typing import NamedTuple

from data.db.cache import once_per_result
from data.language.messages import say, say_count
from data.records import clock
from reports.fleet.overview import Overview
from reports.subject import Subject
from reports.table import Marked, RowsOnDemand, Table, text_columns
from reports.trends.forecast import Ageing
from reports.trends.schedule import due_day, is_vague, next_survey_text

A_YEAR = timedelta(days=366)


class Due(NamedTuple):
    """With no `trend` the asset was never surveyed, and is due today."""

    day: date
    subject: Subject
    trend: Ageing | None
    overdue: bool

    @property
    def when(self) -> str:
        return due_day(self.trend) if self.trend else say("Now")


@once_per_result
def due_within(fleet: Overview, span: timedelta) -> list[Due]:
    """The soonest first, with those overdue. At most a year ahead: the next but one depends on what the next finds."""
    if span != A_YEAR:
        year = due_within(fleet, A_YEAR)
        return year[: bisect_right(year, clock.today() + span, key=lambda one: one.day)]
    today = clock.today()
    due = []
    for condition, subject, kinds, _ in fleet.in_service:
        trend = condition.trend
        if trend or "unsurveyed" in kinds:
            due.append(Due(trend.next_survey.date if trend else today, subject, trend, condition.overdue))
    return sorted((one for one in due if one.day <= today + span), key=lambda one: one.day)


def _wait(due: Due) -> Marked | str:
    days = (due.day - clock.today()).days
    if due.trend is None:
        return Marked(say("Never surveyed"), "caution")
    if is_vague(due.trend):
        return Marked(say("Overdue"), "caution") if due.overdue else say("Only the year of the last is known")
    if due.overdue:
        return Marked(say_count("Overdue by {count} day", "Overdue by {count} days", -days), "caution")
    return say_count("In {count} day", "In {count} days", days) if days else say("Today")


@once_per_result
def due_table(fleet: Overview, span: timedelta) -> Table:
    return Table(
        text_columns(say("Asset"), say("Due"), say("When")),
        RowsOnDemand(due_within(fleet, span), lambda one: (one.subject.link, one.when, _wait(one))),
    )


def calendar_file(fleet: Overview) -> bytes:
    """An asset's event keeps its id, so that importing a newer file moves it. An overdue one stands on today."""
    from icalendar import Calendar, Event  # slow to import

    calendar = Calendar()
    calendar.add("prodid", "-//Thermofleet//Surveys due//EN")
    calendar.add("version", "2.0")
    today = clock.today()
    for due in due_within(fleet, A_YEAR):
        subject = due.subject
        day = max(due.day, today)
        event = Event()
        event.add("uid", f"next-survey-{subject.asset.id}@thermofleet")
        event.add("dtstamp", clock.now().replace(tzinfo=UTC))
        event.add("sequence", today.toordinal())
        event.add("dtstart", day)
        event.add("dtend", day + timedelta(days=1))
        if due.overdue:
            event.add("summary", say("Infrared survey overdue: {asset}", asset=subject.label))
        else:
            event.add("summary", say("Infrared survey due: {asset}", asset=subject.label))
        event.add("description", next_survey_text(due.trend) if due.trend else say("It has no final survey."))
        event.add("transp", "TRANSPARENT")
        calendar.add_component(event)
    return bytes(calendar.to_ical())
