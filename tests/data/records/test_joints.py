import pytest
from hypothesis import given
from hypothesis import strategies as st

from data.records.fieldwork.joints import joint_key, may_be_one


@pytest.mark.parametrize("phase", ["a", "А", "ф. А", "ф.А", "Фаза А", "phase A", "ph. A", "A phase"])
def test_these_are_all_phase_a(phase):
    assert joint_key("board", "Q7", phase) == joint_key("board", "q7", "A")


def test_look_alike_letters_in_a_location_are_one_and_other_phases_are_not():
    assert joint_key("board", "КМ1", "") == joint_key("board", "KM1", "")
    assert len({joint_key("board", "Q7", phase) for phase in ("A", "ф. В", "С", "", "N")}) == 5


@pytest.mark.parametrize(
    ("one", "other", "asked"),
    [
        (("Q7 out", "L2"), ("Q7 outgoing", "L2"), True),
        (("Q-07", ""), ("Q7 outgoing", "L2"), True),
        (("Q7 outgoing L2", ""), ("Q7 outgoing", "L2"), True),
        (("outgoing Q7", "B"), ("Q7 outgoin", "L2"), True),
        (("Ввод 1 ф. А", ""), ("ввод №1", "A"), True),
        (("Busbar joint", ""), ("Bussbar joint", ""), True),
        (("Q7 in", "L2"), ("Q7 out", "L2"), False),
        (("Q7 incoming", ""), ("Q7 outgoing", ""), False),
        (("Q7 out", ""), ("Q17 out", ""), False),
        (("Q7 out", "L1"), ("Q7 out", "L2"), False),
        (("Q7 out L1", ""), ("Q7 out L2", ""), False),
        (("F7", ""), ("Q7", ""), False),
    ],
)
def test_a_near_match_is_a_question_and_a_neighbour_is_not(one, other, asked):
    assert may_be_one(one, other) is asked


names = st.tuples(st.text("Qq7 1-.outАa", max_size=8), st.sampled_from(["", "A", "L1", "L2"]))


@given(names, names)
def test_nearness_does_not_depend_on_the_order_and_holds_of_a_name_itself(one, other):
    assert may_be_one(one, other) == may_be_one(other, one)
    assert may_be_one(one, one)
