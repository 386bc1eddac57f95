"""Cutting many records into groups."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Protocol, TypeVar

# Well under either database's limit on the parameters of one statement.
BATCH = 2000


class OfAnAsset(Protocol):
    @property
    def asset_id(self) -> str: ...


Item = TypeVar("Item")
Owned = TypeVar("Owned", bound=OfAnAsset)


def batches(items: Iterable[Item], size: int = BATCH) -> Iterator[list[Item]]:
    listed = list(items)
    return (listed[start : start + size] for start in range(0, len(listed), size))


def by_asset(items: Iterable[Owned]) -> defaultdict[str, list[Owned]]:
    grouped: defaultdict[str, list[Owned]] = defaultdict(list)
    for item in items:
        grouped[item.asset_id].append(item)
    return grouped
