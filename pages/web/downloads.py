"""Files for the browser. Each is made when it is asked for, with the rights that the user has at that moment."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from urllib.parse import quote
from weakref import WeakValueDictionary

from starlette.background import BackgroundTask
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, PlainTextResponse, Response

from core.progress import listening
from data.db.store import Store
from data.language.errors import Forbidden, NotFound, UserError
from data.language.manner import ENGLISH, current_language
from data.language.messages import say
from data.operations import thermograms
from data.operations.admin import reports
from data.records.access import Actor
from pages.web.database import database

# Returns the content, or a temporary file that is deleted once it is sent.
Maker = Callable[[Store], bytes | Path]


@dataclass
class Offer:
    """A download that a page has offered to one user. It lives as long as that page's session holds it."""

    actor: Actor
    filename: str
    make: Maker
    token: str = field(default_factory=lambda: secrets.token_urlsafe(18))
    # From 0 to 1, while it is being made.
    done: float | None = None


OFFERS: WeakValueDictionary[str, Offer] = WeakValueDictionary()


def _send(request: Request, filename: str, make: Maker) -> Response:
    try:
        content = make(database().acting_as(request.state.actor))
    except UserError as error:
        return PlainTextResponse(str(error), 404 if isinstance(error, NotFound | Forbidden) else 409)
    headers = {
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(filename, safe='')}",
        "Cache-Control": "no-store",
    }
    if isinstance(content, Path):
        return FileResponse(content, headers=headers, background=BackgroundTask(content.unlink))
    return Response(
        content,
        headers=headers,
        media_type="application/pdf" if filename.endswith(".pdf") else "application/octet-stream",
    )


def _with_language(filename: str) -> str:
    """So that one document in two languages is two files."""
    language = current_language()
    if language == ENGLISH or not filename.endswith(".pdf"):
        return filename
    return f"{filename.removesuffix('.pdf')}-{language}.pdf"


def _offer_of(request: Request) -> Offer | None:
    offer = OFFERS.get(request.path_params["token"])
    return offer if offer and offer.actor == request.state.actor else None


def offered(request: Request) -> Response:
    offer = _offer_of(request)
    if offer is None:
        return PlainTextResponse(say("This download has lapsed. Reload its page and try again."), 404)
    offer.done = 0
    try:
        with listening(partial(setattr, offer, "done")):
            return _send(request, _with_language(offer.filename), offer.make)
    finally:
        offer.done = None


def progress(request: Request) -> Response:
    """For a page, which cannot see its download begin."""
    offer = _offer_of(request)
    return JSONResponse(offer.done if offer else None, headers={"Cache-Control": "no-store"})


def thermogram(request: Request) -> Response:
    asset_id = request.path_params["asset_id"]
    sha256 = request.path_params["sha256"]
    return _send(
        request, request.query_params.get("name", sha256), lambda store: thermograms.original(store, asset_id, sha256)
    )


def report(request: Request) -> Response:
    report_id = request.path_params["report_id"]
    return _send(request, f"evidence-{report_id[:8]}.pdf", lambda store: reports.pdf(store, report_id))
