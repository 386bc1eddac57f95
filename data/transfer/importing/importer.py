"""Importing files: all their rows or none, unless the user leaves the wrong ones out."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from data.db.store import Store
from data.formats import advice
from data.formats.sheets.opening import read_sheets
from data.formats.tables.layout import Layout, find_layout
from data.formats.tables.remarks import Remarks
from data.formats.tables.rows import Row, read_rows
from data.formats.values.dates import DateOrder
from data.language.messages import say
from data.operations import assets, equipment, surveys
from data.operations.machines import runs
from data.records.access import Right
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
    date_order: DateOrder | None = None


@dataclass(frozen=True)
class Outcome:
    """`questions` must be answered before anything can be imported. `assumptions` is what was taken for granted."""

    additions: Additions = field(default_factory=Additions)
    remarks: Remarks = field(default_factory=Remarks)
    questions: Sequence[str] = ()
    assumptions: Sequence[str] = ()
    saved: bool = False


def understand(
    name: str,
    content: bytes,
    *,
    kind: str | None = None,
    mapping: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    date_order: DateOrder | None = None,
) -> Source:
    return Source(name, find_layout(read_sheets(content, name, encoding), name, kind, mapping, sheet), date_order)


def import_files(
    store: Store,
    sources: Sequence[Source],
    *,
    asset: str | None = None,
    dry_run: bool = False,
    skip_wrong: bool = False,
    progress: Progress = lambda done, doing: None,
) -> Outcome:
    store.require(Right.RECORD)
    questions = [problem for source in sources for problem in source.layout.problems]
    if not questions and not asset:
        questions = [_which_asset(source) for source in sources if _names_no_asset(source.layout)]
    if questions:
        return Outcome(questions=questions)
    reading_share = 1 if dry_run else 0.4
    with store.read() if dry_run else store.write():
        staging = _stage(store, sources, asset, lambda done, doing: progress(done * reading_share, doing))
        remarks = staging.remarks
        remarks.wrong.sort(key=lambda remark: (remark.file, remark.line or 0))
        saving = not dry_run and not remarks.questions and (skip_wrong or not remarks.wrong)
        if saving:
            reason = f"Imported from {', '.join(source.name for source in sources)}"[:1000]
            _save(store, staging.additions, reason, lambda done, doing: progress(0.4 + 0.6 * done, doing))
    return Outcome(staging.additions, remarks, list(map(str, remarks.questions)), staging.assumptions, saving)


def _names_no_asset(layout: Layout) -> bool:
    fields = {column.field for column in layout.columns}
    return layout.kind not in ("assets", "runs") and fields.isdisjoint(("asset", "imo", "code"))


def _which_asset(source: Source) -> str:
    problem = say("{file} has no column that names the asset.", file=source.name)
    return f"{problem} {advice.NAME_THE_ASSET.text()}"


def _stage(store: Store, sources: Sequence[Source], asset: str | None, progress: Progress) -> Staging:
    staging = Staging(store, asset)
    done = 0
    total = sum(len(source.layout.sheet.rows) for source in sources)
    for source in sorted(sources, key=lambda source: list(_STAGERS).index(source.layout.kind)):
        stager = _STAGERS[source.layout.kind](staging)
        for row in read_rows(source.layout, source.name, source.date_order, staging.remarks):
            with staging.row_errors():
                stager.add(row)
            done += 1
            if done % 2000 == 0:
                progress(done / total, f"Checking row {done:,} of {total:,}")
        stager.finish()
    return staging


def _save(store: Store, additions: Additions, reason: str, progress: Progress) -> None:
    if additions.assets:
        assets.save_many(store, list(additions.assets.values()), reason=reason)
    if additions.equipment:
        equipment.save_many(store, list(additions.equipment.values()), reason=reason)
    runs.save_many(store, additions.runs, reason=reason)
    histories = by_asset(additions.surveys.values())
    done = 0
    for some in batches(histories.values(), 100):
        progress(done / len(additions.surveys), f"Saving survey {done + 1:,} of {len(additions.surveys):,}")
        batch = [survey for history in some for survey in history]
        done += len(surveys.save_many(store, batch, reason=reason, repairs=additions.repairs))
    for survey in additions.itemised.values():
        surveys.amend(store, survey, f"Findings added, with the same counts. {reason}", additions.repairs)
