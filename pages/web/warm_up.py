"""Works out the Fleet page while the first browser is still loading its scripts."""

import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from core.interval import DEFAULT_CONFIDENCE
from data.language.errors import UserError
from pages.web.database import database


def _prepare_fleet() -> None:
    from reports.fleet.filters import Filter
    from reports.fleet.overview import overview

    # A database that cannot be opened is reported to the first visitor.
    with suppress(UserError):
        overview(database().acting_as(), DEFAULT_CONFIDENCE, Filter())


@asynccontextmanager
async def warm_up(app: object) -> AsyncIterator[None]:
    threading.Thread(target=_prepare_fleet, daemon=True).start()
    yield
