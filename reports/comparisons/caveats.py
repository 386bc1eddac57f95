"""What a reader must know before holding one asset's figures against another's."""

from collections.abc import Sequence

from data.language.messages import say, say_count
from reports import wording
from reports.condition.rules import condition_of
from reports.subject import Subject, simulated_note


def scheme_notes(*subjects: Subject) -> list[str]:
    if len({subject.asset.scheme_id for subject in subjects}) < 2:
        return []
    return [say("These assets are graded by different severity schemes, so they count different things as defects.")]


def comparability_notes(*subjects: Subject) -> list[str]:
    return [*scheme_notes(*subjects), *simulated_note(*subjects)]


def without_rate(subjects: Sequence[Subject]) -> list[str]:
    names = [subject.label for subject in subjects if not subject.periods]
    if not names:
        return []
    text = say_count(
        "{assets} is left out, since it has no rate of new defects yet.",
        "{assets} are left out, since they have no rates of new defects yet.",
        len(names),
        assets=wording.listing(names),
    )
    return [text]


def without_survey(subjects: Sequence[Subject]) -> list[str]:
    names = [subject.label for subject in subjects if not subject.history]
    if not names:
        return []
    text = say_count(
        "{assets} is left out, since it has no final survey with a count of joints.",
        "{assets} are left out, since they have no final surveys with counts of joints.",
        len(names),
        assets=wording.listing(names),
    )
    return [text]


def of_rates(subjects: Sequence[Subject]) -> list[str]:
    """For a comparison of many assets' rates."""
    rated = [subject for subject in subjects if subject.periods]
    notes = [*comparability_notes(*rated), *without_rate(subjects)]
    if assumed := [one.label for one in rated if not all(period.new_recorded for period in one.periods)]:
        notes.append(
            say(
                "For {assets}, which defects were new was not always recorded, so the rate may be overstated.",
                assets=wording.listing(assumed),
            )
        )
    if disputed := [one.label for one in rated if condition_of(one).disputed]:
        notes.append(
            say(
                "The figures of {assets} are provisional until a manager settles conflicting entries.",
                assets=wording.listing(disputed),
            )
        )
    return notes
