from datetime import date, datetime

import pytest
from babel.numbers import format_decimal
from hypothesis import given
from hypothesis import strategies as st

from data.db.cache import cached
from data.formats.values.numbers import read_number, read_rise, read_temperature
from data.language import degrees, notation
from data.language.manner import LANGUAGES, speaking
from pages.widgets.entry.fields import as_typed

tenths = st.integers(-900, 30_000).map(lambda number: number / 10)


@pytest.fixture
def backend():
    return "sqlite"


@given(st.integers(0, 10**12), st.sampled_from(list(LANGUAGES)))
def test_numbers_are_written_as_the_unicode_locale_data_has_them(hundredths, language):
    with speaking(language):
        assert notation.number(hundredths / 100, ",.2f") == format_decimal(hundredths / 100, "#,##0.00", language)


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", ["2024-03-05", "2024-03-05 07:09", "March 2024", "2024-03-05", "1993"]),
        ("ru", ["05.03.2024", "05.03.2024 07:09", "март 2024", "05.03.2024", "1993"]),
        ("uk", ["05.03.2024", "05.03.2024 07:09", "березень 2024", "05.03.2024", "1993"]),
    ],
)
def test_dates(language, expected):
    day = date(2024, 3, 5)
    with speaking(language):
        written = [notation.day(day), notation.moment(datetime(2024, 3, 5, 7, 9)), notation.month_and_year(day)]
        assert [*written, notation.day_or_year("2024-03-05"), notation.day_or_year("1993")] == expected


def test_a_rise_in_fahrenheit_has_no_offset():
    with speaking("en", fahrenheit=True):
        assert [degrees.temperature(100), degrees.temperature(-40), degrees.rise(10)] == [
            "212.0 °F",
            "−40.0 °F",
            "18.0 °F",
        ]
    with speaking("ru", fahrenheit=False):
        assert [degrees.temperature(66.14), degrees.rise(-0.01)] == ["66,1 °C", "0,0 °C"]


@given(tenths, st.sampled_from(list(LANGUAGES)), st.booleans())
def test_a_shown_temperature_can_be_typed_back(celsius, language, fahrenheit):
    with speaking(language, fahrenheit):
        assert read_temperature(degrees.temperature(celsius, ".2f")) == pytest.approx(celsius, abs=1e-6)
        assert read_rise(degrees.rise(celsius, ".2f")) == pytest.approx(celsius, abs=1e-6)


@given(st.integers(0, 10**7), st.integers(0, 5), st.sampled_from(list(LANGUAGES)))
def test_a_prefilled_number_is_read_back_as_itself(digits, decimals, language):
    with speaking(language):
        assert read_number(as_typed(digits / 10**decimals)) == digits / 10**decimals


def test_a_cached_temperature_is_not_handed_to_a_reader_of_other_degrees(store):
    boiling = cached(lambda _: degrees.temperature(100, ".0f"))
    assert boiling(store) == "100 °C"
    with speaking("en", fahrenheit=True):
        assert boiling(store) == "212 °F"
