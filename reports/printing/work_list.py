"""The work list: open defects by urgency and area, on paper and as a spreadsheet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from core.interval import DEFAULT_CONFIDENCE
from data.db.store import Store
from data.derived.defect_states import DefectState
from data.derived.episodes import Episode
from data.formats.writing import xlsx_bytes
from data.language.messages import say, say_count
from data.language.text import fold
from data.operations import assets, defects, equipment, surveys
from data.operations.admin import company
from data.records import clock
from data.records.fieldwork import diagnosis
from data.records.fieldwork.finding import Finding, Grade
from reports.condition.rules import condition_of
from reports.fieldwork.defects import rises, status_text, why_still_open
from reports.fieldwork.findings import severity_text
from reports.pdf.document import Block, Cell, Document, Form, Heading, Paragraph, Rows, Strong, Tick
from reports.printing.photos import best_first, photo_of
from reports.printing.wording import condition_today, due_lines, footer
from reports.subject import subject
from reports.thermograms import degrees
from reports.wording import Verdict


@dataclass(frozen=True)
class Job:
    """`state` and `episode` are None for a joint to repair at once that only a draft holds so far."""

    asset_id: str
    board: str
    area: str
    area_place: int
    place: str
    finding: Finding
    state: DefectState | None = None
    episode: Episode | None = None

    @property
    def number(self) -> str:
        return self.state.label if self.state else say("draft")

    @property
    def awaits_verifying(self) -> bool:
        return self.state is not None and self.state.status != "open"

    @property
    def diagnosis(self) -> diagnosis.Diagnosis:
        return self.episode.diagnosis if self.episode else self.finding.diagnosis

    @property
    def action(self) -> str:
        return diagnosis.shown(self.diagnosis.action) or (self.finding.grade.action if self.finding.grade else "")


def jobs_of(store: Store, asset_id: str) -> list[Job]:
    """The worst band first, and within a band by area in the route's order, so that one walk serves an area."""
    with store.read():
        items = {item.id: item for item in equipment.of_assets(store, [asset_id])}
        episodes = {one.record.id: one for one in defects.episodes(store, asset_id) if one.record}
        states = defects.states(store, asset_id, False)
        drafted = condition_of(subject(store, asset_id)).urgent_in_drafts
    areas = list(dict.fromkeys([*(fold(item.area) for item in items.values()), ""]))

    def job(board: str, place: str, finding: Finding, state: DefectState | None, episode: Episode | None) -> Job:
        item = items.get(finding.equipment_id)
        area = item.area if item else ""
        return Job(
            asset_id, item.name if item else board, area, areas.index(fold(area)), place, finding, state, episode
        )

    jobs = [
        job(seen.survey.equipment_name(seen.finding), seen.finding.place, seen.finding, None, None) for seen in drafted
    ]
    for state in states:
        if state.status == "open" or state.awaits_verifying or state.needs_a_better_look:
            episode = episodes.get(state.defect_id)
            jobs.append(job(state.equipment, state.place, _latest(state, episode), state, episode))
    return sorted(jobs, key=_priority)


def _latest(state: DefectState, episode: Episode | None) -> Finding:
    if episode:
        return episode.hot_readings[-1].finding
    # Only the other side of an unsettled conflict has seen it.
    grade = Grade("", state.severity, "", "", state.urgency, None)
    return Finding(equipment_id=state.equipment_id, location=state.location, spot_c=state.spot_c, grade=grade)


def _priority(job: Job) -> tuple[object, ...]:
    finding = job.finding
    rise = finding.over_ambient if finding.over_reference is None else finding.over_reference
    due_days = finding.grade.due_days if finding.grade else None
    band = -finding.urgency, math.inf if due_days is None else due_days, severity_text(finding)
    return job.awaits_verifying, band, job.area_place, -(rise or 0), job.board


def work_list_document(store: Store, asset_id: str) -> Document:
    of = subject(store, asset_id)
    jobs = jobs_of(store, asset_id)
    to_repair = [job for job in jobs if not job.awaits_verifying]
    to_verify = [job for job in jobs if job.awaits_verifying]
    blocks: list[Block] = [condition_today(of, DEFAULT_CONFIDENCE)]
    if to_repair:
        blocks += [Heading(say("To repair ({count})", count=f"{len(to_repair):,}")), _form(store, to_repair)]
    else:
        blocks.append(Paragraph(say("No open defect is on record.")))
    if of.surveyed and not of.surveyed[-1].itemised and of.surveyed[-1].defects:
        text = say_count(
            "The survey of {day} counted {count} defect without saying where, so it is not on this list.",
            "The survey of {day} counted {count} defects without saying where, so they are not on this list.",
            of.surveyed[-1].defects,
            day=of.surveyed[-1].when,
        )
        blocks.insert(1, Verdict(text, "caution"))
    if to_verify:
        title = say("Repaired, to verify by a re-scan under load ({count})", count=f"{len(to_verify):,}")
        blocks += [Heading(title), _form(store, to_verify)]
    subtitle = f"{of.asset.full_name}, {clock.today()}"
    return Document(
        say("Work list"), subtitle, footer(of.asset), blocks, of.asset.simulated, company=company.get(store)
    )


def _form(store: Store, jobs: Sequence[Job]) -> Form:
    with_pictures = any(job.finding.pictures for job in jobs)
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
    pictures = best_first(store, job.asset_id, job.finding.pictures)
    return [photo_of(store, job.asset_id, pictures[0].picture, "")] if pictures else [say("No picture")]


def _joint(job: Job) -> Cell:
    lines: list[str | Strong] = [Strong(job.board), Strong(job.place)]
    if job.finding.spot_c is not None:
        lines.append(say("Spot {spot}", spot=degrees(job.finding.spot_c)))
    if job.finding.over_reference is not None or job.finding.over_ambient is not None:
        lines += rises(job.finding)
    return lines


def _what_to_do(job: Job) -> Cell:
    state = job.state
    if state and job.awaits_verifying:
        return [status_text(state, clock.today())]
    lines: list[str | Strong] = [Strong(job.action)]
    if job.diagnosis.component:
        lines.append(diagnosis.shown(job.diagnosis.component))
    if job.diagnosis.cause:
        lines.append(say("Probable cause: {cause}", cause=diagnosis.shown(job.diagnosis.cause)))
    return [*lines, (state and why_still_open(state)) or "", job.finding.notes]


def _ticks(job: Job) -> Cell:
    rescan = [Tick(say("Re-scanned: sound")), Tick(say("Re-scanned: still hot"))]
    return rescan if job.awaits_verifying else [Tick(say("Repaired")), *rescan]


def work_list_pdf(store: Store, asset_id: str) -> bytes:
    from reports.pdf.render import render  # Typst is slow to import

    return render(work_list_document(store, asset_id))


def work_list_xlsx(store: Store, asset_id: str | None) -> bytes:
    """The joints to repair, on one asset or on all that are in service, with columns to fill in."""
    with store.read():
        fleet = assets.directory(store)
        in_need = {state.asset_id for state in defects.states(store, None, True)} | surveys.urgent_drafts(store).keys()
        chosen = [asset_id] if asset_id else sorted(in_need, key=lambda key: fold(fleet.by_id[key].name))
        jobs = [job for key in chosen for job in jobs_of(store, key) if not job.awaits_verifying]
    jobs.sort(key=lambda job: -job.finding.urgency)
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
        say("Repaired on"): 14,
        say("Repaired by"): 18,
        say("Work done"): 30,
    }
    rows = [[fleet.by_id[job.asset_id].full_name, *_spreadsheet_cells(job)] for job in jobs]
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
    ]
