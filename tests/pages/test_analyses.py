import re
from datetime import date

import pytest

from data.operations import assets, surveys
from data.operations.machines import runs
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from pages.menu import PAGES

VIEWS = [
    ("", {}),
    *(("trends", {"view": view}) for view in ("reliability", "rate", "ageing", "methods")),
    *(("compare", {"view": view}) for view in ("surveys", "histories", "pairs", "years", "group", "groups")),
    *(("fire-risk", {"view": view, "survey_cost": "1500"}) for view in ("asset", "several", "interval")),
]
AWKWARD = {
    "no defects": [[(400, 0)] * 7] * 2,
    "all in the last period": [[(400, 0)] * 6 + [(400, 9)], [(400, 0)] * 7],
    "a fleet of one, with one survey": [[(400, 2)]],
    "two surveys": [[(400, 0), (400, 3)], [(10, 10), (10, 10)]],
    "identical assets": [[(400, defects) for defects in (1, 4, 2, 6, 3, 2)]] * 3,
    "millions, and a changing joint count": [
        [(10**8 + 10**7 * n, 2 * 10**6 + 10**5 * n * n) for n in range(7)],
        [(5, 1)] * 6,
    ],
}


@pytest.mark.parametrize("address", PAGES)
def test_an_empty_page_says_what_to_do(visit, said, address):
    app = visit(address)
    assert said(app)
    assert not app.error


@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_fleets_get_sentences(store, visit, said, case):
    for number, history in enumerate(AWKWARD[case]):
        asset = assets.save(store, Asset(name=f"Test Tug {number}", limit_rate=0.05))
        for year, (joints, defects) in enumerate(history, 2015):
            surveys.save(store, Survey(asset_id=asset.id, date=date(year, 3, 1), inspected=joints, defects=defects))
    for address, selection in VIEWS:
        text = said(visit(address, **selection))
        assert text
        assert not re.search(r"\b(nan|inf|None\b(?! of))\b", text), text


@pytest.mark.parametrize(
    ("address", "selection", "expected"),
    [
        # A hot joint comes before any trend.
        ("", {}, "Start with Simulated Container Ship"),
        ("trends", {"asset": "PS-200"}, "PS-200: no trend shown, 1993 stands out"),
        (
            "trends",
            {"asset": "PS-200", "view": "rate"},
            "6.50 new defects per 1,000 joints a year (90% interval 4.6",
        ),
        ("trends", {"asset": "Simulated Ageing Trawler", "view": "ageing"}, "Residual life is about"),
        ("trends", {"asset": "Simulated Improving Tanker", "view": "ageing"}, "Tanker is improving"),
        ("trends", {"asset": "GES-12", "view": "ageing"}, "too little data"),
        ("trends", {"asset": "nobody"}, "no such asset"),
        ("compare", {"a": "GES-12", "b": "GES-12", "survey_a": "1994", "survey_b": "2000"}, "These surveys differ"),
        ("compare", {"a": "Desna", "b": "Alferas", "view": "histories"}, "Alferas has no rate"),
        ("compare", {"a": "PS-200", "view": "years"}, "Most often the worse: 1993-10-08"),
        ("compare", {"view": "groups", "by": "kind"}, "the “substation” group"),
        ("compare", {"view": "groups", "by": "hand"}, "Pick one or more assets"),
        ("units", {}, "Unlike the group: Simulated Ageing Trawler, Generator 2 (shorter runs)"),
        ("units", {"view": "unit"}, "asked about alone, differs"),
        ("units", {"view": "two"}, "goes to overhaul first"),
        ("units", {"view": "split"}, "duty mode"),
        ("defects", {"view": "times"}, "repairs took"),
        ("evidence", {"asset": "Desna"}, "point to a reduction of about 10%"),
        ("plans", {"step": "choose", "kind": "fixed"}, "20,128 h at most"),
        ("plans", {"step": "choose", "days": "100"}, "would be enough"),
        ("plans", {"step": "choose", "target": "900"}, "must be above the limit MTBF"),
        ("plans", {"step": "choose", "own": "V-D"}, "does not keep the risks"),
        (
            "plans",
            {"step": "choose", "test": "pass-fail", "prior": "typed", "prior_passes": "12"},
            "The optimal plan takes",
        ),
        ("plans", {"step": "prior", "prior": "runs"}, "The prior alone meets the requirement"),
        ("plans", {"step": "prior", "prior": "test"}, "The posterior of"),
        ("plans", {"step": "prior", "test": "pass-fail", "prior": "surveys", "surveys_of": "x"}, "Surveys of"),
        ("plans", {"step": "run"}, "Continue (accept at"),
        ("fire-risk", {"asset": "Desna"}, "a reduction of about 10%, but do not prove it"),
        ("fire-risk", {"asset": "PS-200", "baseline": "1993-10-08"}, "The baseline is the worst of 10 surveys"),
        # sqrt(2 × 1,500 × (3/2 + 1/12) / (0.006 × 4,500,000 × 0.18)) years, since its surveys were three years apart
        ("fire-risk", {"asset": "Desna", "view": "interval", "survey_cost": "1 500"}, "every 11.9 months"),
    ],
)
def test_the_example_fleet_reads_as_published(example, visit, said, address, selection, expected):
    assert expected in said(visit(address, **selection))


def test_pasted_meter_readings_become_runs(example, visit, said):
    app = visit("units", view="record", asset="Simulated Steady Ferry")
    app.text_area[0].set_value("1000\n1 500,5\n1400")
    next(box for box in app.selectbox if box.label == "The numbers are").set_value(True)
    assert "Line 3: the meter reads 1,400" in said(app.button[0].click().run())
    app.text_area[0].set_value("1000\n1 500,5\n1700+")
    assert "Added 2 runs" in said(app.button[0].click().run())
    held = [held[-2:] for held in runs.by_unit(example.database.acting_as()).values()]
    assert [(500.5, True), (199.5, False)] in [[(run.hours, run.failed) for run in last] for last in held]


def test_the_fire_risk_of_several_assets_says_how_they_are_ordered(store, visit, said):
    for name in ("Test Tug", "Test Ferry"):
        asset = assets.save(store, Asset(name=name))
        for year, defects in ((2020, 9), (2022, 4)):
            surveys.save(store, Survey(asset_id=asset.id, date=date(year, 1, 1), inspected=400, defects=defects))
    assert "and then those with the clearest rise." in said(visit("fire-risk", view="several"))
