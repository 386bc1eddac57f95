"""What a column's title may mean, by the wordings in wordings.toml."""

import re
import tomllib
from dataclasses import dataclass
from enum import IntEnum
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from data.formats.columns import COLUMNS, FIRST_COLUMNS, LATER_COLUMNS
from data.formats.values import numbers
from data.language.text import fold

Words = frozenset[str]
YEAR = "year"
_LONGEST_TITLE = 150
_ENDING = re.compile(r"(?<=...)(?:ого|его|ами|ов|ев|ив|ых|их|ый|ий|ой|ей|ая|ое|ые|ие|ия|ии|ои|[аеиоуыьюя]|(?<!s)s)$")
_LETTERS = str.maketrans({"і": "и", "ї": "и", "є": "е", "ґ": "г", "'": None, "`": None, "ъ": None, "∆": "δ"})
_LOOKALIKES = str.maketrans("aceiopxykmthb", "асеиорхукмтнв")
_SHORT = {"temp": "temperature", "t": "temperature", "темп": "temperature", "т": "temperature"}
_UNITS = {
    "percent": numbers.PERCENT, "share": numbers.PERCENT, "amperes": numbers.AMPERES,
    "hours": numbers.HOURS, "months": numbers.MONTHS,
}  # fmt: skip
_PLAIN_UNITS = {*numbers.PIECES, "v", "kv", "в", "кв"}
_LAST_PART = re.compile(r"(.*?)(?:[(\[]([^()\[\]]*)[)\]]|[,/ ] ?((?:deg\w* ?|град\w*\.? ?|° ?)?[^\s,/]+)|(°.|%))[ *:]*")
_THOUSANDS_OF_HOURS = re.compile(
    r"\bт[ыи]с\b\.?(?: ?(?:ч|год)\w*)?|(?:[x×] ?|\b)(?:1[ ,]?000|thousands?(?: of)?|k) ?h(?:ours|rs?)?\b"
    r"|[x×] ?1[ ,]?000\b"
)
_OF_RATED = re.compile(r"% ?(?:of rated|(?:от |від )?ном[иі]нал\w*)")
_YES_OR_NO = re.compile(r" ?\((?:yes|да|так)(?: ?/ ?| or | или | чи )(?:no|нет|ні)\)")
_DATE_PATTERN = re.compile(r"\b(?:(dd?|дд)\W?(?:mm?|мм)|(?:mm?|мм)\W?(?:dd?|дд))\W?[yгр]{2,4}\b|yyyy\W?mm\W?dd")


class Rank(IntEnum):
    PARTIAL = 1
    WEAK = 2
    FULL = 3


@dataclass(frozen=True)
class Match:
    """`words` is the length of the wording, by which partial matches are ranked.

    A `doubtful` title has other words too, which may change its meaning. `part` is the column's phase or year.
    """

    field: str
    rank: Rank
    unit: str = ""
    words: int = 0
    doubtful: bool = False
    part: str = ""

    @property
    def strength(self) -> tuple[int, int]:
        return self.rank, self.words


@cache
def _wordings_file() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@lru_cache(maxsize=8192)
def _stem(word: str) -> str:
    if re.search("[а-я]", word) and len(word) > 4:
        word = word.translate(_LOOKALIKES)
    word = re.sub("нн$", "н", _ENDING.sub("", _SHORT.get(word, word)))
    return "temperature" if word == "температур" else word


def _stems(text: str) -> Words:
    text = re.sub(r"\bno\.? of\b|# of\b", "number ", fold(text).replace("№", "no")).translate(_LETTERS)
    return frozenset(map(_stem, re.findall(r"[^\W_]+", text)))


@cache
def word_list(name: str) -> Words:
    return _stems(_wordings_file()[name])


def _words(text: str, counting: bool) -> Words:
    return _stems(text) - word_list("fillers") - (word_list("count_fillers") if counting else frozenset())


def title_words(title: str, *, counting: bool = False) -> Words:
    return _words(_with_words_apart(title[:_LONGEST_TITLE]), counting)


def _entry(name: str) -> dict[str, str]:
    entry: dict[str, str] = _wordings_file()["fields"].get(name, {})
    return _entry(entry["like"]) | entry if "like" in entry else entry


def _cell_types(kind: str) -> dict[str, str]:
    return FIRST_COLUMNS[kind] | ({YEAR: "date"} if kind in ("surveys", "findings") else {})


def _field_entry(kind: str, field: str) -> dict[str, str]:
    return _entry(f"{kind}.{field}") or _entry(field)


def _phrases(text: str) -> frozenset[str]:
    return frozenset(filter(None, map(fold, text.split(","))))


@cache
def phrase_list(name: str) -> frozenset[str]:
    return _phrases(_wordings_file()[name])


@cache
def _strict_wordings(kind: str, field: str) -> tuple[frozenset[str], set[Words]]:
    """What matches only as it is written, and what matches only beside a unit."""
    entry = _field_entry(kind, field)
    return _phrases(entry.get("exact", "")), {_words(one, False) for one in _phrases(entry.get("with_unit", ""))}


@cache
def _wordings(kind: str, field: str) -> tuple[dict[Words, Rank], list[Words]]:
    """What matches a whole title, and what may match a part."""
    entry = _field_entry(kind, field)
    counting = COLUMNS[kind].get(field) == "count"

    def listed(text: str) -> list[Words]:
        return [words for wording in text.split(",") if (words := _words(wording, counting))]

    usual = listed(entry.get("usual", ""))
    borrowed = listed(_entry(entry.get("weak_like", "")).get("usual", ""))
    whole = dict.fromkeys(listed(entry.get("weak", "")) + borrowed, Rank.WEAK)
    return whole | dict.fromkeys(usual + listed(f"{entry.get('whole', '')},{field}"), Rank.FULL), usual + borrowed


