"""Defects and scanned joints, summed by what they have in common."""

from dataclasses import dataclass

from sqlalchemy import func, select

from data.db import schema
from data.db.cache import cached
from data.db.store import Store
from data.records.access import Right


@dataclass(frozen=True, slots=True)
class Found:
    """So many defects, each once. `counted` ones were on equipment with a joint count."""

    asset_id: str
    equipment_type: str
    cause: str
    counted: bool
    defects: int


@dataclass(frozen=True, slots=True)
class Scanned:
    asset_id: str
    equipment_type: str
    joints: int


@cached
def of_fleet(store: Store) -> tuple[list[Found], list[Scanned]]:
    """From all itemised surveys that are final."""
    store.require(Right.READ)
    states = schema.defect_states.c
    scans = schema.equipment_scans.c
    items = schema.equipment
    alike = (states.asset_id, items.c.type, states.cause, states.counted)
    found = select(*alike, func.count()).join(items, items.c.id == states.equipment_id).group_by(*alike)
    scanned = (
        select(scans.asset_id, items.c.type, func.sum(scans.joints))
        .join(items, items.c.id == scans.equipment_id)
        .group_by(scans.asset_id, items.c.type)
    )
    with store.read() as connection:
        return (
            [Found(*row) for row in connection.execute(found.where(store.visible(states.asset_id)))],
            [
                Scanned(asset_id, equipment_type, int(joints))
                for asset_id, equipment_type, joints in connection.execute(scanned.where(store.visible(scans.asset_id)))
            ],
        )
