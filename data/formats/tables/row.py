"""One record as a file gives it."""

from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import Any

from data.formats.questions import Question, Topic
from data.formats.remarks import Remark
from data.language.manner import current_language, speaking
from data.records.base import lightly_frozen

# Among the values of a row that has any: the fields that its file gives in °F.
IN_FAHRENHEIT = "in_fahrenheit"


@dataclass(frozen=True, eq=False)
class Heading:
    """Text above some rows that may name their asset: a sheet's name, a title, or a section row.

    A `labelled` one says that it does, as “Vessel: Sea Wren”. A `divider` is a section row or one of several sheets.
    `peers` are the texts of all such headings in the file.
    """

    text: str
    line: int | None
    earlier: "Heading | None" = field(repr=False)
    labelled: str = ""
    divider: bool = False
    peers: tuple[str, ...] = ()


@lightly_frozen
class Row:
    """`values` holds only the cells that are filled. `titles` gives each field's header, for messages.

    `merged` names the fields whose cells it shares with the row above.
    """

    file: str
    line: int
    values: dict[str, Any]
    titles: dict[str, str]
    heading: Heading | None = None
    merged: frozenset[str] = frozenset()

    def remark(self, message: str, field: str = "") -> Remark:
        return Remark(self.file, self.line, message, self.titles.get(field, ""))

    def question(self, topic: Topic | None, message: str, field: str = "", subject: str = "") -> Question:
        return Question(self.file, self.line, message, self.titles.get(field, ""), topic, subject)

    def is_in_fahrenheit(self, field: str) -> bool:
        return field in self.values.get(IN_FAHRENHEIT, ())

    def in_own_degrees(self, field: str) -> AbstractContextManager[None]:
        """For a message that quotes a temperature, which its reader will look for in the file."""
        return speaking(current_language(), self.is_in_fahrenheit(field))
