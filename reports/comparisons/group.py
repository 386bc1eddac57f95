"""Do the assets of one group differ among themselves?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from core import compare_histories
from core.homogeneity.apart import standing_apart
from core.homogeneity.group import HistoryComparison
from core.homogeneity.pearson import PearsonTest, pearson_test
from core.homogeneity.pooling import group_rate
from core.interval import Interval
from data.db.cache import cached, once_per_result
from data.db.store import Store
from data.language.messages import for_later, say, say_count
from data.language.notation import number
from reports import wording
from reports.agreement import one_or_several
from reports.comparisons import caveats, histories, pairs
from reports.comparisons.histories import HistoryPair
from reports.fleet.filters import Filter, filtered
from reports.subject import Subject
from reports.table import Column, RowsOnDemand, Table
from reports.wording import Verdict

_SIDES = {1: for_later("higher than the rest"), -1: for_later("lower than the rest")}
_METHODS = {
    "permutation": for_later(
        "Each period's Pearson residual against the average rate is summed by asset, "
        "and the squared sums, each over its number of periods, are added. "
        "The residuals are then shuffled among the assets, with a fixed seed: {p}."
    ),
    "pair": for_later("A group of two gets the test of two histories: {p}."),
    "pearson": for_later("Every asset has one period, so Pearson's χ² of the totals serves: {p}."),
}


@dataclass(frozen=True, eq=False)
class Group:
    """`average` is None where the test fails. `sides` then holds 1 or −1 for each member that stands apart.

    A group of two is a `pair`, and says what that says. Where the test passes but the screen of all pairs finds a
    difference, `unlike` names the clearest pair, the worse first.
    """

    members: list[Subject]
    confidence: float
    test: HistoryComparison
    poisson: PearsonTest
    pair: HistoryPair | None
    average: Interval[float] | None
    sides: list[int]
    unlike: tuple[str, str] | None
    notes: tuple[str, ...]

    def on_side(self, side: int) -> list[Subject]:
        return [member for member, its in zip(self.members, self.sides, strict=True) if its == side]


def compare_group(subjects: Sequence[Subject], confidence: float) -> Group | None:
    # The highest rate first, so that the order in which they were named changes no sentence.
    members = [subject for subject in subjects if subject.has_rate]
    members.sort(key=lambda member: -member.totals.defects / member.totals.exposure)
    if len(members) < 2:
        return None
    totals = [member.totals for member in members]
    pair = histories.compare_two(members[0], members[1], confidence) if len(members) == 2 else None
    if pair:
        test = HistoryComparison(pair.rates.test.p_value, "pair")
    else:
        test = compare_histories([member.new_defects for member in members], [member.exposures for member in members])
    differ = test.p_value <= 1 - confidence
    if not differ:
        sides = [0] * len(members)
    elif pair:
        sides = [1, 0]
    else:
        sides = standing_apart(totals, 1 - confidence)
    notes = caveats.without_rate(subjects) if pair else caveats.of_rates(subjects, confidence)
    if not differ and not pair:
        notes = [*_suspects(members, confidence), *notes]
    return Group(
        members,
        confidence,
        test,
        pearson_test([one.defects for one in totals], [one.exposure for one in totals]),
        pair,
        average=None if differ else group_rate(totals).interval(confidence),
        sides=sides,
        unlike=None if differ or pair else _clearest_pair(members, confidence),
        notes=tuple(notes),
    )


def _suspects(members: Sequence[Subject], confidence: float) -> list[str]:
    """The Fleet page names these as worse than their peers, and sends the reader here."""
    sides = standing_apart([member.totals for member in members], 1 - confidence)
    higher = [member.label for member, side in zip(members, sides, strict=True) if side > 0]
    if not higher:
        return []
    text = one_or_several(
        for_later("Tested singly against the rest, {assets} has a higher rate. Do not plan for it with the average."),
        for_later("Tested singly against the rest, {assets} have higher rates. Do not plan for them with the average."),
        len(higher),
        assets=wording.listing(higher),
    )
    return [text]


def _clearest_pair(members: Sequence[Subject], confidence: float) -> tuple[str, str] | None:
    """Shuffling few periods, or periods that trend, can hide even a gross difference from the group's test."""
    if len(members) > pairs.MOST_COMPARED:
        return None
    return pairs.of_histories(members, confidence).clearest()


@cached
def of_filtered(store: Store, wanted: Filter, confidence: float) -> Group | None:
    return compare_group(filtered(store, wanted), confidence)


