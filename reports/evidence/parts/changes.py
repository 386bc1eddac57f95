"""What an amendment changed, in the reader's language. The signed records hold it as English text."""

import re
from contextlib import suppress

from data.language import notation
from data.language.manner import ENGLISH, current_language, localised
from data.language.messages import for_later, say, say_count
from data.records import reasons
from data.records.fieldwork import diagnosis, scheme
from data.records.stored_text import values_in
from reports.field_labels import FIELD_LABELS

_NUMBER = re.compile(r"[−-]?\d{1,3}(?:,?\d{3})*(?:\.\d+)?(?: °C)?")
_JOINTS = re.compile(r"(about )?(\d{1,3}(?:,\d{3}){0,3}) joints?")
_WORDS = frozenset(
    [
        for_later("empty"),
        for_later("yes"),
        for_later("no"),
        for_later("scanned"),
        for_later("not yet marked"),
        for_later("no joint count"),
        for_later("Re-checked as sound"),
    ]
)
_WITH_A_NUMBER = (
    for_later("spot {value}"),
    for_later("reference {value}"),
    for_later("air {value}"),
    for_later("load {value} A"),
    for_later("rated {value} A"),
    for_later("{rise} over a like joint"),
    for_later("{rise} over the air"),
)


def shown_change(recorded: str) -> str:
    """It reads “label: old → new; …”. Only our own phrases are translated, and all else stays as it was signed."""
    if current_language() == ENGLISH:
        return recorded
    return localised("; ".join(map(_difference, recorded.split("; "))), recorded)


def _difference(text: str) -> str:
    label, colon, values = text.partition(": ")
    if not colon:
        return text
    return f"{_label(label)}: {''.join(map(_phrase, re.split('( → |, )', values)))}"


def _label(text: str) -> str:
    if text in FIELD_LABELS.values() or text == for_later("Pictures"):
        return say(text)
    found = values_in(text, "Pictures of {board}")
    return say("Pictures of {board}", **found) if found else text


def _phrase(text: str) -> str:
    if text in _WORDS:
        return say(text)
    if _NUMBER.fullmatch(text):
        return notation.with_local_marks(text)
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        with suppress(ValueError):
            return notation.day_or_year(text)
    if joints := _JOINTS.fullmatch(text):
        count = int(joints[2].replace(",", ""))
        if joints[1]:
            return say_count("about {count} joint", "about {count} joints", count)
        return say_count("{count} joint", "{count} joints", count)
    for message in _WITH_A_NUMBER:
        if (found := values_in(text, message)) and all(map(_NUMBER.fullmatch, found.values())):
            return say(message, **{name: notation.with_local_marks(value) for name, value in found.items()})
    if found := values_in(text, "not scanned ({reason})"):
        return say("not scanned ({reason})", reason=reasons.shown(found["reason"]))
    if found := values_in(text, "Observation ({severity})"):
        return say("Observation ({severity})", severity=scheme.shown(found["severity"]))
    return diagnosis.shown(scheme.shown(text))
