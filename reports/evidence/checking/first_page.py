"""Whether a report's printed first page shows the headline of the records embedded in it."""

from collections.abc import Sequence

from data.language.messages import say
from reports.evidence.checking.headline import Line

_MOST_LISTED = 10


def page_faults(pdf: bytes, *headlines: Sequence[Line]) -> list[str]:
    """A sentence for each. Spaces and line breaks do not count, since a line may wrap anywhere.

    The records do not name the report's language, so the page may show any one of `headlines`, but all of that one.
    """
    from reports.pdf.reading import first_page_letters, legible  # PDFium is slow to import

    letters = first_page_letters(pdf)
    text = "".join(letters.values())
    lines = min(headlines, key=lambda lines: len(_missing(lines, text)))
    if missing := _missing(lines, text):
        return [
            say("{label}: the records give {entry}, which the page does not show.", label=label, entry=entry)
            for label, entry in missing[:_MOST_LISTED]
        ]
    places = _places_of_run(letters, [_unspaced(entry) for line in lines for entry in line.entries])
    if not places:
        return [say("The names and figures in square brackets are out of order, or others stand among them.")]
    if not legible(pdf, places):
        return [say("The names and figures in square brackets are hidden, too small or too faint to read.")]
    return []


def _missing(lines: Sequence[Line], text: str) -> list[tuple[str, str]]:
    return [(line.label, entry) for line in lines for entry in line.entries if _unspaced(entry) not in text]


def _unspaced(text: str) -> str:
    return "".join(text.split())


def _places_of_run(letters: dict[int, str], entries: Sequence[str]) -> list[int]:
    """Where the entries stand one after another, with only labels between them. Empty if they do not."""
    bracketed = _bracketed(letters)
    start = "".join(bracketed.values()).find("".join(entries))
    if start < 0:
        return []
    return list(bracketed)[start : start + sum(map(len, entries))]


def _bracketed(letters: dict[int, str]) -> dict[int, str]:
    kept = {}
    inside = False
    for place, letter in letters.items():
        if inside or letter == "[":
            kept[place] = letter
            inside = letter != "]"
    return kept
