"""What a user has typed into a survey and not yet saved. It outlives a refresh and a restart, and is not a record."""

from typing import Any

from sqlalchemy import delete, insert, select

from data.db.schema import worksheets
from data.db.store import Store
from data.operations import surveys
from data.records.access import Right


def recall(store: Store, survey_id: str) -> dict[str, Any]:
    store.require(Right.RECORD)
    with store.read() as connection:
        surveys.get(store, survey_id)
        return (
            connection.scalar(select(worksheets.c.content).filter_by(actor=store.actor.name, survey_id=survey_id)) or {}
        )


def keep(store: Store, survey_id: str, content: dict[str, Any]) -> None:
    store.require(Right.RECORD)
    with store.write() as connection:
        surveys.get(store, survey_id)
        connection.execute(delete(worksheets).filter_by(actor=store.actor.name, survey_id=survey_id))
        if content:
            connection.execute(insert(worksheets).values(actor=store.actor.name, survey_id=survey_id, content=content))
