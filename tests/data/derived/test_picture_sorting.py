from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from data.derived.pictures.provenance import dating, days_of_round
from data.derived.pictures.sorting import self_sorted
from data.records.fieldwork.finding import Coverage
from data.records.fieldwork.picture import InboxPicture, in_time_order
from data.records.fieldwork.survey import Survey
from tests.simulated_card import DAY, at

ROUTE = [
    Coverage("A", "MSB-1", 10),
    Coverage("B", "ГРЩ 2/3", 10),
    Coverage("C", "Panel 1.1", 10, area="Deck"),
    Coverage("D", "Panel 1-1", 10, area="Engine room"),
    Coverage("E", "Panel 11", 10),
]
LABELLED = {"a": "A", "b": "B"}


def shot(minute, labels="", **more):
    more.setdefault("taken_at", at(minute))
    return InboxPicture(f"{minute}{labels}{more}", f"IR_{minute}.jpg", labels=tuple(labels), **more)


def boards(*pictures):
    return "".join(picture.equipment_id or "-" for picture in self_sorted(pictures, ROUTE, LABELLED))


@pytest.mark.parametrize(
    ("folder", "board"),
    [
        ("card/msb_01", "A"),
        ("МSВ1/DCIM/100_FLIR", "A"),
        ("MSB-1/грщ 2-3", "B"),
        ("Panel 11", "E"),
        ("Engine room/Panel 1_1", "D"),
        ("Panel 1.1", "C"),
        ("MSB-1/Panel 1_1", "-"),
        ("MSB", "-"),
        ("MSB-10", "-"),
        ("", "-"),
    ],
)
def test_a_folder_names_one_board_or_none(folder, board):
    assert boards(shot(0, folder=folder)) == board


def test_a_label_holds_until_the_next_or_a_pause_of_ten_minutes():
    assert (
        boards(shot(0), shot(1, "a"), shot(10.9), shot(20), shot(21, "b"), shot(22), shot(32), shot(33)) == "-AAABB--"
    )


@pytest.mark.parametrize("labels", ["ab", "x"])
def test_two_labels_or_another_ships_end_the_run(labels):
    assert boards(shot(0, "a"), shot(1, labels), shot(2)) == "A--"


def test_a_folder_and_a_choice_by_hand_are_not_overruled():
    by_hand = shot(1, equipment_id="E", placed_by="hand")
    unplaced = shot(2, placed_by="hand")
    assert boards(shot(0, "a"), by_hand, unplaced, shot(3), shot(4, folder="Panel 11"), shot(5)) == "AE-AE-"


def test_a_label_says_nothing_of_another_cameras_pictures_or_of_those_with_no_time():
    first, second = ({"camera": "E8", "serial": serial} for serial in "12")
    assert boards(shot(0, "a", **first), shot(1, **second), shot(2, **first), shot(3, camera="Phone")) == "A-A-"
    assert boards(shot(0, "a", camera="E8"), shot(0, **first)) == "AA"
    assert boards(shot(0, "a", taken_at=None), shot(1, taken_at=None)) == "A-"


@given(st.permutations(range(8)))
def test_the_order_of_arrival_does_not_matter(order):
    card = [shot(0), shot(1, "a"), shot(2), shot(3), shot(4, "b"), shot(5), shot(30), shot(31)]
    inbox = []
    for number in order:
        inbox = self_sorted([*inbox, card[number]], ROUTE, LABELLED)
    assert "".join(picture.equipment_id or "-" for picture in in_time_order(inbox)) == "-AAABB--"


def on(*days):
    return [shot(0, taken_at=at(0, day)) for day in days]


def test_an_unset_clock_is_not_taken_for_an_old_picture():
    survey = Survey(asset_id="", date=DAY, ended_on=date(2025, 3, 20))
    near = on(date(2025, 3, 11), date(2025, 3, 23))
    far = on(date(2025, 3, 10), date(2025, 3, 24), date(2024, 3, 14))
    unset = on(date(1999, 12, 31), date(2000, 2, 1), date(1970, 1, 1))
    found = dating(survey, [*near, *far, *unset, shot(0, taken_at=None)])
    assert (found.far, found.unset) == (far, unset)
    by_year = replace(survey, date=date(2025, 7, 1), year_only=True, ended_on=None)
    assert dating(by_year, far).far == far[2:]


def test_the_date_on_offer_is_that_of_most_pictures_by_a_clock_that_can_be_believed():
    friday, monday = DAY, date(2025, 3, 17)
    unbelievable = on(*[date(1999, 12, 31), date(2031, 1, 1)] * 5)
    assert days_of_round([*on(date(2024, 3, 1), friday, monday), *unbelievable], date(2025, 4, 1)) == (friday, monday)
    assert days_of_round(unbelievable, date(2025, 4, 1)) is None
