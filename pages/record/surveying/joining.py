"""Making one survey of two that lie a few days apart."""

from collections.abc import Sequence

import streamlit as st

from data.db.store import Store
from data.language.messages import say
from data.operations import surveys
from data.records.access import Right
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from pages.record.forms.survey import registered_joints
from pages.widgets.entry.remembered import RememberedFields
from pages.widgets.messages import errors_shown
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.results import closed_section
from pages.widgets.selection import select
from reports.fieldwork import joining


def offer_joining(store: Store, asset: Asset, pairs: Sequence[tuple[Survey, Survey]]) -> None:
    if not pairs or not store.actor.may(Right.RECORD):
        return
    if len(pairs) == 1:
        title = say("One round? Join the surveys of {first} and {second}", **_days(pairs[0]))
    else:
        title = say("One round? Join surveys that lie a few days apart")
    section = closed_section(title)
    if section.open:
        with section:
            chosen = 0
            if len(pairs) > 1:
                names = [say("{first} and {second}", **_days(pair)) for pair in pairs]
                chosen = st.selectbox(say("Surveys to join"), range(len(pairs))[::-1], format_func=names.__getitem__)
            _join(store, asset, *pairs[chosen])


def _days(pair: tuple[Survey, Survey]) -> dict[str, str]:
    return {"first": pair[0].shown_when, "second": pair[1].shown_when}


def _join(store: Store, asset: Asset, first: Survey, second: Survey) -> None:
    show_table(joining.preview_table(first, second), "joined-survey", download=False)
    show_verdict(joining.advice(first, second, registered_joints(store, asset)))
    fields = RememberedFields(store, asset.id, f"join {first.id} {second.id}")
    reason = fields.name(say("Reason for joining"), placeholder=say("Such as: one round, made on two days"))
    if st.button(say("Join the two surveys"), type="primary"):
        with errors_shown():
            joined = surveys.join(store, [first, second], reason)
            fields.forget()
            select(saved=joined.id, survey=None, action=None, step=None)
            st.rerun()
