"""What a list would add and change, and the rules that a paste, a grid and a file share."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from data.formats.values.joint_counts import JointCount
from data.language.messages import say
from data.language.text import fold, quoted
from data.records.fieldwork.equipment import Equipment

_PLAIN = ("area", "type", "rated_a", "peer_group", "retired")


@dataclass(frozen=True)
class Change:
    """`before` is None for a new item. `place` is its line or row, and `moved_to` the place on the route asked for."""

    place: int
    before: Equipment | None
    after: Equipment
    moved_to: int | None = None


@dataclass
class Plan:
    """Nothing may be saved while there are `problems`. `shifted` are the items that only make room for moved ones."""

    changes: list[Change] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unchanged: int = 0
    shifted: list[Equipment] = field(default_factory=list)

    @property
    def to_save(self) -> list[Equipment]:
        return [*(change.after for change in self.changes), *self.shifted]


def joint_count(item: Equipment) -> JointCount:
    return JointCount(item.joints, item.joints_estimated and bool(item.joints))


def with_values(item: Equipment, values: Mapping[str, Any]) -> Equipment:
    """`values` go by the columns of a file, and `joints` is a JointCount. What they leave out stays as it is.

    A new item with no count goes on the route, unless its peer group marks it as a machine listed for its runs.
    """
    changed = replace(item, **{name: values[name] for name in _PLAIN if name in values})
    if "equipment" in values:
        changed = replace(changed, name=values["equipment"])
    if "joints" in values:
        changed = replace(changed, joints=values["joints"].joints, joints_estimated=values["joints"].estimated)
    if changed.joints:
        return changed
    if "on_route" in values:
        return replace(changed, routed=values["on_route"])
    if item.revision is None:
        return replace(changed, routed=changed.joints is None and not changed.peer_group)
    # A board that loses its count stays on the route.
    return replace(changed, routed=item.routed or bool(item.joints))


def route_problems(item: Equipment, values: Mapping[str, Any]) -> Iterator[str]:
    if values.get("on_route") is False and item.on_route:
        yield say(
            "{equipment} has a joint count, which keeps it on the route. Retire it, or empty its count.",
            equipment=item.name,
        )


def typed_problems(item: Equipment, values: Mapping[str, Any]) -> Iterator[str]:
    """Of what a person typed, which is held to more than a file is."""
    yield from item.problems()
    yield from route_problems(item, values)
    if "joints" in values and values["joints"].joints == 0:
        yield say("Joints is 0. Leave it empty if the count is not known.")


def name_problems(item: Equipment, others: Iterable[Equipment]) -> Iterator[str]:
    if item.name and any(fold(other.name) == fold(item.name) and other.id != item.id for other in others):
        yield say("Another item is named {name}. Each needs a name of its own.", name=quoted(item.name))
