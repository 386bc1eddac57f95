"""Checking a report with nothing but the file."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING

import msgspec

from data.language.errors import UserError
from data.language.messages import say
from data.language.text import quoted, tidy
from reports import wording
from reports.evidence import dossier as dossiers
from reports.evidence import summary
from reports.evidence.checking.first_page import page_faults
from reports.evidence.checking.headline import headline
from reports.evidence.checking.notations import NOTATIONS
from reports.evidence.disclosures import Disclosure, disclosures
from reports.evidence.dossier import ATTACHMENT, FORMAT, Dossier, Value, in_celsius
from reports.evidence.facts import danger
from reports.evidence.figure_names import figure_name, figure_value
from reports.evidence.review import Review, figures, review
from reports.subject import Subject

if TYPE_CHECKING:
    from reports.pdf.signing import Signer

RELATIVE_TOLERANCE = 1e-6
ABSOLUTE_TOLERANCE = 1e-9
# The only release whose first page has no headline to check, and the format that it wrote.
_FIRST_RELEASE = "0.1.0"
_FIRST_FORMAT = 1
# Format 2 began with these at version 2. Claiming an older one would excuse any figure as corrected since.
_NEVER_AT_VERSION_1_AGAIN = ("tally", "reliability", "flow_rate", "trend", "fire_risk", "common_fire_risk")


@dataclass(frozen=True)
class Difference:
    figure: str
    reported: Value
    recomputed: Value


@dataclass(frozen=True)
class Verified:
    """`corrected` holds the figures of methods that this release has corrected since the report was made."""

    signer: "Signer"
    signer_confirmed: bool
    review: Review
    checked: int
    corrected: list[Difference]
    first_page_checked: bool
    page_faults: tuple[str, ...]

    @property
    def disclosures(self) -> list[tuple[Subject, Disclosure]]:
        """Worded when asked for, since JSON is in English whatever the language of the check."""
        return _disclosed(self.review)


def _disclosed(result: Review) -> list[tuple[Subject, Disclosure]]:
    return [(one.subject, item) for one in result.assets for item in disclosures(one, result.dossier.settings)]


class PageDisagrees(UserError):
    """The signature and the records hold, but the printed page does not. `checked` can still be reprinted."""

    def __init__(self, checked: Verified) -> None:
        self.checked = checked
        self.summary = say(
            "Do not rely on this report: its printed first page does not agree with its records of {assets}. "
            "A reprint shows what the records say.",
            assets=wording.listing([tidy(one.subject.label) for one in checked.review.assets], 3),
        )
        super().__init__("\n".join([self.summary, *checked.page_faults]))


def _agree(reported: Value, recomputed: Value) -> bool:
    if isinstance(reported, int | float) and isinstance(recomputed, int | float):
        return math.isclose(reported, recomputed, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE)
    return reported == recomputed


def verify(pdf: bytes, fingerprint: str | None = None) -> Verified:
    """Raises a UserError unless all holds. Only a `fingerprint` confirms the signer."""
    from reports.pdf.checking import open_signed  # pyHanko is slow to import

    signer, embedded = open_signed(pdf, ATTACHMENT, fingerprint)
    with _records_distrusted(), in_celsius():
        dossier = _decoded(embedded)
        result = review(dossier)
        corrected = _corrected_figures(result)
        headlines = [headline(dossier, language) for language in NOTATIONS]
        # Records that cannot be put into words fail here, and not half-way through showing them.
        _disclosed(result)
        danger.conditions(result)
        summary.assets_table(result)
        summary.claim(result)
    has_headline = dossier.format > _FIRST_FORMAT
    checked = Verified(
        signer=signer,
        signer_confirmed=fingerprint is not None,
        review=result,
        checked=len(dossier.figures),
        corrected=corrected,
        first_page_checked=has_headline,
        page_faults=tuple(page_faults(pdf, *headlines)) if has_headline else (),
    )
    if checked.page_faults:
        raise PageDisagrees(checked)
    return checked


@contextmanager
def _records_distrusted() -> Iterator[None]:
    try:
        yield
    except (ValueError, LookupError, TypeError, ArithmeticError, RecursionError) as error:
        cause = tidy(str(error))
        raise UserError(
            say("The signature is intact, but the embedded records are not valid ({cause}).", cause=cause)
        ) from None


def _decoded(embedded: bytes) -> Dossier:
    newer = UserError(say("This report was made by a newer release of Thermofleet. Upgrade, and check it again."))
    if msgspec.json.decode(embedded)["format"] > FORMAT:
        raise newer
    dossier = msgspec.json.decode(embedded, type=Dossier)
    if any(version > dossiers.METHODS.get(method, 0) for method, version in dossier.methods.items()):
        raise newer
    if dossier.format <= _FIRST_FORMAT and (dossier.format, dossier.release) != (_FIRST_FORMAT, _FIRST_RELEASE):
        raise UserError(
            say(
                "The signature is intact, but the embedded records are not valid "
                "(release {release} never wrote format {format}).",
                release=quoted(dossier.release),
                format=dossier.format,
            )
        )
    if not dossier.assets:
        raise UserError(say("The signature is intact, but the embedded records are not valid (they hold no asset)."))
    return dossier


def _corrected_since(dossier: Dossier, method: str) -> bool:
    oldest = 2 if dossier.format > _FIRST_FORMAT and method in _NEVER_AT_VERSION_1_AGAIN else 1
    return oldest <= dossier.methods.get(method, 0) < dossiers.METHODS.get(method, 0)


def _corrected_figures(result: Review) -> list[Difference]:
    """Any other difference between a reported figure and the records is refused."""
    reported = result.dossier.figures
    recomputed = figures(result)
    wrong: list[Difference] = []
    corrected: list[Difference] = []
    for name in reported | recomputed:
        method = name.partition("/")[0]
        if not _agree(reported.get(name), recomputed.get(name)):
            difference = Difference(name, reported.get(name), recomputed.get(name))
            if not _corrected_since(result.dossier, method):
                wrong.append(difference)
            elif name in reported:
                corrected.append(difference)
    if wrong:
        listed = (
            say(
                "{figure} is reported as {reported}, but the records give {recomputed}.",
                figure=figure_name(one.figure),
                reported=figure_value(one.reported),
                recomputed=figure_value(one.recomputed),
            )
            for one in wrong[:10]
        )
        opening = say("The signature is intact, but a figure does not follow from the embedded records.")
        raise UserError("\n".join([opening, *map(tidy, listed)]))
    return corrected
