"""Checking a report with nothing but the file."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import msgspec

from data.language.errors import UserError
from data.language.messages import say
from reports.evidence import dossier as dossiers
from reports.evidence.dossier import ATTACHMENT, FORMAT, Dossier, Value
from reports.evidence.figure_names import figure_name
from reports.evidence.review import Review, figures, review
from reports.evidence.summary import conclusion
from reports.subject import Subject
from reports.table import Table, facts, text_columns
from reports.wording import Verdict

if TYPE_CHECKING:
    from reports.pdf.signing import Signer

RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE = 1e-6, 1e-9
PROVES = (
    "A successful check proves that the file is unchanged since that key signed it, "
    "and that its figures follow from the records embedded in it."
)
DOES_NOT_PROVE = (
    "It does not prove that the readings were true or complete, nor who holds a self-made key: "
    "get the fingerprint from the owner by another route. "
    "The check reads the embedded figures, so compare those that it shows with the printed page."
)


@dataclass(frozen=True)
class Difference:
    figure: str
    reported: Value
    recomputed: Value


@dataclass(frozen=True)
class Verified:
    """`corrected` holds the figures of methods that this release has corrected since the report was made."""

    signer: "Signer"
    review: Review
    checked: int
    corrected: list[Difference]


def _agree(reported: Value, recomputed: Value) -> bool:
    if isinstance(reported, int | float) and isinstance(recomputed, int | float):
        return math.isclose(reported, recomputed, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE)
    return reported == recomputed


def verify(pdf: bytes, fingerprint: str | None = None) -> Verified:
    from reports.pdf.checking import open_signed  # pyHanko is slow to import

    signer, embedded = open_signed(pdf, ATTACHMENT, fingerprint)
    result = _recomputed(embedded)
    reported = result.dossier.figures
    recomputed = figures(result)
    versions = result.dossier.methods
    wrong: list[Difference] = []
    corrected: list[Difference] = []
    for name in reported | recomputed:
        method = name.partition("/")[0]
        if not _agree(reported.get(name), recomputed.get(name)):
            difference = Difference(name, reported.get(name), recomputed.get(name))
            (corrected if 1 <= versions.get(method, 0) < dossiers.METHODS.get(method, 0) else wrong).append(difference)
    if wrong:
        listed = (
            say(
                "{figure} is reported as {reported}, but the records give {recomputed}.",
                figure=figure_name(one.figure),
                reported=one.reported,
                recomputed=one.recomputed,
            )
            for one in wrong[:10]
        )
        raise UserError(
            "\n".join(["The signature is intact, but a figure does not follow from the embedded records.", *listed])
        )
    return Verified(signer, result, len(reported), corrected)


def _recomputed(embedded: bytes) -> Review:
    newer = UserError("This report was made by a newer release of Thermofleet. Upgrade, and check it again.")
    try:
        if msgspec.json.decode(embedded)["format"] > FORMAT:
            raise newer
        dossier = msgspec.json.decode(embedded, type=Dossier)
        if any(version > dossiers.METHODS.get(method, 0) for method, version in dossier.methods.items()):
            raise newer
        return review(dossier)
    except (ValueError, LookupError, TypeError, ArithmeticError, RecursionError) as error:
        raise UserError(f"The signature is intact, but the embedded records are not valid ({error}).") from None


def verdict(checked: Verified) -> Verdict:
    text = (
        "Verified: the file is unchanged since it was signed, "
        f"and its {checked.checked - len(checked.corrected):,} figures follow from the embedded records, "
        f"to a relative tolerance of {RELATIVE_TOLERANCE:.6f}."
    )
    if checked.corrected:
        text += (
            f" Another {len(checked.corrected):,} come from a method that has been corrected since. "
            "Both values are shown; this is not tampering."
        )
    return Verdict(text, "caution" if checked.corrected else "good", (PROVES, DOES_NOT_PROVE))


def _asset_name(subject: Subject) -> str:
    return say("{asset} (simulated data)", asset=subject.label) if subject.asset.simulated else subject.label


def _signer_text(signer: "Signer") -> str:
    if signer.self_made:
        return say("{signer} (a self-made key)", signer=signer.name)
    return say("{signer} (a certificate, whose issuer is not checked here)", signer=signer.name)


def table(checked: Verified) -> Table:
    signer = checked.signer
    dossier = checked.review.dossier
    return facts(
        [
            ("Signer", _signer_text(signer)),
            ("Key fingerprint (SHA-256)", signer.fingerprint),
            ("Issued", f"{dossier.issued_at:%Y-%m-%d %H:%M} UTC by {dossier.issued_by}, by their own clock"),
            ("Assets", "; ".join(_asset_name(one.subject) for one in checked.review.assets)),
            ("Period", f"{dossier.settings.start} to {dossier.settings.end}"),
            ("Conclusion, recomputed", conclusion(checked.review).text),
        ],
        ("Detail", "Value"),
    )


def corrections_table(checked: Verified) -> Table:
    return Table(
        text_columns("Figure", "As reported", "By the corrected method"),
        [(figure_name(one.figure), one.reported, one.recomputed) for one in checked.corrected],
    )


def outcome(checked: Verified) -> dict[str, Any]:
    dossier = checked.review.dossier
    return {
        "verified": True,
        "signer": checked.signer.name,
        "fingerprint": checked.signer.fingerprint,
        "self_made_key": checked.signer.self_made,
        "report_id": dossier.report_id,
        "assets": [one.subject.identity for one in checked.review.assets],
        "start": dossier.settings.start,
        "end": dossier.settings.end,
        "figures_checked": checked.checked,
        "corrected": checked.corrected,
        "conclusion": conclusion(checked.review).text,
    }
