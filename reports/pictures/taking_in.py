"""A card taken into an asset's draft survey in one go, and what to say of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from data.db.store import Store
from data.derived.pictures.unrecorded import unrecorded
from data.formats.cards import CardFile
from data.language import notation
from data.language.degrees import temperature
from data.language.manner import in_english
from data.language.messages import say, say_count
from data.operations import equipment, schemes, surveys
from data.operations.pictures import inbox
from data.operations.pictures.intake import Taken, take_in
from data.records import clock
from data.records.asset import Asset
from data.records.fieldwork.picture import InboxPicture
from data.records.fieldwork.scheme import DEFAULT_SCHEME
from data.records.fieldwork.survey import Survey
from reports.fieldwork.drafts import blank_survey, itemised_drafts
from reports.fieldwork.marking import up_to_date
from reports.pictures import attention, provenance
from reports.pictures.words import added_text, sorting_text
from reports.table import Table, text_columns
from reports.wording import Verdict


@dataclass(frozen=True)
class CardOutcome:
    """`survey` is None if no file could be used, and no draft was there before."""

    survey: Survey | None
    added: list[InboxPicture]
    already_there: int
    refused: list[Taken]
    verdicts: list[Verdict]


def take_card(
    store: Store, asset: Asset, files: Sequence[CardFile], progress: Callable[[float, str], None]
) -> CardOutcome:
    """Into the asset's latest itemised draft. With none, a new one takes its date and camera from the files."""
    stored = surveys.of_assets(store, [asset.id])
    drafts = itemised_drafts(store, asset.id, stored)
    draft = drafts[-1] if drafts else surveys.save(store, blank_survey(asset, stored))
    new: set[str] = set()
    refused = []
    try:
        for done, taken in enumerate(take_in(store, draft.id, files), 1):
            text = say_count(
                "{done} of {count} file", "{done} of {count} files", len(files), done=notation.number(done)
            )
            progress(done / len(files), text)
            if taken.picture:
                new.add(taken.picture.sha256)
            elif taken.refusal:
                refused.append(taken)
    finally:
        if not drafts and not inbox.listed(store, draft.id):
            surveys.discard(store, draft)
    already_there = len(files) - len(new) - len(refused)
    said = Verdict(added_text(len(new), already_there, len(refused)))
    if not drafts and not new:
        return CardOutcome(None, [], already_there, refused, [said])
    others = [other for other in stored if other.status == "final"]
    survey = _sorted_draft(store, draft.id, others, adopt_details=not drafts)
    pictures = inbox.listed(store, survey.id)
    scheme = schemes.available(store).get(asset.scheme_id, DEFAULT_SCHEME)
    elsewhere = inbox.on_other_assets(store, asset.id, [picture.sha256 for picture in pictures])
    notes = (
        say(
            "They are in the draft survey of {asset} dated {day}.",
            asset=asset.full_name,
            day=survey.shown_when,
        ),
        sorting_text(pictures),
        *(offer.text for offer in provenance.offers(survey, pictures, others, clock.today())),
        *(doubt.text for doubt in provenance.doubts(survey, pictures, others, elsewhere)),
        say("Go on in the dashboard: Surveys, Itemised survey, Pictures."),
    )
    old = inbox.used_before(store, asset.id, survey.id)
    dangers = [danger for danger, _ in attention.verdicts(survey, unrecorded(survey, pictures, scheme, old))]
    added = [picture for picture in pictures if picture.sha256 in new]
    return CardOutcome(survey, added, already_there, refused, [*dangers, replace(said, notes=notes)])


def _sorted_draft(store: Store, survey_id: str, others: Sequence[Survey], *, adopt_details: bool) -> Survey:
    with store.write():
        survey = surveys.get(store, survey_id)
        survey = up_to_date(survey, equipment.of_assets(store, [survey.asset_id]))
        if adopt_details:
            for offer in provenance.offers(survey, inbox.listed(store, survey_id), others, clock.today()):
                survey = replace(survey, **offer.details)
        return surveys.save(store, replace(survey, coverage=inbox.sort(store, survey)))


def _board_names(outcome: CardOutcome) -> dict[str | None, str]:
    return {board.equipment_id: board.name for board in outcome.survey.coverage} if outcome.survey else {}


def figures(outcome: CardOutcome) -> dict[str, Any]:
    names = _board_names(outcome)
    return {
        "survey": outcome.survey.when if outcome.survey else None,
        "pictures": [
            {
                "file": picture.name,
                "folder": picture.folder,
                "equipment": names.get(picture.equipment_id),
                "taken_at": picture.taken_at.isoformat() if picture.taken_at else None,
                "max_c": picture.max_c,
            }
            for picture in outcome.added
        ],
        "already_there": outcome.already_there,
        "refused": [
            {"file": taken.file.name, "folder": taken.file.folder, "message": in_english(taken.refusal or "")}
            for taken in outcome.refused
        ],
    }


def boards_table(outcome: CardOutcome) -> Table:
    names = _board_names(outcome)
    by_board: dict[str | None, list[InboxPicture]] = {}
    for picture in outcome.added:
        by_board.setdefault(picture.equipment_id, []).append(picture)
    rows = []
    for board, pictures in by_board.items():
        hottest = max((picture.max_c for picture in pictures if picture.max_c is not None), default=None)
        rows.append(
            (
                names.get(board, say("No board yet")),
                notation.number(len(pictures)),
                "" if hottest is None else temperature(hottest),
            )
        )
    return Table(text_columns(say("Board"), say("Pictures added"), say("Hottest")), rows)
