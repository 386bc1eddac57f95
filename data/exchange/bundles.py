"""Exchanging records between databases that have no network between them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, time
from functools import partial
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import IO

from sqlalchemy import Connection, func, insert, select

from data.db import blobs, rows, schema
from data.db.store import Store
from data.derived.refresh import refresh
from data.exchange import archive, conflicts
from data.exchange.merge import hot_rescans, matching, merging, uniting, upheavals, voidings
from data.exchange.merge.admission import checked_new_revisions
from data.exchange.merge.bundle_file import KINDS, Bundle, Revision, read_bundle, write_bundle
from data.exchange.merge.matching import Matches, Question
from data.exchange.merge.upheavals import Upheaval
from data.language.errors import Invalid
from data.language.messages import say
from data.records.access import Right
from data.records.asset import Asset
from data.records.base import Record
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches

_PICTURES_AT_ONCE = 20
_log = schema.revisions
# Only these are left out for being old. The rest is small, and lets a bundle stand alone.
_READ_ON_EXPORT = ("asset", "survey", "defect")
_DATED = ("survey", "run", "test log")


@dataclass(frozen=True)
class Exchange:
    """`records` counts by kind those that a bundle holds or, on import, changes."""

    records: Counter[str]
    pictures: int
    new_assets: tuple[Asset, ...] = ()
    recognised: tuple[Asset, ...] = ()
    questions: tuple[Question, ...] = ()
    conflicts: int = 0
    saved: bool = False
    upheavals: tuple[Upheaval, ...] = ()
    stranded: tuple[hot_rescans.Stranded, ...] = ()


def _tally(revisions: Iterable[Revision]) -> Counter[str]:
    return Counter({one.record_id: one.kind for one in revisions}.values())


def export(
    store: Store,
    path: Path,
    asset_ids: Iterable[str] | None = None,
    since: date | None = None,
    *,
    pictures: bool = True,
) -> Exchange:
    """Of these assets, or of all that the user sees. `since` goes by this database's own clock."""
    store.require(Right.RECORD)
    if store.database.file and path.resolve() == store.database.file:
        raise Invalid(say("{file} is the database itself. Name another file.", file=path))
    with store.read() as connection:
        everything = select(schema.assets.c.id).where(store.visible(schema.assets.c.id))
        chosen = set(connection.scalars(everything) if asset_ids is None else rows.load_assets(store, asset_ids))
        if not chosen:
            archive.refuse_to_replace_records(path)
        revisions = [one for one in merging.stored_revisions(connection, _log.c.asset_id, chosen) if one.kind in KINDS]
        if since:
            recent = _changed_since(connection, since)
            revisions = [one for one in revisions if one.kind not in _DATED or one.record_id in recent]
        records = [rows.from_content(one.kind, one.content) for one in revisions if one.kind in _READ_ON_EXPORT]
        revisions[:0] = merging.stored_revisions(
            connection, _log.c.record_id, {one.scheme_id for one in records if isinstance(one, Asset)}
        )
        used = set(_pictures_of(records)) if pictures else set()
        aliases = {
            row.alias_id: row.record_id for row in connection.execute(select(schema.aliases)) if row.asset_id in chosen
        }
        bundle = Bundle(
            revisions, aliases, sorted(used & _held_pictures(connection)), partial(blobs.content_of, connection)
        )
        write_bundle(path, bundle)
    return Exchange(_tally(revisions), len(bundle.pictures), saved=True)


def _pictures_of(records: Iterable[Record]) -> Iterator[tuple[str, str]]:
    for record in records:
        if isinstance(record, Survey):
            yield from ((record.asset_id, picture.sha256) for picture in record.all_pictures)
        elif isinstance(record, Defect):
            yield from ((record.asset_id, one.sha256) for look in record.rescans for one in look.finding.pictures)


def _changed_since(connection: Connection, since: date) -> set[str]:
    """With every survey that shares a date with one of them: a voiding must not arrive without what was kept."""
    arrived = func.coalesce(_log.c.received_at, _log.c.at) >= datetime.combine(since, time.min)
    changed = select(_log.c.record_id).where(arrived)
    one, other = schema.surveys, schema.surveys.alias()
    same_date = (one.c.asset_id == other.c.asset_id) & (one.c.date == other.c.date)
    twins = select(other.c.id).join_from(one, other, same_date).where(one.c.id.in_(changed))
    return set(connection.scalars(changed.union(twins)))


def _held_pictures(connection: Connection) -> set[tuple[str, str]]:
    return {(row.asset_id, row.sha256) for row in connection.execute(select(schema.thermograms))}


