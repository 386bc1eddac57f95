"""A key figure, with what must be said beside it."""

from dataclasses import dataclass

from data.language.messages import say
from reports import wording
from reports.table import Link, link
from reports.wording import Tone


@dataclass(frozen=True)
class Fact:
    """`label` reads on from `value`, and links to the records. `unknown` counts the cases that `value` leaves out.

    A fact is never green: a full count says nothing of the asset's condition.
    """

    value: str
    label: Link
    falls_short: bool
    remarks: tuple[str, ...] = ()
    unknown: int = 0

    @property
    def tone(self) -> Tone:
        return "caution" if self.falls_short else "neutral"

    @property
    def cell(self) -> str:
        """For a table that has no room for the remarks."""
        if self.unknown:
            return say("{value} ({count} more unknown)", value=self.value, count=wording.whole(self.unknown))
        return self.value


def out_of(part: int, whole: int) -> str:
    """Defects are rare, so a percentage would hide how few cases stand behind it."""
    return say("{part} of {whole}", part=wording.whole(part), whole=wording.whole(whole))


def survey_link(text: str, asset_id: str, survey_id: str | None = None) -> Link:
    return link(text, "surveys", view="history", asset=asset_id, **({"survey": survey_id} if survey_id else {}))
