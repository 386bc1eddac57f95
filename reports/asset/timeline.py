"""An asset's surveys, repairs and reports, newest first."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Literal

from data.db.cache import cached
from data.db.store import Store
from data.derived.episodes import Episode
from data.language import notation
from data.language.messages import say, say_count
from data.operations import defects, surveys
from data.operations.admin import reports
from data.records.fieldwork.survey import Survey
from reports import wording
from reports.fieldwork.defects import defect_link, joint_name, status_text
from reports.subject import Subject, subject
from reports.table import Link, link

Kind = Literal["surveys", "repairs", "reports"]


@dataclass(frozen=True)
class Entry:
    """`survey` is there if it has a report to print."""

    day: date
    when: str
    kind: Kind
    what: Link
    detail: str
    survey: Survey | None = None


def _of_survey(survey: Survey, of: Subject) -> Entry:
    when = survey.shown_when
    if survey.status == "draft":
        view = "itemised" if survey.coverage else "counts"
        what = link(say("Draft survey"), "surveys", view=view, asset=survey.asset_id)
        return Entry(survey.date, when, "surveys", what, say("It is not counted until it is finalised."))
    what = link(say("Survey"), "surveys", view="history", asset=survey.asset_id, survey=survey.id)
    if survey.status == "void":
        return Entry(survey.date, when, "surveys", what, say("Voided, not counted"))
    figures = next((line for line in of.surveyed if line.date == survey.date), None)
    joints, count = survey.counts
    if survey.coverage:
        count = sum(finding.is_defect for finding in survey.findings)
        sentences = [
            say_count(
                "{count} defect, with {scanned} of {boards} boards scanned.",
                "{count} defects, with {scanned} of {boards} boards scanned.",
                count,
                scanned=wording.whole(len(survey.scanned)),
                boards=wording.whole(len(survey.coverage)),
            )
        ]
    else:
        sentences = [
            say_count(
                "{count} defect in {joints} joints.",
                "{count} defects in {joints} joints.",
                count,
                joints=wording.whole(joints),
            )
        ]
    if severe := sum(finding.is_urgent for finding in survey.findings):
        sentences.append(say_count("{count} was in the worst band.", "{count} were in the worst band.", severe))
    if figures and figures.partial:
        sentences.append(say("It is partial."))
    return Entry(survey.date, when, "surveys", what, " ".join(sentences), survey)


def _of_repairs(store: Store, asset_id: str) -> Iterator[Entry]:
    episodes: dict[str, Episode] = {one.record.id: one for one in defects.episodes(store, asset_id) if one.record}
    for state in defects.states(store, asset_id, False):
        what = Link(say("Repair of {joint}", joint=joint_name(state)), defect_link(state).address)
        if state.repaired_on:
            yield Entry(
                state.repaired_on,
                notation.day(state.repaired_on),
                "repairs",
                what,
                status_text(state, state.repaired_on),
            )
        for rescan in episodes[state.defect_id].rescans if state.failed_repairs else ():
            if not rescan.sound:
                detail = say("It failed: the re-scan of {day} was still hot.", day=rescan.day)
                yield Entry(rescan.repair.day, notation.day(rescan.repair.day), "repairs", what, detail)


def _of_reports(store: Store, asset_id: str) -> Iterator[Entry]:
    for report in reports.listed(store):
        if asset_id in report.asset_ids:
            day = report.issued_at.date()
            detail = say(
                "For {start} to {end}, issued by {who}.", start=report.start, end=report.end, who=report.issued_by
            )
            yield Entry(
                day,
                notation.day(day),
                "reports",
                Link(say("Signed evidence (PDF)"), f"reports/{report.id}.pdf"),
                detail,
            )


def timeline(store: Store, asset_id: str) -> list[Entry]:
    """Drafts are not kept with the rest, since saving one outdates no cache."""
    of = subject(store, asset_id)
    drafts = [_of_survey(one, of) for one in surveys.of_asset(store, asset_id) if one.status == "draft"]
    entries = [*_settled(store, asset_id), *drafts]
    return sorted(entries, key=lambda entry: entry.day, reverse=True)


@cached
def _settled(store: Store, asset_id: str) -> list[Entry]:
    with store.read():
        of = subject(store, asset_id)
        closed = (_of_survey(one, of) for one in surveys.of_asset(store, asset_id) if one.status != "draft")
        return [*_of_reports(store, asset_id), *_of_repairs(store, asset_id), *closed]
