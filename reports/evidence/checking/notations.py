"""How each language writes the entries of a report's headline.

These are FROZEN, since reports that are already issued must pass in every later release.
So they use neither the catalogues, which may be reworded, nor Babel's data. A new language adds a notation.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from data.language.manner import ENGLISH


@dataclass(frozen=True)
class Notation:
    """`claims` words the keys under which a claim is signed. Without it, the key itself is printed."""

    decimal_mark: str
    day_first: bool
    simulated: str
    claims: Mapping[str, str] = field(default_factory=dict)

    def number(self, english: str) -> str:
        return english.replace(".", self.decimal_mark)

    def day(self, iso: str) -> str:
        """A year alone stays as it is."""
        return re.sub(r"\A(\d{4})-(\d\d)-(\d\d)\Z", r"\3.\2.\1", iso) if self.day_first else iso

    def claim(self, key: str) -> str:
        return self.claims.get(key, key)


NOTATIONS = {
    ENGLISH: Notation(".", day_first=False, simulated="SIMULATED DATA"),
    "ru": Notation(
        ",",
        day_first=True,
        simulated="СМОДЕЛИРОВАННЫЕ ДАННЫЕ",
        claims={"reduction": "снижение", "rise": "рост", "not shown": "не установлено", "withheld": "не заявляется"},
    ),
    "uk": Notation(
        ",",
        day_first=True,
        simulated="ЗМОДЕЛЬОВАНІ ДАНІ",
        claims={"reduction": "зниження", "rise": "зростання", "not shown": "не доведено", "withheld": "не заявляється"},
    ),
}
