"""The conditions of several assets, summed up."""

from collections.abc import Sequence

from core.interval import DEFAULT_CONFIDENCE
from data.language.messages import say_count
from reports import wording
from reports.condition.ranking import worst_first
from reports.condition.rules import Condition, condition_of
from reports.condition.words import rank, verdict
from reports.subject import Subject
from reports.wording import Verdict

_MOST_TOLD_IN_FULL = 2


def opening(subjects: Sequence[Subject], confidence: float = DEFAULT_CONFIDENCE) -> list[Verdict]:
    """What comes before any statistic of these assets. Of more than two, only the neediest are named."""
    return summed_up([condition_of(subject, confidence) for subject in subjects])


def summed_up(conditions: Sequence[Condition]) -> list[Verdict]:
    """It names the worst first. Its count is of conditions, where the Fleet page's list also looks at peers."""
    if len(conditions) <= _MOST_TOLD_IN_FULL:
        return _in_full(conditions)
    if urgent := [one for one in conditions if one.urgent_count]:
        return _of_urgent(worst_first(urgent, len(conditions)))
    needy = worst_first([one for one in conditions if one.level == "attention"], len(conditions))
    if not needy:
        return []
    text = say_count(
        "No joint is known to be urgent, but {count} of these assets needs attention by its own records: {assets}.",
        "No joint is known to be urgent, but {count} of these assets need attention by their own records: {assets}.",
        len(needy),
        assets=wording.listing([one.subject.label for one in needy], 3),
    )
    return [Verdict(text, "caution")]


def summed_up_for_evidence(conditions: Sequence[Condition]) -> list[Verdict]:
    """In the report's own order of assets, so that a reprint reads as the report that was issued."""
    if len(conditions) <= _MOST_TOLD_IN_FULL:
        return _in_full(conditions)
    urgent = sorted((one for one in conditions if one.urgent_count), key=lambda one: -one.urgent_count)
    if not urgent and (needy := [one.subject.label for one in conditions if one.level == "attention"]):
        text = say_count(
            "No joint is known to be urgent, but {count} of these assets needs attention: {assets}.",
            "No joint is known to be urgent, but {count} of these assets need attention: {assets}.",
            len(needy),
            assets=wording.listing(needy, 3),
        )
        return [Verdict(text, "caution")]
    return _of_urgent(urgent)


def _in_full(conditions: Sequence[Condition]) -> list[Verdict]:
    return [verdict(one) for one in sorted(conditions, key=lambda one: rank(one.level))]


def _of_urgent(urgent: Sequence[Condition]) -> list[Verdict]:
    if len(urgent) <= 1:
        return list(map(verdict, urgent))
    text = say_count(
        "{count} of these assets has joints to repair at once: {assets}.",
        "{count} of these assets have joints to repair at once: {assets}.",
        len(urgent),
        assets=wording.listing([one.subject.label for one in urgent]),
    )
    return [Verdict(text, "bad")]
