import json
from dataclasses import replace
from datetime import date

import msgspec
import pytest

from data.language.errors import UserError
from data.operations import assets, surveys
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from reports.evidence import dossier, verification
from reports.evidence.checking.headline import headline
from reports.evidence.checking.outcome import verdict
from reports.evidence.disclosures import disclosures
from reports.evidence.dossier import ATTACHMENT, Dossier, Request, gather
from reports.evidence.figure_names import figure_name
from reports.evidence.issuing import issue
from reports.evidence.review import figures, review
from reports.pdf.document import Document, Paragraph
from reports.pdf.render import render
from reports.pdf.signing import sign


@pytest.fixture
def embedded(example):
    result = review(gather(example, Request((assets.directory(example).find("Desna").id,), 0.9)))
    return json.loads(msgspec.json.encode(replace(result.dossier, figures=figures(result))))


def signed(content, shown=None):
    """As a forger with a key of their own would make it. The page has the headline of `shown`, if any."""
    lines = headline(msgspec.convert(shown, Dossier)) if shown else []
    page = Document("Evidence", "", "", [Paragraph(" ".join(line.entries)) for line in lines])
    return sign(render(page, (ATTACHMENT, json.dumps(content).encode())))[0]


def test_the_embedded_figures_are_the_published_ones(embedded):
    ratio = [embedded["figures"][f"fire_risk/1/ratio/{end}"] for end in ("estimate", "lower", "upper")]
    assert ratio == pytest.approx([0.428571, 0.088692, 2.455437], abs=5e-7)
    assert (embedded["figures"]["fire_risk/1/claim"], embedded["figures"]["fire_risk/1/reduction"]) == (
        "not shown",
        None,
    )
    assert verification.verify(signed(embedded, shown=embedded)).corrected == []


@pytest.mark.parametrize(
    ("forge", "message"),
    [
        (
            lambda it: it["figures"].update({"fire_risk/1/reduction/lower": 0.01}),
            r"reduction of the fire risk of asset 1 \(lower bound\) is reported as 0.01",
        ),
        (lambda it: it["assets"][0]["surveys"][1].update(defects=2), "does not follow"),
        (lambda it: it["figures"].update({"fire_risk/1/claim": "reduction"}), "does not follow"),
        (lambda it: it["figures"].clear(), "does not follow"),
        (
            lambda it: (it["figures"].update({"fire_risk/1/p_less": 0.01}), it["methods"].update(fire_risk=0)),
            "does not follow",
        ),
        (lambda it: it["assets"][0]["surveys"][1].update(defects=9999), "not valid"),
        (
            lambda it: (it["figures"].update({"fire_risk/1/p_less": 0.01}), it["methods"].update(fire_risk=1)),
            "does not follow",
        ),
        (lambda it: it.pop("settings"), "not valid"),
        (lambda it: it.update(format=dossier.FORMAT + 1), "newer release"),
        (lambda it: it.update(format=0), "never wrote format 0"),
        (lambda it: it.update(assets=[], figures={}), "no asset"),
    ],
)
def test_a_validly_signed_forgery_fails(embedded, forge, message):
    forge(embedded)
    with pytest.raises(UserError, match=message):
        verification.verify(signed(embedded))


def test_a_corrected_method_shows_both_figures_and_is_no_tampering(embedded, monkeypatch):
    embedded["figures"]["fire_risk/1/p_less"] = 0.2
    monkeypatch.setattr(dossier, "METHODS", dossier.METHODS | {"fire_risk": dossier.METHODS["fire_risk"] + 1})
    [difference] = verification.verify(signed(embedded, shown=embedded)).corrected
    assert (difference.reported, difference.recomputed) == (0.2, pytest.approx(0.171875))


def test_a_page_is_held_to_the_reported_figure_when_its_method_was_corrected(embedded, monkeypatch):
    embedded["figures"]["fire_risk/1/reduction/estimate"] = 0.5
    monkeypatch.setattr(dossier, "METHODS", dossier.METHODS | {"fire_risk": dossier.METHODS["fire_risk"] + 1})
    pdf = signed(embedded, shown=embedded)
    said = verdict(verification.verify(pdf, verification.verify(pdf).signer.fingerprint))
    assert said.tone == "caution"
    assert "cannot be checked" in said.text


@pytest.mark.parametrize(("days_ago", "tone"), [(10, "good"), (900, "neutral")], ids=["good", "overdue"])
def test_green_needs_a_matching_fingerprint_and_a_good_condition(store, history, days_ago, tone):
    _, pdf = issue(store, Request((history([2, 1], days_ago=days_ago).asset.id,), 0.9))
    unconfirmed = verification.verify(pdf)
    assert verdict(unconfirmed).tone == "caution"
    assert verdict(verification.verify(pdf, unconfirmed.signer.fingerprint)).tone == tone


def test_every_signed_figure_has_a_name_of_its_own(example):
    keys = figures(review(gather(example, Request(tuple(assets.directory(example).by_id), 0.9))))
    names = {figure_name(key) for key in keys}
    assert len(names) == len(keys)
    assert names.isdisjoint(keys)
    assert figure_name("tally/1/surveys made") == "The number of surveys made on asset 1"
    assert figure_name("made/up/lower") == "made/up/lower"


def test_what_an_owner_might_omit_is_disclosed(store):
    asset = assets.save(store, Asset(name="Test Tug"))
    made = [
        surveys.save(store, Survey(asset_id=asset.id, date=date(year, 3, 1), inspected=400, defects=defects, **details))
        for year, defects, details in (
            (2015, 1, {}),
            (2016, 9, {"load_percent": 25, "calibrated_on": date(2014, 1, 1)}),
            (2017, 30, {}),
            (2019, 2, {"load_percent": 60, "calibrated_on": date(2018, 3, 1)}),
        )
    ]
    surveys.void(store, made[2], "Wrong ship")
    surveys.amend(store, replace(made[3], defects=1), "Miscounted")
    result = review(gather(store, Request((asset.id,), 0.9, date(2016, 1, 1), date(2019, 12, 31))))
    told = [f"{item.topic}: {item.detail}" for item in disclosures(result.assets[0], result.dossier.settings)]
    for expected in (
        "the usual one is 2015-03-01",
        "Gap: No survey for 36 months",
        "Low load: 2016",
        "Lapsed calibration: 2016",
        "Entered late",
        "“Wrong ship”",
        "Defects: 2 → 1",
    ):
        assert any(expected in line for line in told), expected
    assert not any(line.startswith(("Low load: 2019", "Lapsed calibration: 2019")) for line in told)
    assert (len(result.assets[0].surveys), result.assets[0].due) == (2, 3)


def test_the_demos_report_verifies_with_no_database(run, example, tmp_path):
    made = json.loads(
        run("report", "Simulated Improving Tanker", "PS-200", "GES-16", "-o", tmp_path / "e.pdf", "--json").stdout
    )
    checked = run(
        "verify", tmp_path / "e.pdf", "--db", tmp_path / "none.db", "--fingerprint", made["fingerprint"], "--json"
    )
    assert json.loads(checked.stdout)["verified"]
    assert not (tmp_path / "none.db").exists()
    assert run("verify", tmp_path / "e.pdf", "--fingerprint", "00" * 32, status=1).stderr
