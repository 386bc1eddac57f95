"""What the server does ahead of time: it works out the Fleet page while a browser is still loading."""

import gc
import socket
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from core.interval import DEFAULT_CONFIDENCE
from data.language.errors import UserError
from data.records.access import LOCAL_ADMINISTRATOR, Actor
from pages.web.database import database


def prepare_fleet(actor: Actor = LOCAL_ADMINISTRATOR) -> None:
    from reports.fleet.filters import Filter
    from reports.fleet.overview import overview
    from reports.fleet.trend import course

    # A database that cannot be opened is reported to the first visitor.
    with suppress(UserError):
        course(overview(database().acting_as(actor), DEFAULT_CONFIDENCE, Filter()))


def _send_without_delay() -> None:
    """Streamlit's socket holds small messages back (Nagle's algorithm), which adds 40 ms to every action.

    It offers no way to reach that socket, so it is looked for. Connections inherit the option.
    """
    for one in gc.get_objects():
        if type(one) is socket.socket:
            with suppress(OSError):
                one.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


@asynccontextmanager
async def warm_up(app: object) -> AsyncIterator[None]:
    _send_without_delay()
    threading.Thread(target=prepare_fleet, daemon=True).start()
    yield
