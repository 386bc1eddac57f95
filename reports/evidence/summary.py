"""A report's first page, which the Evidence page shows too. Each figure links to the records behind it."""

from collections import Counter
from dataclasses import replace
from datetime import timedelta
from typing import Any

from core.interval import complement
from data.db.cache import once_per_result
from data.derived.figures import Figures
from data.language.messages import say, say_count
from data.language.text import plural
from reports import wording
from reports.condition import words
from reports.evidence.disclosures import disclosures
from reports.evidence.review import AssetReview, Review
from reports.insurance import claims, details, fleet_claims
from reports.names import asset_kind_name
from reports.pdf.document import Block, Heading, Paragraph
from reports.subject import survey_name
from reports.table import Column, Link, Table, count_columns, facts, link, text_columns
from reports.wording import Tone, Verdict

# So many rows of assets still leave room for the rest of the first page.
MOST_ON_FIRST_PAGE = 5


def survey_link(text: str, asset_id: str, survey_id: str | None = None) -> Link:
    return link(text, "surveys", view="history", asset=asset_id, **({"survey": survey_id} if survey_id else {}))


def conditions(result: Review) -> list[Verdict]:
    """At the period's end, after whatever has become urgent since."""
    then = say("This is the condition on {day}, the period's end.", day=result.dossier.settings.end)
    ended_early = result.dossier.settings.end < result.dossier.issued_at.date() - timedelta(days=1)
    said = words.summed_up([one.condition for one in result.assets])
    if ended_early:
        said = [replace(one, text=f"{one.text} {then}", tone=_not_green(one.tone)) for one in said]
    if worse := [one for one in result.assets if one.records.urgent_since]:
        text = say_count(
            "When this report was issued, {count} joint found after its period needed repair at once, on {assets}.",
            "When this report was issued, {count} joints found after its period needed repair at once, on {assets}.",
            sum(one.records.urgent_since for one in worse),
            assets=wording.listing([one.subject.label for one in worse], 3),
        )
        return [Verdict(text, "bad"), *said]
    return said


def _not_green(tone: Tone) -> Tone:
    return "neutral" if tone == "good" else tone


def conclusion(result: Review) -> Verdict:
    only = result.assets[0]
    if result.common:
        return fleet_claims.verdict(result.common)
    if len(result.assets) == 1 and only.risk:
        return claims.verdict(only.risk)
    if any(one.surveys for one in result.assets):
        return Verdict(
            say("A single survey shows where an asset stands, but no change in fire risk can be claimed from it.")
        )
    return Verdict(say("No final survey lies in this period, so this report is no evidence of diagnostics."), "caution")


def _coverage_text(scanned: int, whole: int) -> str | None:
    return f"{wording.percent(scanned / whole)} of joints" if whole else None


def _compared_surveys(one: AssetReview) -> list[tuple[str, Figures]]:
    """Each with the title of its row."""

    def now(line: Figures) -> tuple[str, Figures]:
        if line.partial:
            return say("Share of sound joints in the part surveyed, {day}", day=survey_name(line)), line
        return say("Share of sound joints now (R*), {day}", day=line.when), line

    if risk := one.risk:
        then = say("Share of sound joints then (R*), {day}", day=risk.baseline.when)
        return [(then, risk.baseline), now(risk.latest)]
    return [now(one.subject.history[-1])] if one.subject.history else []


def _surveys_text(one: AssetReview) -> str:
    counts = {
        "made": wording.whole(len(one.surveys)),
        "due": wording.whole(one.due),
        "months": f"{one.records.asset.survey_interval_months:g}",
    }
    if partial := sum(line.partial for line in one.subject.surveyed):
        return say(
            "{made} made, {partial} of them partial; {due} due, at one every {months} months", partial=partial, **counts
        )
    return say("{made} made; {due} due, at one every {months} months", **counts)


def asset_facts(one: AssetReview) -> Table:
    asset = one.records.asset
    risk = one.risk
    intervals = dict(zip(one.subject.history, one.reliability.intervals, strict=True))
    description = (asset.full_name, asset.type or asset_kind_name(asset.kind), asset.operator, asset.voltage)
    rows: list[tuple[Any, Any]] = [
        ("Asset", ", ".join(filter(None, description))),
        (survey_link("Surveys", asset.id), _surveys_text(one)),
        (survey_link("Coverage", asset.id), _coverage_text(*one.coverage)),
        *(
            (
                survey_link(title, asset.id, line.survey_id),
                f"{wording.with_bounds(intervals[line], wording.reliability)}; "
                f"that is {wording.with_bounds(complement(intervals[line]), wording.per_thousand)} defects per 1,000",
            )
            for title, line in _compared_surveys(one)
        ),
    ]
    if risk:
        change = link(say("Fire risk"), "fire-risk", asset=asset.id, baseline=risk.baseline.when)
        rows.append((change, details.claim_cell(risk.claim, risk.claimed_reduction)))
    return facts([row for row in rows if row[1]])


