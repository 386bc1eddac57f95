"""A switchboard, a bay or a machine of an asset."""

from collections.abc import Iterator
from dataclasses import dataclass

from data.language.messages import say, say_as
from data.records.base import Record, count_problems, range_problems, text_problems
from data.records.fieldwork.finding import Coverage


@dataclass(frozen=True, kw_only=True)
class Equipment(Record):
    """The survey route runs in order of `position`, over what is not retired.

    Equipment with a joint count is on it. Equipment with none is on it only if `routed`, since a machine may be
    listed for its runs alone.
    """

    KIND = "equipment"

    asset_id: str
    name: str
    type: str = ""
    joints: int | None = None
    rated_a: float | None = None
    peer_group: str = ""
    position: int = 0
    retired: bool = False
    area: str = ""
    joints_estimated: bool = False
    routed: bool = False

    @property
    def on_route(self) -> bool:
        return (bool(self.joints) or self.routed) and not self.retired

    def route_item(self) -> Coverage:
        estimated = self.joints_estimated and bool(self.joints)
        return Coverage(self.id, self.name, self.joints or 0, area=self.area, estimated=estimated)

    def problems(self) -> Iterator[str]:
        if not self.name.strip():
            yield say("Name is empty.")
        yield from count_problems(say("Joints"), self.joints)
        yield from range_problems(say("Rated current"), self.rated_a, 0.01, 1e6, " " + say_as("amperes", "A"))
        yield from text_problems({say("Name"): self.name, say("Type"): self.type, say("Peer group"): self.peer_group})
        yield from text_problems({say("Area"): self.area})


def estimated_joints(circuits: int, poles: int) -> int:
    """Each pole of a circuit has a joint on either side of its breaker or fuse."""
    return circuits * poles * 2
