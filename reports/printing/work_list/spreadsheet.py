"""The work list as a workbook to fill in."""

from data.db.store import Store
from data.formats.writing import xlsx_bytes
from data.language.degrees import degree_unit
from data.language.messages import for_later, say
from data.language.text import fold
from data.operations import assets, defects, surveys
from data.records.fieldwork import diagnosis
from reports.fieldwork.findings import severity_text, temperature_cells
from reports.printing.work_list.jobs import Job, jobs_of, unlisted
from reports.subject import fleet_subjects, subject

_LONGEST_CELL = 30_000
_WIDTHS = {
    for_later("Asset"): 24,
    for_later("Defect"): 10,
    for_later("Severity"): 22,
    for_later("Due"): 12,
    for_later("Area"): 18,
    for_later("Board"): 24,
    for_later("Joint"): 24,
    for_later("Spot, {unit}"): 10,
    for_later("Over a like joint, {unit}"): 20,
    for_later("Over the air, {unit}"): 16,
    for_later("Probable cause"): 24,
    for_later("What to do"): 36,
    for_later("Cautions and notes"): 50,
    for_later("Repaired on"): 14,
    for_later("Repaired by"): 18,
    for_later("Work done"): 30,
}


def work_list_xlsx(store: Store, asset_id: str | None) -> bytes:
    """The joints to repair, on one asset or on all that are in service, with columns to fill in."""
    with store.read():
        fleet = assets.directory(store)
        in_need = {state.asset_id for state in defects.states(store, None, True)} | surveys.urgent_drafts(store).keys()
        in_need |= {one.asset.id for one in fleet_subjects(store) if one.last and one.last.hot_pictures}
        chosen = [asset_id] if asset_id else sorted(in_need, key=lambda key: fold(fleet.by_id[key].name))
        subjects = [subject(store, key) for key in chosen]
        jobs = [job for key in chosen for job in jobs_of(store, key) if not job.awaits_verifying]
    jobs.sort(key=lambda job: -job.finding.precedence)
    rows = [[fleet.by_id[job.asset_id].shown_name, *_spreadsheet_cells(job)] for job in jobs]
    for of in subjects:
        for said in unlisted(store, of):
            row = {
                "Asset": of.asset.shown_name,
                "What to do": said.text,
                "Cautions and notes": "; ".join(said.notes),
            }
            rows.append([row.get(title) for title in _WIDTHS])
    return xlsx_bytes([say(title, unit=degree_unit()) for title in _WIDTHS], rows, list(_WIDTHS.values()))


def _spreadsheet_cells(job: Job) -> list[object]:
    finding = job.finding
    return [
        job.number,
        severity_text(finding),
        job.state.due_on if job.state else say("at once"),
        job.area,
        job.board,
        job.place,
        *temperature_cells(finding),
        diagnosis.shown(job.diagnosis.cause),
        job.action,
        " ".join([*job.cautions, job.notes]).strip()[:_LONGEST_CELL],
    ]
