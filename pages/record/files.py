"""Files in and out."""

from functools import partial
from pathlib import Path

import streamlit as st

from data.db.store import Store
from data.formats.columns import COLUMNS, WORK_LIST
from data.formats.writing import table_bytes
from data.language.messages import for_later, say
from data.transfer.exporting import export, template_header
from pages.record.importing.past import show_past
from pages.record.importing.view import show_import
from pages.session import current_store
from pages.widgets.links import offer_download, offer_file
from pages.widgets.prose.text import show_caption
from pages.widgets.selection import choose, choose_view

DOWNLOADS = {
    "assets": (for_later("Export assets"), for_later("Blank template for assets")),
    "equipment": (for_later("Export equipment"), for_later("Blank template for equipment")),
    "surveys": (for_later("Export surveys"), for_later("Blank template for surveys")),
    "findings": (for_later("Export findings"), for_later("Blank template for findings")),
    "runs": (for_later("Export runs"), for_later("Blank template for runs")),
}


def write_export(kind: str, ending: str, store: Store, path: Path) -> None:
    with path.open("wb") as file:
        export(store, kind, ending, file)


def template(kind: str, ending: str, store: Store) -> bytes:
    return table_bytes(ending, template_header(kind), [])


def show_export(store: Store) -> None:
    ending = choose(
        say("Format"), "format", {"xlsx": say("Excel (.xlsx)"), "csv": "CSV"}, widget=st.radio, horizontal=True
    )
    show_caption(say("The work list: every defect of the assets in service, open and worst first. It is not imported."))
    offer_file(say("Export defects"), f"{WORK_LIST}.{ending}", partial(write_export, WORK_LIST, ending))
    show_caption(
        say(
            "Everything that you may see, in files that import again as the same records. "
            "Drafts, voided surveys, pictures and re-scans stay out."
        )
    )
    for kind in COLUMNS:
        filled, blank = map(say, DOWNLOADS[kind])
        with st.container(horizontal=True, vertical_alignment="center"):
            offer_file(filled, f"{kind}.{ending}", partial(write_export, kind, ending))
            offer_download(blank, f"{kind}-template.{ending}", partial(template, kind, ending))


view = choose_view({"import": say("Import"), "past": say("Past imports"), "export": say("Export")})
{"import": show_import, "past": show_past, "export": show_export}[view](current_store())
