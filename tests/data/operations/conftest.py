from datetime import date

import pytest

from data.operations import equipment, surveys
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.survey import Survey


@pytest.fixture
def boards(store, tug):
    return equipment.save_many(
        store, [Equipment(asset_id=tug.id, name=name, joints=joints) for name, joints in (("MSB", 300), ("ESB", 100))]
    )


@pytest.fixture
def walk(store, tug, boards):
    """Saves a survey of 1 January. Locations that start with E are on the ESB."""

    def saved(year, *hot, esb=True, **details):
        coverage = (
            Coverage(boards[0].id, "MSB", 300, True),
            Coverage(boards[1].id, "ESB", 100, esb, "" if esb else "Locked"),
        )
        findings = tuple(
            Finding(equipment_id=boards[place[0] == "E"].id, location=place, spot_c=48, reference_c=40) for place in hot
        )
        return surveys.save(
            store,
            Survey(
                **{"asset_id": tug.id, "date": date(year, 1, 1), "coverage": coverage, "findings": findings} | details
            ),
        )

    return saved
