"""How to correct the reading of a file: by a flag of the command, or by a control of the page."""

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


NAME_THE_ENCODING = Advice(
    for_later("Name the encoding with --encoding, or save the file again as CSV UTF-8."),
    for_later("Choose its “Alphabet” under “How it is read”, or save it again as CSV UTF-8."),
)
NAME_THE_KIND = Advice(
    for_later("If it holds something else, say what with --kind."),
    for_later("If it holds something else, say what under “How it is read”."),
)
NAME_THE_COLUMN = Advice(
    for_later("Say which with --map COLUMN=FIELD, such as --map {column}={field}."),
    for_later("Say which, above the columns of the sheet."),
)
ADD_A_HEADER = Advice(
    for_later("Say which column it is with --map COLUMN=FIELD."),
    for_later("Choose it above its column in the sheet."),
)
CORRECT_THE_COLUMN = Advice(
    for_later("If that is wrong, correct it with --map COLUMN=FIELD."),
    for_later("If that is wrong, change it above the column."),
)
ADD_THE_EQUIPMENT = Advice(
    for_later("Register it, import an equipment file with this one, or give --add-equipment."),
    for_later("Correct its name, or have a manager register it: a tick here will do, or a file of equipment."),
)
