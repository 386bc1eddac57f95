"""Putting the examples into a database. Loading again adds nothing."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

from data.db import rows
from data.db.store import Store
from data.derived.grading import grade
from data.derived.refresh import refresh
from data.example import field_work, machines, simulated
from data.example.published import published_assets, published_surveys
from data.example.showcase import stories
from data.example.showcase.history import CAMERA
from data.example.simulated import Simulation
from data.operations import assets, defects, equipment, surveys
from data.records import reasons
from data.records.access import Right
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair, Rescan
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches

REASON = reasons.EXAMPLE


def load_example(store: Store, simulated_assets: int | None = None, *, itemised: bool = False) -> list[Asset]:
    """The example fleet, or so many simulated assets. Returns those added: an asset of the same name is left alone."""
    store.require(Right.MANAGE)
    if simulated_assets is None:
        return _load_showcase(store)
    with store.write():
        known = assets.directory(store)
        wanted = [one for one in simulated.large_fleet(simulated_assets, itemised) if not known.named(one.asset.name)]
        added = assets.save_many(store, [one.asset for one in wanted], reason=REASON)
        for some in batches(wanted, 100):
            _load_simulations(store, some)
    return added


def _load_showcase(store: Store) -> list[Asset]:
    from data.example.showcase.loading import start_draft, tell  # Pillow is slow to import

    with store.write():
        known = assets.directory(store)
        counted = [one for one in stories.by_counts() if not known.named(one.asset.name)]
        itemised = [one for one in stories.itemised() if not known.named(one.asset.name)]
        published = [asset for asset in published_assets() if not known.named(asset.name)]
        made_up = [*(one.asset for one in counted), *(one.asset for one in itemised)]
        added = assets.save_many(store, [*made_up, *published], reason=REASON)
        surveys.save_many(store, [survey for asset in published for survey in published_surveys(asset)], reason=REASON)
        _load_simulations(store, counted)
        histories = [tell(store, story, REASON) for story in itemised]
        repairs = {finding: repair for one in histories for finding, repair in one.repairs.items()}
        surveys.save_many(
            store, [survey for one in histories for survey in one.surveys], reason=REASON, repairs=repairs
        )
        _save_rescans(store, [one.asset.id for one in itemised], [look for one in histories for look in one.rescans])
        if ships := [asset for asset in made_up if asset.name in machines.SHIPS]:
            units = machines.load_generators(store, ships, REASON)
            machines.load_tests(store, units[0])
    # After the rest is stored, since the intake reads through a connection of its own.
    for story, history in zip(itemised, histories, strict=True):
        if story.has_draft:
            start_draft(store, story, history.surveys[-1])
    return added


def _load_simulations(store: Store, simulations: Sequence[Simulation]) -> None:
    histories: list[Survey] = []
    repairs: dict[str, Repair] = {}
    rescans: list[Rescan] = []
    for simulation in simulations:
        history = [
            replace(one, camera=CAMERA, calibrated_on=one.date - timedelta(days=90)) for one in simulation.surveys()
        ]
        if simulation.itemised:
            boards = equipment.save_many(store, field_work.switchboards(simulation.asset), reason=REASON)
            history, repaired = field_work.itemise(history, boards, simulation.seed)
            repairs |= repaired
            rescans += field_work.rescans(history, repaired)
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
