import pytest
from hypothesis import given
from hypothesis import strategies as st

from data.derived.grading import grade
from data.formats.values.numbers import read_temperature
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.scheme import BUILT_IN

NETA, MIL, RD = BUILT_IN


def finding(over_reference=None, over_ambient=None, load=None):
    return Finding(
        equipment_id="board",
        location="Q1",
        spot_c=100.3,
        reference_c=None if over_reference is None else 100.3 - over_reference,
        ambient_c=None if over_ambient is None else 100.3 - over_ambient,
        load_a=load,
        rated_a=100,
    )


@pytest.mark.parametrize(
    ("scheme", "measured", "severity", "due_days"),
    [
        (NETA, finding(0.9), "No defect", None),
        (NETA, finding(1), "Investigate", None),
        (NETA, finding(3), "Investigate", None),
        (NETA, finding(3.5), "Repair when possible", 30),
        (NETA, finding(15), "Repair when possible", 30),
        (NETA, finding(15.1), "Repair at once", 0),
        (NETA, finding(None, 10.5), "Repair when possible", 30),
        (NETA, finding(2, 40), "Monitor until repaired", 30),
        (NETA, finding(2, 40.5), "Repair at once", 0),
        (NETA, finding(0, 8), "No defect", None),
        (NETA, finding(0.9, 40), "No defect", None),
        (NETA, finding(0, 40.5), "Repair at once", 0),
        (NETA, finding(16, 17), "Repair at once", 0),
        (MIL, finding(9.9, 60), "No defect", None),
        (MIL, finding(25), "Failure probable", 30),
        (MIL, finding(40), "Failure almost certain", 30),
        (MIL, finding(70), "Stop and report", 0),
        (MIL, finding(None, 60), "Not graded", 30),
        (RD, finding(20, load=100), "Initial", None),
        (RD, finding(40, load=100), "Developed", 30),
        (RD, finding(30, load=50), "Developed", 30),
        (RD, finding(11, load=30), "Emergency", 0),
        (RD, finding(6, load=29), "Initial", None),
    ],
)
def test_published_bands_gaps_and_shared_edges(scheme, measured, severity, due_days):
    result = grade(measured, scheme)
    assert (result.severity, result.due_days) == (severity, due_days)


def test_fahrenheit_does_not_tip_a_rise_over_an_edge():
    spot, reference = read_temperature("127.1 F"), read_temperature("100,1 °F")
    assert grade(Finding(equipment_id="b", location="Q1", spot_c=spot, reference_c=reference), NETA).due_days == 30


@pytest.mark.parametrize(
    ("load", "projected", "warning"),
    [(50, 40, ""), (40, 62.5, ""), (39, None, "missed"), (0, None, "missed"), (125, 6.4, "overloaded")],
)
def test_projection_to_full_load(load, projected, warning):
    result = grade(finding(10, load=load), NETA)
    assert result.rise_at_full_load == pytest.approx(projected)
    assert [warning in text for text in result.warnings] == [True] * bool(warning)


def test_a_spot_cooler_than_its_reference_is_warned_of():
    assert "cooler" in grade(finding(-4), NETA).warnings[0]


@given(st.sampled_from(BUILT_IN), st.floats(-5, 90), st.floats(0, 50), st.integers(0, 120))
def test_a_hotter_joint_is_never_less_urgent(scheme, rise, more, load):
    assert grade(finding(rise + more, load=load), scheme).urgency >= grade(finding(rise, load=load), scheme).urgency
