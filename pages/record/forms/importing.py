"""Uploading files, checking what was understood of them, and importing them."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from data.db.store import Store
from data.formats.advice import naming_controls
from data.formats.columns import COLUMNS
from data.formats.sheets.opening import read_sheets
from data.formats.tables.layout import Layout, find_layout
from data.language.errors import UserError
from data.language.messages import say
from data.operations import assets
from data.records.base import new_id
from data.transfer.importing.importer import Outcome, Source, import_files
from pages.menu import page_link
from pages.widgets.fields import Fields
from pages.widgets.messages import bullets, flash, literal, show_verdict
from pages.widgets.progress import progress_bar
from pages.widgets.results import show_table
from pages.widgets.selection import asset_options
from reports import importing
from reports.records import field_label

Result = TypeVar("Result")
_ORDERS = {None: "From the file", "dmy": "Day first: 03/04 is 3 April", "mdy": "Month first: 03/04 is 4 March"}
_ENCODINGS = {
    None: "Detect",
    "cp1251": "Windows Cyrillic",
    "cp1252": "Windows Western",
    "koi8-r": "KOI8-R",
    "cp866": "DOS Cyrillic",
}


def _cached_in_session(name: str, inputs: Hashable, compute: Callable[[], Result]) -> Result:
    """A large file is read again only when something that it depends on has changed."""
    kept = st.session_state["import"]
    if name not in kept or kept[name][0] != inputs:
        kept[name] = (inputs, compute())
    result: Result = kept[name][1]
    return result


def _choose_column_mapping(fields: Fields, layout: Layout) -> dict[str, str]:
    options = {"ignore": "Not read"} | {name: field_label(name) for name in COLUMNS[layout.kind]}
    titled = [column for column in layout.columns if column.title][:60]
    chosen = {}
    for place, column in enumerate(titled):
        if place % 3 == 0:
            slots = st.columns(3, vertical_alignment="bottom")
        with slots[place % 3]:
            field = fields.choice(
                literal(f"Column {column.index + 1}: {column.title}"), options, column.field or "ignore"
            )
        if field != (column.field or "ignore"):
            chosen[str(column.index + 1)] = field
    return chosen


def _choose_how_to_read(upload: UploadedFile, choices: list[Any]) -> Source:
    fields = Fields(upload.file_id)
    name = upload.name
    summary_slot = st.container()
    with st.expander(literal(f"Correct how {name} is read")):
        first, second, third = st.columns(3)
        with first:
            kind = fields.choice(
                "It holds", {None: "Tell from the columns"} | {kind: kind.capitalize() for kind in COLUMNS}
            )
        with second:
            encoding = fields.choice("Alphabet of a text file", _ENCODINGS)
        with st.spinner("Reading the file"):
            sheets = _cached_in_session(
                f"sheets {upload.file_id}", encoding, lambda: read_sheets(upload.getvalue(), name, encoding)
            )
        with third:
            sheet = (
                fields.choice("Sheet", {None: "Find it"} | {one.name: one.name for one in sheets})
                if len(sheets) > 1
                else None
            )
        layout = find_layout(sheets, name, kind, None, sheet)
        mapping = _choose_column_mapping(Fields(f"{upload.file_id}:{layout.kind}:{sheet}"), layout)
    choices += [upload.file_id, kind, encoding, sheet, *mapping.items()]
    source = Source(name, find_layout(sheets, name, layout.kind, mapping, sheet) if mapping else layout)
    summary_slot.caption(literal(importing.mapping_text(source, field_label)))
    return source


def _show_preview(store: Store, outcome: Outcome) -> None:
    show_verdict(importing.verdict(outcome))
    names = {key: asset.full_name for key, asset in assets.directory(store).by_id.items()}
    remarks = outcome.remarks
    tables = {
        "Wrong": importing.remarks_table(remarks.wrong),
        "To add": importing.additions_table(outcome, names),
        "Warnings": importing.remarks_table(remarks.warnings),
        "Skipped": importing.remarks_table(remarks.skipped),
        "Already present": importing.remarks_table(remarks.present),
    }
    if filled := {title: table for title, table in tables.items() if table.rows}:
        for tab, (title, table) in zip(
            st.tabs([f"{title} ({len(table.rows):,})" for title, table in filled.items()]), filled.items(), strict=True
        ):
            with tab:
                show_table(table, title.lower().replace(" ", "-"), rows_a_page=10)


@naming_controls()
def show_import(store: Store) -> None:
    st.caption(
        say(
            "Assets, equipment, surveys, findings or runs, "
            "from CSV, Excel or OpenDocument files with English, Russian or Ukrainian headers. "
            "Nothing is stored until you have seen the preview."
        )
    )
    uploader = st.session_state.setdefault("import", {"key": new_id()})["key"]
    uploads = st.file_uploader("Spreadsheets", accept_multiple_files=True, key=uploader, max_upload_size=50)
    if not uploads:
        st.session_state["import"] = {"key": uploader}
        if asset_options(store, True):
            page_link("See the trends", "trends")
        return
    choices: list[Any] = []
    sources = [_choose_how_to_read(upload, choices) for upload in uploads]
    fields = Fields(uploader)
    left, right = st.columns(2)
    with left:
        asset = fields.choice("Asset of rows that name none", {None: "None"} | asset_options(store, False))
    with right:
        order = fields.choice("Order of slashed dates", _ORDERS)
    sources = [replace(source, date_order=order) for source in sources]

    def run(**options: bool) -> Outcome:
        with progress_bar() as progress:
            return import_files(store, sources, asset=asset, progress=progress, **options)

    with st.container():
        preview = _cached_in_session("preview", (*choices, asset, order, store.version), lambda: run(dry_run=True))
    if preview.questions:
        st.warning(
            f"This needs your answer, in the choices above.\n\n{bullets(preview.questions)}", icon=":material/help:"
        )
        return
    _show_preview(store, preview)
    skip_wrong = bool(preview.remarks.wrong) and st.checkbox("Leave the wrong rows out, and import the rest")
    ready = any(importing.added(preview).values()) and (skip_wrong or not preview.remarks.wrong)
    if st.button("Import", type="primary", disabled=not ready):
        outcome = run(skip_wrong=skip_wrong)
        if not outcome.saved:
            raise UserError("Nothing was imported, because the records changed after the preview. Check it again.")
        flash(importing.verdict(outcome).text)
        del st.session_state["import"]
        st.rerun()
