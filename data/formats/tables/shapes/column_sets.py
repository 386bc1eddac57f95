"""Columns that mean something only together: three phases, counts by severity, and a column for each year."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from data.formats.columns import PHASE_LOADS, PHASES
from data.formats.wordings import Match, Rank, Words, meanings, split_unit, title_words, word_list
from data.records import clock

_PHASE_NAMES = ("a b c", "l1 l2 l3", "r s t", "u v w", "r y b", "ж з к", "1 2 3", "red yellow blue")
_AS_LATIN = str.maketrans("австл", "abctl")
_UNIT = re.compile(r"[°º˚] ?\w\b|deg\w* ?[cf]\b|[(\[] ?[cсf] ?[)\]]", re.IGNORECASE)
_WHEN = re.compile(
    r"\b(?:\d{4}-\d\d-\d\d(?: 00:00:00)?|\d\d?\.\d\d?\.\d{4}|(?:19|20)\d\d(?: ?(?:г|р|год|рік)\b\.?)?)(?!\w)"
)
_NUMBERED_CLASS = re.compile(r"p?[1-5]|[a-d]|i{1,3}|iv")
_YEARLY_FIELDS = ("defects", "new_defects", "inspected")


def column_sets(titles: Mapping[int, str]) -> dict[int, Match]:
    """By column index. A bare year's column is `doubtful`, since its title does not say what it counts."""
    phases = _phases(titles)
    return _years(titles) or (phases and phases | _phase_loads(titles, phases)) or _classes(titles)


def _names(titles: Mapping[int, str], kind: str, field: str, least: Rank = Rank.FULL) -> bool:
    return any(one.field == field and one.rank >= least for title in titles.values() for one in meanings(title, kind))


@lru_cache(maxsize=4096)
def _phase_readings(title: str) -> list[tuple[Words, str, str]]:
    """Each way to take one word for the phase: the other words, the phase in Latin, and as it is written."""
    if len(title) > 80:
        return []
    parts = re.findall(r"[^\W_]+", re.sub(r"\b([TtТт])([AaBbCcАаВвСс])\b", r"\1 \2", _UNIT.sub(" ", title)))
    allowed = word_list("temperature") | word_list("phase") | word_list("harmless")
    found = []
    for place, part in enumerate(parts):
        rest = title_words(" ".join(parts[:place] + parts[place + 1 :]))
        if rest <= allowed and (not part.isdigit() or rest & word_list("phase")):
            found.append((rest - word_list("phase"), part.lower().translate(_AS_LATIN), part))
    return found


def _phases(titles: Mapping[int, str]) -> dict[int, Match]:
    alike: defaultdict[Words, dict[str, tuple[int, str]]] = defaultdict(dict)
    for index, title in titles.items():
        for rest, phase, written in _phase_readings(title):
            alike[rest].setdefault(phase, (index, written.upper() if len(written) < 3 else written))
    for rest, columns in sorted(alike.items(), key=lambda pair: -len(pair[0])):
        for names in map(str.split, _PHASE_NAMES):
            if not columns.keys() >= set(names):
                continue
            chosen = [columns[name] for name in names]
            others = {index: title for index, title in titles.items() if index not in dict(chosen)}
            # Beside a spot's own column, bare phases are as likely to be currents.
            if len(dict(chosen)) == len(names) and not _names(
                others, "findings", "spot_c", Rank.FULL if rest else Rank.WEAK
            ):
                return {
                    index: Match(field, Rank.FULL, degrees_in(titles[index]), part=written)
                    for field, (index, written) in zip(PHASES, chosen, strict=True)
                }
    return {}


def _phase_loads(titles: Mapping[int, str], phases: Mapping[int, Match]) -> dict[int, Match]:
    """Three currents beside the three temperatures, in the same order."""
    currents = [
        index for index, title in titles.items() if index not in phases and title_words(title) & word_list("current")
    ]
    if len(currents) != len(PHASE_LOADS):
        return {}
    named = all(
        re.search(rf"{re.escape(phase.part)}\b", titles[index], re.I)
        for index, phase in zip(currents, phases.values(), strict=True)
    )
    return {index: Match(field, Rank.FULL) for index, field in zip(currents, PHASE_LOADS, strict=True)} if named else {}


def degrees_in(title: str) -> str:
    """The unit of a phase's column, where a bare C is the phase."""
    found = _UNIT.search(title)
    return split_unit(f"x ({found[0].strip('()[] ')})", "temperature")[1] if found else ""


@lru_cache(maxsize=4096)
def is_class_title(title: str) -> bool:
    words = title_words(split_unit(title, "count")[0], counting=True) - word_list("defect")
    named = words & word_list("class_names")
    rest = words - named
    if rest and rest <= word_list("classes"):
        return True
    word = next(iter(rest), "")
    return len(rest) == 1 and bool(_NUMBERED_CLASS.fullmatch(word)) and bool(named or word.startswith("p"))


def _classes(titles: Mapping[int, str]) -> dict[int, Match]:
    found = [index for index, title in titles.items() if is_class_title(title)]
    if len(found) < 2 or _names(titles, "surveys", "defects"):
        return {}
    return dict.fromkeys(found, Match("class_defects", Rank.FULL))


def when_in(title: str) -> str:
    """The year or the date in a column's title."""
    found = _WHEN.search(title)
    if not found or int(re.findall(r"\d{4}", found[0])[0]) > clock.today().year + 10:
        return ""
    return found[0].removesuffix(" 00:00:00")


def _years(titles: Mapping[int, str]) -> dict[int, Match]:
    found = {}
    for index, title in titles.items():
        if not (when := when_in(title)):
            continue
        rest = _WHEN.sub("", title).strip(" ,.:()-")
        if not rest:
            found[index] = Match("defects", Rank.FULL, doubtful=True, part=when)
        elif counts := [match for match in meanings(rest, "surveys") if match.field in _YEARLY_FIELDS]:
            found[index] = replace(counts[0], part=when)
    others = {index: title for index, title in titles.items() if index not in found}
    if len({match.part for match in found.values()}) < 2 or _names(others, "surveys", "date"):
        return {}
    return found if _names(others, "surveys", "asset", Rank.WEAK) else {}
