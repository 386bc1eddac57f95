"""Streamlit's own HTML page, with our styles and scripts in it. As elements, they would be sent at every action."""

import json
from functools import cache
from pathlib import Path

import streamlit
from starlette.background import BackgroundTask
from starlette.convertors import StringConvertor, register_url_convertor
from starlette.requests import Request
from starlette.responses import HTMLResponse
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from data.language.manner import current_language
from pages.menu import PAGES
from pages.web.warm_up import prepare_fleet
from reports.palette import TONE_COLOURS

_HERE = Path(__file__).parent
_STREAMLITS = Path(streamlit.__file__).parent / "static"


class _PageAddress(StringConvertor):
    """A mistyped one too, for which Streamlit shows the first page. A file's name has a dot."""

    regex = r"[^/.]*"


register_url_convertor("page", _PageAddress())


def _styles() -> str:
    tones = "".join(f".tf-{tone}{{--tone:{colour}}}" for tone, colour in TONE_COLOURS.items())
    sheets = (sheet.read_text(encoding="utf-8") for sheet in sorted((_HERE / "styles").glob("*.css")))
    return f"<style>{tones}{''.join(sheets)}</style>"


def _script(name: str, **constants: object) -> str:
    given = "".join(f"const {constant} = {json.dumps(value)};\n" for constant, value in constants.items())
    return f"<script>{{\n{given}{(_HERE / name).read_text(encoding='utf-8')}}}</script>"


def _chart_library_hint() -> str:
    """Left alone, the browser would not fetch it until the first chart had been sent."""
    scripts = _STREAMLITS.glob("static/js/PlotlyChart.*.js")
    return "".join(f'<link rel="modulepreload" crossorigin href="./static/js/{one.name}">' for one in scripts)


@cache
def _html(language: str) -> str:
    protocol = {
        "STATUS_FIELD": ForwardMsg.SESSION_STATUS_CHANGED_FIELD_NUMBER,
        "ENDING_FIELD": ForwardMsg.SCRIPT_FINISHED_FIELD_NUMBER,
        "ENDED_FOR_RERUN": ForwardMsg.FINISHED_EARLY_FOR_RERUN,
    }
    ours = (
        _chart_library_hint(),
        _styles(),
        _script("following.js", PAGES=list(PAGES)),
        _script("paging.js"),
        _script("keeping.js"),
        _script("refusals.js"),
        _script("downloading.js"),
        _script("gathering.js", **protocol),
    )
    page = (_STREAMLITS / "index.html").read_text(encoding="utf-8")
    # At the end, our styles win over Streamlit's, and our scripts still run before its deferred ones.
    return page.replace('<html lang="en"', f'<html lang="{language}"').replace("</body>", f"{''.join(ours)}</body>")


def front_page(request: Request) -> HTMLResponse:
    # From the cache, Back after signing out would show a page that cannot connect, and not the form to sign in.
    response = HTMLResponse(_html(current_language()), headers={"Cache-Control": "no-store"})
    if not request.path_params["address"]:
        response.background = BackgroundTask(prepare_fleet, request.state.actor)
    return response
