"""May two sets of data be pooled? Too little data is no licence to pool."""

from typing import Literal

from ..interval import Interval

Pooling = Literal["alike", "differ", "cannot tell"]
ALIKE_WITHIN = 2


def pooling(p_value: float, ratio: Interval[float] | None, confidence: float) -> Pooling:
    """Alike only where no difference is shown and the whole interval of the ratio lies between ½ and 2.

    >>> pooling(0.84, Interval(1.2, 0.294, 4.64), 0.9)
    'cannot tell'
    """
    if p_value <= 1 - confidence:
        return "differ"
    if ratio and ratio.lower >= 1 / ALIKE_WITHIN and ratio.upper <= ALIKE_WITHIN:
        return "alike"
    return "cannot tell"
