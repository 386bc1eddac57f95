"""One unit, asked about alone."""

from core import unit_against_fleet
from core.samples.runs import LEAST_FAILURES_FOR_TREND, LaplaceTrend, laplace_trend
from core.samples.units import RiskCurves, UnitComparison, published_decision, risk_curves
from data.db.cache import cached
from data.db.store import Store
from data.language.errors import refuse
from data.language.messages import say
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


def _planning_advice(line: Screened) -> list[str]:
    if mean := line.plan_with:
        hours = wording.with_bounds(mean, wording.hours)
        if line.differs:
            return [say("Plan with its own mean run of {hours} hours.", hours=hours)]
        return [say("Plan with the group's mean run of {hours} hours.", hours=hours)]
    if line.differs:
        return [say("All its runs have zero length, so it has no mean to plan with.")]
    return []


def verdict(line: Screened) -> Verdict:
    unit = line.unit
    test = line.test
    advice = _planning_advice(line)
    if test is None:
        reason = line.group.untestable() or f"{unit.label} has had no failure, so it has no completed run to compare."
        return Verdict(" ".join([reason, *advice]), notes=line.group.notes)
    finding = (
        f"{unit.label}, asked about alone, "
        f"{'' if line.differs else 'is '}{standing(line)} (Δ = {test.distance:.3f}, {wording.p_is(test.p_value)})."
    )
    text = " ".join([finding, *advice])
    if not line.differs:
        return Verdict(text, notes=line.group.notes)
    caveat = say(
        "This holds if you had a reason to ask about this unit. "
        "If you picked it for looking odd, go by the whole group's table."
    )
    return Verdict(text, "caution", (caveat, *line.group.notes))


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
