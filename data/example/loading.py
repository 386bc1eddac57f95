"""Putting the examples into a database. Loading again adds nothing."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from functools import partial

from data.db import rows
from data.db.store import Store
from data.derived.grading import grade
from data.derived.refresh import refresh
from data.example import field_work, machines, simulated
from data.example.published import published_assets, published_surveys
from data.example.simulated import Simulation
from data.operations import assets, defects, equipment, surveys, thermograms
from data.records.access import Right
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair, Rescan
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches

REASON = "Example data"


def load_example(store: Store, simulated_assets: int | None = None, *, itemised: bool = False) -> list[Asset]:
    """The example fleet, or so many simulated assets. Returns those added: an asset of the same name is left alone."""
    store.require(Right.MANAGE)
    showcase = simulated_assets is None
    simulations = (
        simulated.showcase() if simulated_assets is None else simulated.large_fleet(simulated_assets, itemised)
    )
    with store.write():
        known = assets.directory(store)
        simulations = [simulation for simulation in simulations if not known.named(simulation.asset.name)]
        published = [asset for asset in published_assets() if showcase and not known.named(asset.name)]
        added = assets.save_many(store, [*(simulation.asset for simulation in simulations), *published], reason=REASON)
        surveys.save_many(store, [survey for asset in published for survey in published_surveys(asset)], reason=REASON)
        for some in batches(simulations, 100):
            _load_simulations(store, some, pictures=showcase)
        if showcase and simulations:
            units = machines.load_generators(store, [simulation.asset for simulation in simulations], REASON)
            machines.load_tests(store, units[0])
    return added


def _load_simulations(store: Store, simulations: Sequence[Simulation], pictures: bool) -> None:
    histories: list[Survey] = []
    repairs: dict[str, Repair] = {}
    rescans: list[Rescan] = []
    for simulation in simulations:
        history = [
            replace(one, camera="Simulated camera", calibrated_on=one.date - timedelta(days=90))
            for one in simulation.surveys()
        ]
        if simulation.itemised:
            boards = equipment.save_many(store, field_work.switchboards(simulation.asset), reason=REASON)
            photograph = partial(_photograph, store, simulation.asset.id) if pictures else None
            history, repaired = field_work.itemise(history, boards, simulation.seed, photograph)
            repairs |= repaired
            rescans += field_work.rescans(history, repaired, photograph)
        histories += history
    surveys.save_many(store, histories, reason=REASON, repairs=repairs)
    _save_rescans(store, [simulation.asset.id for simulation in simulations if simulation.itemised], rescans)


def _save_rescans(store: Store, asset_ids: Sequence[str], rescans: Sequence[Rescan]) -> None:
    """All in one save, since each save rebuilds its asset's figures, and a large fleet has thousands."""
    repaired = {(defect.joint, defect.repaired_on): defect for defect in defects.of_assets(store, asset_ids)}
    verified = []
    for rescan in rescans:
        graded = replace(rescan.finding, grade=grade(rescan.finding, DEFAULT_SCHEME))
        verified.append(repaired[graded.joint, rescan.repair.day].with_rescan(replace(rescan, finding=graded)))
    rows.put_many(store, verified, "re-scanned", REASON)
    refresh(store, asset_ids)


def _photograph(store: Store, asset_id: str, finding: Finding, number: int) -> Picture:
    from data.example.thermogram import simulated_thermogram  # Pillow is slow to import

    content = simulated_thermogram(finding.spot_c or 0, finding.reference_c or 0, finding.ambient_c or 0, number)
    return thermograms.add(store, asset_id, f"simulated-{number + 1}.jpg", content)
