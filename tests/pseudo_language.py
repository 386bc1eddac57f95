"""A language in which no message has a Latin letter, so that text which bypasses the catalogues stands out.

It takes the place of Russian, whose numbers and dates it keeps.
"""

import re
import string
from dataclasses import fields, is_dataclass

from data.db import schema
from data.db.rows import from_content
from tests.catalogues import messages_in_source, write_catalogue

PSEUDO = "ru"
_GREEK = str.maketrans(string.ascii_letters, "αβψδεφγηιξκλμνοπθρστυϑωχϋζ" + "ΑΒΨΔΕΦΓΗΙΞΚΛΜΝΟΠΘΡΣΤΥϴΩΧΫΖ")
_PLACEHOLDER = re.compile(r"(\{\{|\}\}|\{\w+\})")
# Written alike in every language.
_UNIVERSAL = re.compile(
    r"Thermofleet|English|\bEN\b|SHA-256|UTC|PDF|CSV|JSON|IMO|QR|°[CF]"
    # Digests, the numbers of defects, and the plans of MIL-HDBK-781A.
    r"|\b(?=\w*\d)(?=\w*[a-f])[0-9a-f]{4,}\b|\b\d+-[0-9A-Z]{4}\b|\b[IVX]+-D\b"
)
_BYPASS = re.compile(r"[A-Za-z]{2,}(?:[ ,'-]+[A-Za-z]+)*|\b\d{4}-\d\d-\d\d\b|(?<![\d.])\d+\.\d+(?!\.?\d)")
# The fields of records that hold users' own words.
_USERS_FIELDS = {
    *("name", "area", "location", "notes", "operator", "voltage", "code", "type", "inspector", "qualification"),
    *("camera", "serial", "by", "repair", "repaired_by", "work", "mode", "peer_group", "phase", "prior_source"),
}


def disguised(text):
    parts = _PLACEHOLDER.split(text)
    return "".join(
        part if place % 2 else re.sub(r"(?<=\d)[.-](?=\d)", "·", part.translate(_GREEK))
        for place, part in enumerate(parts)
    )


def write_pseudo_catalogue(folder):
    known = {
        message: (disguised(message.plural),) * 3 if message.plural else disguised(message.text)
        for message in messages_in_source()
    }
    write_catalogue(folder, PSEUDO, known)


def _words_of(record):
    for field in fields(record):
        value = getattr(record, field.name)
        if isinstance(value, str) and field.name in _USERS_FIELDS:
            yield value
        for part in value if isinstance(value, tuple) else [value]:
            if is_dataclass(part):
                yield from _words_of(part)


def users_text(store):
    with store.read() as connection:
        revisions = connection.execute(schema.revisions.select()).all()
    return {words for row in revisions for words in _words_of(from_content(row.kind, row.content))}


def bypassing(text, own_texts=()):
    """The English words, ISO dates and decimal points that are left once the users' own text is taken out."""
    for own in sorted(filter(None, own_texts), key=len, reverse=True):
        if own in text:
            text = re.sub(rf"(?<![A-Za-z]){re.escape(own)}(?![A-Za-z])", "…", text)
    return _BYPASS.findall(_UNIVERSAL.sub("…", text))
