"""A survey's route by area: how far it has come, and what is known of each board."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from data.language import notation
from data.language.manner import joined
from data.language.messages import say, say_count
from data.language.text import fold
from data.operations.admin.changes import Change
from data.records import reasons
from data.records.fieldwork.finding import Coverage
from data.records.fieldwork.survey import Survey
from reports import records
from reports.fieldwork.findings import joints_text
from reports.table import Table, count_columns, text_columns
from reports.wording import listing

_MOST_BOARDS_NAMED = 5


@dataclass(frozen=True)
class Area:
    """`name` is empty for the boards that have no area."""

    name: str
    boards: tuple[Coverage, ...]

    @property
    def title(self) -> str:
        return self.name or say("No area")

    @property
    def marked(self) -> int:
        return sum(map(is_settled, self.boards))

    @property
    def done(self) -> bool:
        return self.marked == len(self.boards)

    @property
    def skipped(self) -> int:
        return sum(board.scanned is False and is_settled(board) for board in self.boards)

    @property
    def label(self) -> str:
        """Only scanned boards count, so that a skipped area cannot pass for a scanned one."""
        if self.skipped == len(self.boards):
            return say("{area} · not scanned", area=self.title)
        return f"{self.title} · {notation.number(self.marked - self.skipped)}/{notation.number(len(self.boards))}"


def lacks_reason(board: Coverage) -> bool:
    return board.scanned is False and not board.reason.strip()


def is_settled(board: Coverage) -> bool:
    return board.scanned is not None and not lacks_reason(board)


def areas_of(route: Iterable[Coverage]) -> list[Area]:
    """In the order in which the route reaches them."""
    grouped: defaultdict[str, list[Coverage]] = defaultdict(list)
    for board in route:
        grouped[fold(board.area)].append(board)
    return [Area(boards[0].area, tuple(boards)) for boards in grouped.values()]


def matching(route: Iterable[Coverage], search: str) -> list[Coverage]:
    words = fold(search).split()
    found = [board for board in route if all(word in fold(f"{board.name} {board.area}") for word in words)]
    return sorted(found, key=lambda board: fold(search) not in fold(board.name))


def where(boards: Sequence[Coverage]) -> str:
    """A few boards by name, and many by their areas."""
    if len(boards) <= _MOST_BOARDS_NAMED or not any(board.area for board in boards):
        return listing([board.name for board in boards], _MOST_BOARDS_NAMED)
    return listing([f"{area.title} ({notation.number(len(area.boards))})" for area in areas_of(boards)], 8)


def progress_text(route: Sequence[Coverage]) -> str:
    return say_count(
        "{count} board: {scanned} scanned, {skipped} not scanned, {left} to do",
        "{count} boards: {scanned} scanned, {skipped} not scanned, {left} to do",
        len(route),
        scanned=notation.number(sum(board.scanned is True for board in route)),
        skipped=notation.number(sum(board.scanned is False and is_settled(board) for board in route)),
        left=notation.number(sum(not is_settled(board) for board in route)),
    )


def skipped_lines(boards: Iterable[Coverage]) -> list[str]:
    """One for each reason."""
    by_reason: defaultdict[str, list[Coverage]] = defaultdict(list)
    for board in boards:
        if board.scanned is False and board.reason:
            by_reason[board.reason].append(board)
    return [
        say("{reason}: {boards}", reason=reasons.shown(reason), boards=where(skipped))
        for reason, skipped in by_reason.items()
    ]


def areas_table(survey: Survey) -> Table:
    def row(area: Area) -> tuple[object, ...]:
        ids = {board.equipment_id for board in area.boards}
        scanned = [board for board in area.boards if board.scanned]
        return (
            area.title,
            say(
                "{scanned} of {boards}", scanned=notation.number(len(scanned)), boards=notation.number(len(area.boards))
            ),
            sum(board.joints for board in scanned),
            sum(finding.is_defect and finding.equipment_id in ids for finding in survey.findings) if scanned else None,
            joined("\n", skipped_lines(replace(board, area="") for board in area.boards)),
        )

    return Table(
        [
            *text_columns(say("Area"), say("Boards scanned")),
            *count_columns(say("Joints scanned"), say("Defects")),
            *text_columns(say("Not scanned")),
        ],
        list(map(row, areas_of(survey.coverage))),
    )


def boards_table(survey: Survey) -> Table:
    return Table(
        text_columns(say("Area"), say("Board"), say("Joints"), say("Scanned"), say("Why not")),
        [
            (
                area.name,
                board.name,
                joints_text(board),
                say("yes") if board.scanned else say("no"),
                reasons.shown(board.reason),
            )
            for area in areas_of(survey.coverage)
            for board in area.boards
        ],
    )


def versions_table(changes: Sequence[Change]) -> Table:
    """A survey's versions, with a long route summed up."""
    table = records.versions_table(changes)
    rows = [(*row[:-1], _what_changed(change)) for row, change in zip(table.rows, changes, strict=True)]
    return Table(table.columns, rows)


def _what_changed(change: Change) -> str:
    after = change.after
    if not isinstance(after, Survey) or not after.coverage:
        return records.what_changed(change)
    if not isinstance(change.before, Survey):
        bare = replace(change, after=replace(after, coverage=(), findings=()))
        findings = say_count("{count} finding", "{count} findings", len(after.findings))
        return joined("; ", [records.what_changed(bare), _scanned_text(after), findings])
    earlier = set(change.before.coverage)
    changed = [board for board in after.coverage if board not in earlier]
    if len(changed) <= _MOST_BOARDS_NAMED:
        return records.what_changed(change)
    others = records.what_changed(replace(change, before=replace(change.before, coverage=after.coverage)))
    route = say(
        "Route: {before} → {after}, with changes in {boards}",
        before=_scanned_text(change.before),
        after=_scanned_text(after),
        boards=where(changed),
    )
    return joined("; ", filter(None, [others, route]))


def _scanned_text(survey: Survey) -> str:
    return say_count(
        "{scanned} of {count} board scanned",
        "{scanned} of {count} boards scanned",
        len(survey.coverage),
        scanned=notation.number(len(survey.scanned)),
    )
