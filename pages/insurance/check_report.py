"""The Evidence page's view for checking a report that someone sent."""

from pathlib import PurePath

import streamlit as st

from data.language.messages import say
from pages.widgets.documents import offer_pdf
from pages.widgets.links import download_address
from pages.widgets.prose.blocks import folded
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_bullets, show_caption, show_subheading, show_text
from pages.widgets.prose.verdicts import show_verdict
from reports.evidence.checking import outcome
from reports.evidence.checking.reprint import reprint
from reports.evidence.grouping import nothing_to_disclose
from reports.evidence.verification import PageDisagrees, Verified, verify
from reports.wording import Verdict


def show_check() -> None:
    left, right = st.columns(2)
    upload = left.file_uploader(
        say("Evidence report (PDF)"), help=say("Only the file is used in the check, never this database.")
    )
    fingerprint = right.text_input(say("Key fingerprint that you expect"), autocomplete="off")
    right.caption(say("Get it from the owner, by another route than the report."))
    if not upload:
        return
    try:
        with st.spinner(say("Checking")):
            checked = verify(upload.getvalue(), fingerprint.strip() or None)
    except PageDisagrees as failure:
        checked = failure.checked
        show_verdict(Verdict(failure.summary, "bad"))
        with folded(say("What is wrong with the page")):
            show_bullets(checked.page_faults)
    else:
        verdict = outcome.verdict(checked)
        show_verdict(Verdict(verdict.text, verdict.tone))
    _show_records(checked, PurePath(upload.name).stem)


def _show_records(checked: Verified, file_name: str) -> None:
    for condition in outcome.conditions(checked):
        # A record that nobody has confirmed earns no green.
        show_verdict(condition if condition.tone != "good" else Verdict(condition.text, notes=condition.notes))
    show_table(outcome.subject_table(checked), "checked-records", download=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        address = download_address(f"{file_name}-reprint.pdf", lambda _: reprint(checked))
        offer_pdf(say("Reprint from the records"), address, button=True)
        show_caption(say("A fresh PDF, so that you need not trust the sender's pages."))
    show_subheading(say("Before you rely on this"))
    show_table(outcome.disclosures_table(checked), "checked-disclosures", download=False)
    if not checked.disclosures:
        show_text(nothing_to_disclose())
    show_subheading(say("Figures, recomputed"))
    for number, table in enumerate(outcome.figure_tables(checked)):
        show_table(table, f"checked-figures-{number}", download=False)
    show_subheading(say("Signature"))
    show_table(outcome.signature_table(checked), "checked-signature", download=False)
    with folded(say("What a check proves, and what it does not")):
        show_bullets(outcome.limits())
