"""The Evidence page's summary, in the order of a report's first page."""

import streamlit as st

from data.language.messages import say
from data.records import clock
from pages.widgets import selection
from pages.widgets.condition import shown_above
from pages.widgets.messages import bullets, literal, show_verdict
from pages.widgets.results import closed_section, show_chart, show_figures, show_table, show_working
from reports import wording
from reports.charts.trends import reliability_chart
from reports.evidence import grouping, summary
from reports.evidence.facts import danger, hot_days
from reports.evidence.parts import defects
from reports.evidence.parts.surveys import surveys_table
from reports.evidence.review import AssetReview, Review
from reports.table import KeyFigure

_CHART_HEIGHT = 260


def show_opening(result: Review) -> None:
    # Above stands today's condition, which for the owner's staff counts drafts too. A second count would contradict it.
    [first, *others] = result.assets
    told_above = not others and first.condition.level == "urgent" and result.dossier.settings.end == clock.today()
    for said in danger.conditions(result):
        if not (told_above or shown_above(said)):
            show_verdict(said)
    if len(result.assets) == 1:
        _show_facts(result)
    else:
        show_table(summary.assets_table(result), "assets-in-evidence", download=False, rows_a_page=len(result.assets))
        st.caption(literal(summary.assets_key()))
    st.subheader(summary.claim_heading(), anchor=False)
    show_verdict(summary.claim(result))
    if caveats := summary.other_caveats(result):
        with st.expander(say("More about this claim")):
            st.markdown(bullets(caveats))


def _show_facts(result: Review) -> None:
    [one] = result.assets
    settings = result.dossier.settings
    show_table(defects.open_table(one, danger.dangerous(one)), "dangerous-defects", download=False, rows_a_page=3)
    period = say("The figures below are from {start} to {end}.", start=settings.start, end=settings.end)
    key = [defects.rise_key()] if danger.dangerous(one) else []
    st.caption(literal(" ".join([*key, *danger.besides_the_dangerous(one), period])))
    facts = summary.key_facts(one, settings)
    show_figures(KeyFigure(fact.value, fact.label, fact.tone) for fact in facts)
    st.markdown(bullets(facts.remarks()))
    st.markdown(literal(hot_days.text(one)))
    if figure := hot_days.figure(one, _CHART_HEIGHT):
        show_chart(figure.chart, figure.caption)
        st.caption(literal(figure.caption))


def show_details(result: Review) -> None:
    st.subheader(say("Before you rely on this"), anchor=False)
    one = result.assets[0]
    if len(result.assets) > 1:
        by_id = {each.subject.asset.id: each for each in summary.worst_first(result.assets)}
        names = {key: each.subject.label for key, each in by_id.items()}
        one = by_id[selection.choose(say("Details of"), "shown", names)]
    disclosed = grouping.disclosures_table(one, result.dossier.settings)
    show_table(disclosed, "disclosures")
    if not disclosed.rows:
        st.markdown(literal(grouping.nothing_to_disclose()))
    _show_records(one)
    show_working([*summary.definitions(), wording.reliability_key(result.dossier.settings.confidence)])


def _show_records(one: AssetReview) -> None:
    if (one.defects or one.unlisted_defects) and (section := closed_section(say("The defects behind it"))).open:
        with section:
            show_table(defects.severity_table([one]), "defects-by-severity", download=False)
            show_table(defects.open_table(one, one.condition.open_defects), "open-defects", rows_a_page=10)
            for number, table in enumerate(defects.repaired_tables(one), 1):
                show_table(table, f"repaired-defects-{number}", rows_a_page=10)
            if one.defects:
                st.caption(literal(defects.rise_key()))
    if one.surveys and (section := closed_section(say("The surveys behind it"))).open:
        with section:
            if one.subject.history:
                show_chart(reliability_chart([one.reliability]), say("Reliability at each survey of the period"))
            show_table(surveys_table(one), "surveys", rows_a_page=10)
