"""The work list as a workbook to fill in."""

import io
from datetime import date
from operator import itemgetter

from data.db.store import Store
from data.formats.writing import write_xlsx
from data.language.degrees import degree_unit
from data.language.messages import for_later, say
from data.language.text import fold
from data.operations import surveys
from data.records import clock
from data.records.fieldwork import diagnosis
from data.records.fieldwork.finding import SERIOUS
from reports.fieldwork.findings import severity_text, temperature_cells
from reports.printing.work_list.jobs import Job, repairs_of, unlisted
from reports.subject import Subject, fleet_subjects, subject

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
    today = clock.today()
    with store.read():
        subjects = [subject(store, asset_id)] if asset_id else _in_need(store)
        names = {of.asset.id: of.asset.shown_name for of in subjects}
        # One asset's list keeps the order of its paper, in which one walk serves an area.
        ranked = [
            (
                () if asset_id else _place_in_fleet(job, today),
                [names[job.asset_id], *_spreadsheet_cells(job)],
            )
            for job in repairs_of(store, subjects)
        ]
        rows = [row for _, row in sorted(ranked, key=itemgetter(0))]
        for of in subjects:
            for said in unlisted(store, of):
                row = {
                    "Asset": of.asset.shown_name,
                    "What to do": said.text,
                    "Cautions and notes": "; ".join(said.notes),
                }
                rows.append([row.get(title) for title in _WIDTHS])
    content = io.BytesIO()
    write_xlsx(content, [say(title, unit=degree_unit()) for title in _WIDTHS], rows, list(_WIDTHS.values()))
    return content.getvalue()


def _in_need(store: Store) -> list[Subject]:
    """In order of name."""
    found = {
        of.asset.id: of
        for of in fleet_subjects(store)
        if any(state.status == "open" for state in of.defects) or (of.last and of.last.hot_pictures)
    }
    found |= {key: subject(store, key) for key in surveys.urgent_drafts(store) if key not in found}
    return sorted(found.values(), key=lambda of: fold(of.asset.name))


def _place_in_fleet(job: Job, today: date) -> tuple[object, ...]:
    """The dangerous, the late and the rest, as the fleet's page ranks assets. Within each, as the list of defects."""
    precedence = job.finding.precedence
    due_on = job.state.due_on if job.state else today
    dangerous = precedence > SERIOUS
    can_wait = not dangerous and due_on >= today
    return not dangerous, can_wait, -precedence, -job.rise, due_on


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
