"""Is this machine unlike its peers?"""

from collections.abc import Sequence

import streamlit as st

from core.samples.units import UnitComparison
from data.db.store import Store
from data.language.messages import say, say_as
from pages.analyse.machines.entry import show_entry
from pages.session import current_store
from pages.widgets.condition import show_conditions
from pages.widgets.entry.fields import Fields, linked_value
from pages.widgets.heading import toolbar
from pages.widgets.links import page_link
from pages.widgets.messages import errors_shown
from pages.widgets.prose.blocks import together
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption
from pages.widgets.prose.verdicts import show_answer
from pages.widgets.results import closed_section, show_chart, show_working
from pages.widgets.selection import choose, choose_view, confidence_in_options
from reports.charts import units as charts
from reports.units import head_to_head, one_unit, screen, words
from reports.units.groups import PeerGroup, Unit, owners, peer_groups


def show_owners(store: Store, units: Sequence[Unit], confidence: float) -> None:
    show_conditions(store, owners(store, units), confidence)


def choose_member(group: PeerGroup, label: str, name: str, default: Unit) -> Unit:
    members = {unit.equipment.id: unit for unit in group.units}
    return members[choose(label, name, {key: unit.label for key, unit in members.items()}, default.equipment.id)]


def show_group(store: Store, key: str, confidence: float) -> None:
    lines = screen.screen(store, key, confidence)
    show_owners(store, lines[0].group.units, confidence)
    show_answer(words.verdict(lines))
    if picture := charts.mtbf_chart(lines):
        show_chart(picture, say("Each unit's hours between failures"))
    with together():
        for table, name in zip(words.tables(lines), ("units", "unit-figures"), strict=True):
            show_table(table, name, rows_a_page=15)
        show_working(words.working(lines[0]))


def show_unit(store: Store, key: str, confidence: float) -> None:
    first = screen.screen(store, key, confidence)[0]
    line = one_unit.alone(
        store, first.group, choose_member(first.group, say_as("machine", "Unit"), "unit", first.unit), confidence
    )
    show_owners(store, [line.unit], confidence)
    show_answer(one_unit.verdict(line))
    if isinstance(line.test, UnitComparison):
        show_chart(charts.gap_chart(line), say("The unit's runs against the group's"))
    elif line.test:
        show_chart(charts.unit_chart(line, one_unit.peers(store, line)), say("The unit's runs against its peers'"))
    show_table(words.tables([line])[1], "unit-figures", download=False)
    show_answer(one_unit.trend_verdict(line.unit, confidence))
    if line.unit.completed:
        show_chart(charts.failures_chart(line.unit), say("Failures against hours worked"))
    if (
        isinstance(line.test, UnitComparison)
        and (section := closed_section(say("Risk curves and the published method"))).open
    ):
        with section, errors_shown():
            curves = one_unit.curves_of(store, key, line.unit)
            fields = Fields("costs")
            show_chart(
                charts.risk_chart(curves, line.test.distance, 1 - confidence), say("The risks of each threshold")
            )
            ratio = linked_value(fields, "cost_ratio", say("A miss costs so many false alarms"), 3, needed=True)
            fields.check()
            show_caption(say(one_unit.WHY_NOT_PUBLISHED))
            show_table(one_unit.published(line, line.test, curves, ratio), "published-decisions", download=False)
    show_working([*words.working(line), *one_unit.trend_working(line.unit)])


def show_contest(contest: head_to_head.Contest, attribute: str | None = None) -> None:
    show_answer(head_to_head.verdict(contest, attribute))
    if contest.pairs:
        show_chart(charts.distributions_chart(contest.parts, contest.confidence), say("How long the runs of each are"))
        with together():
            for table, name in zip(head_to_head.tables(contest), ("mean-runs", "tests"), strict=True):
                show_table(table, name)
            show_working(head_to_head.working(contest))


def show_two(store: Store, key: str, confidence: float) -> None:
    group = peer_groups(store)[key]
    left, right = st.columns(2)
    with left:
        a = choose_member(group, say("First unit"), "unit", group.units[0])
    with right:
        b = choose_member(group, say("Second unit"), "against", group.units[min(1, len(group.units) - 1)])
    show_owners(store, [a, b], confidence)
    show_contest(head_to_head.of_units(group, a, b, confidence))


def show_split(store: Store, key: str, confidence: float) -> None:
    attributes = {key: say(name) for key, name in head_to_head.ATTRIBUTES.items()}
    attribute = choose(say("Split the runs by"), "by", attributes, widget=st.radio, horizontal=True)
    show_owners(store, peer_groups(store)[key].units, confidence)
    show_contest(head_to_head.by_attribute(store, key, attribute, confidence), attribute)


store = current_store()
view = choose_view(
    {
        "group": say("The group"),
        "unit": say("One unit"),
        "two": say("Head to head"),
        "split": say("What matters?"),
        "record": say("Record runs"),
    }
)
groups = peer_groups(store)
if view == "record":
    show_entry(store)
elif not groups:
    st.info(say("No runs are recorded yet. A run is one spell of work of a unit, such as a generator, in hours."))
    page_link(say("Record runs"), "units", view="record")
    page_link(say("Import a file of runs"), "files")
else:
    with toolbar():
        names = {key: group.name for key, group in groups.items()}
        key = choose(say("Peer group"), "group", names, label_visibility="collapsed", width=290)
    confidence = confidence_in_options()
    {"group": show_group, "unit": show_unit, "two": show_two, "split": show_split}[view](store, key, confidence)
