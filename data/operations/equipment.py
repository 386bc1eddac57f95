"""The equipment of each asset."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from data.db import rows
from data.db.cache import cached
from data.db.store import Store
from data.derived.refresh import refresh
from data.language.errors import Invalid, refuse
from data.language.messages import say
from data.language.text import fold, quoted
from data.records.access import Right
from data.records.base import new_id
from data.records.fieldwork.equipment import Equipment


def of_assets(store: Store, asset_ids: Iterable[str]) -> list[Equipment]:
    """In the order of the route, retired items included."""
    store.require(Right.READ)
    return sorted(
        rows.load_owned(store, Equipment, asset_ids), key=lambda item: (item.position, fold(item.name), item.id)
    )


@cached
def of_asset(store: Store, asset_id: str) -> list[Equipment]:
    """The same for a page to show."""
    store.require(Right.READ, asset_id)
    return of_assets(store, [asset_id])


def on_route(store: Store, asset_id: str) -> list[Equipment]:
    """In the order of the route."""
    return [item for item in of_asset(store, asset_id) if item.on_route]


def save_many(store: Store, items: Sequence[Equipment], *, reason: str = "") -> list[Equipment]:
    """New items go to the end of their route."""
    store.require(Right.MANAGE)
    return _save(store, items, reason)


def add_to_route(store: Store, item: Equipment) -> Equipment:
    """A board that an engineer finds missing from the route. One that is listed but off the route is put on it."""
    store.require(Right.RECORD, item.asset_id)
    with store.write():
        listed = next((one for one in of_assets(store, [item.asset_id]) if fold(one.name) == fold(item.name)), None)
        if listed is None:
            return _save(store, [replace(item, id=new_id(), revision=None, routed=True, position=0)], "")[0]
        if listed.retired:
            raise Invalid(say("{equipment} is retired. A manager can put it back in service.", equipment=listed.name))
        return listed if listed.on_route else _save(store, [replace(listed, routed=True)], "")[0]


def _save(store: Store, items: Sequence[Equipment], reason: str) -> list[Equipment]:
    with store.write():
        asset_ids = rows.load_assets(store, (item.asset_id for item in items))
        stored = {item.id: item for item in of_assets(store, asset_ids)}
        named = {(item.asset_id, fold(item.name)): item.id for item in stored.values()}
        last_position = {item.asset_id: item.position for item in stored.values()}
        placed = []
        for item in items:
            refuse(item.problems())
            if named.setdefault((item.asset_id, fold(item.name)), item.id) != item.id:
                raise Invalid(say("This asset already has equipment named {name}.", name=quoted(item.name)))
            if not item.position:
                position = stored[item.id].position if item.id in stored else last_position.get(item.asset_id, 0) + 1
                last_position[item.asset_id] = position
                item = replace(item, position=position)
            placed.append(item)
        saved = rows.put_many(store, placed, reason=reason)
        # Summaries count defects by the kind of equipment.
        refresh(store, (item.asset_id for item in saved if stored.get(item.id, item).type != item.type))
        return saved


def copy_list(store: Store, from_asset_id: str, to_asset_id: str) -> list[Equipment]:
    """Give an asset a sister's equipment, apart from names that it already has."""
    store.require(Right.MANAGE)
    with store.write():
        present = {fold(item.name) for item in of_assets(store, [to_asset_id])}
        wanted = [
            item for item in of_assets(store, [from_asset_id]) if not item.retired and fold(item.name) not in present
        ]
        return save_many(
            store, [replace(item, id=new_id(), revision=None, asset_id=to_asset_id, position=0) for item in wanted]
        )
