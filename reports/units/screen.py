"""Every unit of a group against the group, and the mean to plan with."""

from dataclasses import dataclass
from typing import Any

from core.interval import Interval
from core.samples.units import UnitComparison, screen_units
from data.db.cache import cached
from data.db.store import Store
from data.language.text import fold
from reports import wording
from reports.subject import identity
from reports.table import Column, Table, count_columns, link
from reports.units.groups import PeerGroup, Unit, mean_run, peer_groups
from reports.wording import Verdict

KEENNESS = "The test is keener on short runs, which matter most, than on long ones."


@dataclass(frozen=True)
class Screened:
    """`test` is None for a unit that cannot be tested."""

    group: PeerGroup
    unit: Unit
    confidence: float
    test: UnitComparison | None

    @property
    def differs(self) -> bool:
        return self.test is not None and self.test.verdict == "differs"

    @property
    def plan_with(self) -> Interval[float] | None:
        return mean_run(self.unit.completed if self.differs else self.group.completed, self.confidence)


@cached
def screen(store: Store, group_key: str, confidence: float) -> list[Screened]:
    """Those that stand out most come first."""
    group = peer_groups(store)[group_key]
    tested = [] if group.untestable() else [unit for unit in group.units if unit.completed]
    results = screen_units([unit.completed for unit in tested], 1 - confidence) if tested else []
    tests = {unit.equipment.id: result for unit, result in zip(tested, results, strict=True)}
    lines = [Screened(group, unit, confidence, tests.get(unit.equipment.id)) for unit in group.units]
    return sorted(lines, key=lambda line: line.test.p_value if line.test else 2)


def standing(line: Screened) -> str:
    test = line.test
    if test is None:
        return "not tested" if line.unit.completed else "no failure yet, so not tested"
    if len(line.unit.completed) == 1 and test.verdict == "undecided":
        return "undecided: one run says too little"
    if test.distance == 0 and test.direction:
        return f"{test.verdict} by Δ, which cannot see that all its runs are the group's longest"
    if test.lean:
        return f"undecided, leaning to {test.lean} (risk {test.risk:.0%})"
    return f"differs: {test.direction} runs" if line.differs else test.verdict


def verdict(lines: list[Screened]) -> Verdict:
    group = lines[0].group
    level = 1 - lines[0].confidence
    if reason := group.untestable():
        return Verdict(reason, notes=group.notes)
    mean = mean_run(group.completed, lines[0].confidence)
    usual = f"the group's mean run of {wording.with_bounds(mean, wording.hours) if mean else 0} hours"
    tests = [(line.unit.label, line.test) for line in lines if line.test]
    if differing := [f"{label} ({test.direction} runs)" for label, test in tests if test.verdict == "differs"]:
        return Verdict(
            f"Unlike the group: {wording.listing(differing)}. "
            f"Plan those with their own mean, and the rest with {usual}.",
            "caution",
            group.notes,
        )
    label, first = tests[0]
    text = f"No unit is shown to differ, so plan with {usual}."
    if first.p_value <= level:
        text += (
            f" {label} stands out most, with {first.direction} runs, "
            f"but among {len(tests):,} units that may be chance (adjusted {wording.p_is(first.p_adjusted)}): "
            "it only leans that way."
        )
    return Verdict(text, notes=group.notes)


def tables(lines: list[Screened]) -> tuple[Table, Table]:
    """The verdicts, and the figures behind them."""
    verdicts = [
        (
            link(line.unit.label, "units", view="unit", group=fold(line.group.name), unit=line.unit.equipment.id),
            standing(line),
            line.plan_with,
        )
        for line in lines
    ]
    behind = [
        (
            line.unit.label,
            len(line.unit.completed),
            mean_run(line.unit.completed, line.confidence),
            line.unit.mtbf(line.confidence),
            *((line.test.distance, line.test.p_value, line.test.p_adjusted) if line.test else (None, None, None)),
        )
        for line in lines
    ]
    means = [Column(title, wording.hours) for title in ("Own mean, h", "MTBF, h")]
    chances = [Column(title, wording.p_value) for title in ("p alone", "p adjusted")]
    return (
        Table([Column("Unit"), Column("Verdict"), Column("Mean to plan with, h", wording.hours)], verdicts),
        Table(
            [Column("Unit"), *count_columns("Completed runs"), *means, Column("Gap Δ", "{:.3f}".format), *chances],
            behind,
        ),
    )


def working(line: Screened) -> list[str]:
    return [
        "Δ is the largest gap between the share of a unit's runs that are at most so long, "
        f"and that share among all {len(line.group.completed):,} completed runs of the group. "
        "p is the exact chance of so large a gap if the unit's runs were a random few of the group's. "
        f"{KEENNESS}",
        f"A unit differs if p is at most {1 - line.confidence:.6g}; "
        "when a whole group is screened, after Holm's adjustment. "
        "It is like the fleet if a unit that really ran as this one seems to would rarely show so small a gap. "
        "Otherwise it is undecided, and leans to the verdict that is less likely to be wrong.",
        "The own mean is that of runs that ended in a failure. "
        "MTBF is all hours over the failures. "
        "The bounds of both assume a constant failure rate.",
    ]


def figures(line: Screened) -> dict[str, Any]:
    test = line.test
    names = ("distance", "p_value", "p_adjusted", "verdict", "lean", "risk", "direction")
    return {
        "unit": line.unit.equipment.name,
        "asset": identity(line.unit.asset),
        "runs": len(line.unit.runs),
        "failures": len(line.unit.completed),
        "mean": mean_run(line.unit.completed, line.confidence),
        "mtbf": line.unit.mtbf(line.confidence),
        **{name: getattr(test, name, None) for name in names},
        "plan_with": line.plan_with,
    }