class _Preview(Exception):
    """Rolls a dry run's transaction back."""


def import_(
    store: Store, file: IO[bytes], name: str, answers: Mapping[str, str] | None = None, *, dry_run: bool = False
) -> Exchange:
    """All of it or nothing.

    With questions open, nothing is saved. `answers` maps the bundle's assets to ours, or to “new”.
    """
    store.require(Right.RECORD)
    with read_bundle(file, name) as bundle:
        with suppress(_Preview), store.write():
            united = uniting.unite(store, bundle.aliases)
            matches = matching.match(store, bundle, answers or {})
            if matches.questions:
                outcome = Exchange(Counter(), 0, questions=tuple(matches.questions))
                lacking = []
                raise _Preview
            lacking = _lacking_pictures(store, bundle, matches)
            outcome = _merge(store, bundle, matches, united, len(lacking), saved=not dry_run)
            if dry_run:
                raise _Preview
            _keep_pictures(store, bundle, lacking)
        if dry_run:
            # Reading a picture checks it. Thousands take seconds, for which nobody's save need wait.
            for _, sha256 in lacking:
                bundle.picture(sha256)
    return outcome


def _merge(
    store: Store, bundle: Bundle, matches: Matches, united: list[tuple[Record, Record]], pictures: int, saved: bool
) -> Exchange:
    with store.write() as connection:
        fresh = checked_new_revisions(store, [matches.in_our_ids(revision) for revision in bundle.revisions])
        touched = {revision.asset_id for revision in fresh if revision.asset_id}
        unseen = touched - rows.stored_by_id(store, Asset, touched).keys()
        before = upheavals.in_sight(store, matches.asset_ids)
        stranded_before = hot_rescans.stranded(store, matches.asset_ids)
        if fresh:
            merging.merge(store, fresh)
        touched |= {str(kept.owner_id) for _, kept in united} | merging.weigh_forks_again(store, matches.asset_ids)
        touched -= {gone.id for gone, _ in united}
        merging.restore_deleted_in_use(store, touched)
        voidings.reconcile(store, touched)
        refresh(store, touched)
        hot_rescans.carry_over(store, touched)
        stranded = hot_rescans.stranded(store, touched)
        _keep_aliases(store, connection, matches)
        unions = [*matches.recognised, *united]
        owners = rows.stored_by_id(store, Asset, (str(kept.owner_id) for _, kept in unions))
        return Exchange(
            records=_tally(fresh),
            pictures=pictures,
            new_assets=tuple(one for one in rows.stored_by_id(store, Asset, unseen).values() if not one.deleted),
            recognised=tuple(kept for _, kept in unions if isinstance(kept, Asset)),
            conflicts=len(conflicts.listed(store)),
            saved=saved,
            upheavals=(
                *upheavals.between(store, before, upheavals.in_sight(store, matches.asset_ids)),
                *(Upheaval("united", gone, kept, owners.get(str(kept.owner_id))) for gone, kept in unions),
            ),
            stranded=tuple(one for key, one in stranded.items() if key not in stranded_before),
        )


def _lacking_pictures(store: Store, bundle: Bundle, matches: Matches) -> list[tuple[str, str]]:
    """Each as our id of its asset, and its hash."""
    offered = {(matches.ours.get(asset_id, asset_id), sha256) for asset_id, sha256 in bundle.pictures}
    with store.read() as connection:
        lacking = sorted(offered - _held_pictures(connection))
    for asset_id, _ in lacking:
        store.require(Right.RECORD, asset_id)
    return lacking


def _keep_pictures(store: Store, bundle: Bundle, lacking: list[tuple[str, str]]) -> None:
    with store.write() as connection:
        for asset_id, own in groupby(lacking, itemgetter(0)):
            for some in batches(own, _PICTURES_AT_ONCE):
                blobs.keep_thermograms(connection, asset_id, {sha256: bundle.picture(sha256) for _, sha256 in some})
            store.mark_changed()


def _keep_aliases(store: Store, connection: Connection, matches: Matches) -> None:
    # An alias redirects later imports, so only those who may change the registry can add one.
    known = (
        set(connection.scalars(select(schema.aliases.c.alias_id)))
        if store.actor.may(Right.MANAGE)
        else set(matches.ours)
    )
    taken = {*rows.stored_by_id(store, Asset, matches.ours), *rows.stored_by_id(store, Equipment, matches.ours)}
    for alias, ours in matches.ours.items():
        if alias not in known | taken:
            connection.execute(
                insert(schema.aliases).values(alias_id=alias, record_id=ours, asset_id=matches.owners[ours])
            )
