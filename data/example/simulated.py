"""Seeded, made-up histories. Every asset here is named and marked as simulated."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import numpy as np

from data.records import clock
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey

NOTE = "Simulated data: this asset does not exist."


@dataclass(frozen=True)
class Simulation:
    """`rate` is today's, per joint-year. `growth` is its logarithmic change a year."""

    asset: Asset
    seed: int
    rate: float
    growth: float = 0.0
    count: int = 10
    days_apart: int = 350
    days_since_last: int = 60
    itemised: bool = False

    def surveys(self) -> Iterator[Survey]:
        random = np.random.default_rng(self.seed)
        joints = self.asset.joints or 0
        days_ago = self.days_since_last
        carried_over = 0
        gaps = [round(self.days_apart * random.uniform(0.9, 1.04)) for _ in range(self.count)]
        days_ago += sum(gaps)
        for number, gap in enumerate(gaps):
            days_ago -= gap
            rate = self.rate * math.exp(-self.growth * (days_ago + gap / 2) / clock.DAYS_A_YEAR)
            new = min(int(random.poisson(rate * joints * gap / clock.DAYS_A_YEAR)), joints - carried_over)
            yield Survey(
                asset_id=self.asset.id,
                date=clock.today() - timedelta(days=days_ago),
                inspected=joints,
                defects=new + carried_over,
                new_defects=new,
                period_months=None if number else round(12 * gap / clock.DAYS_A_YEAR, 1),
                load_percent=float(random.integers(50, 85)),
            )
            carried_over = int(random.binomial(new, 0.1))


def simulated_asset(name: str, joints: int, **details: Any) -> Asset:
    defaults: dict[str, Any] = {"operator": "Simulated Line", "voltage": "440 V"}
    return Asset(name=f"Simulated {name}", joints=joints, simulated=True, notes=NOTE, **(defaults | details))


def large_fleet(count: int, itemised: bool = False) -> list[Simulation]:
    random = np.random.default_rng(2024)
    simulations = []
    for number in range(1, count + 1):
        details = {"operator": f"Simulated Line {number % 12 + 1}", "limit_rate": 0.05}
        if number % 10 == 0:
            details |= {"kind": "substation", "voltage": "110 kV"}
        asset = simulated_asset(f"{number:04}", int(random.integers(300, 1500)), **details)
        rate = float(random.gamma(12, 0.0073 / 12))
        growth = 0.0
        if number % 25 == 3:
            rate = 3 * rate
            growth = 0.15
        simulations.append(Simulation(asset, number, rate, growth, 30, 180, int(random.integers(1, 380)), itemised))
    return simulations
