"""Surveys of a long route, for the tests of what ship and shore are told."""

from datetime import date

from data.operations import equipment
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.survey import Survey

DAY = date(2024, 3, 14)


def add_boards(store, asset, count):
    listed = [Equipment(asset_id=asset.id, name=f"Board {number:03}", joints=30) for number in range(1, count + 1)]
    return equipment.save_many(store, listed)


def hot(board, spot_c, location="Q7", **more):
    """Beside a like joint at 40 °C: 45 is to be repaired when possible, and over 55 at once."""
    return Finding(equipment_id=board.id, location=location, spot_c=spot_c, reference_c=40, **more)


def scan(boards, *findings, day=DAY, **more):
    route = tuple(Coverage(board.id, board.name, board.joints, True) for board in boards)
    return Survey(asset_id=boards[0].asset_id, date=day, coverage=route, findings=findings, **more)
