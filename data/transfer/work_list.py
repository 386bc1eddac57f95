"""The work list: one row a defect, for people to work from. It follows from the records, so no import takes it."""

from collections.abc import Iterable, Iterator
from typing import Any

from data.db.store import Store
from data.derived.defect_states import DefectState
from data.derived.episodes import Episode, follow
from data.formats.columns import WORK_LIST_COLUMNS
from data.operations import defects, equipment, surveys
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.records.grouping import by_asset
from data.transfer.sorting import Key, sorted_on_disk

Line = dict[str, Any]
# A defect that failed again is history: the work is on the defect that followed it.
_BY_WORK_LEFT = ("open", "repaired", "not seen again", "failed again", "verified")


def work_list(store: Store, fleets: Iterable[dict[str, Asset]]) -> Iterator[list[object]]:
    """Of the assets in service, which come a few at a time, by id."""
    return sorted_on_disk(
        (_priority(state), [line.get(name) for name in WORK_LIST_COLUMNS])
        for fleet in fleets
        for state, line in _lines(store, fleet)
    )


def _priority(state: DefectState) -> Key:
    rise = state.over_ambient if state.over_reference is None else state.over_reference
    among_equals = -state.urgency, state.first_seen, state.defect_id
    return _BY_WORK_LEFT.index(state.status), -state.precedence, state.due_on, -(rise or 0), *among_equals


def _lines(store: Store, fleet: dict[str, Asset]) -> Iterator[tuple[DefectState, Line]]:
    in_service = [asset.id for asset in fleet.values() if not asset.archived]
    states = {state.defect_id: state for state in defects.states_of_assets(store, in_service)}
    asset_ids = {state.asset_id for state in states.values()}
    items = {item.id: item for item in equipment.of_assets(store, asset_ids)}
    records = by_asset(defects.of_assets(store, asset_ids))
    for asset_id, history in by_asset(surveys.of_assets(store, asset_ids)).items():
        episodes = {one.record.id: one for one in follow(history, records[asset_id]) if one.record}
        for record in records[asset_id]:
            if state := states.get(record.id):
                line = _standing(fleet[asset_id], items.get(state.equipment_id), state)
                line |= {"location": record.location, "phase": record.phase}
                if state.repaired_on:
                    line |= {"repaired_by": record.repaired_by, "repair": record.repair}
                # One that only the other side of an unsettled conflict has seen has no episode here.
                if episode := episodes.get(record.id):
                    line |= _as_last_seen(episode)
                yield state, line


def _standing(asset: Asset, item: Equipment | None, state: DefectState) -> Line:
    line: Line = {
        "asset": asset.name,
        "defect": state.label,
        "equipment": item.name if item else state.equipment,
        "status": state.status,
        "severity": state.severity,
        "due_on": state.due_on,
        "area": item.area if item else "",
        "first_seen": state.first_seen,
        "last_seen": state.last_seen,
        "spot_c": state.spot_c,
        "repaired_on": state.repaired_on,
        "failed_repairs": state.failed_repairs,
        "imo": asset.imo,
        "code": asset.code,
        "simulated": asset.simulated,
    }
    if state.status == "verified":
        line |= {
            "verified_on": state.sound_on,
            "verified_how": state.sound_by,
            "verified_at_low_load": state.sound_at_low_load,
        }
    return line


def _as_last_seen(episode: Episode) -> Line:
    named = episode.sightings[-1].finding
    latest = episode.deciding_reading.finding
    return {
        "location": named.location,
        "phase": named.phase,
        **{name: getattr(latest, name) for name in ("reference_c", "ambient_c", "load_a", "rated_a")},
        **vars(episode.diagnosis),
    }
