"""At what interval do surveys and expected fire losses cost least together?"""

from dataclasses import dataclass
from typing import Any

from core.risk.fire import cheapest_interval, relative_exposure
from data.language import notation
from data.language.errors import refuse
from data.language.messages import say
from data.records.base import range_problems
from reports import wording
from reports.insurance.claims import ASSUMPTION
from reports.insurance.practice import SHORTEST_MONTHS, Practice
from reports.table import Column, Table, count_columns
from reports.wording import Verdict


@dataclass(frozen=True)
class WhatIf:
    """Times are in months. `electrical_loss` is today's expected loss a year: fires × mean claim × electrical share."""

    electrical_loss: float
    survey_cost: float
    today: Practice

    def __post_init__(self) -> None:
        refuse(range_problems(say("Cost of one survey"), self.survey_cost, 0, 1e12))

    @property
    def longest(self) -> float:
        return 3 * self.today.interval

    @property
    def best(self) -> float:
        today = self.today
        years = cheapest_interval(self.electrical_loss, self.survey_cost, today.interval / 12, today.repair / 12)
        return min(max(12 * years, SHORTEST_MONTHS), self.longest)

    def loss(self, months: Any) -> Any:
        today = self.today
        return self.electrical_loss * relative_exposure(months, today.planned_repair, today.interval, today.repair)

    def surveys(self, months: Any) -> Any:
        return 12 * self.survey_cost / months

    def total(self, months: Any) -> Any:
        return self.loss(months) + self.surveys(months)


def verdict(case: WhatIf) -> Verdict:
    today = case.today
    notes = []
    if case.best > today.interval:
        notes.append(
            say("Cost alone is no ground for a longer interval: rules, the reliability target and lives also count.")
        )
    if (by_repairs := case.electrical_loss - case.loss(today.interval)) > 0:
        notes.append(
            say(
                "The faster repairs that you plan save USD {amount} a year of that, before their own cost.",
                amount=wording.whole(by_repairs),
            )
        )
    if case.best in (SHORTEST_MONTHS, case.longest):
        notes.append(say("The least cost lies at the edge of the intervals considered."))
    text = say(
        "On these inputs a survey every {months} months costs least: "
        "USD {least} a year in surveys and expected fire loss, against USD {today} today.",
        months=notation.number(case.best, ".1f"),
        least=wording.whole(case.total(case.best)),
        today=wording.whole(case.electrical_loss + case.surveys(today.interval)),
    )
    scenario = say("This is a scenario: it is as sure as its inputs, and no surer.")
    return Verdict(text, notes=(*notes, scenario, say(ASSUMPTION)))


def table(case: WhatIf) -> Table:
    usual = (months for months in (3.0, 6.0, 12.0, 24.0) if months <= case.longest)
    intervals = sorted({case.best, case.today.interval, *usual})
    return Table(
        [
            Column(say("Months between surveys"), wording.significant),
            *count_columns(say("Expected loss, USD"), say("Surveys, USD"), say("Total, USD a year")),
        ],
        [(months, case.loss(months), case.surveys(months), case.total(months)) for months in intervals],
    )


def working(case: WhatIf) -> list[str]:
    return [
        say(
            "With a survey every Δ and a repair r later, a defect lasts Δ/2 + r on average, "
            "and the share of defective joints follows that."
        ),
        say(
            "Yearly loss = USD {loss} × (Δ/2 + {planned}) / ({interval}/2 + {repair}), in months. "
            "Surveys cost USD {cost} × 12/Δ a year.",
            loss=wording.whole(case.electrical_loss),
            planned=notation.number(case.today.planned_repair, "g"),
            interval=notation.number(case.today.interval, "g"),
            repair=notation.number(case.today.repair, "g"),
            cost=wording.whole(case.survey_cost),
        ),
    ]