def too_few() -> Verdict:
    return Verdict(say("A group needs two or more assets with a rate. That takes two surveys, 30 days or more apart."))


@once_per_result
def verdict(group: Group) -> Verdict:
    if group.pair:
        of_pair = histories.verdict(group.pair)
        return replace(of_pair, notes=(*of_pair.notes, *group.notes))
    count = len(group.members)
    if group.unlike:
        worse, better = group.unlike
        text = say_count(
            "Do not pool these {count} assets: new defects arise more often on {worse} than on {better}.",
            "Do not pool these {count} assets: new defects arise more often on {worse} than on {better}.",
            count,
            worse=worse,
            better=better,
        )
        source = say("The test of the whole group shows no difference, but the test of all pairs shows this one.")
        return Verdict(text, "caution", (source, *group.notes))
    if group.average:
        text = say_count(
            "No difference shown among these {count} assets. "
            "On average they have {rate} new defects per 1,000 joints a year.",
            "No difference shown among these {count} assets. "
            "On average they have {rate} new defects per 1,000 joints a year.",
            count,
            rate=wording.with_bounds(group.average, wording.per_thousand),
        )
        doubt = say("That does not show them alike: plan for each asset with its own rate and interval.")
        return Verdict(text, notes=(doubt, *group.notes))
    if any(group.sides):
        text = say_count(
            "These {count} assets differ in how often new defects arise, so do not pool them.",
            "These {count} assets differ in how often new defects arise, so do not pool them.",
            count,
        )
        higher, *lower = _standing_apart(group)
        return Verdict(f"{text} {higher}", "caution", (*lower, *group.notes))
    if group.test.method == "pearson":
        text = say_count(
            "These {count} assets had unequal rates, but with one period each that may be ordinary scatter. "
            "Keep their figures apart, and compare after the next surveys.",
            "These {count} assets had unequal rates, but with one period each that may be ordinary scatter. "
            "Keep their figures apart, and compare after the next surveys.",
            count,
        )
        return Verdict(text, notes=group.notes)
    text = say_count(
        "These {count} assets differ in how often new defects arise, so do not pool them. No single one stands apart.",
        "These {count} assets differ in how often new defects arise, so do not pool them. No single one stands apart.",
        count,
    )
    return Verdict(text, "caution", group.notes)


def _standing_apart(group: Group) -> Iterator[str]:
    if higher := [member.label for member in group.on_side(1)]:
        yield one_or_several(
            for_later("{assets} has a higher rate than the rest."),
            for_later("{assets} have higher rates than the rest."),
            len(higher),
            assets=wording.listing(higher),
        )
    if lower := [member.label for member in group.on_side(-1)]:
        yield one_or_several(
            for_later("{assets} has a lower rate than the rest."),
            for_later("{assets} have lower rates than the rest."),
            len(lower),
            assets=wording.listing(lower),
        )


@once_per_result
def table(group: Group) -> Table:
    """Those that stand apart first, then the highest rates."""
    confidence = group.confidence

    def row(pair: tuple[Subject, int]) -> tuple[object, ...]:
        member, side = pair
        return *histories.rate_row(member, confidence), say(_SIDES[side]) if side else ""

    ranked = sorted(zip(group.members, group.sides, strict=True), key=lambda pair: not pair[1])
    return Table([*histories.rate_columns(), Column(say("Stands apart"))], RowsOnDemand(ranked, row))


def working(group: Group) -> list[str]:
    return [
        say(_METHODS[group.test.method], p=wording.p_is(group.test.p_value)),
        say(
            "Assuming Poisson, Pearson's χ² of the totals is {statistic} (degrees of freedom: {degrees}), and {p}. "
            "Where surveys scatter, that test calls identical assets different.",
            statistic=number(group.poisson.chi_square, ",.4f"),
            degrees=wording.whole(len(group.members) - 1),
            p=wording.p_is(group.poisson.p_value or 0),
        ),
        say(
            "Where three or more differ, each is tested against the rest, the clearest first, with Holm's adjustment. "
            "That test allows for scatter."
        ),
        say("Where the group's test shows no difference, all pairs are screened too, with Holm's adjustment."),
        say("The average's interval takes each asset's totals as one period of the group."),
    ]


def figures(group: Group) -> dict[str, Any]:
    return {
        "p_value": group.test.p_value,
        "chi_square": group.poisson.chi_square,
        "p_value_poisson": group.poisson.p_value,
        "pooled_rate": group.average,
        "higher": [member.identity for member in group.on_side(1)],
        "lower": [member.identity for member in group.on_side(-1)],
    }
