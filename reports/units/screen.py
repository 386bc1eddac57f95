"""Every unit of a group against the group, and the figure to plan with."""

from dataclasses import dataclass, replace
from typing import Any

from core.interval import Interval
from core.samples.log_rank import LogRank, screen_by_log_rank, within
from core.samples.units import UnitComparison, distance_from_group, screen_units
from data.db.cache import cached
from data.db.store import Store
from reports.subject import identity
from reports.units.groups import PeerGroup, Unit, as_sample, mean_run, mtbf_of, peer_groups


@dataclass(frozen=True)
class Screened:
    """`test` and `p_adjusted` are None for a unit that cannot be tested. `usual` is the group's MTBF."""

    group: PeerGroup
    unit: Unit
    confidence: float
    test: UnitComparison | LogRank | None
    p_adjusted: float | None
    usual: Interval[float] | None = None

    @property
    def differs(self) -> bool:
        return self.p_adjusted is not None and within(self.p_adjusted, 1 - self.confidence)

    @property
    def stands_out(self) -> bool:
        """It would differ if it were the only one asked about."""
        return self.test is not None and within(self.test.p_value, 1 - self.confidence)

    @property
    def own(self) -> Interval[float] | None:
        return self.unit.mtbf(self.confidence)

    @property
    def plan_with(self) -> Interval[float] | None:
        return self.own if self.differs else self.usual

    @property
    def falls_short(self) -> bool:
        """Its own MTBF lies wholly below the group's. Tests of ranks can miss that."""
        if self.usual is None or not self.unit.completed:
            return False
        own = self.own
        return own is None or own.upper < self.usual.estimate


def _tests(group: PeerGroup, tested: list[Unit], level: float) -> list[tuple[UnitComparison | LogRank, float]]:
    if group.has_unfailed_runs:
        return [*screen_by_log_rank([as_sample(unit.runs) for unit in tested], level)]
    return [(test, test.p_adjusted) for test in screen_units([unit.completed for unit in tested], level)]


def _order(line: Screened) -> tuple[bool, float, float]:
    """Units shown to fail sooner, then by p. The score parts p-values too small for the shuffles to tell apart."""
    if line.test is None:
        return True, 2, 0
    score = abs(line.test.score) if isinstance(line.test, LogRank) else 0
    return not (line.differs and line.test.direction == "shorter"), line.test.p_value, -score


@cached
def screen(store: Store, group_key: str, confidence: float) -> list[Screened]:
    """Those that stand out most come first."""
    group = peer_groups(store)[group_key]
    tested = [] if group.untestable() else [unit for unit in group.units if unit.runs]
    results = _tests(group, tested, 1 - confidence) if tested else []
    tests = {unit.equipment.id: result for unit, result in zip(tested, results, strict=True)}
    lines = [Screened(group, unit, confidence, *tests.get(unit.equipment.id, (None, None))) for unit in group.units]
    usual = mtbf_of([line.unit for line in lines if not (line.differs and group.has_unfailed_runs)], confidence)
    return sorted((replace(line, usual=usual) for line in lines), key=_order)


def _test_figures(line: Screened) -> dict[str, Any]:
    test = line.test
    names = ("distance", "p_value", "p_adjusted", "verdict", "lean", "risk", "direction")
    if not isinstance(test, LogRank):
        found = {name: getattr(test, name, None) for name in names}
        return found | {"method": "distance" if test else None, "expected_failures": None}
    return {
        "distance": distance_from_group(line.unit.completed, line.group.completed) if line.unit.completed else None,
        "p_value": test.p_value,
        "p_adjusted": line.p_adjusted,
        "verdict": "differs" if line.differs else "undecided",
        "lean": "differs" if line.stands_out and not line.differs else None,
        "risk": None,
        "direction": test.direction,
        "method": "log-rank",
        "expected_failures": test.expected,
    }


def figures(line: Screened) -> dict[str, Any]:
    return {
        "unit": line.unit.equipment.name,
        "asset": identity(line.unit.asset),
        "runs": len(line.unit.runs),
        "failures": len(line.unit.completed),
        "mean": mean_run(line.unit.completed, line.confidence),
        "mtbf": line.own,
        **_test_figures(line),
        "plan_with": line.plan_with,
    }
