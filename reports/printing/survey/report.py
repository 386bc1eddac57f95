"""The report as a whole. It is a printout to sign by hand, and not signed evidence."""

from data.db.store import Store
from data.language.messages import say
from data.operations.admin import company
from reports.fieldwork.outcome import days_text
from reports.pdf.document import Block, Document
from reports.printing.survey.contents import contents_of
from reports.printing.survey.defect_page import defect_page
from reports.printing.survey.first_page import first_page
from reports.printing.survey.last_pages import last_pages
from reports.printing.wording import footer


def survey_document(store: Store, survey_id: str, confidence: float) -> Document:
    contents = contents_of(store, survey_id)
    survey = contents.survey
    asset = contents.of.asset
    blocks: list[Block] = first_page(contents, confidence)
    for entry in contents.entries:
        blocks += defect_page(store, contents, entry)
    blocks += last_pages(contents, new_page=bool(contents.entries))
    marks = {"draft": say("DRAFT"), "void": say("VOID"), "final": say("AMENDED") if contents.amendments else None}
    return Document(
        say("Infrared survey report"),
        f"{asset.shown_name}, {days_text(survey)}",
        f"{footer(asset)} {say('It is not signed evidence.')}",
        blocks,
        asset.simulated,
        marks[survey.status],
        company=company.get(store),
    )


def survey_pdf(survey_id: str, confidence: float, store: Store) -> bytes:
    from reports.pdf.render import render  # Typst is slow to import

    return render(survey_document(store, survey_id, confidence))
