"""What an import did, or would do, in the user's words."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from data.formats.tables.remarks import Remark
from data.language.messages import for_later, say, say_count
from data.language.text import fold, plural
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from data.records.kinds import kind_count
from data.records.machines.run import Run
from data.transfer.importing.importer import Outcome, Source
from reports import wording
from reports.fieldwork.equipment import joints_text
from reports.table import Table, count_columns, text_columns
from reports.wording import Tone, Verdict

# The kind of record that each key of the JSON counts. Findings are parts of a survey, so they have none.
_KINDS = {"assets": "asset", "equipment": "equipment", "surveys": "survey", "runs": "run"}


def added(outcome: Outcome) -> dict[str, int]:
    additions = outcome.additions
    findings = sum(len(survey.findings) for survey in (*additions.surveys.values(), *additions.itemised.values()))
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
    notes = list(outcome.assumptions)
    if new_assets := [asset.full_name for asset in outcome.additions.assets.values()]:
        notes.insert(0, say("New assets: {assets}.", assets=wording.listing(new_assets, 40)))
    if outcome.remarks.wrong and added(outcome)["findings"]:
        notes.append(say("A survey whose wrong findings are left out will count too few defects."))
    return Verdict(" ".join([_additions_text(outcome), *_rows_not_added(outcome)]), _tone(outcome), tuple(notes))


def _contents_text(source: Source) -> str:
    sentences = {
        "assets": for_later("{file} holds assets."),
        "equipment": for_later("{file} holds equipment."),
        "surveys": for_later("{file} holds surveys."),
        "findings": for_later("{file} holds findings."),
        "runs": for_later("{file} holds runs."),
    }
    return say(sentences[source.layout.kind], file=source.name)


def mapping_text(source: Source, name_of: Callable[[str], str] = str) -> str:
    """`name_of` words a field for the page. The command keeps the names that --map takes."""
    fields = [(column.title, name_of(column.field)) for column in source.layout.columns if column.field]
    read = "; ".join(title if fold(title) == fold(name) else f"{title} → {name}" for title, name in fields)
    unread = [column.title for column in source.layout.columns if not column.field and column.title]
    sentences = [_contents_text(source), say("Columns read: {columns}.", columns=read)]
    if unread:
        sentences.append(say("Not read: {columns}.", columns=wording.listing(unread, 12)))
    return " ".join(sentences)


def remarks_table(remarks: Sequence[Remark]) -> Table:
    rows = [(remark.file, remark.line, remark.column, wording.capitalised(remark.message)) for remark in remarks]
    return Table([*text_columns("File"), *count_columns("Line"), *text_columns("Column", "What")], rows)


def _new_asset_text(asset: Asset) -> str:
    return say("New vessel") if asset.kind == "vessel" else say("New substation")


def _run_text(run: Run) -> str:
    hours = f"{run.hours:,.10g}"
    if run.failed:
        return say("{hours} hours, a failure", hours=hours)
    return say("{hours} hours, no failure", hours=hours)


def _counts_text(survey: Survey) -> str:
    joints, defects = survey.counts
    text = f"{plural(defects, 'defect')} in {plural(joints, 'joint')}"
    uncounted = sum(finding.is_defect for finding in survey.findings) - len(survey.counted_defects)
    if not uncounted:
        return text
    more = say_count(
        "{count} more defect is on equipment with no joint count.",
        "{count} more defects are on equipment with no joint count.",
        uncounted,
    )
    return f"{text}. {more}"


def additions_table(outcome: Outcome, names: dict[str, str]) -> Table:
    """`names` holds the assets that are already stored."""
    additions = outcome.additions
    names = names | {key: asset.full_name for key, asset in additions.assets.items()}
    rows = [(asset.full_name, _new_asset_text(asset), asset.type) for asset in additions.assets.values()]
    rows += [
        (names[item.asset_id], "Equipment", f"{item.name}, {joints_text(item)}")
        for item in additions.equipment.values()
    ]
    rows += [
        (
            names[survey.asset_id],
            f"Survey of {survey.when}",
            _counts_text(survey),
        )
        for survey in (*additions.surveys.values(), *additions.itemised.values())
    ]
    rows += [(names[run.asset_id], say("Run"), _run_text(run)) for run in additions.runs]
    return Table(text_columns("Asset", "Record", "Details"), rows)


def figures(outcome: Outcome) -> dict[str, Any]:
    remarks = outcome.remarks
    return {
        "saved": outcome.saved,
        "added": added(outcome),
        "assets_created": [asset.full_name for asset in outcome.additions.assets.values()],
        "already_present": len(remarks.present),
        "skipped": remarks.skipped,
        "warnings": remarks.warnings,
        "wrong": remarks.wrong,
    }
