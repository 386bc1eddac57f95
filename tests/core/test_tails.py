import math

import numpy as np
import pytest
from pytest import approx
from scipy import special

from core.tails import normal_tails, student_tails

SCORES = [0.0, -2.5, *np.geomspace(1e-3, 30, 200)]


@pytest.mark.parametrize("degrees", [1, 2, 3, 4, 27, 28, 365])
def test_students_tails_agree_with_scipy_however_small(degrees):
    expected = [2 * special.stdtr(degrees, -abs(score)) for score in SCORES]
    assert [student_tails(score, degrees) for score in SCORES] == approx(expected, rel=1e-12, abs=0)


def test_normal_tails_agree_with_scipy_however_small():
    expected = [2 * special.ndtr(-abs(score)) for score in SCORES]
    assert list(map(normal_tails, SCORES)) == approx(expected, rel=1e-12, abs=0)


def test_a_score_beyond_all_bounds_has_no_tails():
    assert student_tails(math.inf, 5) == student_tails(1e200, 5) == normal_tails(math.inf) == 0
