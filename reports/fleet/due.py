"""Each asset's next survey, as a list and as a calendar file."""

from datetime import UTC, date, timedelta
from typing import NamedTuple

import numpy as np

from data.db.cache import once_per_result
from data.language.messages import say, say_count
from data.records import clock
from reports.fleet.overview import Overview, Standing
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


def due_within(fleet: Overview, span: timedelta) -> list[int]:
    """Places among the standings: the soonest first, with those overdue.

    Ask for at most a year ahead, since the next survey but one depends on what the next finds.
    """
    days = fleet.columns["due"]
    places = np.flatnonzero(days <= (clock.today() + span).toordinal())
    return list(places[np.argsort(days[places], kind="stable")].tolist())


def _due(line: Standing) -> Due:
    trend = line.condition.trend
    return Due(trend.next_survey.date if trend else clock.today(), line.subject, trend, line.condition.overdue)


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
    standings = fleet.standings

    def row(place: int) -> tuple[object, ...]:
        due = _due(standings[place])
        return due.subject.link, due.when, _wait(due)

    return Table(text_columns(say("Asset"), say("Due"), say("When")), RowsOnDemand(due_within(fleet, span), row))


def calendar_file(fleet: Overview) -> bytes:
    """An asset's event keeps its id, so that importing a newer file moves it. An overdue one stands on today."""
    from icalendar import Calendar, Event  # slow to import

    calendar = Calendar()
    calendar.add("prodid", "-//Thermofleet//Surveys due//EN")
    calendar.add("version", "2.0")
    today = clock.today()
    for place in due_within(fleet, A_YEAR):
        due = _due(fleet.standings[place])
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
