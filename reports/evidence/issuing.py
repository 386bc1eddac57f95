"""Making, signing and keeping a report."""

from collections.abc import Callable
from dataclasses import replace

import msgspec

from data.db.cache import cached
from data.db.store import Store
from data.language.errors import UserError
from data.language.manner import ENGLISH, current_language, current_manner, for_the_record, speaking
from data.language.messages import say, say_as
from data.language.notation import moment
from data.operations import assets
from data.operations.admin import company, reports
from data.records.access import Right, actor_name
from data.records.report import Report
from reports import wording
from reports.evidence.documents import evidence_document
from reports.evidence.dossier import ATTACHMENT, Request, gather, in_celsius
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
    language: str | None = None,
) -> tuple[Report, bytes]:
    """`certificate` is a PKCS#12 file and its password.

    `language` is that of the pages, and by default the user's. Errors and progress stay in the user's.
    """
    from reports.pdf.render import render  # Typst, Matplotlib and pyHanko are slow to import
    from reports.pdf.signing import sign

    users_manner = current_manner()

    def tell(done: float, step: str) -> None:
        with speaking(*users_manner):
            progress(done, say(step))

    store.require(Right.MANAGE)
    result = review(gather(store, request))
    dossier = replace(result.dossier, figures=figures(result))
    # Some figures are NumPy's floats, which msgspec does not know.
    embedded = msgspec.json.encode(dossier, enc_hook=float)
    with in_celsius(language):
        document = replace(evidence_document(store, replace(result, dossier=dossier)), company=company.get(store))
        unsigned = render(document, (ATTACHMENT, embedded), tell)
    pdf, signer = sign(unsigned, certificate)
    _check_own_report(pdf)
    with for_the_record():
        name = title_of(result)
    report = Report(
        id=dossier.report_id,
        name=name,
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


def _name(store: Store, report: Report) -> str:
    """The stored name joins several assets in English, so another language lists them afresh."""
    if len(report.asset_ids) == 1 or current_language() == ENGLISH:
        return report.name
    known = assets.directory(store).by_id
    if not all(key in known for key in report.asset_ids):
        return report.name
    return wording.listing([known[key].shown_name for key in report.asset_ids], 3)


def issued_table(store: Store) -> Table:
    return Table(
        text_columns(
            say("Report (PDF)"),
            say("No."),
            say("Period"),
            say("Issued (UTC)"),
            say_as("who issued a report", "By"),
            say("Key fingerprint"),
        ),
        [
            (
                Link(_name(store, one), f"reports/{one.id}.pdf"),
                one.id[:8],
                say("{start} to {end}", start=one.start, end=one.end),
                moment(one.issued_at),
                actor_name(one.issued_by),
                one.fingerprint,
            )
            for one in reports.listed(store)
        ],
    )
