"""One unit, asked about alone."""

from core import unit_against_fleet
from core.samples.runs import LEAST_FAILURES_FOR_TREND, LaplaceTrend, laplace_trend
from core.samples.units import RiskCurves, UnitComparison, published_decision, risk_curves
from data.db.cache import cached
from data.db.store import Store
from data.language.errors import refuse
from data.records.base import range_problems
from reports import wording
from reports.table import Column, Table
from reports.units.groups import PeerGroup, Unit, peer_groups
from reports.units.screen import Screened, standing
from reports.wording import Verdict

WHY_NOT_PUBLISHED = "These do not decide. The study's own weights, above all, call many ordinary units different."


def alone(group: PeerGroup, unit: Unit, confidence: float) -> Screened:
    testable = unit.completed and not group.untestable()
    return Screened(
        group,
        unit,
        confidence,
        unit_against_fleet(unit.completed, group.others(unit), level=1 - confidence) if testable else None,
    )


@cached
def curves_of(store: Store, group_key: str, unit: Unit) -> RiskCurves:
    return risk_curves(unit.completed, peer_groups(store)[group_key].others(unit))


def verdict(line: Screened) -> Verdict:
    unit, test, mean = line.unit, line.test, line.plan_with
    whose = "its own" if line.differs else "the group's"
    plan = (
        f" Plan with {whose} mean run of {wording.with_bounds(mean, wording.hours)} hours."
        if mean
        else " All its runs have zero length, so it has no mean to plan with." * line.differs
    )
    if test is None:
        reason = line.group.untestable() or f"{unit.label} has had no failure, so it has no completed run to compare."
        return Verdict(reason + plan, notes=line.group.notes)
    notes = (
        "This holds if you had a reason to ask about this unit. If you picked it for looking odd, go by the whole "
        "group's table.",
    )
    text = (
        f"{unit.label}, asked about alone, {'' if line.differs else 'is '}{standing(line)} (Δ = "
        f"{test.distance:.3f}, {wording.p_is(test.p_value)}).{plan}"
    )
    return Verdict(text, "caution" if line.differs else "neutral", (*notes * line.differs, *line.group.notes))


def trend_of(unit: Unit) -> LaplaceTrend | None:
    return laplace_trend([run.hours for run in unit.runs], [run.failed for run in unit.runs])


def trend_verdict(unit: Unit, confidence: float) -> Verdict:
    trend = trend_of(unit)
    if trend is None:
        return Verdict(
            f"To tell whether its runs are shortening takes some hours of work and {LEAST_FAILURES_FOR_TREND} failures."
        )
    figures = f"(Laplace's U = {trend.score:.2f}, {wording.p_is(trend.p_value)})"
    if trend.p_value > 1 - confidence:
        return Verdict(f"No trend is shown in the length of its runs {figures}.")
    note = "So its mean over the whole record is not its mean today."
    return Verdict(
        f"Its runs are {'shortening' if trend.score > 0 else 'lengthening'} {figures}.",
        "caution" if trend.score > 0 else "good",
        (note,),
    )


def published(line: Screened, test: UnitComparison, curves: RiskCurves, cost_ratio: float) -> Table:
    """`cost_ratio` is the cost of missing a difference over that of a false alarm."""
    refuse(range_problems("The cost of a miss", cost_ratio, 0.001, 1000, " false alarms"))
    weights = {
        "Equal": 0.5,
        "From the costs": 1 / (1 + cost_ratio),
        "The study's, A = m/M": len(line.unit.completed) / len(line.group.completed),
    }
    rows = []
    for name, weight in weights.items():
        decided, lean = published_decision(test, curves, weight, 1 - line.confidence)
        rows.append((name, weight, *curves.optimum(weight), f"{decided}, leaning to {lean}" if lean else decided))
    numbers = [
        Column(title, "{:.3f}".format) for title in ("Weight A of a false alarm", "Best threshold of Δ", "Its risk γ")
    ]
    return Table([Column("Weights"), *numbers, Column("Decision")], rows)
