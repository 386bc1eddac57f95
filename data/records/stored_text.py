"""Recognising our own sentences in stored text, which is English for good, so that they can be said afresh."""

import re
from functools import cache


def values_in(text: str, message: str) -> dict[str, str] | None:
    """What fills each placeholder, if `text` is this message."""
    found = _pattern(message).fullmatch(text)
    return found.groupdict() if found else None


@cache
def _pattern(message: str) -> re.Pattern[str]:
    return re.compile(re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.+)", re.escape(message)), re.DOTALL)
