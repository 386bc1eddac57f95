"""What is said of a row that repeats a record. Each kind has whole sentences, since their verbs agree with it."""

from datetime import date
from typing import NamedTuple

from data.formats.columns import RISES
from data.formats.tables.row import Row
from data.language import degrees, notation
from data.language.messages import for_later, say
from data.language.text import quoted


class Repeated(NamedTuple):
    present: str
    incomplete: str
    contradicted: str


ASSET = Repeated(
    for_later("the asset {asset} is already present."),
    for_later("the asset {asset} is left as it is, so it still lacks {columns}."),
    for_later("{given} contradicts the asset {asset}, which has {held}. Correct the one that is wrong."),
)
EQUIPMENT = Repeated(
    for_later("{equipment} of {asset} is already present."),
    for_later("{equipment} of {asset} is left as it is, so it still lacks {columns}."),
    for_later("{given} contradicts {equipment} of {asset}, which has {held}. Correct the one that is wrong."),
)
SURVEY = Repeated(
    for_later("the survey of {asset} dated {day} is already present."),
    for_later("the survey of {asset} dated {day} is left as it is, so it still lacks {columns}."),
    for_later(
        "{given} contradicts the survey of {asset} dated {day}, which has {held}. Correct the one that is wrong."
    ),
)
EARLIER_FINDING = Repeated(
    for_later("the finding at {place} on an earlier line is already present."),
    for_later("the finding at {place} on an earlier line is left as it is, so it still lacks {columns}."),
    for_later(
        "{given} contradicts the finding at {place} on an earlier line, which has {held}. "
        "Correct the one that is wrong."
    ),
)
STORED_FINDING = Repeated(
    for_later("the finding at {place} of {day} is already present."),
    for_later("the finding at {place} of {day} is left as it is, so it still lacks {columns}."),
    for_later("{given} contradicts the finding at {place} of {day}, which has {held}. Correct the one that is wrong."),
)


def quoted_value(row: Row, field: str, value: object) -> str:
    """A temperature is in the degrees of the row's file."""
    if isinstance(value, bool):
        value = say("yes") if value else say("no")
    elif isinstance(value, date):
        value = notation.day(value)
    elif isinstance(value, int | float) and row.is_in_fahrenheit(field):
        with row.in_own_degrees(field):
            value = degrees.rise(value, "g") if field in RISES else degrees.temperature(value, "g")
    elif isinstance(value, float):
        value = notation.number(value, "")
    return quoted(value)
