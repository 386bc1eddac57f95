"""The server's one open database."""

import os
import threading

from data.db.store import Database
from data.derived.opening import open_database

_opened: dict[str | None, Database] = {}
_opening = threading.Lock()


def database() -> Database:
    location = os.environ.get("THERMOFLEET_DB")
    with _opening:
        if location not in _opened:
            _opened[location] = open_database(location)
        return _opened[location]
