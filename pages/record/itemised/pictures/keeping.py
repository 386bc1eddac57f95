"""The pictures at the finish: what is still open about them, and which of them the survey keeps."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from data.derived.pictures.unrecorded import Unrecorded
from data.language.messages import say_count
from data.records.fieldwork.picture import InboxPicture
from data.records.fieldwork.survey import Survey
from pages.record.itemised.pictures import actions, notices
from pages.record.itemised.pictures.finding_form import has_unsaved_name
from pages.record.itemised.worksheet import Worksheet
from pages.widgets.messages import literal
from pages.widgets.prose.text import show_bold, show_caption
from pages.widgets.prose.verdicts import show_listed
from pages.widgets.viewer.component import mount
from pages.widgets.viewer.words import sheet_words, viewer_words
from reports import wording
from reports.pictures import attention
from reports.pictures import sheet as contact_sheet
from reports.pictures.provenance import Doubt
from reports.pictures.words import not_scanned_text
from reports.wording import Verdict


def show_loose_ends(sheet: Worksheet, pictures: Sequence[InboxPicture]) -> None:
    unrecorded = notices.unrecorded_in(sheet, pictures)
    notices.show_unrecorded(sheet, unrecorded, named=True)
    told = set(unrecorded.hashes)
    if named := [one for one in pictures if has_unsaved_name(sheet, one) and one.sha256 not in told]:
        text = say_count(
            "A finding was begun and not saved on {count} picture: {files}.",
            "Findings were begun and not saved on {count} pictures: {files}.",
            len(named),
            files=wording.listing([picture.name for picture in named]),
        )
        notices.show_with_picture(Verdict(text, "caution"), named[0])
    if contradiction := not_scanned_text(sheet.survey, pictures):
        show_listed(Verdict(contradiction, "caution"))


def confirm_loose_ends(sheet: Worksheet, pictures: Sequence[InboxPicture]) -> bool:
    """Beside the button, since the warnings above may have scrolled out of sight."""
    hashes = notices.unrecorded_in(sheet, pictures).hashes
    if not hashes:
        return True
    names = {picture.sha256: picture.name for picture in pictures}
    label = say_count(
        "Finish although {count} picture may show a defect that is not on record: {files}.",
        "Finish although {count} pictures may show defects that are not on record: {files}.",
        len(hashes),
        files=wording.listing([names[sha256] for sha256 in hashes], 3),
    )
    return st.checkbox(f":red[:material/warning:] **{literal(label)}**")


def choose_dropped(sheet: Worksheet, pictures: Sequence[InboxPicture], stored: Sequence[Survey]) -> set[str]:
    """Nothing is dropped unless the engineer says so."""
    survey = sheet.survey
    unassigned = [picture for picture in pictures if picture.equipment_id is None]
    dropped = set(sheet.kept.get("dropping", [])) & {picture.sha256 for picture in unassigned}
    found = notices.unrecorded_in(sheet, pictures)
    unrecorded = set(found.hashes)
    notes_place = st.container(gap="xsmall")
    with st.container():
        if unassigned:
            _offer_unassigned(sheet, unassigned, dropped, found, notices.doubts_of(sheet, survey, unassigned, stored))
    spare = attention.beside_references(survey, pictures) - unrecorded
    with st.container():
        if spare and _drops_spare(sheet, len(spare)):
            dropped |= spare
        if pictures:
            kept = len(pictures) - len(dropped)
            said = [say_count("The survey will keep {count} picture.", "The survey will keep {count} pictures.", kept)]
            if dropped:
                said.append(say_count("{count} will be dropped.", "{count} will be dropped.", len(dropped)))
            show_caption(" ".join(said))
    staying = [picture for picture in pictures if picture.sha256 not in dropped]
    with notes_place:
        notices.show_offers(sheet, notices.offers_of(sheet, staying, stored))
        kept_so = replace(survey, pictures=tuple(staying))
        notices.show_doubts(notices.doubts_of(sheet, kept_so, kept_so.all_pictures, stored))
    return dropped


def _offer_unassigned(
    sheet: Worksheet,
    unassigned: Sequence[InboxPicture],
    dropped: set[str],
    found: Unrecorded,
    doubts: Sequence[Doubt],
) -> None:
    text = say_count(
        "{count} picture has no board. Tick it to drop it, or it stays with the survey.",
        "{count} pictures have no board. Tick those to drop. The others stay with the survey.",
        len(unassigned),
    )
    show_bold(text)
    data = {
        "mode": "choose",
        "asset": sheet.asset.id,
        "words": viewer_words() | sheet_words(),
        "cards": contact_sheet.cards(sheet.survey, unassigned, found, doubts),
        "boards": [],
        "earlier": {},
        "ticked": sorted(dropped),
    }
    mount("inbox", actions.sheet_name(sheet, "choose"), data, sheet.later(actions.catch_up))


def _drops_spare(sheet: Worksheet, count: int) -> bool:
    key = f"{sheet.stored.id}:only references"
    shown = bool(sheet.kept.get("only_references"))
    label = say_count(
        "Of sound boards with a reference picture, keep only that one. This drops {count} picture.",
        "Of sound boards with a reference picture, keep only that one. This drops {count} pictures.",
        count,
    )
    on_change = sheet.watch(key, shown, lambda current, wanted: current.keep(only_references=wanted or None))
    return st.checkbox(label, shown, key, on_change=on_change)
