"""A language in which no message has a Latin letter, so that text which bypasses the catalogues stands out.

It takes the place of Russian, whose numbers and dates it keeps.
"""

import re
import string

from tests.catalogues import messages_in_source, write_catalogue

PSEUDO = "ru"
_GREEK = str.maketrans(string.ascii_letters, "αβψδεφγηιξκλμνοπθρστυϑωχϋζ" + "ΑΒΨΔΕΦΓΗΙΞΚΛΜΝΟΠΘΡΣΤΥϴΩΧΫΖ")
_PLACEHOLDER = re.compile(r"(\{\{|\}\}|\{\w+\})")
# Written alike in every language.
_UNIVERSAL = re.compile(
    r"Thermofleet|English|\b(?:EN|RU|UK)\b|SHA-256|UTC|PDF|CSV|JSON|IMO|QR|°[CF]|\b(?=\w*\d)(?=\w*[a-f])[0-9a-f]{4,}\b"
)
_BYPASS = re.compile(r"[A-Za-z]{2,}(?:[ ,'-]+[A-Za-z]+)*|\b\d{4}-\d\d-\d\d\b|(?<![\d.])\d+\.\d+(?!\.?\d)")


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


def bypassing(text, users_text=()):
    """The English words, ISO dates and decimal points that are left once the users' own text is taken out."""
    for own in sorted(filter(None, users_text), key=len, reverse=True):
        if own in text:
            text = re.sub(rf"(?<![A-Za-z]){re.escape(own)}(?![A-Za-z])", "…", text)
    return _BYPASS.findall(_UNIVERSAL.sub("…", text))
