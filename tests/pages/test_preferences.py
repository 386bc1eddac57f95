import pytest
from streamlit.testing.v1 import AppTest

from data.language.manner import Manner
from pages.web.preferences import chosen_in, manner_asked_for

REMEMBERED = {"thermofleet_language": "ru", "thermofleet_degrees": "f"}


@pytest.mark.parametrize(
    ("query", "cookies", "browser", "expected"),
    [
        ({}, {}, "", Manner("en", False)),
        ({}, {}, "uk-UA,uk;q=0.9,ru;q=0.8", Manner("uk", False)),
        ({}, {}, "lv, ru;q=0.8, en;q=0.5", Manner("ru", False)),
        ({}, REMEMBERED, "uk", Manner("ru", True)),
        ({"lang": "EN", "degrees": "C"}, REMEMBERED, "uk", Manner("en", False)),
        ({"lang": "de", "degrees": "k"}, REMEMBERED, "uk", Manner("ru", True)),
    ],
)
def test_the_address_comes_before_the_cookies_and_they_before_the_browser(query, cookies, browser, expected):
    assert manner_asked_for(query, cookies, browser) == expected


def test_only_known_values_are_remembered():
    assert chosen_in({"lang": "ru; Path=/x", "degrees": "f\r\n"}) == {}


def test_a_choice_outlasts_the_address_that_made_it(visit):
    app = visit("", lang="uk")
    app.query_params.clear()
    assert "<h1>Флот</h1>" in app.run().main.get("html")[0].proto.body


def page_with_a_callback():
    import streamlit as st

    from data.language.manner import current_manner
    from pages.widgets.language.switch import manner_of_this_tab

    manner_of_this_tab()
    st.button("Save", on_click=lambda: st.session_state.update(heard=current_manner()))


def test_a_callback_speaks_as_its_page_does():
    app = AppTest.from_function(page_with_a_callback)
    app.query_params.update(lang="uk", degrees="f")
    app.run().button[0].click().run()
    assert app.session_state["heard"] == Manner("uk", True)
