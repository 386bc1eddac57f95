"""May a whole group of assets be pooled?"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from core import compare_histories
from core.counts.scatter import Scatter, joint_scatter
from core.homogeneity.group import HistoryComparison
from core.homogeneity.pairs import standing_apart
from core.homogeneity.pearson import PearsonTest, pearson_test
from core.homogeneity.pooling import pooled_rate
from core.interval import Interval
from data.db.cache import cached, once_per_result
from data.db.store import Store
from reports import wording
from reports.comparisons.histories import rates_table
from reports.comparisons.pairs import left_out
from reports.comparisons.surveys import comparability_notes
from reports.fleet.filters import Filter, filtered
from reports.subject import Subject
from reports.table import Column, Table
from reports.trends.flow import RATE_UNIT
from reports.wording import Verdict

TOO_FEW = Verdict("A group needs two or more assets that each have a rate, which takes two surveys.")
_SIDES = {1: "higher than the rest", -1: "lower than the rest", 0: ""}


@dataclass(frozen=True, eq=False)
class Group:
    """`pooled` is None where the test fails. `sides` then holds 1 or −1 for each member that stands apart."""

    members: list[Subject]
    confidence: float
    test: HistoryComparison
    poisson: PearsonTest
    scatter: Scatter
    pooled: Interval[float] | None
    sides: list[int]
    notes: tuple[str, ...]


def compare_group(subjects: Sequence[Subject], confidence: float) -> Group | None:
    members = [subject for subject in subjects if subject.periods]
    if len(members) < 2:
        return None
    totals = [member.totals for member in members]
    defects = [one.defects for one in totals]
    exposures = [one.exposure for one in totals]
    test = compare_histories([member.new_defects for member in members], [member.exposures for member in members])
    spread = joint_scatter([one.scatter for one in totals])
    alike = test.p_value > 1 - confidence
    return Group(
        members,
        confidence,
        test,
        pearson_test(defects, exposures),
        spread,
        pooled=pooled_rate(totals, confidence) if alike else None,
        sides=[0] * len(members) if alike else standing_apart(totals, 1 - confidence),
        notes=(*left_out(subjects), *comparability_notes(*members)),
    )


@cached
def of_filtered(store: Store, wanted: Filter, confidence: float) -> Group | None:
    return compare_group(filtered(store, wanted), confidence)


@once_per_result
def verdict(group: Group) -> Verdict:
    who = f"these {len(group.members):,} assets"
    p_is = wording.p_is(group.test.p_value)
    notes = (
        group.notes
        if group.scatter.degrees
        else ("Scatter could not be measured, so this assumes Poisson.", *group.notes)
    )
    if group.pooled:
        rate = wording.with_bounds(group.pooled, wording.per_thousand)
        text = f"No difference shown among {who} ({p_is}), so they may be pooled: {rate} {RATE_UNIT}."
        return Verdict(text, notes=("That does not prove them the same: see how wide each one's interval is.", *notes))
    apart = [
        f"{_SIDES[side].capitalize()}: {wording.listing(names)}."
        for side in (1, -1)
        if (names := [member.label for member, its in zip(group.members, group.sides, strict=True) if its == side])
    ]
    return Verdict(
        f"Do not pool {who}: they differ ({p_is}). {' '.join(apart) or 'No single asset stands apart.'}",
        "caution",
        notes,
    )


@once_per_result
def table(group: Group) -> Table:
    """Those that stand apart first, then the highest rates."""
    rates = rates_table(group.members, group.confidence)
    rows: list[tuple[Any, ...]] = [(*row, _SIDES[side]) for row, side in zip(rates.rows, group.sides, strict=True)]
    return Table(
        [*rates.columns, Column("Stands apart")], sorted(rows, key=lambda row: (not row[-1], -row[-2].estimate))
    )


def working(group: Group) -> list[str]:
    method = {
        "permutation": (
            "Each period's Pearson residual against the pooled rate is summed by asset, "
            "and the squared sums, each over its number of periods, are added. "
            "The residuals are then shuffled among the assets, with a fixed seed"
        ),
        "pair": "A group of two gets the test of two histories",
        "pearson": "Every asset has one period, so Pearson's χ² of the totals serves",
    }[group.test.method]
    return [
        f"{method}: p = {wording.precise(group.test.p_value)}.",
        "Assuming Poisson, "
        f"Pearson's χ² of the totals is {group.poisson.chi_square:,.4f} on {len(group.members) - 1} degrees, "
        f"and {wording.p_is(group.poisson.p_value or 0)}. "
        "Where surveys scatter, that test calls identical assets different.",
        "Where the group differs, each asset is tested against the rest, the clearest first, with Holm's adjustment.",
    ]


def figures(group: Group) -> dict[str, Any]:
    return {
        "p_value": group.test.p_value,
        "chi_square": group.poisson.chi_square,
        "p_value_poisson": group.poisson.p_value,
        "pooled_rate": group.pooled,
        "higher": [member.identity for member, side in zip(group.members, group.sides, strict=True) if side > 0],
        "lower": [member.identity for member, side in zip(group.members, group.sides, strict=True) if side < 0],
    }
