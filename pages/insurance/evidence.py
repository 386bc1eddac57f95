"""What did diagnostics achieve, and can I trust this?"""

from dataclasses import replace
from datetime import date

import streamlit as st

from data.db.store import Store
from data.records.access import Right
from pages.insurance.check_report import show_check
from pages.session import current_store
from pages.widgets import selection
from pages.widgets.condition import shown_above
from pages.widgets.fields import Fields, linked_value
from pages.widgets.messages import errors_shown, flash, literal, show_verdict
from pages.widgets.progress import progress_bar
from pages.widgets.results import closed_section, show_chart, show_table
from reports.charts.trends import reliability_chart
from reports.evidence import issuing, summary
from reports.evidence.dossier import Request
from reports.evidence.review import Review
from reports.insurance.pairing import usual_baseline
from reports.pdf.document import Heading, Paragraph
from reports.table import Table
from reports.wording import Verdict

MOST_ASSETS = 50


def choose_request(store: Store) -> Request:
    subjects = selection.choose_assets(store, selection.assets_or_advice(store), "Together with", MOST_ASSETS)
    fields = Fields("period")
    columns = st.columns([3, 3, 5, 3])
    baseline = None
    with columns[0]:
        start: date | None = linked_value(fields, "from", "From", None, "day", placeholder="First survey")
    with columns[1]:
        end: date | None = linked_value(fields, "to", "To", None, "day", placeholder="Today")
    within = tuple(line for line in subjects[0].history if (start or date.min) <= line.date <= (end or date.max))
    if len(subjects) == 1 and len(within) > 2:
        with columns[2]:
            usual = within.index(usual_baseline(within))
            place = selection.choose_survey("Baseline", "baseline", replace(subjects[0], surveyed=within[:-1]), usual)
            baseline = None if place == usual else within[place].when
    with columns[3]:
        confidence = selection.choose_confidence()
    fields.check()
    return Request(tuple(subject.asset.id for subject in subjects), confidence, start, end, baseline)


def show_first_page(result: Review) -> None:
    for number, block in enumerate(summary.first_page(result)):
        if isinstance(block, Verdict):
            if not shown_above(block):
                show_verdict(block)
        elif isinstance(block, Table):
            show_table(block, f"summary-{number}", download=False)
        elif isinstance(block, Heading):
            st.subheader(block.text, anchor=False)
        elif isinstance(block, Paragraph):
            (st.caption if block.small else st.markdown)(literal(block.text))


def offer_to_issue(store: Store, request: Request) -> None:
    with st.container(horizontal=True):
        wanted = st.button("Issue a signed report", type="primary")
        with st.popover("Sign with the company's certificate"):
            upload = st.file_uploader("PKCS#12 file (.p12 or .pfx)")
            password = st.text_input("Its password", type="password", autocomplete="off")
            st.caption("It is used for this report and not stored. Without it, this installation's own key signs.")
    if wanted:
        with errors_shown(), progress_bar() as progress:
            progress(0, "Gathering the records")
            issuing.issue(store, request, (upload.getvalue(), password) if upload else None, progress)
            flash("The report is issued. Download it below.")
            selection.select(view="issued")
            st.rerun()


def show_summary(store: Store) -> None:
    request = choose_request(store)
    result = issuing.preview(store, request)
    if store.actor.may(Right.MANAGE):
        offer_to_issue(store, request)
    show_first_page(result)
    one = result.assets[0]
    if len(result.assets) > 1:
        by_id = {each.subject.asset.id: each for each in result.assets}
        one = by_id[selection.choose("Details of", "shown", {key: each.subject.label for key, each in by_id.items()})]
    show_table(summary.disclosures_table(one, result), "disclosures", rows_a_page=8)
    if one.surveys and (section := closed_section("The surveys behind it")).open:
        with section:
            show_chart(reliability_chart([one.reliability]), "Reliability at each survey of the period")
            show_table(summary.surveys_table(one), "surveys", rows_a_page=10)


def show_issued(store: Store) -> None:
    table = issuing.issued_table(store)
    if not table.rows:
        st.info("No report has been issued for your assets yet. A manager issues one from the summary.")
    show_table(table, "issued-reports", download=False)


view = selection.choose_view({"summary": "Summary", "issued": "Issued reports", "check": "Check a report"})
if view == "check":
    show_check()
else:
    {"summary": show_summary, "issued": show_issued}[view](current_store())
