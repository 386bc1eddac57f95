import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from data.formats.values import numbers
from data.formats.values.numbers import Unreadable, read_count, read_number, read_share, read_temperature


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "1,5": 1.5, "1.5": 1.5, ",5": 0.5, "0,125": 0.125, "−3,5": -3.5, " 12 ": 12, "1e3": 1000, "1 234,5": 1234.5,
        "1\u00a0234,5": 1234.5, "1\u202f234": 1234, "1,234.5": 1234.5, "1.234,5": 1234.5, "1'234.5": 1234.5,
        "1,234,567": 1234567,
    }.items(),
)  # fmt: skip
def test_decimal_marks_and_thousands(text, expected):
    assert read_number(text) == expected


@pytest.mark.parametrize("value", ["", "two", "1,2,3", "1 5", "3-4", "nan", "1e999", "5 kg", math.inf, True])
def test_what_is_no_number_is_refused(value):
    with pytest.raises(Unreadable):
        read_number(value)


def test_an_ambiguous_comma_is_asked_about_unless_the_column_settles_it():
    with pytest.raises(Unreadable, match=r"1234 or 1\.234"):
        read_number("1,234")
    assert [read_number("1,234", None, mark) for mark in ",."] == [1.234, 1234]
    assert [numbers.decimal_mark_of(text) for text in ("1,5", "1,234.5", "1,234", "12")] == [",", ".", None, None]


@pytest.mark.parametrize("value", ["7", "7.0", "7,0", 7.0, "7 шт.", "7 pcs"])
def test_counts(value):
    assert repr(read_count(value)) == "7"


@pytest.mark.parametrize(("value", "cause"), [("-1", "negative"), ("2,5", "not a whole"), ("1.000", "means 1000")])
def test_bad_counts_are_quoted_with_the_cause(value, cause):
    with pytest.raises(Unreadable, match=f"{value}.*{cause}"):
        read_count(value)


@given(st.integers(0, 10**9), st.sampled_from(["", ",", " ", "\u00a0", "'"]))
def test_any_grouped_count_reads_back(count, separator):
    assert read_count(f"{count:,}".replace(",", separator)) == count


def test_units_in_the_cell_beat_the_headers():
    assert read_number("18,7 мес.", numbers.MONTHS, unit="years") == 18.7
    assert read_number("2", numbers.MONTHS, unit="years") == 24
    assert read_number("1,2 кА", numbers.AMPERES) == 1200
    assert read_share("99,5 %") == read_share("0.995") == 0.995


@pytest.mark.parametrize(
    ("value", "header", "celsius"),
    [("21,5 °C", "", 21.5), ("21 °С", "°f", 21), ("212°F", "", 100), ("-40 ℉", "", -40), (68, "°f", 20), (68, "", 68)],
)
def test_temperatures(value, header, celsius):
    assert read_temperature(value, unit=header) == celsius
