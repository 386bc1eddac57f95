"""Records that were changed on two sides. Settling one keeps a version; the others stay in the change log."""

from dataclasses import dataclass, replace
from datetime import datetime

from sqlalchemy import select

from data.db import rows, schema
from data.db.store import Store
from data.derived.refresh import refresh
from data.exchange.merge import hot_rescans, voidings
from data.exchange.merge.bundle_file import Revision
from data.exchange.merge.merging import restore_deleted_in_use, stored_revisions
from data.language.errors import Invalid, NotFound
from data.language.messages import say
from data.operations import histories, surveys
from data.records.access import Right
from data.records.base import Record
from data.records.fieldwork.history import all_identical, can_be_joined, finals_by_date
from data.records.fieldwork.survey import Survey

_log = schema.revisions


@dataclass(frozen=True)
class Origin:
    """`mark` names the database, as it does in defect numbers. `at` goes by that database's clock."""

    actor: str
    at: datetime
    mark: str
    here: bool


@dataclass(frozen=True)
class Version:
    """`entered` is of the record's first revision, and `saved` is of this one."""

    record: Record
    entered: Origin
    saved: Origin


@dataclass(frozen=True)
class Conflict:
    """The first version is the one in force. Two surveys of one date are a conflict too, and then their ids differ."""

    versions: tuple[Version, ...]

    @property
    def key(self) -> str:
        """Changes whenever a version does, so that nobody settles what they have not seen."""
        return " ".join(str(version.record.revision) for version in self.versions)

    @property
    def asset_id(self) -> str | None:
        return self.versions[0].record.owner_id

    @property
    def twins(self) -> list[Survey]:
        """The surveys, if this is a conflict between several of one date."""
        records = [version.record for version in self.versions]
        separate = len({record.id for record in records}) > 1
        return [record for record in records if separate and isinstance(record, Survey)]

    @property
    def joinable(self) -> bool:
        return bool(self.twins) and can_be_joined(self.twins)


def listed(store: Store) -> list[Conflict]:
    store.require(Right.READ_WORK)
    with store.read() as connection:
        forks = _forks(store)
        # A survey's own versions are settled first, so that voiding it discards nothing unseen.
        twins = [group for group in _twins(store) if not any(survey.id in forks for survey in group)]
        groups = [*forks.values(), *([str(survey.revision) for survey in group] for group in twins)]
        shown = stored_revisions(connection, _log.c.id, {key for group in groups for key in group})
        chains = stored_revisions(connection, _log.c.record_id, {one.record_id for one in shown})
        first = {one.record_id: one for one in reversed(chains)}
        versions = {
            one.id: Version(
                rows.from_content(one.kind, one.content), _origin(store, first[one.record_id]), _origin(store, one)
            )
            for one in shown
        }
    return [Conflict(tuple(versions[key] for key in group)) for group in groups]


def _origin(store: Store, revision: Revision) -> Origin:
    here = revision.database_id == store.database_id
    return Origin(revision.actor, revision.at, revision.database_id[:4].upper(), here)


def any_open(store: Store, asset_id: str) -> bool:
    """Whether ship and shore disagree about anything that this asset's evidence would rest on."""
    store.require(Right.READ, asset_id)
    rivals = schema.rivals.c
    its_defects = select(schema.defects.c.id).filter_by(asset_id=asset_id)
    forked = select(rivals.record_id).where(
        rivals.differs, (rivals.record_id == asset_id) | rivals.record_id.in_(its_defects)
    )
    with store.read() as connection:
        disputed = any(line.disputed for line in histories.of_asset(store, asset_id))
        return disputed or connection.scalar(forked.limit(1)) is not None


def settle(store: Store, key: str, kept_revision: str, reason: str) -> None:
    with store.write():
        conflict = _still_open(store, key, reason)
        in_force = conflict.versions[0].record
        kept = next((one.record for one in conflict.versions if one.record.revision == kept_revision), None)
        if kept is None:
            raise _changed()
        if isinstance(kept, Survey) and conflict.twins:
            surveys.keep_one(store, kept, reason)
            hot_rescans.carry_over(store, [kept.asset_id])
            return
        if isinstance(kept, Survey) and isinstance(in_force, Survey):
            _refuse_a_draft_over_a_final(kept, in_force)
        rows.put(store, replace(kept, revision=in_force.revision), rows.SETTLED, reason)
        if kept.owner_id:
            restore_deleted_in_use(store, [kept.owner_id])
            voidings.reconcile(store, [kept.owner_id])
            refresh(store, [kept.owner_id])
            hot_rescans.carry_over(store, [kept.owner_id])


def settle_by_joining(store: Store, key: str, reason: str) -> None:
    """Two surveys of one date are usually of different switchboards, and then both are right."""
    with store.write():
        conflict = _still_open(store, key, reason)
        if not conflict.joinable:
            raise Invalid(say("These versions cannot be joined. Keep one of them."))
        surveys.join(store, conflict.twins, reason)


def _still_open(store: Store, key: str, reason: str) -> Conflict:
    store.require(Right.MANAGE)
    if not reason.strip():
        raise Invalid(say("Reason is empty. Say why this is the right way to settle it."))
    for conflict in listed(store):
        if conflict.key == key:
            return conflict
    raise _changed()


def _changed() -> NotFound:
    return NotFound(say("This conflict has been settled, or has changed. Look at it again."))


def _refuse_a_draft_over_a_final(kept: Survey, in_force: Survey) -> None:
    if (kept.deleted or kept.status == "draft") and in_force.status != "draft":
        raise Invalid(say("A final survey cannot give way to a draft. Keep the final one, then amend or void it."))


def _forks(store: Store) -> dict[str, list[str]]:
    """By record, its revision in force and then the others."""
    rivals = schema.rivals
    query = (
        select(_log.c.kind, rivals.c.record_id, _log.c.id)
        .join_from(rivals, _log)
        .where(rivals.c.differs, store.visible(_log.c.asset_id))
        .order_by(_log.c.id)
    )
    forks: dict[str, list[str]] = {}
    with store.read() as connection:
        for kind, record_id, revision_id in connection.execute(query).all():
            if record_id not in forks:
                in_force = rows.stored_by_id(store, schema.RECORD_TYPES[kind], [record_id])[record_id]
                forks[record_id] = [str(in_force.revision)]
            forks[record_id].append(revision_id)
    return forks


def _twins(store: Store) -> list[list[Survey]]:
    """Each set of final surveys that share a date, and differ."""
    summaries = schema.summaries.c
    with store.read() as connection:
        in_dispute = connection.scalars(select(summaries.asset_id).where(summaries.disputed)).all()
        return [
            group for group in finals_by_date(rows.load_owned(store, Survey, in_dispute)) if not all_identical(group)
        ]
