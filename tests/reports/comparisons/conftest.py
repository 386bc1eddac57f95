import json
from datetime import timedelta
from pathlib import Path

import pytest

from data.operations import surveys
from data.records.fieldwork.survey import Survey
from reports.subject import subject


@pytest.fixture
def verdict_samples(run):
    run("import", *sorted((Path(__file__).parents[2] / "logs" / "verdicts").glob("*.csv")))


@pytest.fixture
def compare(run):
    return lambda *arguments: json.loads(run("compare", *arguments, "--json").stdout, parse_constant=pytest.fail)


@pytest.fixture
def cut_short(store):
    """Adds a survey of half the joints, with half the defects, after an asset's last."""

    def saved(of):
        last = of.latest()
        counts = {"inspected": last.inspected // 2, "defects": last.defects // 2, "new_defects": last.defects // 2}
        surveys.save(store, Survey(asset_id=of.asset.id, date=last.date + timedelta(days=365), **counts))
        return subject(store, of.asset.id)

    return saved
