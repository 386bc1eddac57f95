"""What the contact sheet and the viewer fetch and send. Streamlit's own uploads would hold a whole card in memory."""

import json
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response, StreamingResponse

from data.db.store import Store
from data.formats.values.numbers import Unreadable, read_share, read_temperature
from data.language.errors import Forbidden, Invalid, NotFound, UserError
from data.language.messages import say
from data.language.text import tidy
from data.operations import surveys, thermograms
from data.records.access import Right
from data.records.fieldwork.picture import Picture, Unit
from pages.web.database import database

LARGEST_UPLOAD_BYTES = 4 * 2**30
_IN_MEMORY_BYTES = 4 * 2**20
_PAGES = Path(__file__).parents[1]
_SCRIPTS = (*_PAGES.glob("widgets/viewer/scripts/*.js"), _PAGES / "record/itemised/route/boards.js")
_UNITS: dict[str, Unit] = {"c": "c", "f": "f"}
# Compressing would take longer than sending, and would hold back the lines that show progress.
_AS_IT_IS = {"Content-Encoding": "identity"}


def script(request: Request) -> Response:
    for file in _SCRIPTS:
        if file.name == request.path_params["name"]:
            return Response(file.read_bytes(), headers={"Cache-Control": "no-cache"}, media_type="text/javascript")
    return PlainTextResponse(say("Not found."), 404)


def _refusal(error: UserError) -> Response:
    return PlainTextResponse(str(error), 404 if isinstance(error, NotFound | Forbidden) else 409)


def _setting(label: str, typed: str, read: Callable[[str], float]) -> float | None:
    try:
        return read(typed) if typed.strip() else None
    except Unreadable as error:
        raise Invalid(say("{field}: {cause}.", field=label, cause=error)) from None


def _as_asked(sha256: str, query: Mapping[str, str]) -> Picture:
    # The address says which degrees a bare number is in, since another tab may have changed the user's.
    scale = "f" if "reflected_f" in query else "c"
    return Picture(
        sha256,
        tidy(query.get("name", sha256)),
        _setting(say("Emissivity"), query.get("emissivity", ""), read_share),
        _setting(
            say("Reflected temperature"), query.get(f"reflected_{scale}", ""), partial(read_temperature, unit=scale)
        ),
        unit=_UNITS.get(query.get("unit", "")),
    )


def view(request: Request) -> Response:
    from data.formats.cameras.reading import read_thermogram  # Pillow is slow to import
    from reports.pictures import drawing

    views = {
        "small": (drawing.thumbnail, "image/jpeg"),
        "small-photo": (drawing.small_photo, "image/jpeg"),
        "photo": (drawing.visible_photo, "image/jpeg"),
        "own": (drawing.cameras_own, "image/jpeg"),
        "temperatures": (drawing.for_viewer, "application/octet-stream"),
    }
    path = request.path_params
    if path["view"] not in views:
        return PlainTextResponse(say("Not found."), 404)
    draw, media_type = views[path["view"]]
    try:
        content = thermograms.original(database().acting_as(request.state.actor), path["asset_id"], path["sha256"])
        picture = _as_asked(path["sha256"], request.query_params)
        drawn = draw(read_thermogram(content, picture.name, picture.unit), picture)
    except UserError as error:
        return _refusal(error)
    kept = "private, max-age=3600" if media_type == "image/jpeg" else "no-store"
    return Response(drawn, headers=_AS_IT_IS | {"Cache-Control": kept}, media_type=media_type)


def _check_open(store: Store, survey_id: str, status: str) -> None:
    store.require(Right.RECORD)
    if surveys.get(store, survey_id).status != status:
        raise Invalid(say("The survey was finished while pictures were arriving. Amend it to add the rest."))


async def upload(request: Request) -> Response:
    """Takes one file, which may be a ZIP. Answers with a line of JSON for each picture in it, as it is stored."""
    store = (await run_in_threadpool(database)).acting_as(request.state.actor)
    survey_id = request.path_params["survey_id"]
    path = request.query_params.get("path", "")
    with ExitStack() as unless_answered:
        file = unless_answered.enter_context(SpooledTemporaryFile(_IN_MEMORY_BYTES))
        try:
            await run_in_threadpool(_check_open, store, survey_id, request.query_params.get("status", "draft"))
            async for chunk in request.stream():
                if file.tell() + len(chunk) > LARGEST_UPLOAD_BYTES:
                    raise Invalid(too_large_text(path))
                file.write(chunk)
        except ClientDisconnect:
            return Response(status_code=400)
        except OSError as error:
            return _refusal(Invalid(say("The server cannot hold {file}: {cause}.", file=path, cause=error.strerror)))
        except UserError as error:
            return _refusal(error)
        unless_answered.pop_all()
    lines = (f"{json.dumps(outcome)}\n" for outcome in _outcomes(store, survey_id, file, path))
    return StreamingResponse(lines, headers=_AS_IT_IS, media_type="application/x-ndjson")


def too_large_text(file: str) -> str:
    return say(
        "{file} is over {gigabytes} GB. Unpack it and add its folder, or use the command “thermofleet pictures”.",
        file=file,
        gigabytes=LARGEST_UPLOAD_BYTES // 2**30,
    )


def _outcomes(store: Store, survey_id: str, file: IO[bytes], path: str) -> Iterator[dict[str, Any]]:
    from data.formats.cards import files_in
    from data.operations.pictures.intake import take_in

    with file:
        files = files_in(file, path)
        yield {"files": len(files)}
        try:
            for taken in take_in(store, survey_id, files):
                yield {"added": taken.picture is not None, "refusal": taken.refusal, "folder": taken.file.folder}
        except UserError as error:
            yield {"stopped": str(error)}
