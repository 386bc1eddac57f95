"""Caching by the data's version and the user's rights, never by time."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar
from weakref import WeakKeyDictionary

from data.db.store import Store
from data.language.messages import current_language
from data.records import clock

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Source = TypeVar("Source")
KEPT_PER_FUNCTION = 16


def cached(compute: Callable[Concatenate[Store, Arguments], Result]) -> Callable[Concatenate[Store, Arguments], Result]:
    """Keep a read's results until anything is saved. Callers share a result, so they must not change it."""
    kept: OrderedDict[tuple[Hashable, ...], Any] = OrderedDict()
    lock = threading.Lock()

    @wraps(compute)
    def lookup(store: Store, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        if store.writing:
            return compute(store, *args, **kwargs)
        # The day is an input too: it decides what is overdue.
        state = (store.database.name, store.version, clock.today())
        key = (state, current_language(), store.actor.role, store.actor.asset_ids, args, tuple(kwargs.items()))
        with lock:
            if key in kept:
                kept.move_to_end(key)
                result: Result = kept[key]
                return result
        result = compute(store, *args, **kwargs)
        with lock:
            for outdated in [other for other in kept if other[0] != state]:
                del kept[outdated]
            kept[key] = result
            if len(kept) > KEPT_PER_FUNCTION:
                kept.popitem(last=False)
        return result

    return lookup


def once_per_result(
    present: Callable[Concatenate[Source, Arguments], Result],
) -> Callable[Concatenate[Source, Arguments], Result]:
    """Keep what is made from a cached result, such as its table or its chart, for just as long as that result lives."""
    kept: WeakKeyDictionary[Source, dict[Hashable, Result]] = WeakKeyDictionary()

    @wraps(present)
    def lookup(source: Source, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        made = kept.setdefault(source, {})
        key = (current_language(), args, tuple(kwargs.items()))
        if key not in made:
            made[key] = present(source, *args, **kwargs)
        return made[key]

    return lookup
