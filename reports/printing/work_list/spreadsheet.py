"""The work list as a workbook to fill in."""

from data.db.store import Store
from data.formats.writing import xlsx_bytes
from data.language.messages import say
from data.language.text import fold
from data.operations import assets, defects, surveys
from data.records.fieldwork import diagnosis
from reports.fieldwork.findings import severity_text
from reports.printing.work_list.jobs import Job, jobs_of, unlisted
from reports.subject import fleet_subjects, subject

_LONGEST_CELL = 30_000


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
    widths = {
        say("Asset"): 24,
        say("Defect"): 10,
        say("Severity"): 22,
        say("Due"): 12,
        say("Area"): 18,
        say("Board"): 24,
        say("Joint"): 24,
        say("Spot, °C"): 10,
        say("Over a like joint, °C"): 20,
        say("Over the air, °C"): 16,
        say("Probable cause"): 24,
        say("What to do"): 36,
        say("Cautions and notes"): 50,
        say("Repaired on"): 14,
        say("Repaired by"): 18,
        say("Work done"): 30,
    }
    rows = [[fleet.by_id[job.asset_id].full_name, *_spreadsheet_cells(job)] for job in jobs]
    for of in subjects:
        for said in unlisted(store, of):
            row = {
                say("Asset"): of.asset.full_name,
                say("What to do"): said.text,
                say("Cautions and notes"): "; ".join(said.notes),
            }
            rows.append([row.get(title) for title in widths])
    return xlsx_bytes(list(widths), rows, list(widths.values()))


def _spreadsheet_cells(job: Job) -> list[object]:
    finding = job.finding
    return [
        job.number,
        severity_text(finding),
        job.state.due_on if job.state else say("at once"),
        job.area,
        job.board,
        job.place,
        finding.spot_c,
        finding.over_reference,
        finding.over_ambient,
        diagnosis.shown(job.diagnosis.cause),
        job.action,
        " ".join([*job.cautions, job.notes]).strip()[:_LONGEST_CELL],
    ]
