"""The parts of the Fleet page."""

import html
import math

import streamlit as st

from data.db.store import Store
from data.language.messages import say, say_count
from data.records.access import Right
from pages.widgets.documents import offer_work_list
from pages.widgets.links import offer_download, plain_link
from pages.widgets.prose.blocks import show_html, together
from pages.widgets.prose.paging import paging
from pages.widgets.prose.tables import marked, show_table
from pages.widgets.prose.text import anchor, show_caption, show_heading, show_text
from pages.widgets.prose.verdicts import show_answer
from pages.widgets.results import closed_section, show_chart, show_figures, show_working
from reports import wording
from reports.charts.fleet import course_chart, funnel_chart, sources_chart
from reports.evidence import summary
from reports.fleet import due, glance, insured, overview, sources, trend
from reports.fleet.filters import Filter
from reports.fleet.overview import Overview, Standing
from reports.table import Link, Marked, link
from reports.wording import Tone, Verdict

_MOST_ACTIONS = 5
_INSURED_A_PAGE = 10


def _to_list(text: str, name: str) -> Link:
    """With the filters that are set, so that the list holds what its figure counted."""
    kept = {key: st.query_params.get_all(key) for key in st.query_params if key != "list"}
    return link(text, "./", **(kept | ({"list": [name]} if name else {})))


def _plain_answer(said: Verdict, fleet: Overview) -> None:
    """Unboxed, so that only what is dangerous draws the eye."""
    with together("close"):
        show_text(said.text)
        show_caption(" ".join(said.notes[:2]), [one.link for one in trend.course(fleet).ageing[:2]])


def show_fleet(store: Store, fleet: Overview, wanted: Filter) -> None:
    if (name := st.query_params.get("list")) in _LISTS:
        with together():
            _show_top(fleet)
            back = _to_list(say("← Back to the overview"), "")
            plain_link(back.text, back.address)
            _LISTS[name](store, fleet)
        return
    with together():
        _show_top(fleet)
        if not store.actor.may(Right.READ_WORK):
            _show_insured(store, fleet)
    with st.container(key="halves"):
        with together():
            _show_actions(store, fleet)
        with st.container(gap="xxsmall"):
            _show_course(fleet)
        with together():
            _show_year_ahead(fleet)
        with st.container(gap="xxsmall"):
            _show_sources(sources.of_filtered(store, fleet.confidence, wanted), fleet)
    with together():
        _show_all(store, fleet)
    _show_details(store, fleet, wanted)


def _show_top(fleet: Overview) -> None:
    show_answer(overview.verdict(fleet), [line.subject.link for line in fleet.needy[:1]])
    show_figures(glance.key_figures(fleet, _to_list))


def _action(line: Standing) -> str:
    first, *others = line.reasons
    tone: Tone = "bad" if line.condition.level == "urgent" else "caution"
    also = say("Also: {reasons}", reasons="; ".join(one.title for one in others)) if others else ""
    return (
        f'<li class="tf-{tone}"><div>{anchor(line.subject.link)}'
        f'<span class="tf-beside">{marked(Marked(first.title, tone))}</span>'
        f"<p>{html.escape(first.detail)} <small>{html.escape(also)}</small></p></div></li>"
    )


def _show_actions(store: Store, fleet: Overview) -> None:
    show_heading(say("Needs attention"))
    if not fleet.needy:
        show_caption(say("Nothing is known against any asset."))
    else:
        items = "".join(map(_action, fleet.needy[:_MOST_ACTIONS]))
        show_html(f'<ul class="tf-cards" aria-label="{html.escape(say("Needs attention"))}">{items}</ul>')
    with together("row"):
        if len(fleet.needy) > _MOST_ACTIONS:
            text = say_count("The whole list of {count} asset", "The whole list of {count} assets", len(fleet.needy))
            plain_link(text, _to_list(text, "attention").address)
        if store.actor.may(Right.READ_WORK) and any(line.subject.defects for line in fleet.standings):
            offer_work_list(None)


def _show_course(fleet: Overview) -> None:
    course = trend.course(fleet)
    with together():
        show_heading(say("Is the fleet improving?"))
        _plain_answer(trend.verdict(course), fleet)
    if course.years:
        show_chart(course_chart(course), say("The fleet's defects per 1,000 joints, by year, with a band"))


