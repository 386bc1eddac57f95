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


def write_route(coverage: Sequence[Coverage]) -> str:
    items = [RouteItem(item.name, item.joints, bool(item.scanned), item.reason) for item in coverage]
    return msgspec.json.encode(items).decode() if items else ""


def read_route(text: str) -> list[RouteItem] | None:
    """None for text that is no route, such as the “95%” of someone else's coverage column."""
    try:
        return msgspec.json.decode(text, type=list[RouteItem]) or None
    except msgspec.DecodeError:
        return None
