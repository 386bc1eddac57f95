"""A switchboard, a bay or a machine of an asset."""

from collections.abc import Iterator
from dataclasses import dataclass

from data.records.base import Record, count_problems, range_problems, text_problems


@dataclass(frozen=True, kw_only=True)
class Equipment(Record):
    """Equipment with joints is on the survey route, in order of `position`, until it is retired."""

    KIND = "equipment"

    asset_id: str
    name: str
    type: str = ""
    joints: int | None = None
    rated_a: float | None = None
    peer_group: str = ""
    position: int = 0
    retired: bool = False

    @property
    def on_route(self) -> bool:
        return bool(self.joints) and not self.retired

    def problems(self) -> Iterator[str]:
        if not self.name.strip():
            yield "Name is empty."
        yield from count_problems("Joints", self.joints)
        yield from range_problems("Rated current", self.rated_a, 0.01, 1e6, " A")
        yield from text_problems({"Name": self.name, "Type": self.type, "Peer group": self.peer_group})
