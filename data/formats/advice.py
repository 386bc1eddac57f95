"""How to correct the reading of a file: by a flag of the command, or by a control of the page."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from data.language.messages import for_later, say
from data.language.text import quoted

_page_labels: ContextVar[Callable[[str], str] | None] = ContextVar("labels of a page", default=None)


@contextmanager
def naming_controls(label_of: Callable[[str], str]) -> Iterator[None]:
    """Within this, advice is for someone at the Import and export page, which knows each field by a label."""
    token = _page_labels.set(label_of)
    try:
        yield
    finally:
        _page_labels.reset(token)


def field_name(field: str) -> str:
    """Its label on the page, and in a command the key that --map takes."""
    label_of = _page_labels.get()
    return quoted(label_of(field)) if label_of else field


class Advice(NamedTuple):
    command: str
    page: str

    def text(self, **values: object) -> str:
        message = self.page if _page_labels.get() else self.command
        return say(message, **values)


NAME_THE_ENCODING = Advice(
    for_later("Name the encoding with --encoding, or save the file again as CSV UTF-8."),
    for_later("Choose its “Alphabet” under “How it is read”, or save it again as CSV UTF-8."),
)
NAME_THE_KIND = Advice(
    for_later("If it holds something else, say what with --kind."),
    for_later("If it holds something else, say what under “How it is read”."),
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
