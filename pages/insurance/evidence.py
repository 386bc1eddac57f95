"""What did diagnostics achieve, and can I trust this?"""

from datetime import date

import streamlit as st

from data.db.store import Store
from data.language.manner import LANGUAGES, current_language, current_manner
from data.language.messages import say
from data.records.access import Right
from pages.insurance.check_report import show_check
from pages.insurance.evidence_summary import show_details, show_opening
from pages.session import current_store
from pages.widgets import selection
from pages.widgets.entry.fields import Fields, linked_value
from pages.widgets.heading import closed_options
from pages.widgets.messages import errors_shown, flash
from pages.widgets.progress import progress_bar
from pages.widgets.prose.blocks import together
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption, show_subheading
from pages.widgets.prose.verdicts import show_verdict
from reports.evidence import issuing
from reports.evidence.dossier import Request, in_celsius
from reports.evidence.forewarning import before_issuing
from reports.evidence.review import Review
from reports.insurance.pairing import usual_baseline
from reports.subject import Subject

MOST_ASSETS = 50


def choose_request(subjects: list[Subject]) -> Request:
    fields = Fields("period")
    baseline = None
    start: date | None = linked_value(fields, "from", say("From"), None, "day", placeholder=say("First survey"))
    end: date | None = linked_value(fields, "to", say("To"), None, "day", placeholder=say("Today"))
    within = tuple(line for line in subjects[0].history if (start or date.min) <= line.date <= (end or date.max))
    if len(subjects) == 1 and len(within) > 2:
        usual = within.index(usual_baseline(within))
        earlier = subjects[0].since(within[0].date).until(within[-2].date)
        place = selection.choose_survey(say("Baseline"), "baseline", earlier, usual)
        baseline = None if place == usual else within[place].when
    confidence = selection.choose_confidence()
    fields.check()
    return Request(tuple(subject.asset.id for subject in subjects), confidence, start, end, baseline)


def _choose_language() -> str:
    """Apart from the page's, since the underwriter may read another language than the engineer."""
    return st.selectbox(
        say("Language of the report"),
        list(LANGUAGES),
        list(LANGUAGES).index(current_language()),
        LANGUAGES.__getitem__,
        key=f"report-language:{current_language()}",
        width=180,
    )


def offer_to_issue(store: Store, request: Request, result: Review) -> None:
    """The warnings stand between the heading and the button, so that nobody signs without passing them."""
    warnings = before_issuing(store, result)
    with together():
        show_subheading(say("Issue this as a signed report"))
        for warning in warnings:
            show_verdict(warning)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if warnings:
            wanted = st.button(say("Issue a signed report anyway"))
        else:
            wanted = st.button(say("Issue a signed report"), type="primary")
        language = _choose_language()
        with st.popover(say("Sign with the company's certificate")):
            upload = st.file_uploader(say("PKCS#12 file (.p12 or .pfx)"))
            password = st.text_input(say("Its password"), type="password", autocomplete="off")
            show_caption(
                say("It is used for this report and not stored. Without it, this installation's own key signs.")
            )
    if wanted:
        with errors_shown(), progress_bar() as progress:
            progress(0, say("Gathering the records"))
            issuing.issue(store, request, (upload.getvalue(), password) if upload else None, progress, language)
            flash(say("The report is issued. Download it below."))
            selection.select(view="issued")
            st.rerun()


def show_summary(store: Store) -> None:
    subjects = selection.choose_assets(store, selection.assets_or_advice(store), say("Together with"), MOST_ASSETS)
    with closed_options():
        request = choose_request(subjects)
    result = issuing.preview(store, request)
    show_opening(result)
    if store.actor.may(Right.MANAGE):
        offer_to_issue(store, request, result)
    show_details(result)


def show_issued(store: Store) -> None:
    table = issuing.issued_table(store)
    if not table.rows:
        st.info(say("No report has been issued for your assets yet. A manager issues one from the summary."))
    show_table(table, "issued-reports", download=False)


view = selection.choose_view(
    {"summary": say("Summary"), "issued": say("Issued reports"), "check": say("Check a report")}
)
if current_manner().fahrenheit:
    show_caption(say("Evidence is always in °C, as it is signed."))
with in_celsius():
    if view == "check":
        show_check()
    else:
        {"summary": show_summary, "issued": show_issued}[view](current_store())
