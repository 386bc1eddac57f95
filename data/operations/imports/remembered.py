"""A user's answers about a file, kept for the next one with the same headers."""

import hashlib
from collections.abc import Sequence
from typing import Any

from sqlalchemy import delete, insert, select

from data.db.schema import imports, typed_forms
from data.db.store import Store
from data.language.text import fold
from data.records.access import Right


def _key(store: Store, titles: Sequence[str]) -> dict[str, str]:
    headers = hashlib.sha256("\n".join(map(fold, titles)).encode()).hexdigest()
    return {"actor": store.actor.name, "asset_id": "", "form": f"import:{headers}"}


def recall(store: Store, titles: Sequence[str]) -> dict[str, Any]:
    store.require(Right.RECORD)
    with store.read() as connection:
        kept: dict[str, Any] = connection.scalar(select(typed_forms.c.content).filter_by(**_key(store, titles))) or {}
        # The answers may be why it was taken back.
        taken_back = connection.scalar(select(imports.c.taken_back_at).filter_by(id=kept.get("import_id") or ""))
    return {} if taken_back else kept


def keep(store: Store, titles: Sequence[str], answers: dict[str, Any]) -> None:
    """With the `import_id` that they were given for. No answers forget those that were kept."""
    store.require(Right.RECORD)
    with store.write() as connection:
        connection.execute(delete(typed_forms).filter_by(**_key(store, titles)))
        if answers:
            connection.execute(insert(typed_forms).values(content=answers, **_key(store, titles)))
