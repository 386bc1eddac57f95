"""What if we surveyed more often?"""

from dataclasses import dataclass
from typing import Any

from core.risk.fire import cheapest_interval, relative_exposure
from data.language.errors import refuse
from data.records.base import range_problems
from reports import wording
from reports.insurance.fire_risk import ASSUMPTION
from reports.table import Column, Table, count_columns
from reports.wording import Verdict

SHORTEST_MONTHS = 1.0


@dataclass(frozen=True)
class WhatIf:
    """Times are in months. `electrical_loss` is today's expected loss a year: fires × mean claim × electrical share."""

    electrical_loss: float
    survey_cost: float
    interval_now: float
    repair_delay_now: float
    repair_delay: float

    def __post_init__(self) -> None:
        refuse(
            [
                *range_problems("Cost of one survey", self.survey_cost, 0, 1e12),
                *range_problems("Today's interval", self.interval_now, SHORTEST_MONTHS, 240, " months"),
                *range_problems("Today's time to repair", self.repair_delay_now, 0, 240, " months"),
                *range_problems("Planned time to repair", self.repair_delay, 0, 240, " months"),
            ]
        )

    @property
    def longest(self) -> float:
        return 3 * self.interval_now

    @property
    def best(self) -> float:
        years = cheapest_interval(
            self.electrical_loss, self.survey_cost, self.interval_now / 12, self.repair_delay_now / 12
        )
        return min(max(12 * years, SHORTEST_MONTHS), self.longest)

    def loss(self, months: Any) -> Any:
        return self.electrical_loss * relative_exposure(
            months, self.repair_delay, self.interval_now, self.repair_delay_now
        )

    def surveys(self, months: Any) -> Any:
        return 12 * self.survey_cost / months

    def total(self, months: Any) -> Any:
        return self.loss(months) + self.surveys(months)


def verdict(case: WhatIf) -> Verdict:
    today = case.electrical_loss + case.surveys(case.interval_now)
    notes = ["This is a scenario: it is as sure as its inputs, and no surer.", ASSUMPTION]
    if case.best in (SHORTEST_MONTHS, case.longest):
        notes.insert(0, "The least cost lies at the edge of the intervals considered.")
    if case.best > case.interval_now:
        notes.insert(
            0, "Cost alone is no ground for a longer interval: rules, the reliability target and lives also count."
        )
    return Verdict(
        f"On these inputs a survey every {case.best:.1f} months costs least: "
        f"USD {wording.whole(case.total(case.best))} a year in surveys and expected fire loss, "
        f"against USD {wording.whole(today)} today.",
        notes=tuple(notes),
    )


def table(case: WhatIf) -> Table:
    intervals = sorted(
        {case.best, case.interval_now, *(months for months in (3.0, 6.0, 12.0, 24.0) if months <= case.longest)}
    )
    return Table(
        [
            Column("Months between surveys", wording.significant),
            *count_columns("Expected loss, USD", "Surveys, USD", "Total, USD a year"),
        ],
        [(months, case.loss(months), case.surveys(months), case.total(months)) for months in intervals],
    )


def working(case: WhatIf) -> list[str]:
    return [
        "With a survey every Δ and a repair r later, a defect lasts Δ/2 + r on average, "
        "and the share of defective joints follows that.",
        f"Yearly loss = USD {wording.whole(case.electrical_loss)} "
        f"× (Δ/2 + {case.repair_delay:g}) / ({case.interval_now:g}/2 + {case.repair_delay_now:g}), in months. "
        f"Surveys cost USD {wording.whole(case.survey_cost)} × 12/Δ a year.",
    ]
