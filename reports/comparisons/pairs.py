"""Every pair at once, with Holm's adjustment: of assets, or of one asset's surveys."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from core import compare_proportions
from core.arguments import Floats
from core.homogeneity.holm import holm
from core.homogeneity.pairs import all_pairs
from data.db.cache import cached
from data.db.store import Store
from data.derived.figures import Figures
from data.language.errors import UserError
from data.language.messages import for_later, say, say_count
from reports import wording
from reports.agreement import one_or_several
from reports.comparisons import caveats
from reports.fleet.filters import Filter, filtered
from reports.subject import Subject, survey_name

MOST_COMPARED = 3000

Basis = Literal["latest surveys", "years", "histories"]


@dataclass(frozen=True, eq=False)
class Pairs:
    """Pair k is `first[k]` against `second[k]`. `levels` holds each item's share of defects, or its rate."""

    basis: Basis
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

    def clearest(self) -> tuple[str, str] | None:
        """The labels of the pair that differs most clearly, the worse first. None if no pair differs."""
        if not self.differ.any():
            return None
        place = int(self.p_values.argmin())
        worse, better = sorted((self.first[place], self.second[place]), key=lambda item: -self.levels[item])
        return self.labels[worse], self.labels[better]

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
        raise UserError(
            say_count(
                "{count} asset makes too many pairs. Narrow them to {most} or fewer.",
                "{count} assets make too many pairs. Narrow them to {most} or fewer.",
                count,
                most=wording.whole(MOST_COMPARED),
            )
        )
    first, second = np.triu_indices(count, 1)
    return first, second


def _of_surveys(basis: Basis, items: Sequence[tuple[str, Figures]], confidence: float, notes: list[str]) -> Pairs:
    defects, joints = (
        np.array([getattr(survey, name) for _, survey in items], dtype=float) for name in ("defects", "inspected")
    )
    a, b = _indices(len(items))
    test = compare_proportions(defects[a], joints[a], defects[b], joints[b])
    addresses = [{"asset": survey.asset_id, "survey": survey.when} for _, survey in items]
    labels = [label for label, _ in items]
    tails = {"p_less": test.p_less, "p_greater": test.p_greater}
    return Pairs(
        basis,
        labels,
        defects / joints,
        a,
        b,
        test.p_value,
        holm(test.p_value),
        confidence,
        addresses,
        tuple(notes),
        tails,
    )


def of_latest_surveys(subjects: Sequence[Subject], confidence: float) -> Pairs:
    surveyed = [subject for subject in subjects if subject.has_counts]
    items = [
        (say("{asset} (partial)", asset=one.label) if one.latest().partial else one.label, one.latest())
        for one in surveyed
    ]
    notes = [
        say("This is about single surveys. Whether the assets differ is for their whole histories to say."),
        *_partial_notes([subject.label for subject in surveyed if subject.latest().partial]),
        *caveats.comparability_notes(*surveyed),
        *caveats.without_survey(subjects),
    ]
    return _of_surveys("latest surveys", items, confidence, notes)


def of_years(subject: Subject, confidence: float) -> Pairs:
    notes = [
        say("Counts swing from survey to survey, so a pair cannot show a lasting change. Trends tests for that."),
        *_partial_notes([survey.shown_when for survey in subject.history if survey.partial]),
        *caveats.comparability_notes(subject),
    ]
    return _of_surveys("years", [(survey_name(survey), survey) for survey in subject.history], confidence, notes)


def _partial_notes(names: Sequence[str]) -> list[str]:
    if not names:
        return []
    text = one_or_several(
        for_later("The survey of {names} is partial, and says nothing of the joints that it left out."),
        for_later("The surveys of {names} are partial, and say nothing of the joints that they left out."),
        len(names),
        names=wording.listing(names),
    )
    return [text]


def of_histories(subjects: Sequence[Subject], confidence: float) -> Pairs:
    rated = [subject for subject in subjects if subject.has_rate]
    a, b = _indices(len(rated))
    p_values = all_pairs([subject.lasting_rate for subject in rated])
    labels = [subject.label for subject in rated]
    levels = np.array([subject.lasting_rate.estimate for subject in rated])
    addresses = [{"asset": subject.asset.id} for subject in rated]
    notes = tuple(caveats.of_rates(subjects, confidence))
    return Pairs("histories", labels, levels, a, b, p_values, holm(p_values), confidence, addresses, notes, {})


@cached
def of_filtered(store: Store, wanted: Filter, confidence: float, whole_histories: bool) -> Pairs:
    return (of_histories if whole_histories else of_latest_surveys)(filtered(store, wanted), confidence)


def results(pairs: Pairs) -> Iterator[tuple[tuple[str, str], dict[str, Any]]]:
    """Each pair's asset ids and figures."""
    columns = pairs.tails | {"p_value": pairs.p_values, "p_adjusted": pairs.adjusted, "differ": pairs.differ}
    for one, other, *values in zip(
        *(column.tolist() for column in (pairs.first, pairs.second, *columns.values())), strict=True
    ):
        yield (pairs.addresses[one]["asset"], pairs.addresses[other]["asset"]), dict(zip(columns, values, strict=True))
