import json
from datetime import date

import pytest

from data.operations import assets, surveys
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from reports.insurance import fire_risk
from reports.insurance.what_if import WhatIf


def test_several_assets_share_one_ratio_and_a_clean_baseline_is_kept(store, run):
    for number, (then, now, joints) in enumerate([(7, 3, 400), (0, 2, 400), (12, 4, 200), (5, 5, 400), (9, 1, 400)]):
        asset = assets.save(store, Asset(name=f"Tug{number}"))
        for year, inspected, defects in ((2020, 400, then), (2022, joints, now)):
            surveys.save(store, Survey(asset_id=asset.id, date=date(year, 1, 1), inspected=inspected, defects=defects))
    ratio = json.loads(run("fire-risk", *(f"Tug{number}" for number in range(5)), "--json").stdout)["ratio"]
    assert ratio == pytest.approx({"estimate": 0.560711, "lower": 0.222580, "upper": 1.412513}, abs=5e-7)


@pytest.mark.parametrize(
    ("defects", "words"),
    [
        ([2, 30], "shows a rise of about 252%"),
        ([0, 3], "no ratio"),
        ([4, 4], "no change"),
        ([40, 0], "shows a reduction of about 18%"),
    ],
)
def test_the_sentence_follows_the_counts(history, defects, words):
    assert words in fire_risk.verdict(fire_risk.fire_risk(history(defects), 0.9)).text


def test_an_early_last_survey_is_warned_of(history):
    assert (
        "only 12.0 months"
        in fire_risk.warnings(fire_risk.fire_risk(history([9, 1], survey_interval_months=36), 0.9))[0]
    )


def test_the_marked_interval_is_the_cheapest_on_a_fine_grid():
    case = WhatIf(electrical_loss=4860, survey_cost=900, interval_now=12, repair_delay_now=2, repair_delay=0.5)
    assert case.best == pytest.approx(min((months / 100 for months in range(100, 3600)), key=case.total), abs=0.01)
