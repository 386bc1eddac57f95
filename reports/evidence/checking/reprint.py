"""A report printed afresh from its embedded records, so that its reader need not trust the sender's pages."""

from dataclasses import replace

from data.language.messages import say
from reports.evidence.checking import outcome
from reports.evidence.documents import evidence_document
from reports.evidence.dossier import in_celsius
from reports.evidence.verification import Verified
from reports.pdf.document import Block, Document, Heading
from reports.wording import Verdict


def reprint(checked: Verified) -> bytes:
    """Unsigned, and with nothing embedded, so that it cannot pass for a report."""
    from reports.pdf.render import render  # Typst and Matplotlib are slow to import

    with in_celsius():
        return render(_document(checked))


def _document(checked: Verified) -> Document:
    report = evidence_document(None, checked.review)
    *body, methods = report.blocks
    blocks: list[Block] = [
        _notice(checked),
        *body,
        Heading(say("The report that this was reprinted from"), 2),
        outcome.signature_table(checked),
        outcome.corrections_table(checked),
        methods,
    ]
    title = say("Reprint from the records")
    return replace(report, title=title, footer=_footer(checked), blocks=blocks, pinned=None, mark=say("REPRINT"))


def _notice(checked: Verified) -> Verdict:
    notes = (
        say("Fingerprint of the key that signed the report: {fingerprint}", fingerprint=checked.signer.fingerprint),
        say("Every figure here is recomputed from the records. Pictures are not embedded, so they are only named."),
        say("This reprint is not signed. Trust only one that you made yourself."),
    )
    if checked.signer_confirmed:
        signer = say("Signer confirmed: the expected key signed these records.")
    else:
        signer = say("Signer not confirmed: anyone could have made these records.")
    if checked.page_faults:
        failure = say("The report failed its check: its printed first page does not agree with these records.")
        return Verdict(f"{failure} {signer}", "bad", notes)
    return Verdict(signer, "neutral" if checked.signer_confirmed else "caution", notes)


def _footer(checked: Verified) -> str:
    known = {"report": checked.review.dossier.report_id[:8], "fingerprint": checked.signer.fingerprint}
    if checked.signer_confirmed:
        return say("Unsigned reprint of report {report}. Its signer is confirmed.\nKey {fingerprint}", **known)
    return say("Unsigned reprint of report {report}. Its signer is not confirmed.\nKey {fingerprint}", **known)
