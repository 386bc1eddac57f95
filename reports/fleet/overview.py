"""The fleet, ranked by need of attention."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.counts.scatter import Scatter
from core.homogeneity.pooling import shrunken_rates
from data.db.cache import cached, once_per_result
from data.db.store import Store
from data.language.manner import joined
from data.language.messages import say, say_count
from data.language.notation import number
from data.records import clock
from data.records.lazy import lazy
from reports import wording
from reports.comparisons.histories import rate_column
from reports.condition.ranking import TITLES, gravity
from reports.condition.rules import Condition, Level
from reports.condition.words import marked_level
from reports.fleet.attention import Reason, reason_kinds
from reports.fleet.columns import Columns, in_columns
from reports.fleet.filters import Filter, filtered
from reports.subject import Subject, survey_link
from reports.table import Column, RowsOnDemand, Spark, Table, text_columns
from reports.trends.reliability import reliabilities
from reports.trends.schedule import due_day
from reports.wording import Verdict


class Standing(NamedTuple):
    """`kinds` are the keys of its reasons for attention, the gravest first."""

    condition: Condition
    subject: Subject
    kinds: tuple[str, ...]
    shrunken_rate: float | None

    @property
    def reasons(self) -> list[Reason]:
        return [Reason(self.condition, kind, self.kinds) for kind in self.kinds]


@dataclass(frozen=True, eq=False)
class Overview:
    """`standings` and `columns` put the neediest first. `scatter` is the fleet's φ, and at least 1."""

    standings: list[Standing]
    columns: Columns
    confidence: float
    scatter: float

    @lazy
    def needy(self) -> list[Standing]:
        """More than those whose condition says so: also the never surveyed, and the good but worse than their peers."""
        return [line for line in self.standings if line.kinds]

    @lazy
    def in_service(self) -> list[Standing]:
        return self.where(~self.columns["closed"])

    def where(self, holds: NDArray[np.bool_]) -> list[Standing]:
        return list(compress(self.standings, holds.tolist()))

    @property
    @once_per_result
    def attention_table(self) -> Table:
        return Table(
            text_columns(say("Asset"), say("Condition"), say("What to do")),
            RowsOnDemand(self.needy, _attention_row),
        )

    @property
    @once_per_result
    def table(self) -> Table:
        return Table(
            [
                *text_columns(say("Asset"), say("Condition"), say("Last survey"), say("Next survey")),
                Column(say("Sound joints, R*"), wording.sound_share),
                Column(say("R* over time")),
                replace(rate_column(), title=say("New defects per 1,000 joints a year, all-time mean")),
            ],
            RowsOnDemand(self.standings, _row),
        )


def _attention_row(line: Standing) -> tuple[object, ...]:
    return line.subject.link, marked_level(line.condition), joined("\n", (reason.text for reason in line.reasons))


def _row(line: Standing) -> tuple[object, ...]:
    subject = line.subject
    confidence = line.condition.confidence
    return (
        subject.link,
        marked_level(line.condition),
        subject.last and survey_link(subject.last),
        _next_survey_text(line.condition),
        reliabilities([subject.today()], confidence)[0] if subject.has_counts else None,
        _spark(subject),
        subject.mean_rate(confidence) if subject.has_rate else None,
    )


def _next_survey_text(condition: Condition) -> str | None:
    if condition.closed or not condition.trend:
        return None
    due = due_day(condition.trend)
    return say("{day} overdue", day=due) if condition.overdue else due


def _spark(subject: Subject) -> Spark | None:
    history = [survey for survey in subject.record.unshared().surveyed if survey.inspected and not survey.partial]
    points = tuple((survey.date.toordinal(), 1 - survey.defects / survey.inspected) for survey in history)
    return Spark(points) if len(history) > 1 else None


