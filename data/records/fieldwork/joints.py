"""When two names are one joint, and when they only may be."""

import re
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from data.language.text import fold

# Cyrillic letters that print like Latin ones, in the lower case that `fold` leaves.
_LOOK_ALIKES = str.maketrans("авекмнорстухі", "abekmhopctyxi")
_WORD_FOR_PHASE = r"(?:фаз[аиы]|ф|phase|ph)"
_PHASE = re.compile(rf"(?:{_WORD_FOR_PHASE}[ .:-]*)?(.+?)(?: {_WORD_FOR_PHASE}\.?)?")
_PHASE_IN_LOCATION = re.compile(rf"[ ,(]+(?:{_WORD_FOR_PHASE}[ .:-]*)?(l[123]|[abcавс])\)?$")
_NUMBERED_PHASES = {"l1": "a", "l2": "b", "l3": "c", "1": "a", "2": "b", "3": "c"}
_LEAST_LIKENESS = 0.8


class Joint(NamedTuple):
    equipment_id: str
    location: str
    phase: str


@lru_cache(maxsize=65_536)
def joint_key(equipment_id: str, location: str, phase: str) -> Joint:
    """The same whatever the letter case, the alphabet of look-alike letters, and a word for “phase”."""
    bare_phase = _PHASE.fullmatch(fold(phase))
    return Joint(
        equipment_id,
        fold(location).translate(_LOOK_ALIKES),
        bare_phase[1].translate(_LOOK_ALIKES) if bare_phase else "",
    )


def name_key(name: str) -> tuple[str, ...]:
    """The same for “MSB-01”, “msb_1” and “MSB1”, in either alphabet of look-alike letters."""
    parts = re.findall(r"[^\W\d_]+|\d+", fold(name).translate(_LOOK_ALIKES))
    return tuple(part.lstrip("0") for part in parts)


def may_be_one(one: tuple[str, str], other: tuple[str, str]) -> bool:
    """Whether a location and phase is so like another on the same equipment that someone should be asked.

    “Q7 out” may be “Q7 outgoing”, and “L1” may be phase “A”. “Q7 in”, “Q17 out” and another phase are not.
    """
    (location, phase), (other_location, other_phase) = _parted(*one), _parted(*other)
    if phase and other_phase and phase != other_phase:
        return False
    if _numbers(location) != _numbers(other_location):
        return False
    fewer, more = sorted((_words(location), _words(other_location)), key=len)
    if not fewer and not _numbers(location):
        return location == other_location
    return all(any(_alike(word, candidate) for candidate in more) for word in fewer)


def _parted(location: str, phase: str) -> tuple[str, str]:
    """With the phase taken from the end of the location, if it was typed there."""
    if not phase.strip() and (typed := _PHASE_IN_LOCATION.search(fold(location))):
        phase = typed[1]
        location = fold(location)[: typed.start()]
    key = joint_key("", location, phase)
    return key.location, _NUMBERED_PHASES.get(key.phase, key.phase)


def _numbers(location: str) -> list[str]:
    return [digits.lstrip("0") for digits in re.findall(r"\d+", location)]


def _words(location: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", location)


def _alike(word: str, other: str) -> bool:
    if word.startswith(other) or other.startswith(word):
        return True
    return SequenceMatcher(None, min(word, other), max(word, other)).ratio() >= _LEAST_LIKENESS
