"""The tails that each asset's summary needs. With them, a save or an import need not wait for SciPy to load."""

import math
import sys

# Below this, a tail that is found by subtraction has lost too many digits.
_SMALL_TAIL = 0.01


def normal_tails(score: float) -> float:
    """The chance that a standard normal variable lies farther from 0 than `score`."""
    return math.erfc(abs(score) / math.sqrt(2))


def student_tails(score: float, degrees: int) -> float:
    """The same for Student's t. With tan θ = t/√degrees, two more degrees take one term of a series off the tails.

    >>> round(student_tails(2.228, 10), 4)
    0.05
    """
    score, root = abs(score), math.sqrt(degrees)
    if math.isinf(score):
        return 0.0
    sine, cosine = score / math.hypot(score, root), root / math.hypot(score, root)
    odd = degrees % 2
    tails, term = (2 / math.pi * math.atan2(root, score), 2 / math.pi * sine * cosine) if odd else (1.0, sine)
    for power in range(odd, degrees, 2):
        tails -= term
        term *= cosine**2 * (power + 1) / (power + 2)
    if not tails < _SMALL_TAIL:
        return tails
    # What is left is also the sum of all later terms.
    tails, power = 0.0, degrees
    while tails + term > tails and term > sys.float_info.min:
        tails += term
        term *= cosine**2 * (power + 1) / (power + 2)
        power += 2
    return tails