@cached
def overview(store: Store, confidence: float, wanted: Filter) -> Overview:
    subjects = filtered(store, wanted)
    fleet = in_columns(subjects, confidence, clock.today())
    columns = fleet.columns
    scatter = max(1.0, Scatter(float(columns["chi_square"].sum()), int(columns["degrees"].sum())).factor or 1.0)
    rated = columns["exposure"] > 0
    shrunken = np.zeros(columns.size)
    shrunken[rated] = shrunken_rates(columns["defects"][rated], columns["exposure"][rated], scatter)
    rates = [rate if known else None for rate, known in zip(shrunken.tolist(), rated.tolist(), strict=True)]
    kinds = reason_kinds(fleet, confidence)
    standings = list(map(Standing, fleet.conditions, subjects, kinds, rates))
    gravities = np.fromiter(map(gravity, kinds), int)
    # The last key decides first.
    order = np.lexsort((-shrunken, columns["good"], columns["closed"], -gravities, -columns["urgent"]))
    return Overview([standings[place] for place in order.tolist()], columns[order], confidence, scatter)


@once_per_result
def verdict(fleet: Overview) -> Verdict:
    needy = fleet.needy
    if not fleet.standings:
        return Verdict(
            say("No asset in service matches. Widen the filters, or restore one from the Registry's archive.")
        )
    if not needy and not fleet.in_service:
        return Verdict(say("These assets are all closed records. They say nothing of today, and no survey is due."))
    if not needy:
        return Verdict(say("No joint is known to be urgent, and no survey or repair is overdue."), "good")
    levels = Counter(line.condition.level for line in needy)
    notes: tuple[str, ...] = ()
    if len(needy) > 1 and (others := list(_also_listed(levels))):
        notes += (joined(" ", others),)
    if any(line.kinds[0] == "doubtful" for line in needy):
        notes += (say("Among many assets, a few look bad by chance alone. Those that may do so are listed last."),)
    first = needy[0]
    urgent = levels["urgent"]
    if urgent == 1:
        text = say_count(
            "Start with {asset}: it has {count} joint to repair at once.",
            "Start with {asset}: it has {count} joints to repair at once.",
            first.condition.urgent_count,
            asset=first.subject.label,
        )
    elif urgent:
        text = say_count(
            "{count} asset has joints to repair at once. Start with {asset}.",
            "{count} assets have joints to repair at once. Start with {asset}.",
            urgent,
            asset=first.subject.label,
        )
    elif levels["attention"]:
        text = say_count(
            "Start with {asset}. No joint is known to be urgent, but {count} asset needs attention by its own records.",
            "Start with {asset}. No joint is known to be urgent, "
            "but {count} assets need attention by their own records.",
            levels["attention"],
            asset=first.subject.label,
        )
    elif first.kinds[0] == "peers":
        text = say("Start with {asset}: it has more new defects than others of its kind.", asset=first.subject.label)
    else:
        text = say("Start with {asset}: it has no final survey.", asset=first.subject.label)
    return Verdict(text, "bad" if urgent else "caution", notes)


def _also_listed(levels: Counter[Level]) -> Iterator[str]:
    """Why the list is longer than the count of conditions, which other pages give too."""
    total = wording.whole(levels.total())
    if levels["good"]:
        yield say_count(
            "The “Needs attention” list of {total} includes {count} asset in good condition "
            "that is only worse than its peers.",
            "The “Needs attention” list of {total} includes {count} assets in good condition "
            "that are only worse than their peers.",
            levels["good"],
            total=total,
        )
    if levels["unknown"]:
        yield say_count(
            "The “Needs attention” list of {total} includes {count} asset with no final survey.",
            "The “Needs attention” list of {total} includes {count} assets with no final survey.",
            levels["unknown"],
            total=total,
        )


def working(fleet: Overview) -> list[str]:
    return [
        say(
            "Reasons rank in this order: {reasons}. Ties go to the higher shrunken rate.",
            reasons=", ".join(map(say, TITLES.values())),
        ),
        say(
            "Ageing, a shortfall from the target and a rate above that of peers (assets of the same kind) "
            "are each tested across the fleet at a level of {level}, with Holm's adjustment. "
            "An asset that looks bad only when taken alone is listed last, as “May be chance”.",
            level=number(1 - fleet.confidence, ".6g"),
        ),
        say(
            "A shrunken rate pulls an asset's own rate of new defects toward the fleet's, "
            "the more so the less data it has (gamma–Poisson). "
            "Counts and exposure are first divided by the fleet's scatter, φ = {scatter}.",
            scatter=number(fleet.scatter, ".3f"),
        ),
        say(
            "The funnel shows where an ordinary asset's own rate would fall. "
            "It is a picture, not a test: a few fall outside by chance."
        ),
    ]
