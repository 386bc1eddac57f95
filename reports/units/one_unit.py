"""One unit, asked about alone."""

from dataclasses import replace

from core import unit_against_fleet
from core.samples.runs import LEAST_FAILURES_FOR_TREND, LaplaceTrend, laplace_trend
from core.samples.units import RiskCurves, UnitComparison, published_decision, risk_curves
from data.db.cache import cached
from data.db.store import Store
from data.language import notation
from data.language.errors import refuse
from data.language.messages import for_later, say, say_as, say_count
from data.language.text import fold
from data.records.base import range_problems
from reports import wording
from reports.table import Column, Table
from reports.units import words
from reports.units.groups import PeerGroup, Unit, mtbf_of, peer_groups
from reports.units.screen import Screened, screen
from reports.wording import Verdict

WHY_NOT_PUBLISHED = for_later(
    "These do not decide. The study's own weights, above all, call many ordinary units different."
)
# By the published decision and its lean.
_DECISIONS = {
    ("differs", None): for_later("differs"),
    ("like fleet", None): for_later("like fleet"),
    ("undecided", None): for_later("undecided"),
    ("undecided", "differs"): for_later("undecided, leaning to differs"),
    ("undecided", "like fleet"): for_later("undecided, leaning to like fleet"),
}


def alone(store: Store, group: PeerGroup, unit: Unit, confidence: float) -> Screened:
    """With no adjustment for the number of units."""
    if group.has_unfailed_runs:
        lines = screen(store, fold(group.name), confidence)
        line = next(line for line in lines if line.unit.equipment.id == unit.equipment.id)
        return replace(line, p_adjusted=line.test.p_value) if line.test else line
    usual = mtbf_of(group.units, confidence)
    if not unit.runs or group.untestable():
        return Screened(group, unit, confidence, None, None, usual)
    test = unit_against_fleet(unit.completed, group.others(unit), level=1 - confidence)
    return Screened(group, unit, confidence, test, test.p_adjusted, usual)


def peers(store: Store, line: Screened) -> list[Unit]:
    """The other units, without those shown to differ unless that leaves none."""
    others = [
        other
        for other in screen(store, fold(line.group.name), line.confidence)
        if other.unit.runs and other.unit.equipment.id != line.unit.equipment.id
    ]
    return [other.unit for other in others if not other.differs] or [other.unit for other in others]


@cached
def curves_of(store: Store, group_key: str, unit: Unit) -> RiskCurves:
    return risk_curves(unit.completed, peer_groups(store)[group_key].others(unit))


def _finding(line: Screened) -> str:
    unit = line.unit.label
    if line.test is None:
        return line.group.untestable() or say("{unit} has no recorded runs.", unit=unit)
    if line.differs:
        return say(
            "{unit}, asked about alone, differs from its peers: {difference}.",
            unit=unit,
            difference=words.difference(line),
        )
    if words.is_alike(line):
        return say("{unit} runs like its peers.", unit=unit)
    return say("The verdict on {unit} is undecided: {reason}.", unit=unit, reason=words.why_undecided(line, line.test))


def _advice(line: Screened) -> list[str]:
    if line.plan_with is None:
        return [say("All its runs have zero length, so it has no mean to plan with.")] if line.differs else []
    if words.is_worse(line):
        hours = wording.hours(line.plan_with.estimate)
        return [say("Inspect it, and plan with its own {hours} hours between failures.", hours=hours)]
    if line.differs or len(line.group.units) == 1:
        estimated = for_later("Plan it with {hours} hours between failures.")
        at_least = for_later("Plan it with at least {hours} hours between failures.")
    else:
        estimated = for_later("Plan it as the group, with {hours} hours between failures.")
        at_least = for_later("Plan it as the group, with at least {hours} hours between failures.")
    return [words.with_mtbf(line.plan_with, estimated, at_least)]


def verdict(line: Screened) -> Verdict:
    notes = [*words.beyond_the_runs([line]), *line.group.notes]
    if line.differs:
        caveat = say(
            "This holds if you had a reason to ask about this unit. "
            "If you picked it for looking odd, go by the whole group's table."
        )
        notes.insert(0, caveat)
    elif line.falls_short and line.own:
        caveat = say(
            "Its own record gives only {hours} hours between failures. Where a failure is costly, plan with that.",
            hours=wording.hours(line.own.estimate),
        )
        notes.insert(0, caveat)
    tone: wording.Tone = "caution" if words.is_worse(line) or (line.test and line.falls_short) else "neutral"
    return Verdict(" ".join([_finding(line), *_advice(line)]), tone, tuple(notes))


def trend_of(unit: Unit) -> LaplaceTrend | None:
    return laplace_trend([run.hours for run in unit.runs], [run.failed for run in unit.runs])


def trend_verdict(unit: Unit, confidence: float) -> Verdict:
    trend = trend_of(unit)
    if trend is None:
        return Verdict(
            say_count(
                "To tell whether its runs are shortening takes some hours of work and {count} failure.",
                "To tell whether its runs are shortening takes some hours of work and {count} failures.",
                LEAST_FAILURES_FOR_TREND,
            )
        )
    if trend.p_value > 1 - confidence:
        return Verdict(say("No trend is shown in how often it fails."))
    notes: tuple[str, ...] = ()
    if not all(run.date for run in unit.runs):
        notes = (say("Not all its runs are dated, so this holds only if they were entered in the order they ran."),)
    if trend.score > 0:
        text = say("Its runs are shortening: expect failures sooner than its whole record suggests. Find the cause.")
        return Verdict(text, "caution", notes)
    return Verdict(say("Its runs are lengthening: it fails less often than it did."), notes=notes)


def trend_working(unit: Unit) -> list[str]:
    if (trend := trend_of(unit)) is None:
        return []
    text = say(
        "Laplace's test asks whether its failures crowd toward either end of its hours: U = {score}, {p_value}.",
        score=notation.number(trend.score, ".2f"),
        p_value=wording.p_is(trend.p_value),
    )
    return [text]


def published(line: Screened, test: UnitComparison, curves: RiskCurves, cost_ratio: float) -> Table:
    """`cost_ratio` is the cost of missing a difference over that of a false alarm."""
    refuse(range_problems(say("The cost of a miss, in false alarms"), cost_ratio, 0.001, 1000))
    weights = (
        (say_as("weights", "Equal"), 0.5),
        (say("From the costs"), 1 / (1 + cost_ratio)),
        (say("The study's, A = m/M"), len(line.unit.completed) / len(line.group.completed)),
    )
    rows = []
    for name, weight in weights:
        decision = _DECISIONS[published_decision(test, curves, weight, 1 - line.confidence)]
        rows.append((name, weight, *curves.optimum(weight), say(decision)))
    titles = say("Weight A of a false alarm"), say("Best threshold of Δ"), say("Its risk γ")
    numbers = [Column(title, words.three_decimals) for title in titles]
    return Table([Column(say("Weights")), *numbers, Column(say("Decision"))], rows)
