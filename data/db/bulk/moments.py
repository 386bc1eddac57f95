"""What colleagues saved while some long work went on."""

from collections.abc import Set
from dataclasses import dataclass

from sqlalchemy import select

from data.db import schema
from data.db.store import Store
from data.records.asset import Asset
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.survey import Survey

_log = schema.revisions.c


class Overtaken(Exception):
    """Too much has changed for the work to be of use."""


@dataclass(frozen=True)
class Moment:
    """The last line of the change log. A restore may put another revision in its place."""

    position: int = 0
    revision: str | None = None


def this_moment(store: Store) -> Moment:
    with store.read() as connection:
        last = connection.execute(select(_log.position, _log.id).order_by(_log.position.desc()).limit(1)).first()
    return Moment(*last) if last else Moment()


def worked_on_since(store: Store, moment: Moment, asset_ids: Set[str]) -> set[str]:
    """Those of these assets that had a survey or a defect saved.

    Any other change to them overtakes the work, as does one to the registry or to what belongs to no asset.
    """
    with store.read() as connection:
        if connection.scalar(select(_log.id).where(_log.position == moment.position)) != moment.revision:
            raise Overtaken
        saved = connection.execute(select(_log.kind, _log.asset_id).where(_log.position > moment.position)).all()
    for kind, asset_id in saved:
        if asset_id is None or kind == Asset.KIND or (asset_id in asset_ids and kind not in (Survey.KIND, Defect.KIND)):
            raise Overtaken
    return {asset_id for _, asset_id in saved if asset_id in asset_ids}


def unchanged_since(store: Store, moment: Moment, asset_ids: Set[str]) -> bool:
    try:
        return not worked_on_since(store, moment, asset_ids)
    except Overtaken:
        return False
