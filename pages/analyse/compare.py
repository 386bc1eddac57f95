"""Do these differ, or may we pool them?"""

from typing import Any

import streamlit as st

from data.db.store import Store
from data.language.errors import UserError
from data.language.messages import say
from data.language.notation import number
from pages.session import current_store
from pages.widgets import selection
from pages.widgets.condition import show_conditions
from pages.widgets.progress import progress_if_slow
from pages.widgets.prose.blocks import folded, together
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption, show_text
from pages.widgets.prose.verdicts import show_answer
from pages.widgets.results import closed_section, show_chart, show_working
from reports.charts.ageing import curves_chart
from reports.charts.comparisons import heat_map, shares_chart, shown_in_heat_map, tails_chart
from reports.charts.style import MOST_ROWS, interval_rows
from reports.comparisons import group, histories, pair_words, pairs, published, survey_words, surveys, two_groups
from reports.comparisons.surveys import Side
from reports.comparisons.two_groups import NamedGroup
from reports.fleet.filters import Filter, filtered, trait_name, trait_values
from reports.subject import Subject, subject
from reports.trends.flow import rate_title
from reports.wording import Verdict


def choose_two(store: Store, options: dict[str, str], first: Any, second: Any) -> tuple[Subject, Subject, float]:
    with first:
        a = selection.choose_asset(store, options, say("First asset"), "a")
    with second:
        b = selection.choose_asset(store, options, say("Second asset"), "b", rank=1)
    return a, b, selection.confidence_in_options()


def show_surveys(store: Store, options: dict[str, str]) -> None:
    columns = st.container(key="pickers").columns(4, vertical_alignment="bottom")
    a, b, confidence = choose_two(store, options, columns[0], columns[2])
    with columns[1]:
        survey_a = a.history[
            selection.choose_survey(say("First survey"), "survey_a", a, -2 if a == b and len(a.history) > 1 else -1)
        ]
    with columns[3]:
        survey_b = b.history[selection.choose_survey(say("Second survey"), "survey_b", b)]
    if survey_a == survey_b:
        st.info(say("Both sides are the same survey. Choose another, or enter a second survey first."))
        return
    result = surveys.compare_surveys(Side(a, survey_a), Side(b, survey_b), confidence)
    show_answer(survey_words.verdict(result))
    show_chart(shares_chart(result), say("The defects per 1,000 joints of each survey, with their intervals"))
    with together():
        show_table(survey_words.table(result), "two-surveys")
        with folded(say("Published method")):
            show_caption(published.why_not_of_surveys())
            show_table(published.of_surveys(result), "published-checks", download=False)
    if (section := closed_section(say("How this was calculated"))).open:
        with section:
            show_text(*survey_words.working(result))
            show_chart(tails_chart(result), say("What chance alone would give, and what was found"))
            show_table(survey_words.test_table(result), "calculation", download=False)


def show_histories(store: Store, options: dict[str, str]) -> None:
    a, b, confidence = choose_two(store, options, *st.columns(2))
    result = histories.compare_two(a, b, confidence)
    show_answer(histories.verdict(result) if result else histories.why_not(a, b))
    if result is None:
        return
    rates = {one.label: one.mean_rate(confidence) for one in (a, b)}
    show_chart(interval_rows(rates, rate_title(), 1000), say("The mean rate of each asset"))
    show_table(histories.rates_table([a, b], confidence), "two-histories")
    if (section := closed_section(say("Published method"))).open:
        with section:
            show_caption(published.why_not_of_histories())
            show_chart(curves_chart([a, b]), say("The two P* curves"))
            show_table(published.of_histories(a, b), "published-checks", download=False)
    show_working(*histories.working(result))


def show_heat_map(result: pairs.Pairs) -> None:
    show_answer(pair_words.verdict(result))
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
            total=number(len(result.labels)),
        )
    else:
        advice = say("Choose a cell to open that pair.")
    show_caption(advice)
    show_chart(
        heat_map(result), say("Heat map of all pairs"), key="heat map", on_select=open_pair, selection_mode="points"
    )
    with together():
        show_table(pair_words.table(result), "pairs", rows_a_page=10)
        show_working(pair_words.working(result))


def choose_members(store: Store, options: dict[str, str]) -> tuple[Filter, float]:
    wanted = selection.choose_group(store, options)
    confidence = selection.confidence_in_options()
    show_conditions(store, filtered(store, wanted), confidence)
    return wanted, confidence


