"""Importing files: all their rows or none, unless the user leaves the wrong ones out."""

from collections.abc import Callable, Iterator, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Protocol

from data.db.bulk import rehearsal
from data.db.bulk.inserting import large_cache
from data.db.moments import Moment, Overtaken, worked_on_since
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
from data.language.errors import Invalid, NotFound, StaleSave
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
    checked_at: Moment | None = None
    assets_looked_at: Set[str] = frozenset()

    def may_be_saved(self, skip_wrong: bool) -> bool:
        return not self.remarks.questions and (skip_wrong or not self.remarks.wrong)

    @property
    def questions(self) -> list[str]:
        return [*self.problems, *map(str, self.remarks.questions)]


def _unheard(done: float, doing: str) -> None:
    pass


def understand(name: str, content: bytes, answers: Answers | None = None) -> Source:
    answers = answers or Answers()
    return Source(name, find_layout(read_sheets(content, name, answers.encoding), name, answers), answers)


def import_files(
    store: Store,
    sources: Sequence[Source],
    *,
    dry_run: bool = False,
    skip_wrong: bool = False,
    progress: Progress = _unheard,
) -> Outcome:
    store.require(Right.RECORD)
    if problems := [problem for source in sources for problem in source.layout.problems]:
        return Outcome(problems=problems)
    with collector_paused():
        if dry_run:
            with store.read():
                return _check(store, sources, progress)
        # An empty database has no colleague at work in it.
        if is_long(sources) and assets.directory(store).by_id and not store.writing:
            with suppress(Overtaken):
                return _import_aside(store, sources, skip_wrong, progress)
        return _import_at_once(store, sources, skip_wrong, progress)


def is_long(sources: Sequence[Source]) -> bool:
    return _row_count(sources) >= rehearsal.FEWEST_RECORDS


def still_holds(store: Store, preview: Outcome) -> bool:
    """Whether nothing that it was checked against has changed."""
    if preview.checked_at is None:
        return True
    try:
        with store.read() as connection:
            return not worked_on_since(connection, preview.checked_at, preview.assets_looked_at)
    except Overtaken:
        return False


def _import_at_once(store: Store, sources: Sequence[Source], skip_wrong: bool, progress: Progress) -> Outcome:
    with store.write() as connection, large_cache(connection):
        checked = _check(store, sources, _part(progress, 0, 0.4))
        if not checked.may_be_saved(skip_wrong):
            return checked
        before = ledger.end_of_log(store)
        _save(store, checked.additions, sources, _part(progress, 0.4, 1))
        return _recorded(store, checked, sources, before)


def _import_aside(store: Store, sources: Sequence[Source], skip_wrong: bool, progress: Progress) -> Outcome:
    """Others can save until the last step."""
    with rehearsal.rehearsal_for(store) as trial:
        with store.read():
            checked = _check(store, sources, _part(progress, 0, 0.3))
            if not checked.may_be_saved(skip_wrong):
                return checked
            trial.take_copy(checked.additions.asset_ids)
        _save(trial.copy, checked.additions, sources, _part(progress, 0.3, 0.9))
        progress(0.9, say("Finishing the import"))
        with store.write():
            before = ledger.end_of_log(store)
            left_out = checked.additions.of_assets(trial.carry_over())
            try:
                _save(store, left_out, sources, _unheard)
            except (Invalid, NotFound, StaleSave) as refusal:
                # Checked afresh, the row that a colleague's save contradicts is named by its line.
                raise Overtaken from refusal
            return _recorded(store, checked, sources, before)


def _part(progress: Progress, start: float, end: float) -> Progress:
    return lambda done, doing: progress(start + (end - start) * done, doing)


def _check(store: Store, sources: Sequence[Source], progress: Progress) -> Outcome:
    # Or the registry, which is cached, could lack an asset that a colleague has added since the page was drawn.
    store.look_afresh()
    # An id for each row, and some for the assets and equipment that the rows bring with them.
    with rising_ids(_row_count(sources) * 9 // 8):
        staging = _stage(store, sources, progress)
    staging.remarks.wrong.sort(key=lambda remark: (remark.file, remark.line or 0))
    return Outcome(
        staging.additions, staging.remarks, checked_at=store.moment, assets_looked_at=staging.assets_looked_at
    )


def _recorded(store: Store, checked: Outcome, sources: Sequence[Source], since: int) -> Outcome:
    return replace(checked, saved=True, import_id=ledger.record(store, [source.name for source in sources], since))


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


def _save(store: Store, additions: Additions, sources: Sequence[Source], progress: Progress) -> None:
    reason = reasons.IMPORTED.format(files=", ".join(source.name for source in sources))[:1000]
    # The import's own id is made outside, since users tell imports apart by its first letters.
    with store.write(), rising_ids(additions.count):
        _save_in_order(store, additions, reason, progress)


def _save_in_order(store: Store, additions: Additions, reason: str, progress: Progress) -> None:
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
