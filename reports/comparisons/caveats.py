"""What a reader must know before holding one asset's figures against another's."""

from collections.abc import Sequence

from core.homogeneity.holm import holm
from data.language.messages import for_later, say
from reports import wording
from reports.agreement import one_or_several
from reports.subject import Subject, simulated_note


def scheme_notes(*subjects: Subject) -> list[str]:
    if len({subject.asset.scheme_id for subject in subjects}) < 2:
        return []
    return [say("These assets are graded by different severity schemes, so they count different things as defects.")]


def comparability_notes(*subjects: Subject) -> list[str]:
    return [*scheme_notes(*subjects), *simulated_note(*subjects)]


def without_rate(subjects: Sequence[Subject]) -> list[str]:
    names = [subject.label for subject in subjects if not subject.has_rate]
    if not names:
        return []
    text = one_or_several(
        for_later("{assets} is left out, since it has no rate of new defects yet."),
        for_later("{assets} are left out, since they have no rates of new defects yet."),
        len(names),
        assets=wording.listing(names),
    )
    return [text]


def without_survey(subjects: Sequence[Subject]) -> list[str]:
    names = [subject.label for subject in subjects if not subject.has_counts]
    if not names:
        return []
    text = one_or_several(
        for_later("{assets} is left out, since it has no final survey with a count of joints."),
        for_later("{assets} are left out, since they have no final surveys with counts of joints."),
        len(names),
        assets=wording.listing(names),
    )
    return [text]


def trend_notes(subjects: Sequence[Subject], confidence: float) -> list[str]:
    """Of many assets, each with a period. Some would trend by luck, so Holm-adjusted p-values decide."""
    trends = [(one.label, trend) for one in subjects if (trend := one.statistics.trend).p_value is not None]
    adjusted = holm([trend.p_value or 0.0 for _, trend in trends])
    shown = [named for named, p_value in zip(trends, adjusted, strict=True) if p_value <= 1 - confidence]
    notes = []
    if ageing := [label for label, trend in shown if trend.rising]:
        notes.append(
            one_or_several(
                for_later("{assets} is ageing, so its rate today is above the average compared here."),
                for_later("{assets} are ageing, so their rates today are above the averages compared here."),
                len(ageing),
                assets=wording.listing(ageing),
            )
        )
    if improving := [label for label, trend in shown if not trend.rising]:
        notes.append(
            one_or_several(
                for_later(
                    "New defects are getting rarer on {assets}, so its rate today is below the average compared here."
                ),
                for_later(
                    "New defects are getting rarer on {assets}, "
                    "so their rates today are below the averages compared here."
                ),
                len(improving),
                assets=wording.listing(improving),
            )
        )
    return notes


def of_rates(subjects: Sequence[Subject], confidence: float) -> list[str]:
    """For a comparison of many assets' rates."""
    rated = [subject for subject in subjects if subject.has_rate]
    return [*trend_notes(rated, confidence), *scheme_notes(*rated), *of_records(subjects)]


def of_records(subjects: Sequence[Subject]) -> list[str]:
    """Gaps and doubts in the records behind many assets' rates."""
    rated = [subject for subject in subjects if subject.has_rate]
    notes = [*simulated_note(*rated), *without_rate(subjects)]
    if partial := [one.label for one in rated if one.statistics.any_partial_period]:
        notes.append(
            one_or_several(
                for_later("The rate of {assets} includes a partial survey, which speaks only for the joints it saw."),
                for_later("The rates of {assets} include partial surveys, which speak only for the joints they saw."),
                len(partial),
                assets=wording.listing(partial),
            )
        )
    if assumed := [one.label for one in rated if one.statistics.any_assumed_new]:
        notes.append(
            say(
                "For {assets}, which defects were new was not always recorded, so the rate may be overstated.",
                assets=wording.listing(assumed),
            )
        )
    if disputed := [one.label for one in rated if one.statistics.disputed]:
        notes.append(
            say(
                "The figures of {assets} are provisional until a manager settles conflicting entries.",
                assets=wording.listing(disputed),
            )
        )
    return notes
