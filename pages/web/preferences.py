"""The language and the degrees that a browser asks for: by the address, else by its cookies, else by its settings."""

from collections.abc import Mapping

from starlette.requests import HTTPConnection
from starlette.responses import Response

from data.language.manner import ENGLISH, Manner, known_language

# Each parameter of the address, with the cookie that remembers it.
COOKIES = {"lang": "thermofleet_language", "degrees": "thermofleet_degrees"}
DEGREES = {"c": "°C", "f": "°F"}
_REMEMBERED_SECONDS = 400 * 24 * 3600


def manner_asked_for(query: Mapping[str, str], cookies: Mapping[str, str], accepted_languages: str) -> Manner:
    of_browser = [choice.partition(";")[0] for choice in accepted_languages.split(",")]
    language = known_language([query.get("lang"), cookies.get(COOKIES["lang"]), *of_browser])
    degrees = chosen_in(query).get("degrees") or cookies.get(COOKIES["degrees"])
    return Manner(language or ENGLISH, fahrenheit=degrees == "f")


def manner_of(request: HTTPConnection) -> Manner:
    return manner_asked_for(request.query_params, request.cookies, request.headers.get("accept-language", ""))


def chosen_in(query: Mapping[str, str]) -> dict[str, str]:
    """Only values that we know, so that nothing else reaches a cookie."""
    chosen = {}
    if language := known_language([query.get("lang")]):
        chosen["lang"] = language
    if (degrees := query.get("degrees", "").lower()) in DEGREES:
        chosen["degrees"] = degrees
    return chosen


def remembering_cookies(request: HTTPConnection) -> list[str]:
    """The Set-Cookie headers for what the address has chosen."""
    response = Response()
    for name, value in chosen_in(request.query_params).items():
        response.set_cookie(COOKIES[name], value, max_age=_REMEMBERED_SECONDS, httponly=True, samesite="lax")
    return response.headers.getlist("set-cookie")
