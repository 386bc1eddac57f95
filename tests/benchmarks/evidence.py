"""How long a report of 30 surveys and 100 thermograms takes: `python -m tests.benchmarks evidence`."""

import os
import tempfile
import time
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from unittest.mock import patch

from core.interval import DEFAULT_CONFIDENCE
from data.db.store import Database
from data.example import field_work
from data.example.simulated import Simulation, simulated_asset
from data.operations import assets, equipment, surveys, thermograms
from reports.evidence.dossier import Request
from reports.evidence.issuing import issue
from reports.evidence.verification import verify
from tests.simulated_thermogram import simulated_thermogram

SURVEYS, THERMOGRAMS = 30, 100
HOT_C = 95


@dataclass(frozen=True)
class Cost:
    """The best of several runs, by the clock, with the libraries already imported."""

    surveys: int
    thermograms: int
    seconds: float
    verify_seconds: float
    megabytes: float


def add_history(store, name, survey_count, picture_count, rate=0.008):
    """A simulated asset whose first defects each have a thermogram of their own.

    All are made hot enough for the worst band, since a report shows no picture of a milder one that is repaired.
    """
    asset = simulated_asset(name, 1200)
    pictured = set()

    def photographed(finding):
        if finding.sound or finding.found_sound:
            return finding
        finding = replace(finding, spot_c=HOT_C, grade=None)
        if finding.joint in pictured or (number := len(pictured)) >= picture_count:
            return finding
        pictured.add(finding.joint)
        content = simulated_thermogram(finding.spot_c or 0, finding.reference_c or 0, finding.ambient_c or 0, number)
        return replace(finding, pictures=(thermograms.add(store, asset.id, f"simulated-{number}.jpg", content),))

    with store.write():
        assets.save_many(store, [asset], reason="Benchmark")
        boards = equipment.save_many(store, field_work.switchboards(asset), reason="Benchmark")
        counted = list(Simulation(asset, 1, rate, count=survey_count, days_apart=180).surveys())
        history, repairs = field_work.itemise(counted, boards, 1)
        history = [replace(one, findings=tuple(map(photographed, one.findings))) for one in history]
        surveys.save_many(store, history, reason="Benchmark", repairs=repairs)
    return asset


def _cost(store, asset, runs):
    issuing, verifying = [], []
    for _ in range(runs):
        start = time.perf_counter()
        _, pdf = issue(store, Request((asset.id,), DEFAULT_CONFIDENCE))
        issued = time.perf_counter()
        (checked,) = verify(pdf).review.assets
        issuing.append(issued - start)
        verifying.append(time.perf_counter() - issued)
    # Counted in the file, so that a report that left pictures out could not pass for a fast one.
    return Cost(len(checked.surveys), pdf.count(b"/DCTDecode"), min(issuing), min(verifying), len(pdf) / 2**20)


def measure(runs=2):
    """The cost of a one-survey report and of the large one, with a database and a key of their own."""
    with (
        tempfile.TemporaryDirectory() as folder,
        patch.dict(os.environ, THERMOFLEET_KEY=str(Path(folder, "key.pem")), THERMOFLEET_CERTIFICATE=""),
        closing(Database(str(Path(folder, "fleet.db")))) as database,
    ):
        store = database.acting_as()
        small = _cost(store, add_history(store, "Small", 1, 0), runs)
        large = _cost(store, add_history(store, "Large", SURVEYS, THERMOGRAMS), runs)
    assert (large.surveys, large.thermograms) == (SURVEYS, THERMOGRAMS), large
    return small, large


def main():
    small, large = measure()
    for cost in (small, large):
        print(
            f"Surveys {cost.surveys}, thermograms {cost.thermograms}: issued in {cost.seconds:.2f} s, "
            f"verified in {cost.verify_seconds:.2f} s, {cost.megabytes:.1f} MB"
        )
    print(f"The large report takes {large.seconds / small.seconds:.1f} times as long as the small one.")
