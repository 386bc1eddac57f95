"""Changing a survey's route: marking many boards at once, and keeping a draft abreast of the equipment."""

from collections.abc import Sequence, Set
from dataclasses import dataclass, replace

from data.language.errors import Invalid
from data.language.messages import say, say_count
from data.records import reasons
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Coverage
from data.records.fieldwork.survey import Survey
from reports.fieldwork.route import lacks_reason, where


@dataclass(frozen=True)
class BulkMark:
    """What one mark for many boards did. `changed` holds boards as they were; the other two were left alone."""

    scanned: bool
    reason: str
    changed: tuple[Coverage, ...]
    with_findings: tuple[Coverage, ...]
    by_hand: tuple[Coverage, ...]

    def given_to(self, board: Coverage) -> Coverage:
        return replace(board, scanned=self.scanned, reason=self.reason)

    def applied(self, route: Sequence[Coverage]) -> tuple[Coverage, ...]:
        ids = {board.equipment_id for board in self.changed}
        return tuple(self.given_to(board) if board.equipment_id in ids else board for board in route)

    def undone(self, survey: Survey) -> tuple[Coverage, ...]:
        """A board that has had another mark or a finding since stays as it is."""
        found_on = {finding.equipment_id for finding in survey.findings}
        earlier = {board.equipment_id: board for board in self.changed if board.equipment_id not in found_on}
        return tuple(
            replace(board, scanned=was.scanned, reason=was.reason)
            if (was := earlier.get(board.equipment_id)) and board == self.given_to(board)
            else board
            for board in survey.coverage
        )

    def sentences(self) -> list[str]:
        count = len(self.changed)
        if self.scanned:
            said = [say_count("{count} board marked as scanned.", "{count} boards marked as scanned.", count)]
        else:
            said = [
                say_count(
                    "{count} board marked as not scanned: {reason}.",
                    "{count} boards marked as not scanned: {reason}.",
                    count,
                    reason=reasons.shown(self.reason).rstrip("."),
                )
            ]
        if self.with_findings:
            said.append(say("Left as scanned, because of a finding: {boards}.", boards=where(self.with_findings)))
        if self.by_hand:
            said.append(say("Left as marked by hand: {boards}.", boards=where(self.by_hand)))
        return said


def bulk_mark(survey: Survey, wanted: Set[str], scanned: bool, reason: str, may_change: Set[str]) -> BulkMark:
    """Of the `wanted` boards, one that has a mark takes another only if it is in `may_change`."""
    if not scanned and not reason:
        raise Invalid(say("Reason is empty. Choose one, or type why these boards were not scanned."))
    found_on = {finding.equipment_id for finding in survey.findings}
    changed: list[Coverage] = []
    with_findings: list[Coverage] = []
    by_hand: list[Coverage] = []
    for board in survey.coverage:
        if board.equipment_id not in wanted or (board.scanned, board.reason) == (scanned, reason):
            continue
        if board.equipment_id in found_on and not scanned:
            with_findings.append(board)
        elif board.scanned is None or board.equipment_id in may_change or (lacks_reason(board) and not scanned):
            changed.append(board)
        else:
            by_hand.append(board)
    return BulkMark(scanned, reason, tuple(changed), tuple(with_findings), tuple(by_hand))


def up_to_date(draft: Survey, items: Sequence[Equipment]) -> Survey:
    """With today's boards, names, areas and counts. A board that has left the route stays if it was scanned."""
    listed = {board.equipment_id: board for board in draft.coverage}
    worked_on = {board.equipment_id for board in draft.scanned} | {finding.equipment_id for finding in draft.findings}
    route = []
    for item in items:
        board = listed.pop(item.id, None)
        if item.on_route and board:
            route.append(replace(item.route_item(), scanned=board.scanned, reason=board.reason))
        elif item.on_route:
            route.append(item.route_item())
        elif board and item.id in worked_on:
            route.append(board)
    route += listed.values()
    # A survey with no route would turn into one by counts.
    return replace(draft, coverage=tuple(route)) if route else draft


def boards_missing_from(survey: Survey, route: Sequence[Coverage]) -> list[Coverage]:
    listed = {board.equipment_id for board in survey.coverage}
    return [board for board in route if board.equipment_id not in listed]