def _fleet_table(assets: list[AssetReview]) -> Table:
    def row(one: AssetReview) -> tuple[Any, ...]:
        intervals = dict(zip(one.subject.history, one.reliability.intervals, strict=True))
        compared = [intervals[line] for _, line in _compared_surveys(one)]
        return (
            link(one.subject.label, "evidence", asset=one.subject.asset.id),
            words.level_name(one.condition.level),
            say("{made} of {due}", made=wording.whole(len(one.surveys)), due=wording.whole(one.due)),
            _coverage_text(*one.coverage),
            compared[0] if one.risk else None,
            compared[-1] if compared else None,
            one.risk and details.claim_cell(one.risk.claim, one.risk.claimed_reduction),
        )

    columns = [
        *text_columns(say("Asset"), say("Condition"), say("Surveys made, of due"), say("Coverage")),
        Column(say("R* then"), wording.reliability),
        Column(say("R* now"), wording.reliability),
        Column(say("Fire risk")),
    ]
    return Table(columns, list(map(row, worst_first(assets))))


def worst_first(assets: list[AssetReview]) -> list[AssetReview]:
    return sorted(assets, key=lambda one: words.rank(one.condition.level))


def severity_table(assets: list[AssetReview]) -> Table:
    tally: dict[str, Counter[str]] = {}
    for one in assets:
        for severity, counts in one.by_severity().items():
            tally.setdefault(severity, Counter()).update(counts)
    selection = {"view": "all"} | ({"asset": assets[0].subject.asset.id} if len(assets) == 1 else {})
    rows: list[tuple[Any, ...]] = [
        (link(severity, "defects", **selection), *(counts[what] for what in ("found", "repaired", "verified", "open")))
        for severity, counts in tally.items()
    ]
    if unlisted := sum(one.unlisted_defects for one in assets):
        rows.append(("Counted only, with no grade or repair on record", unlisted, None, None, None))
    return Table(
        [Column("Defects by severity"), *count_columns("Found", "Repaired", "Of which verified", "Still open")], rows
    )


def headline_tables(result: Review) -> list[Table]:
    assets = result.assets
    return [asset_facts(assets[0]) if len(assets) == 1 else _fleet_table(assets), severity_table(assets)]


@once_per_result
def first_page(result: Review) -> list[Block]:
    assets = result.assets
    settings = result.dossier.settings
    topics = Counter(item.topic.lower() for one in assets for item in disclosures(one, settings))
    caveats = ", ".join(f"{topic} ({count:,})" for topic, count in topics.items())
    blocks: list[Block] = [
        *conditions(result),
        conclusion(result),
        asset_facts(assets[0]) if len(assets) == 1 else _fleet_table(worst_first(assets)[:MOST_ON_FIRST_PAGE]),
    ]
    if len(assets) > MOST_ON_FIRST_PAGE:
        made, due = sum(len(one.surveys) for one in assets), sum(one.due for one in assets)
        blocks.append(
            Paragraph(
                f"These are the first {MOST_ON_FIRST_PAGE} of {plural(len(assets), 'asset')}; "
                "each has its own section. "
                f"Over all of them, {made:,} surveys were made and {due:,} were due."
            )
        )
    return [
        *blocks,
        severity_table(assets),
        Heading("Before you rely on this", 2),
        Paragraph(
            f"Set out in full in the report: {caveats}."
            if topics
            else "The checks for gaps, low load, calibration, late entry and amendments found nothing."
        ),
        Paragraph(
            say("Ranges in round brackets are {level} confidence intervals.", level=wording.level(settings.confidence)),
            small=True,
        ),
    ]


def disclosures_table(one: AssetReview, result: Review) -> Table:
    found = disclosures(one, result.dossier.settings)
    return Table(
        text_columns("Topic", "Detail"),
        [(survey_link(item.topic, one.subject.asset.id, item.survey_id), item.detail) for item in found],
    )


@once_per_result
def surveys_table(one: AssetReview) -> Table:
    intervals = dict(zip(one.subject.history, one.reliability.intervals, strict=True))
    columns = [
        Column("Date"),
        *count_columns("Joints", "Defects", "New"),
        Column("R*", wording.reliability),
        Column("Load", "{:g}%".format),
    ]
    return Table(
        [*columns, *text_columns("Inspector", "Camera", "Calibrated")],
        [
            (
                survey_link(survey_name(line), line.asset_id, line.survey_id),
                line.inspected,
                line.defects,
                line.new_defects if line.new_recorded else None,
                intervals.get(line),
                survey.load_percent,
                survey.inspector or None,
                survey.camera or None,
                survey.calibrated_on,
            )
            for survey, line in zip(one.surveys, one.subject.surveyed, strict=True)
        ],
    )
