"""Keeping sight of a re-scan that found a joint still hot, whatever the other side has done meanwhile.

Ship and shore may each number one joint, and the re-scan counts under either number.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from data.db import rows, schema
from data.db.store import Store
from data.derived.defect_states import DefectState
from data.derived.refresh import refresh
from data.exchange.merge.merging import stored_revisions
from data.operations import defects
from data.records import reasons
from data.records.asset import Asset
from data.records.fieldwork.defect import Defect, Rescan
from data.records.fieldwork.equipment import Equipment
from data.records.grouping import by_asset


@dataclass(frozen=True)
class Stranded:
    """A joint's last reading was hot, but no defect shows it: its finding was voided, or removed by an amendment."""

    asset: Asset
    equipment: Equipment
    rescan: Rescan


def stranded(store: Store, asset_ids: Iterable[str]) -> dict[str, Stranded]:
    """By the id of the re-scan's finding."""
    still_hot = by_asset(
        defect
        for defect in defects.of_assets(store, asset_ids)
        if defect.repaired_on is None and defect.rescans and not defect.rescans[-1].sound
    )
    found = {}
    # An asset that was deleted on one side may not have been restored yet, and is passed over.
    for asset in rows.load(store, Asset, schema.assets.c.id.in_(list(still_hot))):
        episodes = defects.episodes(store, asset.id)
        numbers = {record.id for one in episodes for record in filter(None, [one.record, *one.absorbed])}
        joints = {one.sightings[-1].finding.joint for one in episodes}
        for defect in still_hot[asset.id]:
            if defect.id not in numbers and defect.joint not in joints:
                [equipment] = rows.stored_by_id(store, Equipment, [defect.equipment_id]).values()
                look = defect.rescans[-1]
                found[look.finding.id] = Stranded(asset, equipment, look)
    return found


def carry_over(store: Store, asset_ids: Iterable[str]) -> None:
    """Open each defect whose joint was found still hot under another number. Its states must be up to date."""
    with store.write():
        for asset_id, held in by_asset(defects.of_assets(store, asset_ids)).items():
            if not any(not look.sound for defect in held for look in defect.rescans):
                continue
            # One at a time, since opening a defect can put a third number's repair in force.
            while overlooked := next(_overlooked(store, asset_id), None):
                defect, look, source = overlooked
                reason = reasons.STILL_HOT.format(defect=source.label)
                rows.put(store, defect.with_rescan(look), "re-scanned", reason)
                refresh(store, [asset_id])


def _overlooked(store: Store, asset_id: str) -> Iterator[tuple[Defect, Rescan, Defect]]:
    """A defect, a hot re-scan that it takes no account of, and the record that holds it. The oldest come first."""
    held = {defect.id: defect for defect in defects.of_assets(store, [asset_id])}
    states = defects.states(store, asset_id, False)
    joints = {defect.id: defect.joint for defect in held.values()}
    for episode in defects.episodes(store, asset_id):
        for defect in filter(None, [episode.record, *episode.absorbed]):
            joints[defect.id] = episode.sightings[-1].finding.joint
    hot = [(look, defect) for defect in held.values() for look in defect.rescans if not look.sound]
    for look, source in sorted(hot, key=lambda pair: (pair[0].day, pair[0].finding.id, pair[1].id)):
        first = next((state for state in states if state.joint == joints[source.id]), None)
        state = _fault_seen_by(look, first, states) if first else None
        if state is None:
            continue
        defect = held[state.defect_id]
        if _overlooks(defect, state, look) and not _ever_held(store, defect, look):
            yield defect, look, source


def _fault_seen_by(look: Rescan, at_the_joint: DefectState, states: Sequence[DefectState]) -> DefectState | None:
    """The joint's last fault that had been found by the day of the re-scan."""
    by_id = {state.defect_id: state for state in states}
    following = {state.previous_id: state for state in states}
    latest = at_the_joint
    while latest.defect_id in following:
        latest = following[latest.defect_id]
    fault: DefectState | None = latest
    while fault and fault.first_seen > look.day:
        fault = by_id.get(fault.previous_id or "")
    return fault


def _overlooks(defect: Defect, state: DefectState, look: Rescan) -> bool:
    if state.repaired_on is None:
        return state.last_seen < look.day
    if state.repaired_on == look.day:
        # Which came first is unknown, unless this repair followed a hot re-scan of that same day.
        return not any(own.day == look.day and not own.sound for own in defect.rescans)
    return state.repaired_on < look.day


def _ever_held(store: Store, defect: Defect, look: Rescan) -> bool:
    """What a user has since taken back stays out."""
    with store.read() as connection:
        log = stored_revisions(connection, schema.revisions.c.record_id, [defect.id])
    versions = (rows.from_content(revision.kind, revision.content) for revision in log)
    return any(own.finding.id == look.finding.id for one in versions if isinstance(one, Defect) for own in one.rescans)
