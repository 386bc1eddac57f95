"""Files in and out."""

from functools import partial

import streamlit as st

from data.db.store import Store
from data.formats.columns import COLUMNS, WORK_LIST
from data.formats.writing import WRITERS
from data.language.messages import for_later, say
from data.transfer.exporting import export_rows, template_header
from pages.record.importing.past import show_past
from pages.record.importing.view import show_import
from pages.session import current_store
from pages.widgets.links import offer_download
from pages.widgets.selection import choose, choose_view

DOWNLOADS = {
    "assets": (for_later("Export assets"), for_later("Blank template for assets")),
    "equipment": (for_later("Export equipment"), for_later("Blank template for equipment")),
    "surveys": (for_later("Export surveys"), for_later("Blank template for surveys")),
    "findings": (for_later("Export findings"), for_later("Blank template for findings")),
    "runs": (for_later("Export runs"), for_later("Blank template for runs")),
}


def exported(kind: str, ending: str, store: Store) -> bytes:
    return WRITERS[ending](*export_rows(store, kind))


def template(kind: str, ending: str, store: Store) -> bytes:
    return WRITERS[ending](template_header(kind), [])


def show_export(store: Store) -> None:
    ending = choose(
        say("Format"), "format", {"xlsx": say("Excel (.xlsx)"), "csv": "CSV"}, widget=st.radio, horizontal=True
    )
    st.caption(say("The work list: every defect of the assets in service, open and worst first. It is not imported."))
    offer_download(say("Export defects"), f"{WORK_LIST}.{ending}", partial(exported, WORK_LIST, ending), button=True)
    st.caption(
        say(
            "Everything that you may see, in files that import again as the same records. "
            "Drafts, voided surveys, pictures and re-scans stay out."
        )
    )
    for kind in COLUMNS:
        export, blank = map(say, DOWNLOADS[kind])
        with st.container(horizontal=True, vertical_alignment="center"):
            offer_download(export, f"{kind}.{ending}", partial(exported, kind, ending), button=True)
            offer_download(blank, f"{kind}-template.{ending}", partial(template, kind, ending))


view = choose_view({"import": say("Import"), "past": say("Past imports"), "export": say("Export")})
{"import": show_import, "past": show_past, "export": show_export}[view](current_store())