def show_all_pairs(store: Store, options: dict[str, str]) -> None:
    wanted, confidence = choose_members(store, options)
    bases = {"histories": say("Whole histories"), "surveys": say("Latest surveys")}
    basis = selection.choose(
        say("Compare by"), "basis", bases, widget=st.radio, horizontal=True, label_visibility="collapsed"
    )
    with st.spinner(say("Comparing every pair"), show_time=True):
        result = pairs.of_filtered(store, wanted, confidence, basis == "histories")
    show_heat_map(result)


def show_years(store: Store, options: dict[str, str]) -> None:
    chosen = selection.choose_asset(store, options, name="a")
    show_heat_map(pairs.of_years(chosen, selection.confidence_in_options()))


def show_group(store: Store, options: dict[str, str]) -> None:
    wanted, confidence = choose_members(store, options)
    with progress_if_slow(say("Testing the whole group")):
        result = group.of_filtered(store, wanted, confidence)
    show_answer(group.verdict(result) if result else group.too_few())
    if result is None:
        return
    table = group.table(result)
    rates = {str(row[0]): row[-2] for row in table.rows[:MOST_ROWS]}
    average = result.average.estimate if result.average else None
    show_chart(interval_rows(rates, rate_title(), 1000, average), say("The mean rates of the table's first assets"))
    with together():
        show_table(table, "group")
        show_working(group.working(result))


def choose_two_groups(
    store: Store, options: dict[str, str], by: str, columns: list[Any]
) -> tuple[NamedGroup, NamedGroup] | None:
    """None, with advice, until there are two."""
    labels = {"first": say("First group"), "second": say("Second group")}
    if by == "hand":
        picked = []
        for column, (name, label) in zip(columns, labels.items(), strict=True):
            with column:
                chosen = selection.choose_many(label, f"{name}_members", options, wrap=True)
            picked.append([subject(store, asset_id) for asset_id in chosen])
        if not all(picked):
            st.info(say("Pick one or more assets for each group."))
            return None
        return two_groups.by_hand(*picked)
    values = {value: trait_name(by, value) for value in trait_values(store, by)}
    if len(values) < 2:
        st.info(say("The Registry does not divide your assets in this way. Fill it in there, or pick them by hand."))
        return None
    groups = []
    for column, (name, label), default in zip(columns, labels.items(), two_groups.best_known(store, by), strict=False):
        with column:
            groups.append(two_groups.by_trait(store, by, selection.choose(label, name, values, default)))
    return groups[0], groups[1]


def show_two_groups(store: Store, options: dict[str, str]) -> None:
    ways = {"voltage": say("Voltage"), "operator": say("Operator"), "kind": say("Kind"), "hand": say("Picked by hand")}
    usable = next(way for way in ways if way == "hand" or len(trait_values(store, way)) > 1)
    left, first, second = st.columns(3)
    with left:
        by = selection.choose(say("Groups by"), "by", ways, usable)
    confidence = selection.confidence_in_options()
    groups = choose_two_groups(store, options, by, [first, second])
    if groups is None:
        return
    show_conditions(store, (*groups[0].subjects, *groups[1].subjects), confidence)
    try:
        result = two_groups.of_groups(store, *groups, confidence)
    except UserError as why_not:
        # Not red, which beside an asset's condition would mean danger.
        show_answer(Verdict(str(why_not)))
        return
    show_answer(two_groups.verdict(result))
    rates = {one.title: one.rate.interval(confidence) for one in groups}
    show_chart(interval_rows(rates, rate_title(), 1000), say("The average rate of each group"))
    with together():
        show_table(two_groups.table(result), "two-groups")
        show_table(two_groups.members_table(result), "members", rows_a_page=10)
        show_working(*two_groups.working(result))


VIEWS = {
    "surveys": (say("Two surveys"), show_surveys),
    "histories": (say("Two histories"), show_histories),
    "pairs": (say("All pairs"), show_all_pairs),
    "years": (say("One asset's years"), show_years),
    "group": (say("A group"), show_group),
    "groups": (say("Two groups"), show_two_groups),
}
store = current_store()
options = selection.assets_or_advice(store, surveyed_only=True)
view = selection.choose_view({name: title for name, (title, _) in VIEWS.items()})
_, show_view = VIEWS[view]
show_view(store, options)
