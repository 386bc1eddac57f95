"""Every pair at once, with Holm's adjustment: of assets, or of one asset's surveys."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from core import compare_proportions
from core.arguments import Floats
from core.homogeneity.holm import holm
from core.homogeneity.pairs import all_pairs
from data.db.cache import cached, once_per_result
from data.db.store import Store
from data.derived.figures import Figures
from data.language.errors import UserError
from data.language.text import plural
from reports import wording
from reports.comparisons.surveys import comparability_notes
from reports.fleet.filters import Filter, filtered
from reports.subject import Subject
from reports.table import Column, Link, Table, link, text_columns
from reports.wording import Verdict

MOST_COMPARED = 3000
MOST_LISTED = 1000


@dataclass(frozen=True, eq=False)
class Pairs:
    """Pair k is `first[k]` against `second[k]`. `levels` holds each item's share of defects, or its rate."""

    labels: list[str]
    levels: Floats
    first: Any
    second: Any
    p_values: Floats
    adjusted: Floats
    confidence: float
    addresses: list[dict[str, str]]
    notes: tuple[str, ...]
    tails: dict[str, Floats]

    @property
    def differ(self) -> Any:
        return self.adjusted <= 1 - self.confidence

    def selection(self, one: int, other: int) -> dict[str, str]:
        """The Compare page's selection that opens this pair."""
        a, b = self.addresses[one], self.addresses[other]
        if "survey" in a:
            return {
                "view": "surveys",
                "a": a["asset"],
                "b": b["asset"],
                "survey_a": a["survey"],
                "survey_b": b["survey"],
            }
        return {"view": "histories", "a": a["asset"], "b": b["asset"]}


def _indices(count: int) -> tuple[Any, Any]:
    if count > MOST_COMPARED:
        raise UserError(f"{count:,} assets make too many pairs. Narrow them to {MOST_COMPARED:,} or fewer.")
    first, second = np.triu_indices(count, 1)
    return first, second


def _of_surveys(items: Sequence[tuple[str, Figures]], confidence: float, notes: list[str]) -> Pairs:
    defects, joints = (
        np.array([getattr(survey, name) for _, survey in items], dtype=float) for name in ("defects", "inspected")
    )
    a, b = _indices(len(items))
    test = compare_proportions(defects[a], joints[a], defects[b], joints[b])
    addresses = [{"asset": survey.asset_id, "survey": survey.when} for _, survey in items]
    labels = [label for label, _ in items]
    tails = {"p_less": test.p_less, "p_greater": test.p_greater}
    return Pairs(
        labels, defects / joints, a, b, test.p_value, holm(test.p_value), confidence, addresses, tuple(notes), tails
    )


def of_latest_surveys(subjects: Sequence[Subject], confidence: float) -> Pairs:
    surveyed = [subject for subject in subjects if subject.history]
    return _of_surveys(
        [(subject.label, subject.latest()) for subject in surveyed], confidence, comparability_notes(*surveyed)
    )


def of_years(subject: Subject, confidence: float) -> Pairs:
    return _of_surveys([(survey.when, survey) for survey in subject.history], confidence, comparability_notes(subject))


def of_histories(subjects: Sequence[Subject], confidence: float) -> Pairs:
    rated = [subject for subject in subjects if subject.periods]
    a, b = _indices(len(rated))
    p_values = all_pairs([subject.totals for subject in rated])
    levels = np.array([subject.totals.defects / subject.totals.exposure for subject in rated])
    notes = (*left_out(subjects), *comparability_notes(*rated))
    addresses = [{"asset": subject.asset.id} for subject in rated]
    return Pairs(
        [subject.label for subject in rated], levels, a, b, p_values, holm(p_values), confidence, addresses, notes, {}
    )


@cached
def of_filtered(store: Store, wanted: Filter, confidence: float, whole_histories: bool) -> Pairs:
    return (of_histories if whole_histories else of_latest_surveys)(filtered(store, wanted), confidence)


def left_out(subjects: Sequence[Subject]) -> list[str]:
    baselines = [subject.label for subject in subjects if subject.history and not subject.periods]
    return [f"Left out for having only a baseline, and so no rate: {wording.listing(baselines)}."] if baselines else []


@once_per_result
def verdict(pairs: Pairs, what: str) -> Verdict:
    """`what` names the items in the plural."""
    if len(pairs.labels) < 2:
        return Verdict(f"There are fewer than two {what} here, so there is no pair to compare.", notes=pairs.notes)
    differ = pairs.differ
    total = plural(pairs.p_values.size, "pair")
    if not differ.any():
        text = f"No difference shown in the {total} of {what}, which does not prove them the same."
        return Verdict(text, notes=pairs.notes)
    involved = np.bincount(np.concatenate([pairs.first[differ], pairs.second[differ]]))
    leaders = [pairs.labels[place] for place in np.flatnonzero(involved == involved.max())]
    text = (
        f"A difference is shown in {int(differ.sum()):,} of the {total} of {what}, allowing for how many were tested."
    )
    return Verdict(f"{text} Most often involved: {wording.listing(leaders, 3)}.", "caution", pairs.notes)


@once_per_result
def table(pairs: Pairs) -> Table:
    """The clearest differences first."""

    def row(place: int) -> tuple[str, str, float, float, Link]:
        one, other = int(pairs.first[place]), int(pairs.second[place])
        outcome = "differ" if pairs.adjusted[place] <= 1 - pairs.confidence else "no difference shown"
        opened = link(outcome, "compare", **pairs.selection(one, other))
        return (
            pairs.labels[one],
            pairs.labels[other],
            float(pairs.p_values[place]),
            float(pairs.adjusted[place]),
            opened,
        )

    columns = [
        *text_columns("First", "Second"),
        Column("p alone", wording.p_value),
        Column("p adjusted", wording.p_value),
    ]
    return Table(
        [*columns, Column("Verdict")], [row(place) for place in np.argsort(pairs.p_values, kind="stable")[:MOST_LISTED]]
    )


def working(pairs: Pairs) -> list[str]:
    return [
        f"Each of the {plural(pairs.p_values.size, 'pair')} gets the exact test, "
        "allowing for the scatter of the whole group where histories are compared. "
        "With so many tests some would pass by luck, "
        "so Holm's method multiplies the smallest p-value by the number of pairs, the next by one fewer, and so on.",
        f"A pair differs if its adjusted p is at most {1 - pairs.confidence:.6g}. "
        "Opened alone, a pair is judged by its own p. "
        f"The table lists the {MOST_LISTED:,} clearest pairs at most; the compare command gives them all.",
    ]


def results(pairs: Pairs) -> Iterator[tuple[tuple[str, str], dict[str, Any]]]:
    """Each pair's asset ids and figures."""
    columns = pairs.tails | {"p_value": pairs.p_values, "p_adjusted": pairs.adjusted, "differ": pairs.differ}
    for one, other, *values in zip(
        *(column.tolist() for column in (pairs.first, pairs.second, *columns.values())), strict=True
    ):
        yield (pairs.addresses[one]["asset"], pairs.addresses[other]["asset"]), dict(zip(columns, values, strict=True))
