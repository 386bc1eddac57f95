"""Caching by the data's version and the user's rights, never by time."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from data.db.moments import Moment, field_work_since
from data.db.store import Store
from data.language.manner import current_manner
from data.records import clock
from data.records.access import Right

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Source = TypeVar("Source")
KEPT_PER_FUNCTION = 16


@dataclass
class _Kept:
    """The results of one call for its last two states, since an action that began before a save may end after it."""

    results: dict[Hashable, Any] = field(default_factory=dict)
    # Those who want what is being worked out wait for it, and do not work it out again.
    turn: threading.Lock = field(default_factory=threading.Lock)

    def result(self, state: Hashable, compute: Callable[[Any], Result]) -> Result:
        known: dict[Hashable, Result] = self.results
        if state in known:
            return known[state]
        with self.turn:
            if state not in self.results:
                latest = dict(list(self.results.items())[-1:])
                self.results = latest | {state: compute(next(iter(latest.values()), None))}
            found: Result = self.results[state]
            return found


class _Shelf:
    def __init__(self) -> None:
        self._kept: OrderedDict[Hashable, _Kept] = OrderedDict()
        self._lock = threading.Lock()

    def place(self, key: Hashable) -> _Kept:
        with self._lock:
            kept = self._kept.setdefault(key, _Kept())
            self._kept.move_to_end(key)
            if len(self._kept) > KEPT_PER_FUNCTION:
                self._kept.popitem(last=False)
            return kept


def _state(store: Store) -> Hashable:
    """The day is an input too: it decides what is overdue."""
    return store.version, clock.today()


def cached(compute: Callable[Concatenate[Store, Arguments], Result]) -> Callable[Concatenate[Store, Arguments], Result]:
    """Keep a read's results until anything is saved. Callers share a result, so they must not change it."""
    shelf = _Shelf()

    @wraps(compute)
    def lookup(store: Store, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        if store.writing:
            return compute(store, *args, **kwargs)
        actor = store.actor
        key = (store.database.name, current_manner(), actor.role, actor.asset_ids, args, tuple(kwargs.items()))
        return shelf.place(key).result(_state(store), lambda _: compute(store, *args, **kwargs))

    return lookup


def kept_up(update: Callable[[Store, Result | None, set[str] | None], Result]) -> Callable[[Store], Result]:
    """Like `cached`, but after a save it is handed its last result, and so need only redo what the save touched.

    If only surveys and defects were saved since that result, it is also handed the ids of their assets.
    All who may see the same records share a result, whatever their language, so it must hold no text.
    """
    shelf = _Shelf()

    def renew(store: Store, last: tuple[Moment, Result] | None) -> tuple[Moment, Result]:
        if last is None:
            return store.moment, update(store, None, None)
        moment, earlier = last
        with store.read() as connection:
            worked_on = field_work_since(connection, moment)
        return store.moment, update(store, earlier, worked_on)

    def lookup(store: Store) -> Result:
        store.require(Right.READ)
        if store.writing:
            return update(store, None, None)
        key = (store.database.name, store.actor.may(Right.READ_WORK), store.actor.asset_ids)
        _, result = shelf.place(key).result(_state(store), lambda last: renew(store, last))
        return result

    return wraps(update)(lookup)


def once_per_result(
    present: Callable[Concatenate[Source, Arguments], Result],
) -> Callable[Concatenate[Source, Arguments], Result]:
    """Keep what is made from a cached result, such as its table or its chart, for just as long as that result lives.

    What is made should not refer to its source, or both linger until Python next looks for cycles.
    """

    @wraps(present)
    def lookup(source: Source, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        made: dict[Hashable, Result] = vars(source).setdefault("_made_from_it", {})
        key = (present, current_manner(), args, tuple(kwargs.items()))
        if key not in made:
            made[key] = present(source, *args, **kwargs)
        return made[key]

    return lookup
