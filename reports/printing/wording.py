"""What the field documents say alike."""

from datetime import date

from data.derived.defect_states import DefectState
from data.language.degrees import temperature
from data.language.messages import say
from data.language.notation import day
from data.records import clock
from data.records.asset import Asset
from data.records.fieldwork.finding import URGENT
from reports.condition import words
from reports.condition.rules import condition_of
from reports.pdf.document import Strong
from reports.subject import Subject
from reports.wording import Verdict

_MOST_CONCERNS = 3


def condition_today(of: Subject, confidence: float) -> Verdict:
    said = words.verdict(condition_of(of, confidence))
    printed = say("This is the condition on {day}, when this was printed.", day=clock.today())
    return Verdict(said.text, said.tone, (" ".join([*said.notes[:_MOST_CONCERNS], printed]),))


def due_lines(state: DefectState, today: date) -> list[str | Strong]:
    """Of an open defect."""
    if state.urgency == URGENT:
        return [Strong(say("At once")), say("due {day}", day=state.due_on)]
    if state.due_on < today:
        return [Strong(say("Overdue")), say("since {day}", day=state.due_on)]
    return [day(state.due_on)]


def temperature_text(celsius: float | None) -> str:
    return say("not recorded") if celsius is None else temperature(celsius, ",.1f")


def footer(asset: Asset) -> str:
    return say("{asset}. Printed on {day} by Thermofleet.", asset=asset.shown_name, day=clock.today())
