"""What was saved after some moment, as the change log tells it."""

from collections.abc import Set
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, Select, select

from data.db import schema
from data.records.asset import Asset
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.survey import Survey

_log = schema.revisions.c
_LAST_LINE = select(_log.position, _log.id).order_by(_log.position.desc()).limit(1)
_FIELD_WORK = (Survey.KIND, Defect.KIND)
_MOST_LINES_WORTH_READING = 2000


class Overtaken(Exception):
    """Too much has changed for some long work to be of use."""


@dataclass(frozen=True)
class Moment:
    """The last line of the change log."""

    position: int = 0
    revision: str | None = None


def this_moment(connection: Connection) -> Moment:
    return Moment(*connection.execute(_LAST_LINE).first() or ())


def _lines_since(connection: Connection, moment: Moment) -> Select[str, Any, str] | None:
    """None if the moment is not in the log, as after a restore."""
    if connection.scalar(select(_log.id).where(_log.position == moment.position)) != moment.revision:
        return None
    return select(_log.kind, _log.received_at, _log.asset_id).where(_log.position > moment.position)


def field_work_since(connection: Connection, moment: Moment) -> set[str] | None:
    """The assets whose surveys and defects were saved here, or None if anything else may have happened."""
    if (query := _lines_since(connection, moment)) is None:
        return None
    lines = connection.execute(query.limit(_MOST_LINES_WORTH_READING)).all()
    if len(lines) in (0, _MOST_LINES_WORTH_READING):
        return None
    if any(line.kind not in _FIELD_WORK or line.received_at for line in lines):
        return None
    return {line.asset_id for line in lines}


def worked_on_since(connection: Connection, moment: Moment, asset_ids: Set[str]) -> set[str]:
    """Those of these assets that had a survey or a defect saved.

    Any other change to them overtakes work on them, as does a bundle, or a change to the registry or to what belongs
    to no asset.
    """
    if (query := _lines_since(connection, moment)) is None:
        raise Overtaken
    lines = connection.execute(query.distinct()).all()
    if any(line.received_at or line.asset_id is None or line.kind == Asset.KIND for line in lines):
        raise Overtaken
    theirs = [line for line in lines if line.asset_id in asset_ids]
    if any(line.kind not in _FIELD_WORK for line in theirs):
        raise Overtaken
    return {line.asset_id for line in theirs}
