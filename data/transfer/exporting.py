"""Records as rows. The importer takes back all but the work list."""

from collections.abc import Callable, Iterable, Iterator
from typing import IO, Any

from core.progress import report_progress
from data.db import schema
from data.db.store import Store
from data.derived.episodes import follow
from data.derived.run_copies import runs_of_units
from data.formats.columns import COLUMNS, WORK_LIST, WORK_LIST_COLUMNS
from data.formats.writing import WRITERS
from data.operations import assets, defects, equipment, histories, schemes, surveys
from data.records.access import Right
from data.records.asset import Asset
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.history import in_order
from data.records.grouping import batches, by_asset
from data.transfer.coverage import write_route
from data.transfer.joint_names import latest_names
from data.transfer.work_list import work_list

Line = dict[str, Any]
Fleet = dict[str, Asset]
# Their whole histories are in memory together.
ASSETS_AT_ONCE = 20


def _assets(store: Store, fleet: Fleet) -> Iterator[Line]:
    known = schemes.available(store) if store.actor.may(Right.READ_WORK) else {}
    for asset in fleet.values():
        yield vars(asset) | {
            "asset_id": asset.id,
            "scheme": known[asset.scheme_id].name if asset.scheme_id in known else "",
        }


def _equipment(store: Store, fleet: Fleet) -> Iterator[Line]:
    for item in equipment.of_assets(store, fleet):
        yield vars(item) | {"equipment": item.name, "on_route": item.on_route}


def _surveys(store: Store, fleet: Fleet) -> Iterator[Line]:
    counted = in_order(surveys.of_assets(store, fleet))
    itemised = {survey.asset_id for survey in counted if survey.coverage}
    new = {
        line.survey_id: line.new_defects
        for history in histories.of_assets(store, itemised).values()
        for line in history
        if line.new_recorded
    }
    for survey in counted:
        line = vars(survey) | {"date": survey.when, "coverage": write_route(survey.coverage)}
        if survey.coverage:
            line |= {"inspected": survey.counts[0], "defects": survey.counts[1], "new_defects": new.get(survey.id)}
        yield line


def _findings(store: Store, fleet: Fleet) -> Iterator[Line]:
    records = by_asset(defects.of_assets(store, fleet))
    for asset_id, history in by_asset(in_order(surveys.of_assets(store, fleet))).items():
        episodes = follow(history, records[asset_id])
        renamed = latest_names(episodes)
        # A repair, and what was said on the defect itself, stand on its last finding.
        ended = {episode.sightings[-1].finding.id: episode for episode in episodes}
        for survey in history:
            shared = {"asset_id": asset_id, "date": survey.when, "inspector": survey.inspector, "camera": survey.camera}
            for place, finding in enumerate(survey.findings):
                line = vars(finding) | vars(finding.diagnosis) | shared | {"equipment": survey.equipment_name(finding)}
                line["coverage"] = "" if place else write_route(survey.coverage)
                if finding.grade:
                    line |= {"scheme": finding.grade.scheme, "severity": finding.grade.severity}
                if latest := renamed.get(finding.id):
                    line |= {"location": latest.location, "phase": latest.phase}
                if episode := ended.get(finding.id):
                    line |= vars(episode.diagnosis) | _repair(episode.record)
                yield line


def _repair(defect: Defect | None) -> Line:
    """One that a re-scan showed to have failed no longer stands, so its defect comes back open."""
    repair = defect.standing_repair if defect else None
    return {"repaired_on": repair.day, "repaired_by": repair.by, "repair": repair.work} if repair else {}


def _runs(store: Store, fleet: Fleet) -> Iterator[Line]:
    """In the order of `runs.by_unit`, which would load the whole fleet's."""
    store.require(Right.READ_WORK)
    of_unit = runs_of_units(store, schema.runs.c.asset_id.in_(fleet))
    for unit in sorted(equipment.of_assets(store, fleet), key=lambda unit: (unit.position, unit.name)):
        yield from (vars(run) | {"unit": unit.name, "peer_group": unit.peer_group} for run in of_unit[unit.id])


_LINES: dict[str, Callable[[Store, Fleet], Iterator[Line]]] = {
    "assets": _assets,
    "equipment": _equipment,
    "surveys": _surveys,
    "findings": _findings,
    "runs": _runs,
}


def template_header(kind: str) -> list[str]:
    return [name for name in COLUMNS[kind] if name not in ("coverage", "simulated", "meter", "severity")]


def export(store: Store, kind: str, ending: str, file: IO[bytes]) -> None:
    """Write all of one kind that the user may see, as it stood at one moment. Of surveys, only final ones."""
    with store.read():
        WRITERS[ending](file, export_header(kind), stream_rows(store, kind))


def export_header(kind: str) -> list[str]:
    if kind == WORK_LIST:
        return list(WORK_LIST_COLUMNS)
    return [name for name in COLUMNS[kind] if name not in ("meter", "circuits", "poles")]


def stream_rows(store: Store, kind: str) -> Iterator[list[object]]:
    """They are read as they are taken, so take them all within one `store.read()`."""
    fleets = _in_parts(assets.directory(store).by_id)
    return work_list(store, fleets) if kind == WORK_LIST else _rows(store, kind, fleets)


def _in_parts(whole: Fleet) -> Iterator[Fleet]:
    for number, some in enumerate(batches(whole.values(), ASSETS_AT_ONCE)):
        report_progress(number * ASSETS_AT_ONCE / len(whole))
        yield {asset.id: asset for asset in some}


def _rows(store: Store, kind: str, fleets: Iterable[Fleet]) -> Iterator[list[object]]:
    header = export_header(kind)
    for fleet in fleets:
        lines = _grouped(_LINES[kind](store, fleet))
        for asset in fleet.values():
            marks = {
                "asset": asset.name,
                "kind": asset.kind,
                "imo": asset.imo,
                "code": asset.code,
                "simulated": asset.simulated,
            }
            for line in lines.get(asset.id, ()):
                yield list(map((line | marks).get, header))


def _grouped(lines: Iterator[Line]) -> dict[str, list[Line]]:
    grouped: dict[str, list[Line]] = {}
    for line in lines:
        grouped.setdefault(line["asset_id"], []).append(line)
    return grouped
