import pytest

from data.formats.values.pasted_runs import read_runs
from data.language.errors import Invalid


def test_a_column_with_units_and_a_run_without_failure():
    assert read_runs("1 200,5\n\n90 min\n300+\n", meter=False) == [(1200.5, True), (1.5, True), (300, False)]


@pytest.mark.parametrize(
    ("text", "message"),
    [("5\n2\t500", "Line 2 has several columns"), ("-4", "Line 1: the hours are -4"), ("", "at least one")],
)
def test_what_is_refused_is_named_by_its_line(text, message):
    with pytest.raises(Invalid, match=message):
        read_runs(text, meter=False)
