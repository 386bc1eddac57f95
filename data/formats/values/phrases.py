"""What engineers write in place of a figure."""

import re
from typing import Literal

from data.language.text import fold

Ending = Literal["failed", "running", "start"]

_FAULTS = (
    r"(?:(?:thermal |significant )?(?:defects?|faults?|anomal(?:y|ies)|hot ?spots?|findings?|exceptions?"
    r"|issues?|problems?"
    r"|abnormalit(?:y|ies)|deficienc(?:y|ies)|overheating|remarks)"
    r"|дефект\w*|замечани\w+|аномали\w+|нагрев\w*|перегрев\w*|неисправност\w+|отклонени\w+|зауважен\w*|несправност\w+|нагрів\w*)"
)
_FOUND = r"(?: (?:were |was )?(?:found|detected|noted|observed|seen|identified|reported|to report))?"
_ABSENT = r"(?:нет|немає|нема|отсутству\w+|відсутні|не (?:выявлен|обнаружен|найден|виявлен|знайден)\w*)"
_NOTHING_FOUND = re.compile(
    rf"(?:(?:no|nil|zero) {_FAULTS}|none|nil|nothing(?: abnormal)?|no|zero){_FOUND}|not found|nad|ntr"
    rf"|no (?:\w+ ){{0,2}}{_FAULTS}{_FOUND}|(?:\w+ ){{1,3}}не (?:выявлен|обнаружен|виявлен)\w*"
    r"|вс[еі] (?:\w+ ){0,2}в норм[еі]"
    rf"|(?:(?:all|everything) (?:\w+ ){{0,3}})?"
    r"(?:ok|o\.k|clear|clean|normal|good|sound|satisfactory|in order)|pass(?:ed)?"
    rf"|(?:{_FAULTS} )?{_ABSENT}(?: {_FAULTS})?|без {_FAULTS}|(?:в )?норм[аеі]|исправ(?:ен|н\w+)|справн\w+|ні"
)
_REPAIRED = re.compile(
    r"done|repaired|fixed|rectified|closed|completed?|устран[её]н\w*|выполнен\w*|отремонтирован\w*|усунен\w*|виконан\w*"
)
_NOT_REPAIRED = re.compile(
    r"open|pending|outstanding|not (?:yet|done|repaired|fixed)|tbd|не (?:устранен|усунен|выполнен)\w*"
)
_ENDINGS: dict[Ending, re.Pattern[str]] = {
    "start": re.compile(r"start(?:ed)?|begin|installed|commissioned|put in(?:to)? service|начало|пуск|ввод|початок"),
    "running": re.compile(
        r"(?:right[ -])?censored|suspen(?:ded|sion)|s|c|end|survived|ok|alive"
        r"|working|operating|in (?:service|operation)"
        r"|(?:no|not|without) fail(?:ure|ed)|(?:.*\b)?still (?:running|working|in service)\b.*"
        r"|running|(?:planned|scheduled|routine) .*"
        r"|работает|в работе|исправ(?:ен|н\w+)|без отказ\w*|приостанов\w+|цензур\w+|конец|планов\w+ .*"
        r"|працює|в роботі|справн\w+|без відмов\w*|призупин\w+|кінець"
    ),
    "failed": re.compile(
        r"(?!.*\b(?:not?|без|не)\b)(?:.* )?(?:fail(?:ed|ure)?|fault|broken?|breakdown"
        r"|отказ\w*|поломка|авария|відмов\w+)(?: .*)?"
        r"|f|repair|ремонт"
    ),
}
_ROUGH = re.compile(
    r"(?:[<>≤≥~≈]=?|over |above |about |approx\.? |ca\.? |более |больше |свыше |около |ок\. ?|понад |близько )\s*(.+)"
)


def _plain(text: str) -> str:
    return fold(text).strip(" .!-–—*()")


def says_nothing_found(text: str) -> bool:
    return bool(_NOTHING_FOUND.fullmatch(_plain(text)))


def says_no_defect(text: str) -> bool:
    """Among remarks, a bare “none” says only that there are none."""
    return says_nothing_found(text) and _plain(text) not in ("none", "nil", "no", "нет", "ні", "немає", "no remarks")


def says_repaired(text: str) -> bool | None:
    """None if it says neither."""
    if _REPAIRED.fullmatch(_plain(text)):
        return True
    return False if _NOT_REPAIRED.fullmatch(_plain(text)) else None


def repair_date_in(text: str) -> str:
    """“13.05.2025” of “repaired on 13.05.2025”."""
    found = re.fullmatch(rf"(?:{_REPAIRED.pattern})\W+(?:on )?(\d.{{5,20}})", _plain(text))
    return found[1] if found else ""


def ending_of(text: str) -> Ending | None:
    return next((ending for ending, words in _ENDINGS.items() if words.fullmatch(_plain(text))), None)


def without_roughness(text: str) -> str | None:
    """“150” for “>150”, “~150” or “150+”. None for a figure that is given exactly."""
    plain = fold(text)
    if found := _ROUGH.fullmatch(plain):
        return found[1]
    return plain[:-1] if re.fullmatch(r".*\d ?\+", plain) else None
