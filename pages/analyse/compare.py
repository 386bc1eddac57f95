"""Do these differ, or may we pool them?"""

from typing import Any

import streamlit as st

from data.db.store import Store
from data.language.messages import say
from pages.session import current_store
from pages.widgets import selection
from pages.widgets.messages import show_verdict
from pages.widgets.results import closed_section, show_chart, show_table, show_working
from reports.charts.ageing import curves_chart
from reports.charts.comparisons import heat_map, shown_in_heat_map, tails_chart
from reports.charts.style import MOST_ROWS, interval_rows
from reports.charts.trends import RATE_AXIS
from reports.comparisons import group, histories, pairs, surveys
from reports.comparisons.surveys import Side
from reports.subject import Subject


def choose_two(store: Store, options: dict[str, str], columns: list[Any]) -> tuple[Subject, Subject, float]:
    with columns[0]:
        a = selection.choose_asset(store, options, "First asset", "a")
    with columns[1]:
        b = selection.choose_asset(store, options, "Second asset", "b", rank=1)
    with columns[2]:
        return a, b, selection.choose_confidence()


def show_surveys(store: Store, options: dict[str, str]) -> None:
    columns = st.columns([2, 2, 1])
    a, b, confidence = choose_two(store, options, columns)
    with columns[0]:
        survey_a = a.history[
            selection.choose_survey("First survey", "survey_a", a, -2 if a == b and len(a.history) > 1 else -1)
        ]
    with columns[1]:
        survey_b = b.history[selection.choose_survey("Second survey", "survey_b", b)]
    if survey_a == survey_b:
        st.info("Both sides are the same survey. Choose another, or enter a second survey first.")
        return
    result = surveys.compare_surveys(Side(a, survey_a), Side(b, survey_b), confidence)
    show_verdict(surveys.verdict(result))
    show_chart(tails_chart(result), "What chance alone would give, and what was found")
    show_table(surveys.table(result), "two-surveys")
    with st.expander("Published method"):
        show_table(surveys.published(result), "published-checks", download=False)
    show_working(surveys.working(result), surveys.test_table(result))


def show_histories(store: Store, options: dict[str, str]) -> None:
    a, b, confidence = choose_two(store, options, st.columns([2, 2, 1]))
    result = histories.compare_two(a, b, confidence)
    show_verdict(histories.verdict(result) if result else histories.why_not(a, b))
    if result is None:
        return
    rates = {subject.label: subject.mean_rate(confidence) for subject in (a, b)}
    show_chart(interval_rows(rates, RATE_AXIS["title"], 1000), "The mean rate of each asset")
    show_table(histories.rates_table([a, b], confidence), "two-histories")
    if (section := closed_section("Published method")).open:
        with section:
            st.caption(histories.WHY_NOT_CURVES)
            show_chart(curves_chart([a, b]), "The two P* curves")
            show_table(histories.published(result), "published-checks", download=False)
    show_working(*histories.working(result))


def show_heat_map(result: pairs.Pairs, basis: str) -> None:
    show_verdict(pairs.verdict(result, basis))
    if len(result.labels) < 2:
        return
    shown = shown_in_heat_map(result)

    def open_pair() -> None:
        for cell in st.session_state["heat map"].selection.points[:1]:
            selection.select(**result.selection(shown[int(cell["y"])], shown[int(cell["x"])]))

    if len(shown) < len(result.labels):
        advice = say(
            "Choose a cell to open that pair. "
            "The map shows {shown} of {total}, evenly from best to worst; the verdict and table cover all.",
            shown=len(shown),
            total=f"{len(result.labels):,}",
        )
    else:
        advice = say("Choose a cell to open that pair.")
    st.caption(advice)
    show_chart(heat_map(result), "Heat map of all pairs", key="heat map", on_select=open_pair, selection_mode="points")
    show_table(pairs.table(result), "pairs", rows_a_page=10)
    show_working(pairs.working(result))


def show_all_pairs(store: Store, options: dict[str, str]) -> None:
    wanted, confidence = selection.choose_group(store, options)
    bases = {"histories": "Whole histories", "surveys": "Latest surveys"}
    basis = selection.choose("Compare by", "basis", bases, widget=st.radio, horizontal=True)
    show_heat_map(pairs.of_filtered(store, wanted, confidence, basis == "histories"), bases[basis].lower())


def show_years(store: Store, options: dict[str, str]) -> None:
    left, right = st.columns([4, 1])
    with left:
        subject = selection.choose_asset(store, options, name="a")
    with right:
        confidence = selection.choose_confidence()
    show_heat_map(pairs.of_years(subject, confidence), "surveys")


def show_group(store: Store, options: dict[str, str]) -> None:
    result = group.of_filtered(store, *selection.choose_group(store, options))
    show_verdict(group.verdict(result) if result else group.TOO_FEW)
    if result is None:
        return
    table = group.table(result)
    rates = {row[0]: row[-2] for row in table.rows[:MOST_ROWS]}
    pooled = result.pooled.estimate if result.pooled else None
    show_chart(interval_rows(rates, RATE_AXIS["title"], 1000, pooled), "The mean rates of the table's first assets")
    show_table(table, "group")
    show_working(group.working(result))


VIEWS = {
    "surveys": ("Two surveys", show_surveys),
    "histories": ("Two histories", show_histories),
    "pairs": ("All pairs", show_all_pairs),
    "years": ("One asset's years", show_years),
    "group": ("A group", show_group),
}
store = current_store()
options = selection.assets_or_advice(store, surveyed_only=True)
view = selection.choose_view({name: title for name, (title, _) in VIEWS.items()})
_, show_view = VIEWS[view]
show_view(store, options)
