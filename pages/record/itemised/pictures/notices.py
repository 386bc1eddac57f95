"""What the engineer should know of the pictures, most urgent first, each with the button that settles it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from data.derived.pictures.unrecorded import Unrecorded, unrecorded
from data.language import notation
from data.language.manner import in_english
from data.language.messages import say, say_count
from data.operations.pictures import inbox
from data.records import clock
from data.records.fieldwork.picture import InboxPicture, Picture, SurveyPicture
from data.records.fieldwork.survey import Survey
from pages.record.itemised.pictures.actions import SHORT
from pages.record.itemised.worksheet import Worksheet
from pages.widgets.messages import bullets, literal
from pages.widgets.prose.verdicts import show_listed
from pages.widgets.selection import select
from reports.pictures import attention, provenance
from reports.pictures.words import added_text
from reports.wording import Tone, Verdict

_REFUSALS_ON_SHOW = 3


def _finals(sheet: Worksheet, stored: Sequence[Survey]) -> list[Survey]:
    return [other for other in stored if other.status == "final" and other.id != sheet.stored.id]


def doubts_of(
    sheet: Worksheet, survey: Survey, pictures: Sequence[Picture], stored: Sequence[Survey]
) -> list[provenance.Doubt]:
    elsewhere = inbox.on_other_assets(sheet.store, sheet.asset.id, [picture.sha256 for picture in pictures])
    return list(provenance.doubts(survey, pictures, _finals(sheet, stored), elsewhere))


def unrecorded_in(sheet: Worksheet, pictures: Sequence[InboxPicture]) -> Unrecorded:
    old = inbox.used_before(sheet.store, sheet.asset.id, sheet.stored.id)
    return unrecorded(sheet.survey, pictures, sheet.scheme, old)


def offers_of(sheet: Worksheet, pictures: Sequence[InboxPicture], stored: Sequence[Survey]) -> list[provenance.Offer]:
    return provenance.offers(sheet.survey, pictures, _finals(sheet, stored), clock.today())


def _row() -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall")


def show_with_picture(said: Verdict, first: SurveyPicture) -> None:
    opening = {"step": "pictures", "picture": first.sha256[:SHORT]}
    with _row():
        show_listed(said)
        st.button(say("Open the first"), f"open:{first.sha256}", on_click=select, kwargs=opening)


def show_unrecorded(sheet: Worksheet, found: Unrecorded, *, named: bool) -> None:
    for said, first in attention.verdicts(sheet.survey, found):
        show_with_picture(said if named else replace(said, notes=()), first)


def show_upload(sheet: Worksheet) -> None:
    upload = sheet.kept.get("upload")
    if not upload:
        return
    text = added_text(upload["added"], upload["already_there"], upload["refusals"])
    refused = upload["refused"]
    with _row():
        if upload["stopped"]:
            show_listed(Verdict(f"{text} {upload['stopped']}", "caution", tuple(refused[:_REFUSALS_ON_SHOW])))
        else:
            show_listed(Verdict(text, "caution" if refused else "neutral", tuple(refused[:_REFUSALS_ON_SHOW])))
        sheet.button(say("Dismiss"), "dismiss upload", lambda current: current.keep(upload=None))
    if rest := refused[_REFUSALS_ON_SHOW:]:
        title = say_count("{count} more file that was not used", "{count} more files that were not used", len(rest))
        st.expander(title).markdown(bullets(rest))


def show_offers(sheet: Worksheet, offers: Sequence[provenance.Offer]) -> None:
    def take(offer: provenance.Offer, current: Worksheet) -> None:
        current.change(**offer.details)
        # The fields of step 1 must start from the survey again.
        current.keep(details=None)

    if not offers:
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        tone: Tone = "caution" if any("date" in offer.details for offer in offers) else "neutral"
        show_listed(Verdict(" ".join(offer.text for offer in offers), tone))
        for offer in offers:
            sheet.button(offer.button, in_english(offer.button), partial(take, offer))


def fold_doubts(doubts: Sequence[provenance.Doubt]) -> None:
    """In one line, so that the pictures stay on the screen. Their tiles are flagged too."""
    if doubts:
        counted = (
            say("{topic} ({count})", topic=doubt.topic, count=notation.number(len(doubt.pictures))) for doubt in doubts
        )
        with st.expander(literal(" · ".join(counted)), icon=":material/schedule:"):
            show_doubts(doubts)


def show_doubts(doubts: Sequence[provenance.Doubt]) -> None:
    for doubt in doubts:
        disclosed = say("The evidence for insurers will say so.")
        show_listed(Verdict(f"{doubt.text} {disclosed}", "neutral" if doubt.excusable else "caution"))
