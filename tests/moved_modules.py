"""Nothing in tests/released is ever edited, so its test imports some internal modules from where they once stood."""

import sys
from types import SimpleNamespace

from data.derived.opening import open_database
from data.exchange import backups, bundles
from data.security import sessions


def offer_under_released_names():
    sys.modules["data.sessions"] = sessions
    sys.modules["data.store"] = SimpleNamespace(Database=open_database)
    sys.modules["data.operations.admin.backups"] = backups
    sys.modules["data.operations.admin.bundles"] = bundles
