"""The next survey in words: when it is due, why then, and what it should find."""

from data.language.manner import joined
from data.language.messages import for_later, say, say_count
from data.language.notation import day, month_and_year, number
from reports import wording
from reports.trends.forecast import Ageing, SetBy

_REASONS: dict[SetBy, str] = {
    "policy": for_later("That is the policy interval of {months} months."),
    "baseline only": for_later("That is the policy interval of {months} months, since no rate is known yet."),
    "mean rate": for_later(
        "At its usual rate, {months} months bring as many new defects as its target of {target} allows."
    ),
    "fitted rate": for_later(
        "At today's rate, {months} months bring as many new defects as its target of {target} allows."
    ),
    "one-month minimum": for_later(
        "That is the one-month minimum, and new defects come too fast for even that to keep its target of {target}."
    ),
    "severe defect": for_later("After a defect in the worst band, the wait is six months at most."),
}


def is_vague(result: Ageing) -> bool:
    """The wait runs from a survey of which only the year is known."""
    return result.subject.statistics.covered_since_a_year


def due_day(result: Ageing) -> str:
    """No more exact than the date that it runs from. It stands alone, as in a table: a sentence takes `say_due`."""
    due = result.next_survey.date
    return say("about {month}", month=month_and_year(due)) if is_vague(result) else day(due)


def say_due(result: Ageing, with_day: str, with_month: str, **values: object) -> str:
    """The message with {day} or, where the date is vague, the one with {month}. Mark both with `for_later`."""
    due = result.next_survey.date
    if is_vague(result):
        return say(with_month, month=month_and_year(due), **values)
    return say(with_day, day=due, **values)


def is_overdue(result: Ageing) -> bool:
    return not result.subject.asset.closed and result.next_survey.date < result.today


def next_survey_text(result: Ageing) -> str:
    if result.subject.asset.closed:
        return say("It is a closed record, so no survey is due.")
    due = result.next_survey
    if is_overdue(result):
        sentences = [
            say_due(
                result,
                for_later("The next survey is overdue: it was due {day}."),
                for_later("The next survey is overdue: it was due about {month}."),
            )
        ]
    else:
        sentences = [
            say_due(
                result, for_later("The next survey is due {day}."), for_later("The next survey is due about {month}.")
            )
        ]
    target = number(result.subject.asset.target_reliability, "g")
    sentences.append(say(_REASONS[due.set_by], months=number(round(due.months, 1), "g"), target=target))
    if due.since < result.last.date and due.set_by != "severe defect":
        sentences.append(say("It runs from {day}, since a partial survey does not reset it.", day=due.since))
    return joined(" ", sentences)


def next_count_text(result: Ageing) -> str | None:
    """None where the rate is shown to change, since the band takes it to be constant."""
    months = result.subject.asset.survey_interval_months
    band = result.next_count(months)
    if result.subject.asset.closed or result.finding in ("ageing", "improving") or not band:
        return None
    if not band[1]:
        return say(
            "A whole survey after {months} months will most likely find no new defect.", months=number(months, "g")
        )
    return say_count(
        "A whole survey after {months} months should find {least} to {count} new defects ({level} band).",
        "A whole survey after {months} months should find {least} to {count} new defects ({level} band).",
        band[1],
        months=number(months, "g"),
        least=wording.whole(band[0]),
        level=wording.level(result.confidence),
    )
