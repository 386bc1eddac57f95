"""Simulated generators: eight peers, of which one really has shorter runs."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any

import numpy as np

from core.plans.design.kinds import Designer
from core.plans.requirement import Requirement
from data.db.store import Store
from data.operations import equipment
from data.operations.machines import plans, runs
from data.records import clock
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.records.machines.plan import PlanLog, SavedPlan
from data.records.machines.run import Run

GROUP = "Simulated generators"
SHIPS = tuple(f"Simulated {name}" for name in ("Ageing Trawler", "Improving Tanker", "Steady Ferry", "Steady Coaster"))
USUAL_MTBF = 2000
WEAK_MTBF = 550


def load_generators(store: Store, ships: Sequence[Asset], reason: str) -> list[Equipment]:
    random = np.random.default_rng(8)
    listed = [
        Equipment(asset_id=ship.id, name=f"Generator {number}", type="Generator", peer_group=GROUP)
        for ship in ships
        for number in (1, 2)
    ]
    units = equipment.save_many(store, listed, reason=reason)
    made = []
    for place, unit in enumerate(units):
        hours = random.weibull(1.3, 22 if place == 1 else 12) * (WEAK_MTBF if place == 1 else USUAL_MTBF)
        modes = random.choice(["At sea", "In port"], hours.size).tolist()
        made += [
            Run(
                asset_id=unit.asset_id,
                equipment_id=unit.id,
                hours=float(round(spell)),
                failed=number < hours.size,
                mode=mode,
            )
            for number, (spell, mode) in enumerate(zip(hours, modes, strict=True), 1)
        ]
    runs.save_many(store, made, reason=reason)
    return units


def load_tests(store: Store, unit: Equipment) -> None:
    """Yearly tests of one generator: four finished, and one running."""
    wanted = Requirement(timed=True, limit=400.0, target=1200.0, producer_risk=0.1)
    plan = Designer(wanted).plan("equal-exit")
    random = np.random.default_rng(3)
    for years_ago, mtbf in ((4, 1500), (3, 1200), (2, 1000), (1, 800), (0, 700)):
        day = clock.today() - timedelta(days=365 * years_ago + 3)
        boundaries: dict[str, Any] = {"accept_at": tuple(plan.accept_at), "reject_until": tuple(plan.reject_until)}
        name = f"Simulated overhaul test {day.year}"
        saved = plans.save(
            store,
            SavedPlan(
                asset_id=unit.asset_id,
                equipment_id=unit.id,
                name=name,
                design="equal-exit",
                requirement=wanted,
                **boundaries,
            ),
        )
        moments = np.ceil(random.exponential(mtbf, len(plan.accept_at))).cumsum().tolist()
        stop = plan.decide(moments, moments[-1])
        log = PlanLog(id=saved.log_id, asset_id=unit.asset_id, plan_id=saved.id, day=day)
        length = stop.length if years_ago else round(0.6 * stop.length)
        for moment in [moment for moment in moments[: stop.failures] if moment <= length]:
            log = plans.log_progress(store, log, moment, True, day)
        if log.length < length:
            plans.log_progress(store, log, length, False, day)
