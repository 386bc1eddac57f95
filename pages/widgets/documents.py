"""Links to the field documents. Each is made when it is asked for, and its code is loaded only then."""

import html
import re
from functools import partial

from data.db.store import Store
from data.language.manner import LANGUAGES, current_language
from data.language.messages import say
from data.operations import assets, equipment
from data.records.access import Right
from data.records.fieldwork.survey import Survey
from pages.session import current_store
from pages.widgets.links import download_address, offer_download
from pages.widgets.prose.blocks import show_html, together
from pages.widgets.prose.text import anchor
from pages.widgets.selection import current_confidence
from reports.table import Link

# "UK" would be taken for the United Kingdom.
_SHORT_NAMES = {"en": "EN", "ru": "РУС", "uk": "УКР"}


def _survey_report(survey_id: str, confidence: float, store: Store) -> bytes:
    from reports.printing.survey.report import survey_pdf

    return survey_pdf(survey_id, confidence, store)


def _work_list(asset_id: str, store: Store) -> bytes:
    from reports.printing.work_list.paper import work_list_pdf

    return work_list_pdf(store, asset_id)


def _work_list_spreadsheet(asset_id: str | None, store: Store) -> bytes:
    from reports.printing.work_list.spreadsheet import work_list_xlsx

    return work_list_xlsx(store, asset_id)


def _route_sheet(asset_id: str, store: Store) -> bytes:
    from reports.printing.route_sheet import route_pdf

    return route_pdf(store, asset_id)


def _labels(asset_id: str, store: Store) -> bytes:
    from reports.printing.labels import labels_pdf

    return labels_pdf(store, asset_id)


def _file_name(asset_id: str | None, ending: str) -> str:
    """With the asset's name, since an office keeps the papers of many."""
    asset = assets.directory(current_store()).by_id.get(asset_id or "")
    return "-".join([*re.findall(r"\w+", asset.name[:60] if asset else ""), ending])


def report_address(survey: Survey) -> str:
    make = partial(_survey_report, survey.id, current_confidence())
    return download_address(_file_name(survey.asset_id, f"survey-{survey.when}.pdf"), make)


def work_list_address(asset_id: str) -> str:
    return download_address(_file_name(asset_id, "work-list.pdf"), partial(_work_list, asset_id))


def _in_language(language: str, label: str, address: str) -> str:
    title = html.escape(say("{document}. Language: {language}", document=label, language=LANGUAGES[language]))
    return (
        f'<a class="tf-other-language" href="{html.escape(address)}?lang={language}" target="_self" '
        f'hreflang="{language}" title="{title}">{_SHORT_NAMES[language]}</a>'
    )


def offer_pdf(label: str, address: str, *, button: bool = False) -> None:
    """In the user's language, with a small link beside it for each of the others."""
    own = anchor(Link(f"↓ {label}", address), "tf-button" if button else "tf-link")
    others = (_in_language(language, label, address) for language in LANGUAGES if language != current_language())
    show_html(f'<span class="tf-document">{own}{"".join(others)}</span>', width="content")


def offer_report(survey: Survey, *, button: bool = False) -> None:
    label = say("Report of this draft (PDF)") if survey.status == "draft" else say("Survey report (PDF)")
    offer_pdf(label, report_address(survey), button=button)


def offer_work_list(asset_id: str | None, *, button: bool = False) -> None:
    """Of all assets, only the spreadsheet."""
    if asset_id:
        offer_pdf(say("Work list (PDF)"), work_list_address(asset_id), button=button)
    offer_download(
        say("Work list (Excel)"), _file_name(asset_id, "work-list.xlsx"), partial(_work_list_spreadsheet, asset_id)
    )


def offer_route_sheet(asset_id: str) -> None:
    address = download_address(_file_name(asset_id, "route-sheet.pdf"), partial(_route_sheet, asset_id))
    offer_pdf(say("Route sheet (PDF)"), address)


def offer_labels(asset_id: str) -> None:
    address = download_address(_file_name(asset_id, "labels.pdf"), partial(_labels, asset_id))
    offer_pdf(say("Labels for the boards (PDF)"), address)


def offer_field_documents(store: Store, asset_id: str, survey: Survey | None = None) -> None:
    with together("row"):
        if survey:
            offer_report(survey)
        if store.actor.may(Right.READ_WORK):
            offer_work_list(asset_id)
            if equipment.on_route(store, asset_id):
                offer_route_sheet(asset_id)
