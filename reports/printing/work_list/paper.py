"""The work list on paper, with pictures and boxes to tick."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from core.interval import DEFAULT_CONFIDENCE
from data.db.store import Store
from data.language import notation
from data.language.messages import say
from data.operations.admin import company
from data.records import clock
from data.records.fieldwork import diagnosis
from reports.fieldwork.defects import rises, status_text
from reports.fieldwork.findings import severity_text
from reports.pdf.document import Block, Cell, Document, Form, Heading, Paragraph, Rows, Strong, Tick
from reports.printing.photos import best_first, photo_of
from reports.printing.wording import condition_today, due_lines, footer, temperature_text
from reports.printing.work_list.jobs import Job, jobs_of, unlisted
from reports.subject import subject

_LONGEST_NOTE = 150


def work_list_document(store: Store, asset_id: str) -> Document:
    of = subject(store, asset_id)
    jobs = jobs_of(store, asset_id)
    to_repair = [job for job in jobs if not job.awaits_verifying]
    to_verify = [job for job in jobs if job.awaits_verifying]
    blocks: list[Block] = [condition_today(of, DEFAULT_CONFIDENCE)]
    if to_repair:
        blocks += [Heading(say("To repair ({count})", count=notation.number(len(to_repair)))), _form(store, to_repair)]
    else:
        blocks.append(Paragraph(say("No open defect is on record.")))
    blocks[1:1] = unlisted(store, of)
    if to_verify:
        title = say("Repaired, to verify by a re-scan under load ({count})", count=notation.number(len(to_verify)))
        blocks += [Heading(title), _form(store, to_verify)]
    subtitle = f"{of.asset.shown_name}, {notation.day(clock.today())}"
    return Document(
        say("Work list"), subtitle, footer(of.asset), blocks, of.asset.simulated, company=company.get(store)
    )


def _form(store: Store, jobs: Sequence[Job]) -> Form:
    with_pictures = any(job.pictured[0] for job in jobs)
    columns = [(say("No. and due"), 15), (say("Joint"), 38), (say("What to do"), 28), (say("Done, date and name"), 26)]
    if with_pictures:
        columns.insert(1, (say("Picture"), 26))
    groups = []
    for title, together in groupby(jobs, _group_title):
        rows = []
        for job in together:
            cells = [_number_and_due(job), _joint(job), _what_to_do(job), _ticks(job)]
            if with_pictures:
                cells.insert(1, _picture(store, job))
            rows.append(cells)
            if len(job.notes) > _LONGEST_NOTE:
                rows.append([[Strong(say("Notes on {board}, {joint}", board=job.board, joint=job.place)), job.notes]])
        groups.append(Rows(title, rows))
    return Form(columns, groups, written_on=True)


def _group_title(job: Job) -> str:
    severity = severity_text(job.finding)
    if job.awaits_verifying:
        severity = say("Was “{severity}”", severity=severity)
    return " · ".join(filter(None, (severity, job.area)))


def _number_and_due(job: Job) -> Cell:
    if job.state is None:
        return [say("In a draft survey"), Strong(say("At once"))]
    return [Strong(job.number), *([] if job.awaits_verifying else due_lines(job.state, clock.today()))]


def _picture(store: Store, job: Job) -> Cell:
    pictures, day = job.pictured
    if not pictures:
        return [say("No picture")]
    [best, *_] = best_first(store, job.asset_id, pictures)
    photo = photo_of(store, job.asset_id, best.picture, "")
    with_visible = best.has_temperatures and best.thermogram and best.thermogram.has_photo
    return [photo, *([replace(photo, visible=True)] if with_visible else []), say("Of {day}", day=day) if day else ""]


def _joint(job: Job) -> Cell:
    lines: list[str | Strong] = [Strong(job.board), Strong(job.place)]
    if job.finding.spot_c is not None:
        lines.append(say("Spot {spot}", spot=temperature_text(job.finding.spot_c)))
    if job.finding.over_reference is not None or job.finding.over_ambient is not None:
        lines += rises(job.finding)
    if job.finding.load is not None:
        lines.append(say("at {share} load", share=notation.number(job.finding.load, ".0%")))
    return lines


def _what_to_do(job: Job) -> Cell:
    state = job.state
    if state and job.awaits_verifying:
        return [status_text(state, clock.today()), _note_or_pointer(job)]
    lines: list[str | Strong] = [Strong(job.action)]
    if job.diagnosis.component:
        lines.append(diagnosis.shown(job.diagnosis.component))
    if job.diagnosis.cause:
        lines.append(say("Probable cause: {cause}", cause=diagnosis.shown(job.diagnosis.cause)))
    return [*lines, *job.cautions, _note_or_pointer(job)]


def _note_or_pointer(job: Job) -> str | Strong:
    return job.notes if len(job.notes) <= _LONGEST_NOTE else Strong(say("Read the notes below."))


def _ticks(job: Job) -> Cell:
    rescan = [Tick(say("Re-scanned: sound")), Tick(say("Re-scanned: still hot"))]
    return rescan if job.awaits_verifying else [Tick(say("Repaired")), *rescan]


def work_list_pdf(store: Store, asset_id: str) -> bytes:
    from reports.pdf.render import render  # Typst is slow to import

    return render(work_list_document(store, asset_id))
