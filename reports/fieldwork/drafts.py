"""Starting a survey, and finding those that are unfinished."""

from collections.abc import Sequence
from dataclasses import replace

from data.db.store import Store
from data.operations.pictures import inbox
from data.records import clock
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey

CARRIED_OVER = ("inspector", "qualification", "camera", "calibrated_on")


def last_final(stored: Sequence[Survey]) -> Survey | None:
    return next((survey for survey in reversed(stored) if survey.status == "final"), None)


def blank_survey(asset: Asset, stored: Sequence[Survey]) -> Survey:
    """Prefilled with what rarely changes."""
    blank = Survey(asset_id=asset.id, date=clock.today(), status="draft")
    if last := last_final(stored):
        return replace(blank, **{name: getattr(last, name) for name in CARRIED_OVER})
    return blank


def itemised_drafts(store: Store, asset_id: str, stored: Sequence[Survey]) -> list[Survey]:
    """Oldest first. The command can bring pictures before the asset has any board."""
    drafts = [survey for survey in stored if survey.status == "draft"]
    if all(draft.coverage for draft in drafts):
        return drafts
    with_pictures = inbox.drafts_with_pictures(store, asset_id)
    return [draft for draft in drafts if draft.coverage or draft.id in with_pictures]
