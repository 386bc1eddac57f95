"""Records that were changed on two sides. Settling one keeps a version; the others stay in the change log."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import datetime

from sqlalchemy import func, select

from data.db import rows, schema
from data.db.store import Store
from data.derived.refresh import refresh
from data.exchange.merge.merging import restore_deleted_in_use, stored_revisions
from data.language.errors import Invalid, NotFound
from data.operations import surveys
from data.records.access import Right
from data.records.base import Record
from data.records.fieldwork.survey import Survey

_log = schema.revisions


@dataclass(frozen=True)
class Version:
    record: Record
    actor: str
    at: datetime
    made_here: bool


@dataclass(frozen=True)
class Conflict:
    """The first version is the one in force. Two surveys of one date are a conflict too, and then their ids differ."""

    versions: tuple[Version, ...]

    @property
    def key(self) -> str:
        """Changes whenever a version does, so that nobody settles what they have not seen."""
        return " ".join(str(version.record.revision) for version in self.versions)


def listed(store: Store) -> list[Conflict]:
    store.require(Right.READ_WORK)
    rivals, table = schema.rivals, schema.surveys
    with store.read() as connection:
        query = (
            select(_log.c.kind, rivals.c.record_id, _log.c.id)
            .join_from(rivals, _log)
            .where(rivals.c.differs, store.visible(_log.c.asset_id))
        )
        forks: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for kind, record_id, revision_id in connection.execute(query.order_by(_log.c.id)):
            forks[kind, record_id].append(revision_id)
        groups = [
            [str(rows.stored_by_id(store, schema.RECORD_TYPES[kind], [key])[key].revision), *others]
            for (kind, key), others in forks.items()
        ]

        final = (table.c.status == "final", ~table.c.deleted, store.visible(table.c.asset_id))
        for asset_id, day in connection.execute(
            select(table.c.asset_id, table.c.date)
            .where(*final)
            .group_by(table.c.asset_id, table.c.date)
            .having(func.count() > 1)
        ).all():
            twins = sorted(
                rows.load_owned(store, Survey, [asset_id], *final, table.c.date == day), key=lambda survey: survey.id
            )
            if any(replace(twin, id=twins[0].id) != twins[0] for twin in twins):
                groups.append([str(twin.revision) for twin in twins])

        versions = {
            one.id: Version(
                rows.from_content(one.kind, one.content), one.actor, one.at, one.database_id == store.database_id
            )
            for one in stored_revisions(connection, _log.c.id, {key for group in groups for key in group})
        }
    return [Conflict(tuple(versions[key] for key in group)) for group in groups]


def settle(store: Store, key: str, kept_revision: str, reason: str) -> None:
    store.require(Right.MANAGE)
    if not reason.strip():
        raise Invalid("Reason is empty. Say why this version is the right one.")
    with store.write():
        versions = [
            version.record for conflict in listed(store) if conflict.key == key for version in conflict.versions
        ]
        kept = next((record for record in versions if record.revision == kept_revision), None)
        if kept is None:
            raise NotFound("This conflict has been settled, or has changed. Look at it again.")
        if len({record.id for record in versions}) > 1:
            for twin in versions:
                if twin is not kept and isinstance(twin, Survey):
                    surveys.void(store, twin, f"Entered twice; the other entry is kept. {reason}")
            return
        if (
            isinstance(kept, Survey)
            and (kept.deleted or kept.status == "draft")
            and getattr(versions[0], "status", "") != "draft"
        ):
            raise Invalid("A final survey cannot give way to a draft. Keep the final one, then amend or void it.")
        rows.put(store, replace(kept, revision=versions[0].revision), rows.SETTLED, reason)
        if kept.owner_id:
            restore_deleted_in_use(store, [kept.owner_id])
            refresh(store, [kept.owner_id])
