"""Rows of equipment, and the routes of itemised surveys."""

from data.formats.tables.row import Row
from data.formats.values.joint_counts import JointCount, joint_count_in
from data.formats.values.numbers import Unreadable
from data.language.messages import say
from data.language.text import fold, quoted
from data.records.access import Right
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Coverage
from data.transfer.coverage import RouteItem, read_route
from data.transfer.equipment_lists.changes import route_problems, with_values
from data.transfer.importing import repeats
from data.transfer.importing.staging import Staging, WrongRow, check, picked


class EquipmentRows:
    def __init__(self, staging: Staging) -> None:
        self.staging = staging

    def add(self, row: Row) -> None:
        asset = self.staging.asset_of(row)
        name = row.values.get("equipment", "")
        if stored := self.staging.equipment_of(asset).get(fold(name)):
            details = picked(row, ("type", "rated_a", "peer_group", "retired", "area"))
            if (count := row.values.get("joints")) and count.joints is not None:
                details["joints"] = count.joints
            self.staging.already_present(
                row, stored, details, repeats.EQUIPMENT, equipment=stored.name, asset=asset.name
            )
            return
        values = row.values | {"joints": self._count(row)}
        if "simulated" in row.titles and "on_route" not in row.titles:
            # An export of release 0.1.0, whose items with no count were off the route.
            values["on_route"] = False
        item = with_values(Equipment(asset_id=asset.id, name=name), values)
        stage_equipment(self.staging, row, asset, item)
        self.staging.remarks.warnings += (row.remark(text, "on_route") for text in route_problems(item, row.values))
        if item.joints == 0 and not (item.on_route or item.retired or item.peer_group) and "on_route" not in values:
            text = say("with 0 joints it is off the survey route. If the count is unknown, leave the cell empty.")
            self.staging.remarks.warnings.append(row.remark(text, "joints"))

    def _count(self, row: Row) -> JointCount:
        try:
            return joint_count_in(row.values)
        except Unreadable as error:
            self.staging.remarks.warnings.append(row.remark(error.sentence, "poles"))
            return JointCount(None)

    def finish(self) -> None:
        """Each row stands alone."""


def stage_equipment(staging: Staging, row: Row, asset: Asset, item: Equipment) -> Equipment:
    if not staging.store.actor.may(Right.MANAGE):
        raise WrongRow(
            row.remark(
                say(
                    "{asset} has no equipment {equipment}. A manager can register it.",
                    asset=asset.name,
                    equipment=quoted(item.name),
                ),
                "equipment",
            )
        )
    check(row, item)
    staging.keep(row, asset)
    staging.equipment_of(asset)[fold(item.name)] = staging.additions.equipment[item.id] = item
    return item


def route_in(staging: Staging, row: Row, asset: Asset) -> tuple[Coverage, ...]:
    """The route that an exported row carries, if it does. Its equipment is registered where it is unknown."""
    text = row.values.get("coverage", "")
    items = read_route(text)
    if items is None and text.startswith("[{"):
        raise WrongRow(row.remark(say("the route is damaged. Export the file again, or empty this cell."), "coverage"))
    route = []
    for item in items or ():
        known = staging.equipment_of(asset).get(fold(item.equipment))
        known = known or stage_equipment(staging, row, asset, _registered(asset, item))
        route.append(
            Coverage(known.id, item.equipment, item.joints, item.scanned, item.reason, item.area, item.estimated)
        )
    return tuple(route)


def _registered(asset: Asset, item: RouteItem) -> Equipment:
    values = {"area": item.area, "joints": JointCount(item.joints or None, item.estimated)}
    return with_values(Equipment(asset_id=asset.id, name=item.equipment), values)
