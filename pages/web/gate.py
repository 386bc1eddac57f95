"""Stands in front of every request, whatever its address and however the server was started."""

from collections.abc import Mapping
from urllib.parse import quote, urlsplit

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from data.language.errors import UserError
from data.language.manner import speaking
from data.language.messages import for_later, say
from data.records.access import LOCAL_ADMINISTRATOR
from data.security import sessions
from data.security.loopback import is_loopback
from pages.web.database import database
from pages.web.preferences import manner_of, remembering_cookies

SESSION_COOKIE = "thermofleet_session"
LOCAL_ONLY = for_later(
    "This Thermofleet has no accounts, so it serves only its own machine. "
    "To share it: thermofleet user add NAME --role admin"
)
_PUBLIC = ("/sign-in", "/sign-out", "/_stcore/health")
_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip")


def _hostname_and_netloc(address: str) -> tuple[str | None, str]:
    try:
        parts = urlsplit(address)
    except ValueError:
        return None, ""
    return parts.hostname, parts.netloc.lower()


def is_local(client: str | None, headers: Mapping[str, str]) -> bool:
    """From this machine and addressed to it.

    A foreign Host is how another site would reach us through the user's browser.
    """
    proxied = any(name in headers for name in _PROXY_HEADERS)
    hostname, _ = _hostname_and_netloc(f"//{headers.get('host', '')}")
    return is_loopback(client) and is_loopback(hostname) and not proxied


def _is_own_script(request: HTTPConnection) -> bool:
    """Streamlit's own files, of which a first visit asks for over a hundred, need no look into the database."""
    client = request.client.host if request.client else None
    same_site = not _is_foreign(request.headers)
    return (
        request.scope["type"] == "http"
        and request.scope["path"].startswith("/static/")
        and same_site
        and is_local(client, request.headers)
    )


def _is_foreign(headers: Mapping[str, str]) -> bool:
    if "origin" not in headers:
        return False
    _, netloc = _hostname_and_netloc(headers["origin"])
    return netloc != headers.get("host", "").lower()


def _refusal(request: HTTPConnection) -> Response | None:
    path = request.scope["path"]
    headers = request.headers
    # Refused here, a foreign origin never reaches Streamlit, which would look up its external address to judge it.
    if _is_foreign(headers):
        return PlainTextResponse(say("Requests from other sites are refused."), 403)
    local = is_local(request.client.host if request.client else None, headers)
    try:
        actor = request.state.actor = sessions.identify(database(), request.cookies.get(SESSION_COOKIE))
    except UserError as error:
        cause = str(error) if local else say("The database is not available. Tell the administrator.")
        return PlainTextResponse(cause, 503)
    if actor is LOCAL_ADMINISTRATOR and not local:
        return PlainTextResponse(say(LOCAL_ONLY), 403)
    # Streamlit gives these to anyone who has the address, so the product serves its own files instead.
    if "/media/" in path and not path.startswith("/static/"):
        return PlainTextResponse(say("Not found."), 404)
    if actor or path in _PUBLIC:
        return None
    if request.scope.get("method") in ("GET", "HEAD") and "/_stcore/" not in path:
        query = request.scope["query_string"].decode("latin-1")
        destination = f"{path}?{query}" if query else path
        return RedirectResponse(f"/sign-in?next={quote(destination, safe='')}", 303)
    return PlainTextResponse(say("Sign in first."), 401)


class Gate:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._guard(scope, receive, send)
            return
        with speaking(*manner_of(HTTPConnection(scope))):
            await self._guard(scope, receive, send)

    async def _guard(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update({"X-Frame-Options": "DENY", "X-Content-Type-Options": "nosniff"})
                is_page = headers.get("content-type", "").startswith("text/html")
                # The language of a document, asked for in its address, is not the user's own.
                if is_page or "location" in headers:
                    for cookie in remembering_cookies(HTTPConnection(scope)):
                        headers.append("set-cookie", cookie)
            await send(message)

        exempt = scope["type"] == "lifespan" or _is_own_script(HTTPConnection(scope))
        refusal = None if exempt else await run_in_threadpool(_refusal, HTTPConnection(scope))
        if refusal is None:
            await self.app(scope, receive, send_with_headers)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close", "code": 1008})
        else:
            await refusal(scope, receive, send_with_headers)
