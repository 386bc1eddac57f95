"""What the contact sheet and the viewer ask for."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import msgspec

from data.derived.pictures.unrecorded import findings_by_picture
from data.operations import surveys
from data.operations.pictures import inbox
from data.records.fieldwork.picture import InboxPicture, Picture
from pages.record.itemised.worksheet import Worksheet
from pages.widgets.selection import select
from pages.widgets.viewer.component import Action, carry_out

# Enough of a hash to name a picture in an address or a worksheet.
SHORT = 16
_MOST_REFUSALS_KEPT = 200


@dataclass(frozen=True)
class Tally:
    """How an upload ended."""

    added: int
    already_there: int
    refused: list[str]
    stopped: str | None = None


def sheet_name(sheet: Worksheet, mode: str) -> str:
    return f"pictures:{mode}:{sheet.stored.id}"


def _reroute(sheet: Worksheet, change: Callable[[], inbox.Route]) -> None:
    with sheet.store.write():
        sheet.read(surveys.get(sheet.store, sheet.stored.id))
        route = change()
        if route != sheet.survey.coverage:
            sheet.change(coverage=route)


def _assign(sheet: Worksheet, hashes: set[str], board: str | None) -> inbox.Route:
    return inbox.assign(sheet.store, sheet.survey, hashes, board)


def _handle(sheet: Worksheet, action: Action) -> None:
    store = sheet.store
    hashes = set(msgspec.convert(action.get("hashes", []), list[str]))
    match action["kind"]:
        case "open":
            select(picture=action["sha256"][:SHORT] if action["sha256"] else None)
        case "mark":
            inbox.mark(store, sheet.survey, msgspec.convert(action["picture"], Picture))
        case "assign":
            # Those that show a finding may be refused, which must not hold back the rest of the range.
            for some in (hashes - findings_by_picture(sheet.survey).keys(), hashes):
                _reroute(sheet, partial(_assign, sheet, some, action["board"]))
        case "remove":
            _reroute(sheet, lambda: inbox.remove(store, sheet.survey, hashes))
        case "ticked":
            sheet.keep(dropping=sorted(hashes) or None)
        case "uploaded":
            tally = msgspec.convert(action["tally"], Tally)
            kept = vars(tally) | {"refused": tally.refused[:_MOST_REFUSALS_KEPT], "refusals": len(tally.refused)}
            sheet.keep(upload=kept)


def catch_up(sheet: Worksheet) -> None:
    for mode in ("work", "choose"):
        carry_out(sheet_name(sheet, mode), lambda action: _handle(sheet, action))


def sorted_pictures(sheet: Worksheet) -> list[InboxPicture]:
    """An upload that was cut short, or a board that was added since, may have left some to sort."""
    pictures = inbox.listed(sheet.store, sheet.stored.id)
    if not inbox.needs_sorting(sheet.store, sheet.survey, pictures):
        return pictures
    _reroute(sheet, lambda: inbox.sort(sheet.store, sheet.survey))
    return inbox.listed(sheet.store, sheet.stored.id)
