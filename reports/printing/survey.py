"""The survey report."""

from dataclasses import replace

from data.db.store import Store
from data.derived.figures import Figures
from data.language.messages import say, say_count
from data.operations import defects, surveys
from data.records import clock
from data.records.fieldwork.survey import Survey
from reports import records
from reports.condition import words
from reports.condition.rules import condition_of
from reports.fieldwork import findings
from reports.pdf.document import Block, Card, Document, Heading, Paragraph
from reports.printing.photos import photo_of
from reports.subject import partial_text, subject, uncounted_text
from reports.table import Table, facts, text_columns
from reports.trends import reliability
from reports.wording import Verdict


def _survey_figures(line: Figures, confidence: float) -> Verdict:
    notes = [partial_text(line)] if line.partial else []
    if line.uncounted_items:
        notes.append(uncounted_text(line))
    if not line.inspected:
        return Verdict(findings.counts_text(line), notes=tuple(notes))
    if line.new_recorded:
        notes.append(findings.counts_text(line))
    statement = reliability.statement(line, reliability.reliabilities([line], confidence)[0], confidence)
    return Verdict(statement, notes=tuple(notes))


def _repair_first(survey: Survey) -> list[Block]:
    urgent = [finding for finding in survey.findings if finding.is_urgent]
    if not urgent:
        return []
    text = say_count(
        "This survey found {count} joint to repair at once: {joints}.",
        "This survey found {count} joints to repair at once: {joints}.",
        len(urgent),
        joints="; ".join(f"{survey.equipment_name(finding)}, {finding.place}" for finding in urgent),
    )
    return [Verdict(text, "bad")]


def survey_document(store: Store, survey_id: str, confidence: float) -> Document:
    """A plain, unsigned printout of one survey."""
    with store.read():
        survey = surveys.get(store, survey_id)
        of = subject(store, survey.asset_id)
        others = surveys.of_assets(store, [survey.asset_id])
        line = findings.provisional_figures(survey, others, defects.of_assets(store, [survey.asset_id]))
    if survey.status == "final":
        said = _survey_figures(line, confidence)
    elif survey.status == "draft":
        said = Verdict(say("This survey is draft, and does not count."), "caution")
    else:
        said = Verdict(say("This survey is void, and does not count."), "caution")
    bare = replace(survey, findings=(), coverage=())
    filled = [(label, value) for label, value in records.details(bare).items() if value]
    condition = words.verdict(condition_of(of, confidence))
    printed = say("This is the condition on {day}, when this was printed.", day=clock.today())
    blocks: list[Block] = [replace(condition, notes=(printed, *condition.notes))]
    blocks += [*_repair_first(survey), said, facts(filled, ("Detail", "Value"))]
    if survey.findings:
        blocks += [Heading("Findings", 2), findings.findings_table(survey)]
    for finding in survey.findings:
        grade = finding.grade
        advice = []
        if grade:
            advice = [f"{findings.grade_verdict(grade, finding.observation).text} ({grade.scheme})", *grade.warnings]
        blocks.append(
            Card(
                f"{survey.equipment_name(finding)}, {finding.place}",
                [f"{findings.finding_text(replace(finding, pictures=()))}.", *advice],
                [photo_of(store, survey.asset_id, one, one.name) for one in finding.pictures],
            )
        )
    if survey.coverage:
        route = [(item.area, item.name, findings.coverage_text(item)) for item in survey.coverage]
        blocks += [Heading(say("Route"), 2), Table(text_columns(say("Area"), say("Equipment"), say("Scan")), route)]
    blocks.append(Paragraph("\nInspector's signature: ______________________________"))
    return Document(
        "Survey report",
        f"{of.asset.full_name}, {survey.when}",
        "A printout, not signed evidence.",
        blocks,
        of.asset.simulated,
    )


def survey_pdf(survey_id: str, confidence: float, store: Store) -> bytes:
    from reports.pdf.render import render

    return render(survey_document(store, survey_id, confidence))
