from datetime import timedelta

import pytest

from data.operations import assets, surveys
from data.records import clock
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from reports.subject import subject


@pytest.fixture
def history(store):
    """Saves an asset with a survey every 365 days. The first states a period of a year."""

    def saved(defects, name="Test Tug", joints=1000, days_ago=0, **details):
        asset = assets.save(store, Asset(name=name, **details))
        days = [clock.today() - timedelta(days=days_ago + 365 * back) for back in reversed(range(len(defects)))]
        first = {"period_months": 12 * 365 / 365.25}
        surveys.save_many(
            store,
            [
                Survey(
                    asset_id=asset.id,
                    date=day,
                    inspected=joints,
                    defects=count,
                    new_defects=count,
                    **(first if day == days[0] else {}),
                )
                for day, count in zip(days, defects, strict=True)
            ],
        )
        return subject(store, asset.id)

    return saved
