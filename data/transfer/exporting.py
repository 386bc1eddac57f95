"""Records as rows. The importer takes back all but the work list."""

from collections.abc import Callable, Iterator
from typing import Any

from data.db.store import Store
from data.derived.episodes import follow
from data.formats.columns import COLUMNS, WORK_LIST, WORK_LIST_COLUMNS
from data.operations import assets, defects, equipment, histories, schemes, surveys
from data.operations.machines import runs
from data.records.access import Right
from data.records.asset import Asset
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.history import in_order
from data.records.grouping import by_asset
from data.transfer.coverage import write_route
from data.transfer.joint_names import latest_names
from data.transfer.work_list import work_list

Line = dict[str, Any]
Fleet = dict[str, Asset]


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
    new = {
        line.survey_id: line.new_defects
        for history in histories.of_fleet(store).values()
        for line in history
        if line.new_recorded
    }
    for survey in in_order(surveys.of_assets(store, fleet)):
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
    for unit, held in runs.by_unit(store).items():
        yield from (vars(run) | {"unit": unit.name, "peer_group": unit.peer_group} for run in held)


_LINES: dict[str, Callable[[Store, Fleet], Iterator[Line]]] = {
    "assets": _assets,
    "equipment": _equipment,
    "surveys": _surveys,
    "findings": _findings,
    "runs": _runs,
}


def template_header(kind: str) -> list[str]:
    return [name for name in COLUMNS[kind] if name not in ("coverage", "simulated", "meter", "severity")]


def export_rows(
    store: Store, kind: str, asset_id: str | None = None, only_open: bool = False
) -> tuple[list[str], list[list[object]]]:
    """The header and the rows of one kind, of one asset or of all that the user may see. Of surveys, only final ones.

    `only_open` narrows the work list.
    """
    if kind == WORK_LIST:
        return list(WORK_LIST_COLUMNS), work_list(store, asset_id, only_open)
    header = [name for name in COLUMNS[kind] if name not in ("meter", "circuits", "poles")]
    with store.read():
        fleet = {asset_id: assets.get(store, asset_id)} if asset_id else assets.directory(store).by_id
        lines = _grouped(_LINES[kind](store, fleet))
    rows = []
    for asset in fleet.values():
        marks = {
            "asset": asset.name,
            "kind": asset.kind,
            "imo": asset.imo,
            "code": asset.code,
            "simulated": asset.simulated,
        }
        rows += [[(marks if name in marks else line).get(name) for name in header] for line in lines.get(asset.id, ())]
    return header, rows


def _grouped(lines: Iterator[Line]) -> dict[str, list[Line]]:
    grouped: dict[str, list[Line]] = {}
    for line in lines:
        grouped.setdefault(line["asset_id"], []).append(line)
    return grouped