@lru_cache(maxsize=8192)
def _with_words_apart(title: str) -> str:
    title = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|_", " ", re.sub(r"(?<=[а-я])-\s*\n\s*", "", title))
    title = _THOUSANDS_OF_HOURS.sub("kh", fold(title.replace("º", "°").replace("˚", "°")))
    return _YES_OR_NO.sub("", _OF_RATED.sub("%", title))


def _unit_fits(unit: str, cell_type: str) -> bool:
    if cell_type in ("temperature", "rise"):
        return numbers.temperature_scale(unit) is not None
    return unit in _UNITS.get(cell_type, _PLAIN_UNITS)


def is_unit(text: str) -> bool:
    unit = fold(text).strip("()[]. ")
    return any(_unit_fits(unit, cell_type) for cell_type in ("temperature", "count", *_UNITS)) or bool(
        _DATE_PATTERN.fullmatch(unit)
    )


def _date_order(pattern: re.Match[str]) -> str:
    """Empty when the year comes first, which leaves no doubt."""
    if pattern[0].startswith("y"):
        return ""
    return "dmy" if pattern[1] else "mdy"


def split_unit(title: str, cell_type: str) -> tuple[str, str]:
    """The title without its unit, and the unit, if it suits such cells. A date's unit is its order."""
    text = _with_words_apart(title)
    if cell_type in ("date", "day") and (pattern := _DATE_PATTERN.search(text)):
        return text.replace(pattern[0], ""), _date_order(pattern)
    if found := _LAST_PART.fullmatch(text):
        unit = re.sub(r"^(?:in|в|у) ", "", (found[2] or found[3] or found[4] or "").strip(". "))
        if _unit_fits(unit, cell_type):
            return found[1], unit
    # A spanning header puts its unit in the middle: “Temperature, °F Spot”.
    for inner in re.finditer(r"° ?\w\b|(?<=[(\[])[^()\[\]]+(?=[)\]])|(?<=, )[^\s,]+", text):
        if _unit_fits(unit := inner[0].strip(". "), cell_type):
            return text[: inner.start()] + text[inner.end() :], unit
    return text, ""


def _match(title: str, kind: str, field: str, cell_type: str) -> Match | None:
    text, unit = split_unit(title, cell_type)
    if "%" in text or (cell_type == "count" and re.search(r"°|№|\bno\.?$", title.lower())):
        return None
    whole, parts = _wordings(kind, field)
    words = _words(text, cell_type == "count")
    exact, with_unit = _strict_wordings(kind, field)
    if text.strip(" ,") in exact or (unit and words in with_unit):
        return Match(field, Rank.FULL, unit)
    if rank := whole.get(words) or whole.get(_words(_with_words_apart(title), cell_type == "count")):
        return Match(field, rank, unit)
    # “Vessel / Судно” says one thing twice.
    halves = [_words(half, cell_type == "count") for half in re.split(r"[/(|]", text)]
    if len(halves) == 2 and all(half in whole for half in halves):
        return Match(field, max(whole[half] for half in halves), unit)
    fitting = [len(part) for part in parts if part < words and not (words - part) & word_list("other_matters")]
    if not fitting or len(words) > max(fitting) + 4:
        return None
    strange = words.difference(word_list("harmless"), *whole)
    return Match(field, Rank.PARTIAL, unit, max(fitting), any(not re.fullmatch(r"\d{4}", word) for word in strange))


@lru_cache(maxsize=8192)
def meanings(title: str, kind: str) -> tuple[Match, ...]:
    """The fields that a title fits best in one kind of file: usually one, or none."""
    if len(title) > _LONGEST_TITLE or not _words(_with_words_apart(title), False) & _vocabulary():
        return ()
    if title in FIRST_COLUMNS[kind]:
        return (Match(title, Rank.FULL),)
    found = [
        match for field, cell_type in _cell_types(kind).items() if (match := _match(title, kind, field, cell_type))
    ]
    best = max((match.strength for match in found), default=None)
    return tuple(match for match in found if match.strength == best)


def later_meaning(title: str, kind: str) -> Match | None:
    """The one of LATER_COLUMNS that a title names in full."""
    if len(title) > _LONGEST_TITLE:
        return None
    found = (_match(title, kind, field, cell_type) for field, cell_type in LATER_COLUMNS[kind].items())
    return next((match for match in found if match and match.rank > Rank.PARTIAL), None)


def fields_named(title: str) -> set[str]:
    """The fields that a title names in full, in any kind of file."""
    return {match.field for kind in COLUMNS for match in meanings(title, kind) if match.rank > Rank.PARTIAL}


@cache
def _vocabulary() -> Words:
    fields = ((kind, field) for kind in COLUMNS for field in _cell_types(kind))
    known = ((*_wordings(kind, field)[0], *_strict_wordings(kind, field)[1]) for kind, field in fields)
    return frozenset(word for wordings in known for words in wordings for word in words)


def is_known_word(word: str) -> bool:
    return word.isalpha() and any(stem in _vocabulary() or stem in word_list("common_words") for stem in _stems(word))


@cache
def _kind_words(kind: str) -> Words:
    return _stems(_wordings_file()["values"][kind])


@lru_cache(maxsize=1024)
def asset_kind_of(text: str) -> str | None:
    """“vessel” for “Harbour tug”, and “substation” for “Подстанция 110 кВ”."""
    kinds = [kind for kind in _wordings_file()["values"] if _stems(text) & _kind_words(kind)]
    return str(kinds[0]) if len(kinds) == 1 else None
