"""Uploading files, answering what is asked of them, checking what will be stored, and importing it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from data.db.store import Store
from data.formats.advice import naming_controls
from data.formats.questions import Question, Unanswered
from data.formats.remarks import Remark
from data.language import notation
from data.language.errors import UserError
from data.language.manner import joined
from data.language.messages import say, say_as, say_count
from data.operations import assets
from data.records import clock
from data.records.base import new_id
from data.transfer.importing.importer import Outcome, Source, import_files, is_long, still_holds
from pages.record.importing.questions import (
    about_missing_columns,
    offer_to_add_equipment,
    show_open_choices,
    show_questions,
)
from pages.record.importing.sheet import show_sheet
from pages.record.importing.upload import Upload, cached_in
from pages.widgets.links import offer_download, page_link
from pages.widgets.messages import bullets, flash
from pages.widgets.progress import progress_bar, progress_of_a_save
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption, show_heading, show_text
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.selection import asset_options
from reports.imports import outcome as report
from reports.imports import remarks
from reports.imports.sheet import meaning_name, recalled_text
from reports.wording import Verdict


def _preview(store: Store, sources: Sequence[Source]) -> Outcome:
    with progress_bar() as progress:
        return import_files(store, sources, progress=progress, dry_run=True)


def _kept_preview(store: Store, uploads: Sequence[Upload], sources: Sequence[Source], kept: dict[str, Any]) -> Outcome:
    """A long one is not redone unasked when records change, since importing checks every row anyway."""
    inputs = *(upload.key() for upload in uploads), clock.today(), store.actor.asset_ids
    preview = cached_in(kept, "preview", inputs, lambda: _preview(store, sources))
    if still_holds(store, preview):
        return preview
    deleted_since = preview.additions.asset_ids - preview.additions.assets.keys() - assets.directory(store).by_id.keys()
    if is_long(sources) and not deleted_since:
        notice = st.empty()
        with notice.container(horizontal=True, vertical_alignment="center"):
            show_caption(say("Records have changed since this preview. Importing checks every row again."))
            if not st.button(say("Renew the preview")):
                return preview
        notice.empty()
    del kept["preview"]
    return cached_in(kept, "preview", inputs, lambda: _preview(store, sources))


def _opened(upload: Upload) -> Source | None:
    """None while its alphabet is in question."""
    try:
        with st.spinner(say("Reading the file")):
            return upload.source()
    except Unanswered as error:
        show_heading(upload.name)
        show_questions(upload, [error.question])
    except UserError:
        if upload.answers.encoding and st.button(say("Detect the alphabet again"), key=upload.key("detect")):
            upload.answer(upload.answers.with_answer(Question("", None, "", topic="encoding"), None))
        raise
    return None


def _questions_of(upload: Upload, preview: Outcome) -> list[Question]:
    return [
        one for one in preview.remarks.questions if one.file == upload.name or one.file.startswith(f"{upload.name}, ")
    ]


def _every_line(listed: Sequence[Remark], _: Store) -> bytes:
    return remarks.table(listed).to_csv()


def _show_remarks(preview: Outcome) -> None:
    found = preview.remarks
    listed = {
        "wrong": (say("Wrong"), found.wrong),
        "warnings": (say("Warnings"), found.warnings),
        "skipped": (say("Skipped"), found.skipped),
        "already-present": (say("Already present"), found.present),
    }
    filled = {name: (title, some) for name, (title, some) in listed.items() if some}
    titles = [f"{title} ({notation.number(len(some))})" for title, some in filled.values()]
    for tab, (name, (_, some)) in zip(st.tabs(titles) if titles else (), filled.items(), strict=True):
        with tab:
            show_table(remarks.table(remarks.summed_up(some)), name, download=False, rows_a_page=10)
            offer_download(say("Download every line"), f"{name}.csv", partial(_every_line, some))


def _show_additions(store: Store, preview: Outcome) -> None:
    show_heading(say("What will be stored"))
    if waiting := len(preview.questions):
        text = say_count(
            "Nothing is stored until {count} question is answered.",
            "Nothing is stored until {count} questions are answered.",
            waiting,
        )
        st.info(text)
        return
    show_verdict(report.verdict(preview))
    names = {key: asset.full_name for key, asset in assets.directory(store).by_id.items()}
    show_table(report.additions_table(preview, names), "to-add", download=False, rows_a_page=10)


def _offer_import(store: Store, uploads: Sequence[Upload], sources: Sequence[Source], preview: Outcome) -> None:
    wrong = report.wrong_rows(preview)
    leave_out = say_count(
        "Leave the {count} wrong row out, and import the rest",
        "Leave the {count} wrong rows out, and import the rest",
        wrong,
    )
    something = not preview.questions and any(report.added(preview).values())
    skip_wrong = bool(wrong and something) and st.checkbox(leave_out)
    if st.button(say_as("verb", "Import"), type="primary", disabled=not (something and (skip_wrong or not wrong))):
        with progress_of_a_save() as progress:
            outcome = import_files(store, sources, progress=progress, skip_wrong=skip_wrong)
        if not outcome.saved:
            del st.session_state["import"]["preview"]
            refusal = say("Nothing was imported, because the records changed after the preview. Check it again.")
            flash(Verdict(refusal, "bad"))
            st.rerun()
        for upload in uploads:
            upload.remember(outcome.import_id)
        flash(joined(" ", [report.verdict(outcome).text, say("You can take it back under Past imports.")]))
        del st.session_state["import"]
        st.rerun()


def _show_files(store: Store, uploads: Sequence[Upload], sources: Sequence[Source], kept: dict[str, Any]) -> None:
    for upload, source in zip(uploads, sources, strict=True):
        if upload.recalled:
            with st.container(border=True, horizontal=True, vertical_alignment="center"):
                show_text(recalled_text(source.answers, source.layout))
                if st.button(say("Forget them"), key=upload.key("forget")):
                    upload.forget()
    with st.container():
        preview = _kept_preview(store, uploads, sources, kept)
    with st.container(key="sheet_and_preview"):
        left, right = st.columns([3, 2], gap="medium")
    for upload, source in zip(uploads, sources, strict=True):
        with left, st.container():
            questions = [*_questions_of(upload, preview), *about_missing_columns(upload, source.layout)]
            show_heading(report.contents_text(source).removesuffix("."))
            if source.layout.problems:
                st.warning(bullets(source.layout.problems), icon=":material/help:")
            show_questions(upload, questions)
            show_sheet(upload, source.layout, {one.column for one in questions})
            offer_to_add_equipment(upload, source.layout, preview.remarks.wrong)
            show_open_choices(upload, source.layout)
    with right:
        _show_additions(store, preview)
        if not preview.questions:
            _show_remarks(preview)
        _offer_import(store, uploads, sources, preview)


@naming_controls(meaning_name)
def show_import(store: Store) -> None:
    kept = st.session_state.setdefault("import", {"key": new_id()})
    files = st.file_uploader(say("Spreadsheets"), accept_multiple_files=True, key=kept["key"], max_upload_size=50)
    if not files:
        st.session_state["import"] = {"key": kept["key"]}
        show_caption(
            say(
                "Assets, equipment, surveys, findings or runs, "
                "from CSV, Excel or OpenDocument files with English, Russian or Ukrainian headers. "
                "Nothing is stored until you have seen the preview."
            )
        )
        if asset_options(store, True):
            page_link(say("See the fleet"), "")
        return
    uploads = [Upload(store, file, kept) for file in files]
    sources = [source for upload in uploads if (source := _opened(upload))]
    if len(sources) == len(uploads):
        _show_files(store, uploads, sources, kept)
