"""Making, signing and keeping a report."""

from collections.abc import Callable
from dataclasses import replace

import msgspec

from data.db.cache import cached
from data.db.store import Store
from data.language.errors import UserError
from data.language.messages import say
from data.operations.admin import company, reports
from data.records.access import Right
from data.records.report import Report
from reports.evidence.documents import evidence_document
from reports.evidence.dossier import ATTACHMENT, Request, gather
from reports.evidence.review import Review, figures, review
from reports.evidence.summary import title_of
from reports.evidence.verification import verify
from reports.table import Link, Table, text_columns


@cached
def preview(store: Store, request: Request) -> Review:
    return review(gather(store, request))


def issue(
    store: Store,
    request: Request,
    certificate: tuple[bytes, str] | None = None,
    progress: Callable[[float, str], object] = lambda done, doing: None,
) -> tuple[Report, bytes]:
    """`certificate` is a PKCS#12 file and its password."""
    from reports.pdf.render import render  # Typst, Matplotlib and pyHanko are slow to import
    from reports.pdf.signing import sign

    store.require(Right.MANAGE)
    result = review(gather(store, request))
    dossier = replace(result.dossier, figures=figures(result))
    document = replace(evidence_document(store, replace(result, dossier=dossier)), company=company.get(store))
    # Some figures are NumPy's floats, which msgspec does not know.
    embedded = msgspec.json.encode(dossier, enc_hook=float)
    pdf, signer = sign(render(document, (ATTACHMENT, embedded), progress), certificate)
    _check_own_report(pdf)
    report = Report(
        id=dossier.report_id,
        name=title_of(result),
        asset_ids=tuple(records.asset.id for records in dossier.assets),
        start=dossier.settings.start,
        end=dossier.settings.end,
        issued_at=dossier.issued_at,
        issued_by=dossier.issued_by,
        fingerprint=signer.fingerprint,
    )
    return reports.keep(store, report, pdf), pdf


def _check_own_report(pdf: bytes) -> None:
    """Before it is kept, so that no insurer is the first to see it fail."""
    try:
        verify(pdf)
    except UserError as error:
        refusal = say("The report was not issued, since it would fail the insurer's check, which says:")
        raise UserError(f"{refusal}\n{error}") from None


def issued_table(store: Store) -> Table:
    return Table(
        text_columns("Report (PDF)", "No.", "Period", "Issued (UTC)", "By", "Key fingerprint"),
        [
            (
                Link(one.name, f"reports/{one.id}.pdf"),
                one.id[:8],
                f"{one.start} to {one.end}",
                f"{one.issued_at:%Y-%m-%d %H:%M}",
                one.issued_by,
                one.fingerprint,
            )
            for one in reports.listed(store)
        ],
    )
