"""Importing files: all their rows or none, unless the user leaves the wrong ones out."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol

from data.db.bulk import large_cache
from data.db.store import Store
from data.formats.questions import ALL_SHEETS, Answers, Question
from data.formats.remarks import Remarks
from data.formats.sheets.collector import collector_paused
from data.formats.sheets.opening import read_sheets
from data.formats.tables.finding import find_layout, which_sheet
from data.formats.tables.layout import Layout
from data.formats.tables.row import Row
from data.formats.tables.rows import read_rows
from data.formats.values.cells import as_text
from data.language import notation
from data.language.manner import joined
from data.language.messages import say
from data.language.text import quoted
from data.operations import assets, equipment, surveys
from data.operations.imports import ledger
from data.operations.machines import runs
from data.records import reasons
from data.records.access import Right
from data.records.base import rising_ids
from data.records.grouping import batches, by_asset
from data.transfer.importing.assets import AssetRows
from data.transfer.importing.equipment import EquipmentRows
from data.transfer.importing.findings import FindingRows
from data.transfer.importing.runs import RunRows
from data.transfer.importing.staging import Additions, Staging
from data.transfer.importing.surveys import SurveyRows

# Told how much is done, from 0 to 1, and what is being done.
Progress = Callable[[float, str], object]


class Stager(Protocol):
    def add(self, row: Row) -> None: ...
    def finish(self) -> None: ...


# In the order in which files are taken, so that later ones can name what earlier ones add.
_STAGERS: dict[str, Callable[[Staging], Stager]] = {
    "assets": AssetRows,
    "equipment": EquipmentRows,
    "surveys": SurveyRows,
    "findings": FindingRows,
    "runs": RunRows,
}


@dataclass(frozen=True)
class Source:
    """A file as it was understood."""

    name: str
    layout: Layout
    answers: Answers = field(default_factory=Answers)


@dataclass(frozen=True)
class Outcome:
    """`problems` are faults of a file's header. They, and the remarks' questions, stop the whole import."""

    additions: Additions = field(default_factory=Additions)
    remarks: Remarks = field(default_factory=Remarks)
    problems: Sequence[str] = ()
    saved: bool = False
    import_id: str | None = None

    @property
    def questions(self) -> list[str]:
        return [*self.problems, *map(str, self.remarks.questions)]


def understand(name: str, content: bytes, answers: Answers | None = None) -> Source:
    answers = answers or Answers()
    return Source(name, find_layout(read_sheets(content, name, answers.encoding), name, answers), answers)


def import_files(
    store: Store,
    sources: Sequence[Source],
    *,
    dry_run: bool = False,
    skip_wrong: bool = False,
    progress: Progress = lambda done, doing: None,
) -> Outcome:
    store.require(Right.RECORD)
    if problems := [problem for source in sources for problem in source.layout.problems]:
        return Outcome(problems=problems)
    reading_share = 1 if dry_run else 0.4
    with collector_paused(), store.read() if dry_run else store.write() as connection:
        with rising_ids(_row_count(sources)):
            staging = _stage(store, sources, lambda done, doing: progress(done * reading_share, doing))
        remarks = staging.remarks
        remarks.wrong.sort(key=lambda remark: (remark.file, remark.line or 0))
        if dry_run or remarks.questions or (remarks.wrong and not skip_wrong):
            return Outcome(staging.additions, remarks)
        files = [source.name for source in sources]
        before = ledger.end_of_log(store)
        reason = reasons.IMPORTED.format(files=", ".join(files))[:1000]
        with large_cache(connection):
            # The import's own id is made outside, since users tell imports apart by its first letters.
            with rising_ids(_row_count(sources)):
                _save(store, staging.additions, reason, lambda done, doing: progress(0.4 + 0.6 * done, doing))
            import_id = ledger.record(store, files, before)
        return Outcome(staging.additions, remarks, saved=True, import_id=import_id)


def _sheets_to_read(source: Source, staging: Staging) -> list[Layout]:
    """Unasked, several are read only where each is about an asset of its own."""
    sheets = [source.layout, *source.layout.siblings]
    if len(sheets) == 1 or source.answers.sheet == ALL_SHEETS:
        return sheets
    names = [_asset_of_sheet(layout, staging) for layout in sheets]
    if all(names) and len(set(names)) == len(names) and len({layout.kind for layout in sheets}) == 1:
        return sheets
    staging.remarks.ask(which_sheet(source.layout, source.name))
    return []


def _asset_of_sheet(layout: Layout, staging: Staging) -> str | None:
    if layout.kind == "assets" or "asset" in layout.fields:
        return None
    named = (as_text(fact.cell) for fact in layout.facts if fact.field == "asset")
    return next(named, None) or next((asset.id for asset in staging.naming.near.titling(layout.sheet.name)), None)


def _row_count(sources: Sequence[Source]) -> int:
    return sum(len(one.sheet.rows) for source in sources for one in (source.layout, *source.layout.siblings))


def _stage(store: Store, sources: Sequence[Source], progress: Progress) -> Staging:
    staging = Staging(store)
    total = _row_count(sources)
    done = 0
    for kind, stager_of in _STAGERS.items():
        for source in sources:
            if all(one.kind != kind for one in (source.layout, *source.layout.siblings)):
                continue
            staging.begin_file(source.answers)
            stager = stager_of(staging)
            for row in _rows(source, kind, staging):
                staging.attempt(stager.add, row)
                done += 1
                if done % 2000 == 0:
                    progress(
                        min(done / total, 1),
                        say("Checking row {row} of {rows}", row=notation.number(done), rows=notation.number(total)),
                    )
            stager.finish()
            staging.naming.finish()
    return staging


def _rows(source: Source, kind: str, staging: Staging) -> Iterator[Row]:
    sheets = _sheets_to_read(source, staging)
    for layout in (one for one in sheets if one.kind == kind):
        name = source.name
        if len(sheets) > 1:
            name = joined(", ", [name, say("sheet {sheet}", sheet=quoted(layout.sheet.name))])
        for question in layout.questions:
            staging.remarks.ask(replace(question, file=name))
        if layout.problems:
            staging.remarks.ask(Question(name, None, joined(" ", layout.problems)))
        elif not layout.questions:
            yield from read_rows(layout, name, source.answers, staging.remarks, sheets)


def _save(store: Store, additions: Additions, reason: str, progress: Progress) -> None:
    if additions.assets:
        assets.save_many(store, list(additions.assets.values()), reason=reason)
    if additions.equipment:
        equipment.save_many(store, list(additions.equipment.values()), reason=reason)
    runs.save_many(store, additions.runs, reason=reason)
    histories = by_asset(additions.surveys.values())
    done = 0
    for some in batches(histories.values(), 100):
        doing = say(
            "Saving survey {number} of {total}",
            number=notation.number(done + 1),
            total=notation.number(len(additions.surveys)),
        )
        progress(done / len(additions.surveys), doing)
        batch = [survey for history in some for survey in history]
        done += len(surveys.save_many(store, batch, reason=reason, repairs=additions.repairs))
    for survey in additions.itemised.values():
        surveys.amend(store, survey, reasons.FINDINGS_ADDED.format(reason=reason), additions.repairs)
