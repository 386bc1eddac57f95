from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from data.formats.values.dates import AmbiguousDate, When, date_order_of, read_date, read_day
from data.formats.values.numbers import Unreadable


@pytest.mark.parametrize(
    "value",
    [
        "2023-03-15", "2023/03/15", "20230315", "15.03.2023", "15.3.23", "15/03/2023", "3/15/2023", "15.03.2023 г.",
        "15.03.2023р.", "15 March 2023", "March 15th, 2023", "15-Mar-23", "15 марта 2023 г.", "«15» марта 2023 года",
        "15 березня 2023 р.", "2023-03-15T14:30:00Z", "15.03.2023 14:30", "3/15/2023 2:30 PM", 45000, "45000,6",
        datetime(2023, 3, 15, 14, 30),
    ],
)  # fmt: skip
def test_one_day_as_people_write_it(value):
    assert read_date(value) == When(date(2023, 3, 15))


@pytest.mark.parametrize(
    "names",
    [
        "January February March April May June July August September October November December",
        "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
        "січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня",
    ],
    ids=["English", "Russian", "Ukrainian"],
)
def test_every_month(names):
    assert [read_day(f"2 {name} 2020").month for name in names.split()] == list(range(1, 13))


@pytest.mark.parametrize("value", ["2009", 2009, 2009.0, "2009 г.", "2009 р."])
def test_a_year_alone_stands_at_1_july_and_is_shown_as_the_year(value):
    assert (read_date(value), str(read_date(value))) == (When(date(2009, 7, 1), True), "2009")
    with pytest.raises(Unreadable, match="only a year"):
        read_day(value)


def test_two_digit_years_lie_in_the_past():
    assert [read_day(text).year for text in ("13.6.89", "8.6.00")] == [1989, 2000]


def test_slashed_dates_are_never_guessed():
    with pytest.raises(AmbiguousDate, match="03/04/2023"):
        read_date("03/04/2023")
    assert [read_day("03/04/2023", order).month for order in ("dmy", "mdy")] == [4, 3]
    assert [date_order_of(text) for text in ("13/04/2023", "04/13/2023", "03/04/2023")] == ["dmy", "mdy", None]


@pytest.mark.parametrize("value", ["2022-02-30", "31.04.2020", "13/13/2020", "March 2020", "soon", "12", "1.2.202"])
def test_what_is_no_date_is_quoted(value):
    with pytest.raises(Unreadable, match=value):
        read_date(value)


@given(st.dates(date(1930, 1, 1), date(2100, 1, 1)))
def test_any_day_reads_back(day):
    texts = [day.isoformat(), f"{day:%d.%m.%Y}", f"{day:%m/%d/%Y}", f"{day:%d %b %Y}"]
    assert {read_day(text, "mdy") for text in texts} == {day}
