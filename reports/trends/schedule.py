"""The next survey in words: when it is due, why then, and what it should find."""

from data.language.messages import for_later, say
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
    """No more exact than the date that it runs from."""
    due = result.next_survey.date
    return say("about {month}", month=f"{due:%B %Y}") if is_vague(result) else str(due)


def is_overdue(result: Ageing) -> bool:
    return not result.subject.asset.closed and result.next_survey.date < result.today


def next_survey_text(result: Ageing) -> str:
    if result.subject.asset.closed:
        return say("It is a closed record, so no survey is due.")
    due = result.next_survey
    if is_overdue(result):
        sentences = [say("The next survey is overdue: it was due {day}.", day=due_day(result))]
    else:
        sentences = [say("The next survey is due {day}.", day=due_day(result))]
    target = f"{result.subject.asset.target_reliability:g}"
    sentences.append(say(_REASONS[due.set_by], months=f"{round(due.months, 1):g}", target=target))
    if due.since < result.last.date and due.set_by != "severe defect":
        sentences.append(say("It runs from {day}, since a partial survey does not reset it.", day=due.since))
    return " ".join(sentences)


def next_count_text(result: Ageing) -> str | None:
    """None where the rate is shown to change, since the band takes it to be constant."""
    months = result.subject.asset.survey_interval_months
    band = result.next_count(months)
    if result.subject.asset.closed or result.finding in ("ageing", "improving") or not band:
        return None
    if not band[1]:
        return say("A whole survey after {months} months will most likely find no new defect.", months=f"{months:g}")
    return say(
        "A whole survey after {months} months should find {least} to {most} new defects ({level} band).",
        months=f"{months:g}",
        least=wording.whole(band[0]),
        most=wording.whole(band[1]),
        level=wording.level(result.confidence),
    )
