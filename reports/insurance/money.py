"""Fire risk in money: a scenario on inputs that the user sees and can change."""

from dataclasses import dataclass

from core.interval import Interval, scaled
from core.risk.fire import claims_avoided
from data.language.errors import refuse
from data.language.messages import for_later, say, say_as
from data.records.base import range_problems
from reports import wording
from reports.table import Column, Table
from reports.wording import Verdict

SOURCES = for_later(
    "Defaults for vessels: 0.006 fires a year is our rough derivation from Cefor's claim shares, "
    "and USD 4.5 million is Cefor's mean fire claim in the first half of 2012. "
    "Substations have no defaults."
)


@dataclass(frozen=True)
class Scenario:
    """All in USD a year, but for the mean claim, which is per fire."""

    fires_a_year: float | None = None
    mean_claim: float | None = None
    costs_avoided: float = 0.0
    premium_discount: float = 0.0
    survey_costs: float = 0.0

    def __post_init__(self) -> None:
        sums = (
            (say("Mean claim"), self.mean_claim),
            (say("Downtime and repairs avoided"), self.costs_avoided),
            (say("Premium discount"), self.premium_discount),
            (say("Survey costs"), self.survey_costs),
        )
        problems = [problem for label, value in sums for problem in range_problems(label, value, 0, 1e12)]
        refuse([*range_problems(say("Fires a year"), self.fires_a_year, 0, 100), *problems])

    @property
    def yearly_loss(self) -> float:
        return (self.fires_a_year or 0) * (self.mean_claim or 0)


@dataclass(frozen=True)
class Money:
    claims_avoided: Interval[float]
    net: Interval[float]


def default_scenario(asset_kind: str) -> Scenario:
    return Scenario(0.006, 4_500_000.0) if asset_kind == "vessel" else Scenario()


def money(reduction: Interval[float] | None, scenario: Scenario) -> Money | None:
    if reduction is None or scenario.fires_a_year is None or scenario.mean_claim is None:
        return None
    claims = claims_avoided(reduction, scenario.fires_a_year, scenario.mean_claim)
    return Money(claims, scaled(claims, 1, scenario.costs_avoided + scenario.premium_discount - scenario.survey_costs))


def verdict(result: Money | None) -> Verdict:
    """Only of a reduction that is claimed."""
    if result is None:
        return Verdict(say("Give the fires a year and the mean claim to see the reduction in money."))
    text = say(
        "On these inputs, expected claims avoided are USD {amount} a year ({bounds}).",
        amount=wording.whole(result.claims_avoided.estimate),
        bounds=wording.bounds(result.claims_avoided, wording.whole),
    )
    doubt = say("This is a scenario. Its interval covers the doubt in the surveys, not the doubt in the inputs.")
    return Verdict(text, notes=(doubt,))


def table(result: Money, scenario: Scenario) -> Table:
    return Table(
        [Column(say_as("line of an account", "Item")), Column(say("USD a year"), wording.whole)],
        [
            (say("Expected claims avoided: fires a year × mean claim × reduction"), result.claims_avoided),
            (say("Downtime and repairs avoided"), scenario.costs_avoided),
            (say("Premium discount"), scenario.premium_discount),
            (say("Survey costs"), -scenario.survey_costs),
            (say("Net"), result.net),
        ],
    )
