import base64

import numpy as np
import pytest
from plotly.graph_objects import Figure
from streamlit.testing.v1 import AppTest

from data.records.fieldwork.picture import Box
from reports.charts.thermogram import heat_map


def page():
    import streamlit as st

    from data.example.thermogram import simulated_thermogram
    from pages.widgets.thermogram import show_thermogram

    picks = st.session_state.setdefault("picks", [])
    show_thermogram(simulated_thermogram(78, 41, 25), "a.jpg", "a", on_pick=lambda *pick: picks.append(pick))


@pytest.fixture
def app():
    return AppTest.from_function(page, default_timeout=60).run()


def use(app, field, **typed):
    for label, text in typed.items():
        app.text_input(f"thermogram:a:{label}").set_value(text)
    app.button(f"thermogram:a:{field}").click().run()
    assert not app.exception
    return app.session_state["picks"]


def test_spot_and_reference_are_the_hottest_pixels_of_their_areas(app):
    use(app, "spot_c")
    assert use(app, "reference_c", Left="20", Right="60") == [("spot_c", 78, 0.95, 25), ("reference_c", 41, 0.95, 25)]


def test_an_edit_that_arrives_with_the_click_counts(app, said):
    use(app, "reference_c", Right="60")
    _, celsius, emissivity, _ = use(app, "spot_c", Emissivity="0,7")[-1]
    assert celsius > 85
    assert emissivity == 0.7
    assert "Take it again" in said(app)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [({}, "area first"), ({"Left": "999"}, "from 1 to 160"), ({"Left": "1", "Emissivity": "nan"}, "not a number")],
)
def test_nothing_is_picked_from_bad_input(app, said, typed, cause):
    assert use(app, "reference_c", **typed) == []
    assert cause in said(app)


def test_shrinking_a_large_picture_keeps_its_one_hot_pixel():
    celsius = np.full((481, 641), 20.0)
    celsius[100, 301] = 90
    chart = heat_map(celsius, {"Spot": Box(1, 5, 1, 5)}, selectable=True)
    marker = Figure(chart).data[1]
    assert (marker.x, marker.y) == ((302,), (101,))
    assert np.frombuffer(base64.b64decode(chart["data"][0]["z"]["bdata"]), "<f4").max() == 90
