"""What an import did, or would do, in the user's words."""

from collections.abc import Iterator
from typing import Any

from data.language import degrees, notation
from data.language.manner import joined
from data.language.messages import for_later, say, say_as, say_count
from data.language.text import fold
from data.records.asset import Asset
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.survey import Survey
from data.records.kinds import kind_count
from data.records.machines.run import Run
from data.transfer.importing.importer import Outcome, Source
from reports import wording
from reports.fieldwork.defects import rises
from reports.fieldwork.equipment import joints_text
from reports.fieldwork.findings import severity_text
from reports.palette import severity_tone
from reports.table import Marked, Table, text_columns
from reports.wording import Tone, Verdict

# The kind of record that each key of the JSON counts. Findings are parts of a survey, so they have none.
_KINDS = {"assets": "asset", "equipment": "equipment", "surveys": "survey", "runs": "run"}


def _surveys(outcome: Outcome) -> list[Survey]:
    return [*outcome.additions.surveys.values(), *outcome.additions.itemised.values()]


def added(outcome: Outcome) -> dict[str, int]:
    additions = outcome.additions
    findings = sum(len(survey.findings) for survey in _surveys(outcome))
    return {
        "assets": len(additions.assets),
        "equipment": len(additions.equipment),
        "surveys": len(additions.surveys),
        "findings": findings,
        "runs": len(additions.runs),
    }


def wrong_rows(outcome: Outcome) -> int:
    return len({(remark.file, remark.line) for remark in outcome.remarks.wrong})


def _additions_text(outcome: Outcome) -> str:
    counted = [
        say_count("{count} finding", "{count} findings", count) if key == "findings" else kind_count(_KINDS[key], count)
        for key, count in added(outcome).items()
        if count
    ]
    if not counted:
        return say("Added nothing.") if outcome.saved else say("Would add nothing.")
    if outcome.saved:
        return say("Added {records}.", records=wording.listing(counted))
    return say("Would add {records}.", records=wording.listing(counted))


def _rows_not_added(outcome: Outcome) -> Iterator[str]:
    if present := len(outcome.remarks.present):
        yield say_count("Already present: {count} row.", "Already present: {count} rows.", present)
    if skipped := len(outcome.remarks.skipped):
        yield say_count("Skipped: {count} row.", "Skipped: {count} rows.", skipped)
    wrong = wrong_rows(outcome)
    if wrong and outcome.saved:
        yield say_count("Wrong, and left out: {count} row.", "Wrong, and left out: {count} rows.", wrong)
    elif wrong:
        yield say_count("Wrong: {count} row.", "Wrong: {count} rows.", wrong)


def _tone(outcome: Outcome) -> Tone:
    if outcome.remarks.wrong:
        return "caution"
    return "good" if outcome.saved else "neutral"


def verdict(outcome: Outcome) -> Verdict:
    notes = list(outcome.remarks.assumptions)
    if new_assets := [asset.full_name for asset in outcome.additions.assets.values()]:
        notes.insert(0, say("New assets: {assets}.", assets=wording.listing(new_assets, 10)))
    repairs = outcome.additions.repairs
    if urgent := sum(
        one.is_urgent and one.id not in repairs for survey in _surveys(outcome) for one in survey.findings
    ):
        unrepaired = say_count(
            "{count} finding is graded for repair at once, and its row has no repair date.",
            "{count} findings are graded for repair at once, and their rows have no repair date.",
            urgent,
        )
        notes.insert(0, unrepaired)
    if outcome.remarks.wrong and added(outcome)["findings"]:
        notes.append(say("A survey whose wrong findings are left out will count too few defects."))
    return Verdict(" ".join([_additions_text(outcome), *_rows_not_added(outcome)]), _tone(outcome), tuple(notes))


def contents_text(source: Source) -> str:
    sentences = {
        "assets": for_later("{file} holds assets."),
        "equipment": for_later("{file} holds equipment."),
        "surveys": for_later("{file} holds surveys."),
        "findings": for_later("{file} holds findings."),
        "runs": for_later("{file} holds runs."),
    }
    return say(sentences[source.layout.kind], file=source.name)


