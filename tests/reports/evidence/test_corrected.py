from pathlib import Path

import pytest

from reports.evidence import summary
from reports.evidence.verification import verify

RELEASED = Path(__file__).parents[2] / "released" / "0.1.0" / "evidence.pdf"


def test_a_report_of_the_first_release_shows_the_corrected_conclusion():
    """It was signed with a reduction of 18% × (1 − 1/8), from 8 defects and then 1."""
    checked = verify(RELEASED.read_bytes())
    assert "shows a reduction" not in summary.conclusion(checked.review).text
    [dropped] = [one for one in checked.corrected if one.figure == "fire_risk/1/reduction/estimate"]
    assert (dropped.reported, dropped.recomputed) == (pytest.approx(0.1575), None)
