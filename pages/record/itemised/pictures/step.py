"""The inbox: the contact sheet, the viewer and the finding's form, on one screen."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from data.language.messages import say
from data.records.fieldwork.picture import InboxPicture
from data.records.fieldwork.survey import Survey
from pages.record.itemised.pictures import actions, notices
from pages.record.itemised.pictures.finding_form import show_finding_form
from pages.record.itemised.worksheet import Worksheet
from pages.web.pictures import LARGEST_UPLOAD_BYTES, too_large_text
from pages.widgets.documents import offer_labels
from pages.widgets.prose.text import show_caption
from pages.widgets.viewer.component import mount, problem_of
from pages.widgets.viewer.words import sheet_words, upload_words, viewer_words
from reports.pictures import sheet as contact_sheet
from reports.pictures.words import sorting_text


def _opened(pictures: Sequence[InboxPicture]) -> InboxPicture | None:
    wanted = st.query_params.get("picture")
    return next((picture for picture in pictures if picture.sha256[: actions.SHORT] == wanted), None)


def show_pictures(sheet: Worksheet, stored: Sequence[Survey]) -> None:
    pictures = actions.sorted_pictures(sheet)
    survey = sheet.survey
    opened = _opened(pictures)
    unrecorded = notices.unrecorded_in(sheet, pictures)
    offers = notices.offers_of(sheet, pictures, stored)
    # While the date is on offer, every picture would be doubted for it, which would hide the few that are old.
    as_offered = replace(
        survey, pictures=tuple(pictures), **{name: value for offer in offers for name, value in offer.details.items()}
    )
    doubts = notices.doubts_of(sheet, as_offered, pictures, stored)
    with st.container(gap="xsmall", key="picture-notices"):
        if not opened:
            notices.show_unrecorded(sheet, unrecorded, named=False)
            notices.show_upload(sheet)
            notices.show_offers(sheet, offers)
            notices.fold_doubts(doubts)
    earlier = contact_sheet.last_time(survey, stored, {picture.equipment_id for picture in pictures})
    name = actions.sheet_name(sheet, "work")
    data = {
        "mode": "work",
        "asset": sheet.asset.id,
        "words": viewer_words() | sheet_words() | upload_words() | {"tooLarge": too_large_text("{file}")},
        "upload": {"address": f"/_inbox/{survey.id}?status={sheet.stored.status}", "largest": LARGEST_UPLOAD_BYTES},
        "cards": contact_sheet.cards(survey, pictures, unrecorded, doubts),
        "boards": contact_sheet.boards(survey),
        "earlier": {board: found.card for board, found in earlier.items()},
        "open": opened.sha256 if opened else None,
        "problem": problem_of(name),
    }
    with st.container(key="picture-work"):
        mount("inbox", name, data, sheet.later(actions.catch_up))
        with st.container(key="picture-finding", gap="xsmall"):
            if opened:
                with st.container(gap="xsmall"):
                    if any(opened in doubt.pictures for doubt in doubts if not doubt.excusable):
                        notices.show_doubts(notices.doubts_of(sheet, as_offered, [opened], stored))
                show_finding_form(sheet, opened, stored)
    if pictures:
        show_caption(sorting_text(pictures))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            say("Pictures sort themselves by a folder named for a board, or by its label in a photo."), width="content"
        )
        offer_labels(sheet.asset.id)
