"""The evidence report, as a document."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from data.db.store import Store
from data.derived.defect_states import DefectState
from data.derived.episodes import Episode, Sighting
from data.language.messages import say
from data.records.fieldwork.defect import Rescan
from data.records.fieldwork.scheme import CAUTION
from reports import wording
from reports.charts.fire_risk import shares_chart, standing_chart
from reports.charts.trends import reliability_chart
from reports.evidence import summary
from reports.evidence.checking.headline import headline
from reports.evidence.checking.outcome import limits
from reports.evidence.dossier import Dossier
from reports.evidence.review import AssetReview, Review
from reports.fieldwork import findings
from reports.fieldwork.defects import status_text
from reports.insurance import claims, details, fleet_claims
from reports.insurance.fire_risk import FireRisk
from reports.pdf.document import Block, Bullets, Card, Document, Figure, Heading, Paragraph, Photo, Pinned
from reports.printing.photos import photo_of
from reports.trends import flow
from reports.trends.ageing import finding_name


def _when(reading: Sighting | Rescan) -> str:
    return reading.survey.when if isinstance(reading, Sighting) else say("Re-scan of {day}", day=reading.day)


def _photos(store: Store, asset_id: str, readings: Sequence[Sighting | Rescan]) -> list[Photo]:
    return [
        photo_of(store, asset_id, picture, f"{_when(reading)}, SHA-256 {picture.sha256[:12]}")
        for reading in readings
        for picture in reading.finding.pictures
    ]


def _picture_names(readings: Sequence[Sighting | Rescan]) -> list[str]:
    return [
        say(
            "Picture, not shown: {name} ({day}, SHA-256 {digest}).",
            name=picture.name,
            day=_when(reading),
            digest=picture.sha256[:12],
        )
        for reading in readings
        for picture in reading.finding.pictures
    ]


def _reading_text(reading: Sighting | Rescan) -> str:
    grade = reading.finding.grade
    text = f"{_when(reading)}: {findings.finding_text(replace(reading.finding, pictures=()))}."
    return f"{text} {grade.scheme}: {grade.basis}." if grade and grade.basis else text


def _defect_card(store: Store | None, result: Review, state: DefectState, episode: Episode) -> Card:
    rechecks = [seen for seen in episode.looks if seen.finding.found_sound and seen.day == state.sound_on]
    readings: list[Sighting | Rescan] = [*episode.sightings, *episode.rescans, *rechecks]
    readings.sort(key=lambda reading: reading.day)
    lines = [*map(_reading_text, readings), status_text(state, result.dossier.settings.end)]
    if episode.record and (work := "; ".join(filter(None, (episode.record.repair, episode.record.repaired_by)))):
        lines[-1] += f" Repair: {work}"
    if episode.previous and episode.previous.record:
        lines.append(f"This joint had failed before, as defect {episode.previous.record.label}.")
    title = f"Defect {state.label}: {state.equipment}, {state.place}"
    if store is None:
        return Card(title, [*lines, *_picture_names(readings)])
    return Card(title, lines, _photos(store, state.asset_id, readings))


def _reliability_figure(one: AssetReview) -> Figure:
    return Figure(reliability_chart([one.reliability]), "The share of sound joints (R*) at each survey.")


def _defects(store: Store | None, one: AssetReview, result: Review) -> Iterator[Block]:
    """What is still open comes first, the most severe at the top."""
    still_open = sorted((pair for pair in one.defects if pair[0].status == "open"), key=lambda pair: -pair[0].urgency)
    repaired = [pair for pair in one.defects if pair[0].status != "open"]
    for title, group in (("Defects still open", still_open), ("Defects repaired", repaired)):
        if group:
            yield Heading(f"{title} ({len(group):,})", 2)
            yield from (_defect_card(store, result, state, episode) for state, episode in group)


def _fire_risk(risk: FireRisk) -> Iterator[Block]:
    if risk.standing:
        caption = say("Hot joints standing: they arise between surveys, and fall at each repair.")
        yield from (Figure(standing_chart(risk), caption), details.days_table(risk))
    else:
        yield Figure(shares_chart(risk), say("The two surveys that are compared, among all the others."))
    yield details.table(risk)


def _asset_section(store: Store | None, one: AssetReview, result: Review) -> Iterator[Block]:
    yield Heading(one.subject.label, new_page=True)
    if len(result.assets) > 1:
        yield from summary.conditions(replace(result, assets=[one]))
        if one.risk:
            yield claims.verdict(one.risk)
        yield from (summary.asset_facts(one), summary.severity_table([one]))
    if one.records.asset.notes:
        yield Paragraph(one.records.asset.notes, small=True)
    if one.surveys:
        if len(result.assets) > 1 and one.subject.history:
            yield _reliability_figure(one)
        if one.risk:
            yield from _fire_risk(one.risk)
        if one.flow:
            yield Paragraph(
                f"{flow.verdict(one.flow).text} Its trend: {finding_name(one.trend.finding(one.flow.confidence))}."
            )
        yield from (Heading("Surveys", 2), summary.surveys_table(one))
    else:
        yield Paragraph("No final survey lies in this period.")
    caveats = summary.disclosures_table(one, result)
    yield from (
        Heading("What to know before relying on this", 2),
        caveats if caveats.rows else Paragraph("The checks found nothing."),
    )
    yield from _defects(store, one, result)


def _risk_working(result: Review) -> list[str]:
    if result.common:
        return fleet_claims.working(result.common)
    risk = result.assets[0].risk
    return [*details.working(risk), *details.published_method(risk)] if risk else []


def _methods(result: Review) -> Iterator[Block]:
    settings = result.dossier.settings
    yield Heading("Assumptions and methods")
    steps = [
        "A joint is an electrical contact connection. "
        "R* is the share of inspected joints with no defect; "
        f"its bounds are exact (Clopper–Pearson), two-sided, at {wording.level(settings.confidence)}.",
        "The rate of new defects is all of them over all joint-years. "
        "Its interval, and the test of its trend (Poisson regression), allow for scatter between surveys.",
        *_risk_working(result),
        say(claims.ASSUMPTION),
        say(claims.ASSOCIATION),
        CAUTION,
        "Surveys due are counted at the asset's present policy interval. "
        "Dates of entry come from the clock of the computer used.",
    ]
    yield Bullets(list(dict.fromkeys(steps)))
    yield Heading("How to check this report", 2)
    yield Paragraph(
        say(
            "Run “thermofleet verify FILE.pdf --fingerprint KEY” on the signed file, "
            "or upload it on any Thermofleet's Evidence page. "
            "Neither needs the owner's database."
        )
    )
    yield Bullets(limits())


def _headline_box(dossier: Dossier) -> Pinned:
    return Pinned(
        say("Key figures. The check of this file compares those in square brackets with its embedded records."),
        [(line.label, " ".join(line.entries)) for line in headline(dossier)],
    )


def evidence_document(store: Store | None, result: Review) -> Document:
    """The dossier must hold its figures. With no store, pictures are named and not shown."""
    dossier = result.dossier
    settings = result.dossier.settings
    # The report of a single asset has room for its chart on the first page.
    chart = [_reliability_figure(one) for one in result.assets if one.subject.history and len(result.assets) == 1]
    sections = [block for one in result.assets for block in _asset_section(store, one, result)]
    return Document(
        "Evidence of infrared diagnostics",
        f"{title_of(result)}, from {settings.start} to {settings.end}",
        f"Issued {dossier.issued_at:%Y-%m-%d %H:%M} UTC by {dossier.issued_by}. Report {dossier.report_id[:8]}, "
        f"Thermofleet {dossier.release}.",
        [*summary.first_page(result), *chart, *sections, *_methods(result)],
        simulated=any(records.asset.simulated for records in dossier.assets),
        pinned=_headline_box(dossier),
    )


def title_of(result: Review) -> str:
    return wording.listing([one.subject.label for one in result.assets], 3)
