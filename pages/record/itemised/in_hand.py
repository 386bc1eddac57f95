"""The draft that this tab was working on, so that it does not vanish without a word when a colleague ends it."""

from collections.abc import Sequence

import streamlit as st

from data.language.messages import say
from data.records.fieldwork.survey import Survey
from pages.widgets.condition import notices
from pages.widgets.prose.verdicts import show_verdict
from reports.wording import Verdict


def _key(asset_id: str) -> str:
    return f"draft in hand:{asset_id}"


def take_in_hand(draft: Survey) -> None:
    st.session_state[_key(draft.asset_id)] = draft.id


def let_go(asset_id: str) -> None:
    st.session_state.pop(_key(asset_id), None)


def tell_if_ended_elsewhere(asset_id: str, stored: Sequence[Survey]) -> None:
    draft_id = st.session_state.get(_key(asset_id))
    survey = next((one for one in stored if one.id == draft_id), None)
    if draft_id is None or (survey and survey.status == "draft"):
        return
    text = say("The draft that you were working on was discarded by a colleague, or in another tab.")
    if survey:
        text = say(
            "The draft of {day} was finalised by a colleague, or in another tab. "
            "Check under History that it has your last entry, and amend it if not.",
            day=survey.shown_when,
        )
    with notices():
        show_verdict(Verdict(text, "caution"))
    let_go(asset_id)
