"""An asset's condition, above all else on any page about it."""

from collections.abc import Iterable, Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from data.db.cache import cached
from data.db.store import Store
from data.language.messages import say
from data.records.access import Right
from pages.widgets.links import page_link
from pages.widgets.prose.verdicts import show_answer
from reports.condition import several, words
from reports.condition.rules import Condition, condition_of
from reports.subject import Subject
from reports.table import Link
from reports.wording import Verdict

_PLACE = "place for conditions"
_SHOWN = "conditions shown"


def reserve_place() -> DeltaGenerator:
    """The asset is chosen further down the page. The place is always there, so that what is below keeps its own."""
    st.session_state[_PLACE] = st.container(key="notices", gap="xsmall")
    st.session_state[_SHOWN] = set()
    return notices()


def notices() -> DeltaGenerator:
    place: DeltaGenerator = st.session_state[_PLACE]
    return place


def shown_above(said: Verdict) -> bool:
    return said.text in st.session_state[_SHOWN]


def _show_once(said: Verdict, links: Sequence[Link]) -> bool:
    if shown_above(said):
        return False
    st.session_state[_SHOWN].add(said.text)
    with notices():
        show_answer(said, links)
    return True


def show_condition(store: Store, subject: Subject, confidence: float) -> None:
    condition = condition_of(subject, confidence)
    if _show_once(words.in_brief(condition), [subject.link]):
        with notices():
            link_to_conflict(store, condition)


def link_to_conflict(store: Store, condition: Condition) -> None:
    if condition.disputed and store.actor.may(Right.RECORD):
        page_link(say("See the conflict"), "settings", view="exchange", asset=condition.subject.asset.id)


@cached
def _of_subjects(store: Store, subjects: tuple[Subject, ...], confidence: float) -> list[tuple[Verdict, list[Link]]]:
    conditions = [condition_of(subject, confidence) for subject in dict.fromkeys(subjects)]
    return [(said, [one.link for one in subjects if one.label in said.text]) for said in several.summed_up(conditions)]


def show_conditions(store: Store, subjects: Iterable[Subject], confidence: float) -> None:
    """Of a group."""
    for said, links in _of_subjects(store, tuple(subjects), confidence):
        _show_once(said, links)
