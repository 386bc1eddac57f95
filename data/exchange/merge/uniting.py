"""Making one record of two that we hold, once another database has recognised them as the same.

Matching goes by what a database knows at the time, so bundles that cross with a renaming or a deletion can be matched
on one side and not on the other. The match wins, everywhere.
"""

from collections import defaultdict
from collections.abc import Mapping

from sqlalchemy import Connection, delete, insert, select, update

from data.db import rows, schema
from data.db.store import Store
from data.exchange.merge import merging
from data.records.access import Right
from data.records.asset import Asset, why_not_one
from data.records.base import Record
from data.records.fieldwork.equipment import Equipment

_aliases = schema.aliases


def unite(store: Store, their_aliases: Mapping[str, str]) -> list[tuple[Record, Record]]:
    """Returns each record that is gone, with the one that took it in."""
    same: defaultdict[str, set[str]] = defaultdict(set)
    for alias, theirs in their_aliases.items():
        same[theirs] |= {alias, theirs}
    united: list[tuple[Record, Record]] = []
    if not same or not store.actor.may(Right.MANAGE):
        return united
    with store.write() as connection:
        for record_type in (Asset, Equipment):
            aliases = {row.alias_id: row.record_id for row in connection.execute(select(_aliases))}
            for ids in same.values():
                if len(ours := {aliases.get(key, key) for key in ids}) < 2:
                    continue
                held: list[Record] = list(rows.stored_by_id(store, record_type, ours).values())
                held.sort(key=lambda record: (record.deleted, record.id))
                for other in held[1:]:
                    if _may_be_one(held[0], other):
                        _absorb(store, connection, held[0], other)
                        aliases = {key: held[0].id if to == other.id else to for key, to in aliases.items()}
                        aliases[other.id] = held[0].id
                        united.append((other, held[0]))
    return united


def _may_be_one(kept: Record, other: Record) -> bool:
    if isinstance(kept, Asset) and isinstance(other, Asset):
        return other.deleted or not why_not_one(kept, other)
    return other.owner_id == kept.owner_id


def _absorb(store: Store, connection: Connection, kept: Record, other: Record) -> None:
    connection.execute(update(_aliases).filter_by(record_id=other.id).values(record_id=kept.id))
    connection.execute(insert(_aliases).values(alias_id=other.id, record_id=kept.id, asset_id=kept.owner_id))
    connection.execute(delete(schema.rivals).filter_by(record_id=other.id))
    merging.rewrite_records(
        store, merging.stored_revisions(connection, schema.revisions.c.asset_id, [str(kept.owner_id)])
    )
    if isinstance(kept, Asset):
        pictures = schema.thermograms
        twice = pictures.c.sha256.in_(select(pictures.c.sha256).filter_by(asset_id=kept.id).correlate(None))
        connection.execute(delete(pictures).where(pictures.c.asset_id == other.id, twice))
        connection.execute(delete(schema.summaries).filter_by(asset_id=other.id))
        for table in (pictures, _aliases, schema.grants, schema.defect_states):
            connection.execute(update(table).filter_by(asset_id=other.id).values(asset_id=kept.id))
    connection.execute(delete(schema.RECORD_TABLES[type(other)]).filter_by(id=other.id))
    store.mark_changed()
