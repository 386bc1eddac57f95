"""Checks of arguments. Each refusal names the argument, its value and the rule."""

import math
from collections.abc import Collection
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.floating[Any]]
# Beyond this a float no longer holds every whole number.
LARGEST_COUNT = 2.0**53


class Refusal(ValueError):
    """`case` names the rule that is broken. With `values`, it lets a caller say the same in other words."""

    def __init__(self, message: str, case: str = "", **values: Any) -> None:
        super().__init__(message)
        self.case, self.values = case, values


def require(holds: ArrayLike, name: str, values: ArrayLike, rule: str, case: str = "", **limits: float) -> None:
    """Refuse the first of `values` for which `holds` is false."""
    passed = np.asarray(holds)
    # On a short array, this takes a fraction of the time of `all`.
    if np.count_nonzero(passed) == passed.size:
        return
    place = tuple(np.argwhere(~passed)[0])
    where = f"[{', '.join(map(str, place))}]" if place else ""
    value = np.broadcast_to(values, passed.shape)[place]
    message = f"{name}{where} is {value:.15g}, but must be {rule}"
    raise Refusal(message, case, name=name, place=where, value=value, **limits)


def finite(name: str, value: ArrayLike) -> Floats:
    try:
        given = np.asarray(value)
        if given.dtype.kind not in "iufO" or value is None:
            raise TypeError
        values = given.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} is {value!r:.80}, but must be a number or an array of numbers") from None
    require(np.isfinite(values), name, values, "a finite number", "not finite")
    return values


def counts(name: str, value: ArrayLike, *, least: int = 0) -> Floats:
    values = finite(name, value)
    whole = (values >= least) & (values == np.floor(values))
    require(whole, name, values, f"a whole number, {least} or more", "not a count", least=least)
    require(values <= LARGEST_COUNT, name, values, "at most 2**53", "too large", most=LARGEST_COUNT)
    return values


def positive(name: str, value: ArrayLike) -> Floats:
    values = finite(name, value)
    require(values > 0, name, values, "above 0")
    return values


def positive_number(name: str, value: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 < float(value) < math.inf:
        message = f"{name} is {value!r}, but must be one finite number above 0"
        raise Refusal(message, "not positive", name=name, value=value)
    return float(value)


def fraction(name: str, value: float) -> float:
    if not isinstance(value, Real) or not 0 < float(value) < 1:
        message = f"{name} is {value!r}, but must be a fraction above 0 and below 1"
        raise Refusal(message, "not a fraction", name=name, value=value)
    return float(value)


def one_of(name: str, value: str, allowed: Collection[str]) -> None:
    if not isinstance(value, str) or value not in allowed:
        raise ValueError(f"{name} is {value!r}, but must be one of {', '.join(allowed)}")


def broadcast(**arrays: Floats) -> tuple[Floats, ...]:
    try:
        return np.broadcast_arrays(*arrays.values())
    except ValueError:
        shapes = ", ".join(f"{name} has shape {values.shape}" for name, values in arrays.items())
        raise ValueError(f"{shapes}, but the shapes must match") from None


def sequences(*, least: int = 1, **arrays: Floats) -> None:
    """Require flat sequences of one length."""
    for name, values in arrays.items():
        if values.ndim != 1 or values.size < least:
            message = f"{name} is {values.tolist()!r:.80}, but must be a flat sequence of {least} or more"
            raise Refusal(message, "too few values", name=name, least=least)
    if len({values.size for values in arrays.values()}) > 1:
        sizes = ", ".join(f"{name} has {values.size} values" for name, values in arrays.items())
        each = {name: values.size for name, values in arrays.items()}
        raise Refusal(f"{sizes}, but the lengths must match", "unequal lengths", **each)


def defects_among(defects: ArrayLike, inspected: ArrayLike, suffix: str = "") -> tuple[Floats, Floats]:
    """A count of defects and the count of joints that it was found among."""
    part, whole = "defects" + suffix, "inspected" + suffix
    found, joints = broadcast(**{part: counts(part, defects), whole: counts(whole, inspected, least=1)})
    require(found <= joints, part, found, f"at most {whole}")
    return found, joints


def as_result(values: ArrayLike) -> Any:
    """A plain float for scalar input, else a read-only array."""
    array = np.array(values, dtype=np.float64)
    if array.ndim == 0:
        return float(array)
    array.flags.writeable = False
    return array
