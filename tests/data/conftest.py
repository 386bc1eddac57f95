from datetime import date

import pytest
from sqlalchemy import select

from data.db import schema
from data.operations import assets
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey


@pytest.fixture(params=["sqlite", "postgresql"])
def backend(request):
    return request.param


@pytest.fixture
def tug(store):
    return assets.save(store, Asset(name="Test Tug", joints=410))


@pytest.fixture
def survey(tug):
    """Makes an unsaved survey of the tug."""
    usual = {"asset_id": tug.id, "date": date(2021, 5, 4), "inspected": 410, "defects": 4}
    return lambda **changed: Survey(**usual | changed)


@pytest.fixture
def log(database):
    """Reads the committed change log, oldest first."""

    def read():
        with database.acting_as().read() as connection:
            return connection.execute(select(schema.revisions).order_by(schema.revisions.c.position)).all()

    return read
