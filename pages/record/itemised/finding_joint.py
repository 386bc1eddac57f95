"""Which joint the open finding is at. Known joints are offered, and a name that resembles one is a question."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any

import streamlit as st

from data.language.messages import say, say_count
from data.records.base import new_id
from data.records.fieldwork.finding import Coverage, Finding
from pages.record.itemised.worksheet import KeptFields, Worksheet
from pages.widgets.entry.typed import kept_name
from pages.widgets.messages import literal
from pages.widgets.prose.text import show_caption
from reports.fieldwork.joint_questions import Matches, NearMatch, offer_text
from reports.fieldwork.known_joints import KnownJoint, offered_joints, offered_phases

_MOST_OFFERED = 6


def answers(sheet: Worksheet, slot: str = "") -> dict[str, Any]:
    """`slot` tells the forms of a worksheet apart. Each picture has one, and step 3 has the one with no name."""
    return dict(sheet.kept.get(f"answers{slot}", {}))


def _answer(sheet: Worksheet, slot: str, given: dict[str, Any]) -> None:
    sheet.keep(**{f"answers{slot}": answers(sheet, slot) | given})


def _take_name(sheet: Worksheet, slot: str, texts: dict[str, str]) -> None:
    # What was being typed when the button was tapped must not be saved over this.
    sheet.catch_up()
    with sheet.store.write():
        sheet.keep(**{f"typed{slot}": sheet.kept.get(f"typed{slot}", {}) | texts})
        _answer(sheet, slot, {"naming": new_id()})


def _name_of(finding: Finding) -> dict[str, str]:
    return {kept_name(say("Location")): finding.location, kept_name(say("Phase")): finding.phase}


def _board_label(item: Coverage) -> str:
    board = f"{item.name} · {item.area}" if item.area else item.name
    return say("{board} (not scanned)", board=board) if item.scanned is False else board


def joint_fields(sheet: Worksheet, opened: Finding, joints: Sequence[KnownJoint]) -> Finding:
    fields = KeptFields(sheet, "typed")
    boards = {item.equipment_id: _board_label(item) for item in sheet.survey.coverage}
    equipment_id = fields.choice(say("Equipment"), boards, opened.equipment_id, filter_mode="contains")
    return name_fields(sheet, replace(opened, equipment_id=equipment_id), joints, "")


def name_fields(sheet: Worksheet, opened: Finding, joints: Sequence[KnownJoint], slot: str) -> Finding:
    fields = KeptFields(sheet, f"typed{slot}")
    # An offer that is taken starts these two fields afresh, and leaves the others as they are being typed.
    fields.key += answers(sheet, slot).get("naming", "")
    left, right = st.columns([3, 2])
    with left:
        hint = say("Such as Q3 line terminal")
        location = fields.name(say("Location"), opened.location, placeholder=hint, live=True, autocomplete="off")
    with right:
        phase = fields.name(say("Phase"), opened.phase, live=True, autocomplete="off")
    typed = replace(opened, location=location, phase=phase)
    with left:
        _offer_joints(sheet, typed, joints, slot)
    with right, st.container(horizontal=True, gap="xsmall"):
        for offered in offered_phases(sheet.survey, joints):
            taken = {kept_name(say("Phase")): offered}
            st.button(literal(offered), f"phase:{offered}", on_click=sheet.later(_take_name), args=(slot, taken))
    return typed


def _offer_joints(sheet: Worksheet, typed: Finding, joints: Sequence[KnownJoint], slot: str) -> None:
    offered = offered_joints(joints, typed)
    with st.container(horizontal=True, gap="xsmall"):
        for joint in offered[:_MOST_OFFERED]:
            st.button(
                literal(offer_text(joint)),
                f"offer:{joint.named.finding.id}",
                on_click=sheet.later(_take_name),
                args=(slot, _name_of(joint.named.finding)),
                icon=":material/check:" if joint.is_named_by(typed) else ":material/history:",
                # Cut short, it would lose the phase, by which known joints differ.
                wrap=True,
            )
        if more := len(offered[_MOST_OFFERED:]):
            show_caption(
                say_count("Type to find {count} more known joint.", "Type to find {count} more known joints.", more)
            )


def ask_about_names(sheet: Worksheet, typed: Finding, found: Matches, slot: str) -> bool:
    """Returns whether all are answered."""
    # A finding that was saved under this name was asked about then.
    saved_so = any((one.id, one.joint) == (typed.id, typed.joint) for one in sheet.survey.findings)
    answered = True
    for near in found.near:
        # A No holds for these two names alone, so that typing another asks again.
        pair = repr((tuple(typed.joint), tuple(near.other.joint)))
        if answers(sheet, slot).get(pair, saved_so):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption(literal(say("Not the same joint as {joint}.", joint=near.other.place)), width="content")
                st.button(say("Ask again"), f"ask:{pair}", on_click=sheet.later(_answer), args=(slot, {pair: False}))
        else:
            answered = False
            _ask(sheet, near, pair, slot, keeps_name=found.known is not None)
    return answered


def _ask(sheet: Worksheet, near: NearMatch, pair: str, slot: str, *, keeps_name: bool) -> None:
    def yes(current: Worksheet) -> None:
        if keeps_name:
            _answer(current, slot, {"same_as": near.other.id})
        else:
            _take_name(current, slot, _name_of(near.other))

    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        st.markdown(f":orange[:material/help:] **{literal(near.question)}**", width="stretch")
        st.button(say("Yes"), f"yes:{pair}", on_click=sheet.later(yes), width=80)
        st.button(say("No"), f"no:{pair}", on_click=sheet.later(_answer), args=(slot, {pair: True}), width=80)


def ask_about_repair(sheet: Worksheet, typed: Finding, day: date, slot: str) -> bool | None:
    """Whether the readings came after the repair of that day, or None until it is answered."""
    question = repr((tuple(typed.joint), day.isoformat()))
    saved = next((one for one in sheet.survey.findings if (one.id, one.joint) == (typed.id, typed.joint)), None)
    after: bool | None = answers(sheet, slot).get(question, saved.after_repair_on == day if saved else None)
    with st.container(border=True):
        text = say("This joint was repaired on {day}, during this survey. When were these readings taken?", day=day)
        st.markdown(f":orange[:material/help:] **{literal(text)}**")
        with st.container(horizontal=True):
            for choice, label in ((False, say("Before the repair")), (True, say("After the repair"))):
                st.button(
                    label,
                    on_click=sheet.later(_answer),
                    args=(slot, {question: choice}),
                    icon=":material/radio_button_checked:" if after is choice else ":material/radio_button_unchecked:",
                )
    return after
