"""Comparing and quoting users' text."""

import unicodedata
from functools import lru_cache

from data.language.manner import ENGLISH, current_language, localised

_INVISIBLE = dict.fromkeys(
    [*range(9), *range(14, 32), 0x7F, 0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF, 0xFFFE, 0xFFFF]
)


def visible(text: str) -> str:
    """Without control characters, which PostgreSQL and workbooks refuse."""
    return (
        text.translate(_INVISIBLE)
        .replace("\r\n", "\n")
        .replace("\r", "\n")
        .replace("\v", "\n")
        .replace("\f", "\n")
        .strip()
    )


def tidy(text: str) -> str:
    """One line, without stray spaces or invisible characters."""
    return " ".join(unicodedata.normalize("NFC", text.translate(_INVISIBLE)).split())


@lru_cache(maxsize=65_536)
def fold(text: str) -> str:
    """The key under which names match, whatever their case or spacing, in any alphabet."""
    return unicodedata.normalize("NFKC", tidy(text)).casefold().replace("ё", "е").replace("’", "'").replace("ʼ", "'")


def quoted(value: object) -> str:
    text = tidy(str(value))
    short = f"{text[:79]}…" if len(text) > 80 else text
    english = f"“{short}”"
    return english if current_language() == ENGLISH else localised(f"«{short}»", english)
