"""Two groups of assets, such as voltage classes: do new defects arise more often in one?"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from core.counts.lasting_rate import LastingRate
from core.homogeneity.pooling import group_rate
from data.db.cache import cached, once_per_result
from data.db.store import Store
from data.language.errors import UserError
from data.language.messages import say, say_as
from reports import wording
from reports.comparisons import caveats, histories, two_rates
from reports.comparisons.rate_sentences import OF_GROUPS
from reports.comparisons.two_rates import TwoRates
from reports.fleet.filters import Filter, filtered, trait_key, trait_name, trait_values
from reports.subject import Subject, fleet_subjects
from reports.table import Column, RowsOnDemand, Table, count_columns
from reports.wording import Verdict

# Fewer cannot show how widely a group's assets vary. If that is very widely, false alarms run to twice the level.
_MANY_ASSETS = 5


@dataclass(frozen=True)
class NamedGroup:
    """`title` heads a row, and `label` goes with the word "group" in a sentence."""

    title: str
    label: str
    subjects: tuple[Subject, ...]

    @cached_property
    def members(self) -> list[Subject]:
        return [subject for subject in self.subjects if subject.has_rate]

    @cached_property
    def rate(self) -> LastingRate:
        return group_rate([member.totals for member in self.members])


@dataclass(frozen=True)
class GroupPair:
    a: NamedGroup
    b: NamedGroup
    rates: TwoRates


@cached
def by_trait(store: Store, trait: str, value: str) -> NamedGroup:
    """The assets in service of one kind, operator or voltage."""
    known = {trait_key(spelled): spelled for spelled in trait_values(store, trait)}
    if not known:
        raise UserError(say("The Registry does not divide your assets in this way. Fill it in there first."))
    if trait_key(value) not in known:
        raise UserError(
            say(
                "No asset in service is registered as “{value}”. The Registry has {known}.",
                value=value,
                known=wording.listing(list(known.values()), 20),
            )
        )
    name = known[trait_key(value)]
    wanted: dict[str, Any] = {trait: name}
    title = trait_name(trait, name)
    return NamedGroup(title, say("“{name}”", name=title), filtered(store, Filter(**wanted)))


@cached
def best_known(store: Store, trait: str) -> list[str]:
    """The values of a trait, those with the most assets that have a rate first."""
    rated = Counter(trait_key(getattr(one.asset, trait)) for one in fleet_subjects(store) if one.has_rate)
    return sorted(trait_values(store, trait), key=lambda value: -rated[trait_key(value)])


def by_hand(first: Sequence[Subject], second: Sequence[Subject]) -> tuple[NamedGroup, NamedGroup]:
    def once_each(subjects: Sequence[Subject]) -> tuple[Subject, ...]:
        return tuple({subject.asset.id: subject for subject in subjects}.values())

    return (
        NamedGroup(say("First group"), say_as("label of a group, never declined: № 1", "first"), once_each(first)),
        NamedGroup(say("Second group"), say_as("label of a group, never declined: № 2", "second"), once_each(second)),
    )


def compare_groups(a: NamedGroup, b: NamedGroup, confidence: float) -> GroupPair:
    in_first = {subject.asset.id for subject in a.subjects}
    if shared := [subject.label for subject in b.subjects if subject.asset.id in in_first]:
        raise UserError(
            say("Both groups hold {assets}. Choose groups with no asset in common.", assets=wording.listing(shared))
        )
    for group in (a, b):
        if not group.members:
            raise UserError(
                say(
                    "No asset of the {group} group has a rate yet. That takes two surveys, 30 days or more apart.",
                    group=group.label,
                )
            )
    return GroupPair(a, b, two_rates.compare(a.label, a.rate, b.label, b.rate, confidence, OF_GROUPS))


@cached
def of_groups(store: Store, a: NamedGroup, b: NamedGroup, confidence: float) -> GroupPair:
    return compare_groups(a, b, confidence)


@once_per_result
def verdict(result: GroupPair) -> Verdict:
    notes = [
        say(
            "Only {asset} stands for the {group} group, so this says little of other such assets.",
            asset=group.members[0].label,
            group=group.label,
        )
        for group in (result.a, result.b)
        if len(group.members) == 1
    ]
    if result.rates.pooling == "differ":
        if not notes and min(len(result.a.members), len(result.b.members)) < _MANY_ASSETS:
            notes.append(say("With so few assets, one unusual asset can make the difference. Look at each one's rate."))
        notes.append(say("This does not show the cause: the groups may also differ in age, duty or who surveys them."))
    notes.append(say("Each group's rate is an average over its assets and years. A single asset may be far from it."))
    members = [*result.a.members, *result.b.members]
    against_pooling = [*caveats.trend_notes(members, result.rates.confidence), *caveats.scheme_notes(*members)]
    notes += caveats.of_records([*result.a.subjects, *result.b.subjects])
    return two_rates.verdict(result.rates, against_pooling, notes)


@once_per_result
def table(result: GroupPair) -> Table:
    counts = count_columns(say("Assets"), say("New defects"), say("Joint-years"))
    return Table(
        [Column(say("Group")), *counts, histories.rate_column()],
        [
            (
                group.title,
                len(group.members),
                int(group.rate.defects.sum()),
                float(group.rate.exposure.sum()),
                group.rate.interval(result.rates.confidence),
            )
            for group in (result.a, result.b)
        ],
    )


@once_per_result
def members_table(result: GroupPair) -> Table:
    """In each group, the highest rates first."""
    members = [
        (group.title, member)
        for group in (result.a, result.b)
        for member in sorted(group.members, key=lambda member: -member.totals.defects / member.totals.exposure)
    ]
    confidence = result.rates.confidence
    rows = RowsOnDemand(members, lambda pair: (pair[0], *histories.rate_row(pair[1], confidence)))
    return Table([Column(say("Group")), *histories.rate_columns()], rows)


def working(result: GroupPair) -> tuple[list[str], Table]:
    model = say(
        "Each group has a lasting rate θ, about which its assets scatter: their totals of new defects are negative "
        "binomial. Weak, fixed priors and those totals give a posterior of θ. So more assets tell more than more years."
    )
    return [model, *two_rates.working(result.rates)], two_rates.test_table(result.rates)


def figures(result: GroupPair) -> dict[str, Any]:
    def side(group: NamedGroup) -> dict[str, Any]:
        return {
            "name": group.title,
            "assets": [member.identity for member in group.members],
            "rate": group.rate.interval(result.rates.confidence),
        }

    return {"a": side(result.a), "b": side(result.b), **two_rates.figures(result.rates)}
