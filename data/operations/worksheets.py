"""What a user has typed and not yet saved. It outlives a refresh and a restart, and is not a record."""

from typing import Any

from sqlalchemy import Connection, delete, insert, select

from data.db.schema import surveys, typed_forms, worksheets
from data.db.store import Store, not_found
from data.language.errors import NotFound
from data.records.access import Right
from data.records.fieldwork.survey import Survey


def _require_survey(store: Store, connection: Connection, survey_id: str) -> None:
    """Without reading it, since a route of 150 boards is slow to read at every action."""
    query = select(surveys.c.id).where(surveys.c.id == survey_id, ~surveys.c.deleted, store.visible(surveys.c.asset_id))
    if not survey_id.isprintable() or connection.scalar(query) is None:
        raise NotFound(not_found(Survey.KIND))


def recall(store: Store, survey_id: str) -> dict[str, Any]:
    store.require(Right.RECORD)
    with store.read() as connection:
        _require_survey(store, connection, survey_id)
        return (
            connection.scalar(select(worksheets.c.content).filter_by(actor=store.actor.name, survey_id=survey_id)) or {}
        )


def keep(store: Store, survey_id: str, content: dict[str, Any]) -> None:
    store.require(Right.RECORD)
    with store.write() as connection:
        _require_survey(store, connection, survey_id)
        connection.execute(delete(worksheets).filter_by(actor=store.actor.name, survey_id=survey_id))
        if content:
            connection.execute(insert(worksheets).values(actor=store.actor.name, survey_id=survey_id, content=content))


def recall_form(store: Store, asset_id: str, form: str) -> dict[str, Any]:
    store.require(Right.RECORD, asset_id)
    query = select(typed_forms.c.content).filter_by(actor=store.actor.name, asset_id=asset_id, form=form)
    with store.read() as connection:
        return connection.scalar(query) or {}


def keep_form(store: Store, asset_id: str, form: str, content: dict[str, Any]) -> None:
    """Empty content forgets the form."""
    store.require(Right.RECORD, asset_id)
    key = {"actor": store.actor.name, "asset_id": asset_id, "form": form}
    with store.write() as connection:
        connection.execute(delete(typed_forms).filter_by(**key))
        if content:
            connection.execute(insert(typed_forms).values(content=content, **key))
