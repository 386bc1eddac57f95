"""Sorting more than should be held in memory."""

import heapq
import pickle
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import islice
from operator import itemgetter
from tempfile import TemporaryFile
from typing import IO, Any, TypeVar

Item = TypeVar("Item")
Key = tuple[Any, ...]
MOST_IN_MEMORY = 10_000


def sorted_on_disk(keyed: Iterable[tuple[Key, Item]]) -> Iterator[Item]:
    """The items in the order of their keys. Parts are sorted into temporary files, which are then merged."""
    remaining = iter(keyed)
    with ExitStack() as files:
        parts: list[Iterator[tuple[Key, Item]]] = []
        while part := sorted(islice(remaining, MOST_IN_MEMORY), key=itemgetter(0)):
            file = files.enter_context(TemporaryFile())
            file.writelines(map(pickle.dumps, part))
            parts.append(_read_back(file, len(part)))
            part.clear()
        for _, item in heapq.merge(*parts, key=itemgetter(0)):
            yield item


def _read_back(file: IO[bytes], count: int) -> Iterator[Any]:
    file.seek(0)
    for _ in range(count):
        yield pickle.load(file)