def _offer_calendar(fleet: Overview) -> None:
    offer_download(say("Add to your calendar (.ics)"), "surveys-due.ics", lambda _: due.calendar_file(fleet))


def _show_year_ahead(fleet: Overview) -> None:
    show_heading(say("Surveys due in the next 12 months"))
    table = due.due_table(fleet, due.A_YEAR)
    if not table.rows:
        show_caption(say("None is due. An asset's next survey is set by its last."))
        return
    show_table(table, "surveys-due", download=False, rows_a_page=10)
    _offer_calendar(fleet)


def _show_sources(found: sources.Sources, fleet: Overview) -> None:
    with together():
        show_heading(say("Where defects come from"))
        if not found.by_cause:
            show_caption(say("This takes itemised surveys, which say on what equipment each defect was found."))
            return
        _plain_answer(sources.type_verdict(found), fleet)
    if picture := sources_chart(found.by_type):
        show_chart(picture, say("Defects per 1,000 joints scanned, by kind of equipment"))
    _plain_answer(sources.cause_verdict(found), fleet)
    if picture := sources_chart(found.by_cause):
        show_chart(picture, say("Defects per 1,000 joints scanned, by probable cause"))


def _show_insured(store: Store, fleet: Overview) -> None:
    show_heading(say("Your assets"))
    pages = paging("insured", math.ceil(len(fleet.standings) / _INSURED_A_PAGE))
    shown = fleet.standings[(pages.number - 1) * _INSURED_A_PAGE :][:_INSURED_A_PAGE]
    with together("listing"):
        table = insured.facts_table(store, tuple(line.subject.asset.id for line in shown), fleet.confidence)
        show_table(table, "your-assets", download=False)
        pages.show_buttons()
    show_caption(summary.assets_key())


def _show_details(store: Store, fleet: Overview, wanted: Filter) -> None:
    if (section := closed_section(say("The figures behind the charts"))).open:
        with section:
            found = sources.of_filtered(store, fleet.confidence, wanted)
            show_table(trend.table(trend.course(fleet)), "fleet-by-year")
            show_table(sources.table(found.by_type, say("Kind of equipment")), "defects-by-equipment")
            show_table(sources.table(found.by_cause, say("Probable cause")), "defects-by-cause")
    if (section := closed_section(say("Each asset against the fleet"))).open:
        with section:
            if funnel := funnel_chart(fleet):
                show_chart(funnel, say("Funnel plot of each asset's rate of new defects"))
            show_caption(
                say(
                    "This takes two assets with a rate. A shrunken rate is pulled toward the fleet's, "
                    "the more so the less data an asset has, so that luck does not rank it."
                )
            )
    show_working([*trend.working(), *overview.working(fleet)])


def _show_all(store: Store, fleet: Overview) -> None:
    show_heading(say("All assets"))
    show_caption(wording.reliability_key(fleet.confidence))
    show_table(fleet.table, "fleet", rows_a_page=20)


def _show_urgent(store: Store, fleet: Overview) -> None:
    show_heading(say("Joints to repair at once"))
    show_table(glance.urgent_table(fleet), "urgent-defects")
    show_caption(
        say("Only itemised surveys grade their defects. Of a survey by counts, it is not known how hot they were.")
    )


def _show_late(store: Store, fleet: Overview) -> None:
    show_heading(say("Late repairs"))
    table = glance.late_table(fleet)
    show_table(table, "late-repairs")
    if not table.rows:
        show_caption(say("No open defect is past its due date."))


def _show_due(store: Store, fleet: Overview) -> None:
    show_heading(say("Surveys overdue, or due in 90 days"))
    table = due.due_table(fleet, glance.SOON)
    show_table(table, "surveys-due")
    if table.rows:
        _offer_calendar(fleet)
    else:
        show_caption(say("None is due so soon."))


def _show_attention(store: Store, fleet: Overview) -> None:
    show_heading(say("Needs attention"))
    show_table(fleet.attention_table, "needs-attention")


_LISTS = {
    "urgent": _show_urgent,
    "late": _show_late,
    "due": _show_due,
    "attention": _show_attention,
    "assets": _show_all,
}
