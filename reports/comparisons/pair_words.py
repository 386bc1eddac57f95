"""What a screen of all pairs means."""

import numpy as np

from data.db.cache import once_per_result
from data.language.messages import for_later, say, say_count
from data.language.notation import number
from reports import wording
from reports.comparisons.pairs import Basis, Pairs
from reports.table import Column, Link, Table, link, text_columns
from reports.wording import Verdict

MOST_LISTED = 1000
_TOO_FEW: dict[Basis, str] = {
    "latest surveys": for_later("Fewer than two of these assets have a survey, so there is no pair to compare."),
    "years": for_later("This asset has fewer than two surveys, so there is no pair to compare."),
    "histories": for_later("Fewer than two of these assets have a rate, so there is no pair to compare."),
}


@once_per_result
def verdict(pairs: Pairs) -> Verdict:
    if len(pairs.labels) < 2:
        return Verdict(say(_TOO_FEW[pairs.basis]))
    differ = pairs.differ
    if not differ.any():
        return Verdict(_none_differs(pairs), notes=pairs.notes)
    first, second = pairs.first[differ], pairs.second[differ]
    times_worse = np.bincount(np.where(pairs.levels[first] > pairs.levels[second], first, second))
    leaders = sorted(np.flatnonzero(times_worse == times_worse.max()), key=lambda place: -pairs.levels[place])
    worst = wording.listing([pairs.labels[place] for place in leaders], 3)
    return Verdict(_some_differ(pairs, worst), "caution", pairs.notes)


def _some_differ(pairs: Pairs, worst: str) -> str:
    count = pairs.p_values.size
    if count == 1 and pairs.basis == "histories":
        return say("The 1 pair of histories differs. New defects arise more often on {worst}.", worst=worst)
    if count == 1:
        return say("The 1 pair of surveys differs. That of {worst} found the larger share of defects.", worst=worst)
    values = {"differing": wording.whole(int(pairs.differ.sum())), "worst": worst}
    if pairs.basis == "histories":
        return say_count(
            "A difference is shown in {differing} of {count} pair of histories. Most often the worse: {worst}.",
            "A difference is shown in {differing} of {count} pairs of histories. Most often the worse: {worst}.",
            count,
            **values,
        )
    return say_count(
        "A difference is shown in {differing} of {count} pair of surveys. Most often the worse: {worst}.",
        "A difference is shown in {differing} of {count} pairs of surveys. Most often the worse: {worst}.",
        count,
        **values,
    )


def _none_differs(pairs: Pairs) -> str:
    if pairs.basis == "histories" and pairs.p_values.size == 1:
        return say("No difference shown in the 1 pair of histories. That does not show them alike.")
    if pairs.basis == "histories":
        return say_count(
            "No difference shown in the {count} pair of histories. That does not show them alike: "
            "only a large difference would show here, and the test of a group is keener.",
            "No difference shown in the {count} pairs of histories. That does not show them alike: "
            "only a large difference would show here, and the test of a group is keener.",
            pairs.p_values.size,
        )
    return say_count(
        "No difference shown in the {count} pair of surveys. That does not show them alike.",
        "No difference shown in the {count} pairs of surveys. That does not show them alike.",
        pairs.p_values.size,
    )


@once_per_result
def table(pairs: Pairs) -> Table:
    """The clearest differences first."""

    def row(place: int) -> tuple[str, str, float, float, Link]:
        one, other = int(pairs.first[place]), int(pairs.second[place])
        outcome = say("differ") if pairs.adjusted[place] <= 1 - pairs.confidence else say("no difference shown")
        opened = link(outcome, "compare", **pairs.selection(one, other))
        return (
            pairs.labels[one],
            pairs.labels[other],
            float(pairs.p_values[place]),
            float(pairs.adjusted[place]),
            opened,
        )

    columns = [
        *text_columns(say("First"), say("Second")),
        Column(say("p alone"), wording.p_value),
        Column(say("p adjusted"), wording.p_value),
    ]
    return Table(
        [*columns, Column(say("Verdict"))],
        [row(place) for place in np.argsort(pairs.p_values, kind="stable")[:MOST_LISTED]],
    )


def working(pairs: Pairs) -> list[str]:
    if pairs.basis == "histories":
        test = say("Each pair gets the test of two histories, which allows for scatter.")
    else:
        test = say("Each pair gets Fisher's exact test.")
    return [
        test,
        say(
            "With many tests some would pass by luck, "
            "so Holm's method multiplies the smallest p-value by the number of pairs, the next by one fewer, and so on."
        ),
        say_count(
            "A pair differs if its adjusted p is at most {level}. Opened alone, a pair is judged by its own p. "
            "The table lists the {count} clearest pair at most.",
            "A pair differs if its adjusted p is at most {level}. Opened alone, a pair is judged by its own p. "
            "The table lists the {count} clearest pairs at most.",
            MOST_LISTED,
            level=number(1 - pairs.confidence, ".6g"),
        ),
    ]
