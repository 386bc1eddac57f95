"""What is typed means the same after a change of language or of degrees."""

import json
from datetime import date

import pytest

from data.language.manner import speaking
from data.operations import assets, equipment, surveys, worksheets
from data.records.asset import Asset
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.survey import Survey
from pages.widgets.entry.fields import Fields
from pages.widgets.entry.typed import as_kept, as_shown
from pages.widgets.viewer.attached import _as_text
from tests.pseudo_language import bypassing, disguised
from tests.reports.repairs.ship import Ship


class Typing(Fields):
    """Types `text` into each field, or leaves it as it was filled."""

    def __init__(self, text=None):
        super().__init__("form")
        self.text = text

    def text_input(self, label, initial, unit="", **more):
        self.prefilled = initial
        return initial if self.text is None else self.text


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


@pytest.fixture
def draft(store):
    tug = assets.save(store, Asset(name="Tug"))
    [board] = equipment.save_many(store, [Equipment(asset_id=tug.id, name="MSB", joints=100)])
    route = (board.route_item(),)
    survey = Survey(asset_id=tug.id, date=date(2024, 4, 3), status="draft", coverage=route, ambient_c=21.337)
    return surveys.save(store, survey)


@pytest.mark.parametrize(
    ("cell_type", "typed", "in_celsius", "in_fahrenheit"),
    [
        ("temperature", "95", 95, 35),
        ("temperature", "-40,0°", -40, -40),
        ("temperature", "212.", 212, 100),
        ("temperature", "66 C", 66, 66),
        ("temperature", "149 °F", 65, 65),
        ("rise", "18", 18, 10),
        ("rise", "18 F", 10, 10),
        ("rise", "18 C", 18, 18),
    ],
)
def test_a_bare_number_stays_in_the_degrees_it_was_typed_in(cell_type, typed, in_celsius, in_fahrenheit):
    for typed_in, meant in (("°C", in_celsius), ("°F", in_fahrenheit)):
        for read_in in ("°C", "°F"):
            with speaking("en", fahrenheit=read_in == "°F"):
                assert Typing(as_shown(as_kept(typed, typed_in), read_in)).value(cell_type, "Spot") == meant


@pytest.mark.parametrize(("cell_type", "prefilled"), [("temperature", "70,41"), ("rise", "38,41")])
def test_an_untouched_field_gives_exactly_its_value(cell_type, prefilled):
    fields = Typing()
    with speaking("ru", fahrenheit=True):
        assert (fields.value(cell_type, "Spot", 21.337), fields.prefilled) == (21.337, prefilled)


def test_a_reading_from_a_box_comes_back_exactly_from_fahrenheit():
    readings = [tenths / 10 for tenths in range(-400, 6000, 7)]
    with speaking("ru", fahrenheit=True):
        kept = list(map(_as_text, readings))
        assert [Typing(as_shown(text, "°F")).value("temperature", "Spot") for text in kept] == readings
    assert [Typing(text).value("temperature", "Spot") for text in kept] == readings


def test_a_rescan_survives_changes_of_language_and_degrees(store, visit, pseudo):
    ship = Ship(store)
    ship.survey(40, ship.finding("Q1", 48))
    ship.repair("Q1", 30)
    address = {"view": "defect", "defect": ship.defect("Q1").id}
    labelled(visit("defects", **address).text_input, "Spot, °C").set_value("95").run()
    app = visit("defects", **address, lang=pseudo, degrees="f")
    assert labelled(app.text_input, f"{disguised('Spot')}, °F").value == "95 °C"
    labelled(app.text_input, f"{disguised('Like joint')}, °F").set_value("95").run()
    app = visit("defects", **address)
    assert labelled(app.text_input, "Like joint, °C").value == "95 °F"
    labelled(app.button, "Save re-scan").click().run()
    [rescan] = ship.defect("Q1").rescans
    assert (rescan.finding.spot_c, rescan.finding.reference_c) == (95, 35)


def test_a_finding_survives_changes_of_language_and_degrees(store, draft, visit, pseudo):
    app = visit("surveys", step="findings", lang=pseudo, degrees="f")
    labelled(app.button, disguised("Add a finding")).click().run()
    labelled(app.text_input, disguised("Location")).set_value("Q7")
    labelled(app.text_input, disguised("Load, A")).set_value("5")
    labelled(app.text_input, disguised("Rated, A")).set_value("100")
    labelled(app.text_input, f"{disguised('Spot')}, °F").set_value("203").run()
    assert any(disguised("The load is under") in box.value for box in app.warning)
    assert worksheets.recall(store, draft.id)["typed"].items() >= {"Location": "Q7", "Spot, °C": "203 °F"}.items()
    labelled(visit("surveys", step="findings").text_input, "Like joint, °C").set_value("38").run()
    app = visit("surveys", step="findings", degrees="f")
    shown = [labelled(app.text_input, f"{name}, °F").value for name in ("Spot", "Like joint", "Air")]
    assert shown == ["203", "38 °C", "70.41"]
    labelled(app.button, "Save finding").click().run()
    [finding] = surveys.get(store, draft.id).findings
    assert (finding.location, finding.spot_c, finding.reference_c, finding.ambient_c) == ("Q7", 95, 38, 21.337)


def test_saving_one_detail_leaves_the_date_and_the_air_as_they_were(store, draft, visit, pseudo):
    app = visit("surveys", step="details", lang=pseudo, degrees="f")
    labelled(app.text_input, disguised("Inspector")).set_value("Olena").run()
    saved = surveys.get(store, draft.id)
    assert (saved.inspector, saved.date, saved.ambient_c) == ("Olena", date(2024, 4, 3), 21.337)
    labelled(app.text_input, f"{disguised('Ambient')}, °F").set_value("86").run()
    assert surveys.get(store, draft.id).ambient_c == 30
    labelled(app.text_input, disguised("Survey date")).set_value("").run()
    assert app.error
    assert not bypassing(app.error[0].value.replace(":red[]", ""))


def test_a_common_reason_goes_on_record_in_english(store, draft, visit, pseudo):
    app = visit("surveys", step="route", lang=pseudo)
    labelled(app.button, disguised("Mark the rest as not scanned")).click().run()
    labelled(app.button, disguised("No access")).click().run()
    [route] = app.run().get("bidi_component")
    assert json.loads(route.proto.json)["boards"][0]["shownReason"] == disguised("No access")
    assert surveys.get(store, draft.id).coverage[0].reason == "No access"