def mapping_text(source: Source) -> str:
    """With the names that --map takes."""
    fields = [(column.title, column.field) for column in source.layout.columns if column.field]
    read = "; ".join(title if fold(title) == fold(name) else f"{title} → {name}" for title, name in fields)
    unread = [column.title for column in source.layout.columns if not column.field and column.title]
    sentences = [contents_text(source), say("Columns read: {columns}.", columns=read)]
    if unread:
        sentences.append(say("Not read: {columns}.", columns=wording.listing(unread, 12)))
    return " ".join(sentences)


def _new_asset_text(asset: Asset) -> str:
    return say("New vessel") if asset.kind == "vessel" else say("New substation")


def _run_text(run: Run) -> str:
    hours = notation.number(run.hours, ",.10g")
    if run.failed:
        return say("{hours} hours, a failure", hours=hours)
    return say("{hours} hours, no failure", hours=hours)


def _counts_text(survey: Survey) -> str:
    joints, defects = survey.counts
    found = say_count("{count} defect", "{count} defects", defects)
    text = say_count("{defects} in {count} joint", "{defects} in {count} joints", joints, defects=found)
    uncounted = sum(finding.is_defect for finding in survey.findings) - len(survey.counted_defects)
    if not uncounted:
        return text
    more = say_count(
        "{count} more defect is on equipment with no joint count.",
        "{count} more defects are on equipment with no joint count.",
        uncounted,
    )
    return joined(". ", [text, more])


def _survey_text(survey: Survey) -> str:
    if survey.ended_on:
        return say("Survey of {first} to {last}", first=survey.shown_when, last=survey.ended_on)
    return say("Survey of {day}", day=survey.shown_when)


def _spot_text(celsius: float) -> str:
    return joined(" ", [notation.number(round(degrees.shown_temperature(celsius), 1), "g"), degrees.degree_unit()])


def _reading_text(finding: Finding) -> str:
    spot = [] if finding.spot_c is None else [say("spot {value}", value=_spot_text(finding.spot_c))]
    measured = finding.over_reference is not None or finding.over_ambient is not None
    return joined(", ", [*spot, *(rises(finding) if measured else [])])


def additions_table(outcome: Outcome, names: dict[str, str]) -> Table:
    """`names` holds the assets that are already stored. Each survey is followed by its findings, the worst first."""
    additions = outcome.additions
    names = names | {key: asset.full_name for key, asset in additions.assets.items()}
    rows: list[tuple[object, ...]] = [
        (asset.full_name, _new_asset_text(asset), asset.type) for asset in additions.assets.values()
    ]
    rows += [
        (names[item.asset_id], say("Equipment"), joined(", ", filter(None, (item.name, joints_text(item), item.area))))
        for item in additions.equipment.values()
    ]
    for survey in _surveys(outcome):
        rows.append((names[survey.asset_id], _survey_text(survey), _counts_text(survey)))
        for finding in sorted(survey.findings, key=lambda one: one.gravity, reverse=True):
            graded = joined("\n", filter(None, (severity_text(finding), _reading_text(finding))))
            tone = severity_tone(finding.urgency) if finding.is_defect else "good"
            rows.append(("", f"{survey.equipment_name(finding)}, {finding.place}", Marked(graded, tone)))
    rows += [
        (names[run.asset_id], say("Run of {unit}", unit=additions.unit_names[run.equipment_id]), _run_text(run))
        for run in additions.runs
    ]
    return Table(text_columns(say("Asset"), say_as("one stored", "Record"), say("Details")), rows)


def figures(outcome: Outcome) -> dict[str, Any]:
    remarks = outcome.remarks
    return {
        "saved": outcome.saved,
        "import_id": outcome.import_id,
        "assumptions": remarks.assumptions,
        "added": added(outcome),
        "assets_created": [asset.full_name for asset in outcome.additions.assets.values()],
        "already_present": len(remarks.present),
        "skipped": remarks.skipped,
        "warnings": remarks.warnings,
        "wrong": remarks.wrong,
    }
