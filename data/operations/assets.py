"""The registry of vessels and substations."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import select

from data.db import rows, schema
from data.db.cache import kept_up
from data.db.store import Store, not_found
from data.derived.refresh import refresh
from data.language.errors import Invalid, NotFound, refuse
from data.language.messages import say
from data.language.text import fold
from data.operations import schemes
from data.records.access import Right
from data.records.account import Grant
from data.records.asset import KINDS, Asset
from data.records.directory import Directory
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.survey import Survey
from data.records.machines.plan import SavedPlan
from data.records.machines.run import Run


@kept_up
def directory(store: Store, earlier: Directory | None, worked_on: set[str] | None) -> Directory:
    """Every asset that the user may see, archived ones too, in order of name. It stays the same until one changes."""
    if earlier and worked_on:
        return earlier
    table = schema.assets.c
    with store.read() as connection:
        if earlier is None:
            listed = rows.load(store, Asset)
        else:
            query = select(table.id, table.revision).where(~table.deleted, store.visible(table.id))
            revisions = dict(connection.execute(query).all())
            listed = [asset for key, asset in earlier.by_id.items() if revisions.get(key) == asset.revision]
            if len(listed) == len(revisions) == len(earlier.by_id):
                return earlier
            listed += rows.load_assets(store, revisions.keys() - {asset.id for asset in listed}).values()
    return Directory(sorted(listed, key=lambda asset: (fold(asset.name), asset.imo, asset.code)))


def get(store: Store, asset_id: str) -> Asset:
    store.require(Right.READ, asset_id)
    return rows.load_one(store, Asset, asset_id)


def search(store: Store, words: str, *, archived: bool = False) -> list[Asset]:
    """Assets whose details contain every one of the words."""
    wanted = fold(words).split()
    kinds = {kind: f"{kind} {say(kind)}" for kind in KINDS}

    def matches(asset: Asset) -> bool:
        details = fold(f"{asset.full_name} {kinds[asset.kind]} {asset.type} {asset.operator} {asset.voltage}")
        return all(word in details for word in wanted)

    listed = [asset for asset in directory(store).by_id.values() if archived or not asset.archived]
    return list(filter(matches, listed)) if wanted else listed


def save(store: Store, asset: Asset) -> Asset:
    return save_many(store, [asset], in_bulk=False)[0]


def save_many(store: Store, assets: Sequence[Asset], *, reason: str = "", in_bulk: bool = True) -> list[Asset]:
    store.require(Right.MANAGE)
    with store.write():
        known = directory(store)
        for asset in assets:
            refuse(asset.problems())
            stored = known.by_id.get(asset.id)
            if stored and stored.simulated and not asset.simulated:
                raise Invalid(say("{name} holds simulated data, and must stay marked so.", name=stored.name))
            if (stored is None or stored.full_name != asset.full_name) and (
                clash := known.clash(asset, strict=not in_bulk)
            ):
                raise Invalid(clash)
            if stored is None:
                known.add(asset)
        if {asset.scheme_id for asset in assets} - schemes.available(store).keys():
            raise NotFound(not_found("scheme"))
        saved = rows.put_many(store, assets, reason=reason)
        # Repairs that are due by the next survey move with the interval.
        refresh(
            store,
            (one.id for one in assets if known.by_id[one.id].survey_interval_months != one.survey_interval_months),
        )
        return saved


def set_archived(store: Store, asset: Asset, archived: bool) -> Asset:
    store.require(Right.MANAGE, asset.id)
    with store.write():
        return rows.put(store, replace(get(store, asset.id), archived=archived), "archived" if archived else "restored")


def set_closed(store: Store, asset: Asset, closed: bool) -> Asset:
    store.require(Right.MANAGE, asset.id)
    with store.write():
        return rows.put(store, replace(get(store, asset.id), closed=closed), "closed" if closed else "reopened")


def delete(store: Store, asset: Asset) -> None:
    """For an asset added by mistake. One with a history can only be archived."""
    store.require(Right.MANAGE, asset.id)
    with store.write():
        surveys = rows.load(store, Survey, schema.surveys.c.asset_id == asset.id)
        if any(survey.status != "draft" for survey in surveys):
            raise Invalid(
                say("{name} has final surveys, so it cannot be deleted. Archive it instead.", name=asset.name)
            )
        if any(rows.load_owned(store, kind, [asset.id]) for kind in (Run, SavedPlan)):
            raise Invalid(
                say("{name} has runs or test plans, so it cannot be deleted. Archive it instead.", name=asset.name)
            )
        rows.remove(store, surveys)
        rows.remove(store, rows.load_owned(store, Equipment, [asset.id]))
        rows.remove(store, rows.load_owned(store, Grant, [asset.id]))
        rows.remove(store, [asset])
