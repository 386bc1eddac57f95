"""The sign-in and sign-out forms. They are plain pages, since only those can set an HttpOnly cookie."""

import hmac
import html
import re
import secrets
from pathlib import Path
from string import Template
from urllib.parse import parse_qsl, urlencode

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from data.language.errors import UserError
from data.language.manner import LANGUAGES, current_language
from data.language.messages import for_later, say, say_as
from data.security import sessions
from data.security.passwords import TooManyAttempts
from pages.web.database import database
from pages.web.gate import SESSION_COOKIE

CSRF_COOKIE = "thermofleet_csrf"
_LARGEST_FORM = 20_000
_EXPIRED = for_later("This form has expired, or cookies are blocked. Try again.")
_FIELDS = (
    "<label>{name_label} "
    '<input name="name" value="{name}" autocomplete="username" autocapitalize="none" required autofocus></label>'
    "<label>{password_label} "
    '<input name="password" type="password" autocomplete="current-password" required></label>'
)


def _set_cookie(request: Request, response: Response, name: str, value: str, seconds: int | None = None) -> Response:
    secure = "https" in (request.url.scheme, request.headers.get("x-forwarded-proto"))
    # Lax, so that a link in an e-mail opens without signing in again.
    response.set_cookie(name, value, max_age=seconds, httponly=True, samesite="lax", secure=secure)
    response.headers["Cache-Control"] = "no-store"
    return response


def _language_links(request: Request) -> str:
    def link(language: str, name: str) -> str:
        address = "?" + urlencode({**request.query_params, "lang": language})
        return f'<a href="{html.escape(address)}" lang="{language}">{name}</a>'

    return " · ".join(link(language, name) for language, name in LANGUAGES.items())


def _form_page(request: Request, action: str, fields: str = "", message: str = "", status: int = 200) -> Response:
    held = request.cookies.get(CSRF_COOKIE, "")
    token = held if re.fullmatch(r"[\w-]{43}", held, re.ASCII) else secrets.token_urlsafe(32)
    template = Template(Path(__file__).with_name("form.html").read_text("utf-8"))
    page = template.substitute(
        language=current_language(),
        action=action,
        fields=fields,
        message=html.escape(message),
        csrf=token,
        languages=_language_links(request),
    )
    return _set_cookie(request, HTMLResponse(page, status), CSRF_COOKIE, token)


async def _submitted(request: Request) -> dict[str, str] | None:
    """The form's fields, or None unless it came from our own page."""
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > _LARGEST_FORM:
            return None
    form = dict(parse_qsl(body.decode(errors="replace")))
    expected = request.cookies.get(CSRF_COOKIE, "")
    return form if expected and hmac.compare_digest(form.get("csrf", "").encode(), expected.encode()) else None


def _destination(request: Request) -> str:
    """The link that the user opened, if it is on this site."""
    wanted = request.query_params.get("next", "")
    return wanted if re.fullmatch(r"/(?![/\\])[^\\\x00-\x1f]*", wanted) else "/"


async def sign_in(request: Request) -> Response:
    def ask(name: str = "", message: str = "", status: int = 200) -> Response:
        fields = _FIELDS.format(
            name=html.escape(name), name_label=say_as("user", "Name"), password_label=say("Password")
        )
        return _form_page(request, say("Sign in"), fields, message, status)

    if request.method != "POST":
        return RedirectResponse(_destination(request), 303) if request.state.actor else ask()
    form = await _submitted(request)
    if form is None:
        return ask("", say(_EXPIRED), 403)
    name = form.get("name", "")
    address = request.client.host if request.client else ""
    try:
        token = await run_in_threadpool(sessions.sign_in, database(), name, form.get("password", ""), address)
    except UserError as error:
        return ask(name, str(error), 429 if isinstance(error, TooManyAttempts) else 401)
    return _set_cookie(
        request,
        RedirectResponse(_destination(request), 303),
        SESSION_COOKIE,
        token,
        int(sessions.LIFETIME.total_seconds()),
    )


async def sign_out(request: Request) -> Response:
    if request.method != "POST":
        return _form_page(request, say("Sign out"))
    if await _submitted(request) is None:
        return _form_page(request, say("Sign out"), "", say(_EXPIRED), 403)
    await run_in_threadpool(sessions.sign_out, database(), request.cookies.get(SESSION_COOKIE, ""))
    return _set_cookie(request, RedirectResponse("/sign-in", 303), SESSION_COOKIE, "", 0)
