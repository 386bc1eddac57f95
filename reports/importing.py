"""What an import did, or would do, in the user's words."""

from collections.abc import Callable, Sequence
from typing import Any

from data.formats.tables.remarks import Remark
from data.language.text import fold, plural
from data.transfer.importing.importer import Outcome, Source
from reports import wording
from reports.table import Table, count_columns, text_columns
from reports.wording import Verdict

_NOUNS = {
    "assets": ("asset", None),
    "equipment": ("item of equipment", "items of equipment"),
    "surveys": ("survey", None),
    "findings": ("finding", None),
    "runs": ("run", None),
}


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


def verdict(outcome: Outcome) -> Verdict:
    remarks, counted = (
        outcome.remarks,
        [plural(count, *_NOUNS[kind]) for kind, count in added(outcome).items() if count],
    )
    text = f"{'Added' if outcome.saved else 'Would add'} {wording.listing(counted) or 'nothing'}."
    for count, what in (
        (len(remarks.present), "Already present"),
        (len(remarks.skipped), "Skipped"),
        (wrong_rows(outcome), "Wrong, and left out" if outcome.saved else "Wrong"),
    ):
        if count:
            text += f" {what}: {plural(count, 'row')}."
    notes = list(outcome.assumptions)
    if outcome.additions.assets:
        notes.insert(
            0, f"New assets: {wording.listing([asset.full_name for asset in outcome.additions.assets.values()], 40)}."
        )
    if remarks.wrong and added(outcome)["findings"]:
        notes.append("A survey whose wrong findings are left out will count too few defects.")
    return Verdict(text, "caution" if remarks.wrong else "good" if outcome.saved else "neutral", tuple(notes))


def mapping_text(source: Source, name_of: Callable[[str], str] = str) -> str:
    """`name_of` words a field for the page. The command keeps the names that --map takes."""
    fields = [(column.title, name_of(column.field)) for column in source.layout.columns if column.field]
    read = "; ".join(title if fold(title) == fold(name) else f"{title} → {name}" for title, name in fields)
    unread = [column.title for column in source.layout.columns if not column.field and column.title]
    return (
        f"{source.name} holds {source.layout.kind}. Columns read: {read}."
        + f" Not read: {wording.listing(unread, 12)}." * bool(unread)
    )


def remarks_table(remarks: Sequence[Remark]) -> Table:
    rows = [
        (remark.file, remark.line, remark.column, remark.message[:1].upper() + remark.message[1:]) for remark in remarks
    ]
    return Table([*text_columns("File"), *count_columns("Line"), *text_columns("Column", "What")], rows)


def additions_table(outcome: Outcome, names: dict[str, str]) -> Table:
    """`names` holds the assets that are already stored."""
    additions = outcome.additions
    names = names | {key: asset.full_name for key, asset in additions.assets.items()}
    rows = [(asset.full_name, f"New {asset.kind}", asset.type) for asset in additions.assets.values()]
    rows += [
        (names[item.asset_id], "Equipment", f"{item.name}, {plural(item.joints or 0, 'joint')}")
        for item in additions.equipment.values()
    ]
    rows += [
        (
            names[survey.asset_id],
            f"Survey of {survey.when}",
            f"{plural(survey.counts[1], 'defect')} in {plural(survey.counts[0], 'joint')}",
        )
        for survey in (*additions.surveys.values(), *additions.itemised.values())
    ]
    rows += [
        (names[run.asset_id], "Run", f"{run.hours:,.10g} hours, {'a' if run.failed else 'no'} failure")
        for run in additions.runs
    ]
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
