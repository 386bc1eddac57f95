"""An itemised survey's route in one cell, as JSON."""

from collections.abc import Sequence
from dataclasses import dataclass

import msgspec

from data.records.fieldwork.finding import Coverage


@dataclass(frozen=True)
class RouteItem:
    equipment: str
    joints: int
    scanned: bool
    reason: str = ""
    area: str = ""
    estimated: bool = False


def write_route(coverage: Sequence[Coverage]) -> str:
    return msgspec.json.encode(list(map(_entry, coverage))).decode() if coverage else ""


def _entry(item: Coverage) -> dict[str, object]:
    """Without the keys that say nothing, since a workbook's cell holds only 32,767 characters."""
    entry = {"equipment": item.name, "joints": item.joints, "scanned": bool(item.scanned), "reason": item.reason}
    return entry | {name: value for name, value in (("area", item.area), ("estimated", item.estimated)) if value}


def read_route(text: str) -> list[RouteItem] | None:
    """None for text that is no route, such as the “95%” of someone else's coverage column."""
    try:
        return msgspec.json.decode(text, type=list[RouteItem]) or None
    except msgspec.DecodeError:
        return None
