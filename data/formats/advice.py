"""How to answer a question about a file: by a flag of the command, or by a control of the page."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from data.language.messages import for_later, say

_on_a_page: ContextVar[bool] = ContextVar("on a page", default=False)


@contextmanager
def naming_controls() -> Iterator[None]:
    """Within this, advice is for someone at the Import and export page."""
    token = _on_a_page.set(True)
    try:
        yield
    finally:
        _on_a_page.reset(token)


class Advice(NamedTuple):
    command: str
    page: str

    def text(self, **values: object) -> str:
        message = self.page if _on_a_page.get() else self.command
        return say(message, **values)


NAME_THE_ASSET = Advice(
    for_later("Say which asset it is about with --asset."),
    for_later("Say which asset it is about, in “Asset of rows that name none”."),
)
NAME_THE_DATE_ORDER = Advice(
    for_later("Say which with --date-order dmy or --date-order mdy."),
    for_later("Say which in “Order of slashed dates”."),
)
NAME_THE_ENCODING = Advice(
    for_later("Name the encoding with --encoding, or save the file again as CSV UTF-8."),
    for_later("Choose “Alphabet of a text file” under “Correct how {file} is read”, or save it again as CSV UTF-8."),
)
NAME_THE_SHEET = Advice(
    for_later("Import them one at a time, choosing with --sheet NAME."),
    for_later("Import them one at a time, choosing the “Sheet” under “Correct how {file} is read”."),
)
NAME_THE_KIND = Advice(
    for_later("If these are not {kind}, say what they are with --kind."),
    for_later("If these are not {kind}, say what they are in “It holds”, under “Correct how {file} is read”."),
)
NAME_THE_COLUMN = Advice(
    for_later("Say which with --map COLUMN=FIELD, such as --map {column}={field}."),
    for_later("Say which under “Correct how {file} is read”."),
)
ADD_A_HEADER = Advice(
    for_later("Add a header row if there is none, or say which column it is with --map COLUMN=FIELD."),
    for_later("Add a header row if there is none, or say which column it is under “Correct how {file} is read”."),
)
CORRECT_THE_COLUMN = Advice(
    for_later("If that is wrong, correct it with --map COLUMN=FIELD."),
    for_later("If that is wrong, change it under “Correct how {file} is read”."),
)
