"""A count of joints as people give it: counted, estimated, or not known."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from data.formats.values.cells import is_dash
from data.formats.values.numbers import Unreadable, read_count
from data.language.messages import say
from data.language.text import fold, quoted
from data.records.fieldwork.equipment import estimated_joints

MOST_POLES = 4
_ABOUT = re.compile(r"(?:[~≈∼]|about|approx\.?|ca\.|около|ок\.|примерно|прим\.|прибл\.|близько|бл\.|приблизно) ?(.+)")
_DOUBTED = re.compile(r"(.+?) ?(?:\?|\(?(?:est\.?|estimated?|approx\.?)\)?)")
_RANGE = re.compile(r"~? ?(\d{1,6}) ?[-–—] ?(\d{1,6})")
_POLES = re.compile(r"(\d) ?(?:[pрп]|ph)?( ?\+ ?n)?")
_CIRCUITS_BY_POLES = re.compile(r"~? ?(\d{1,6}) ?[xх×*] ?(\d{1,6}) ?[pрп]?")
_UNKNOWN = re.compile(r"\?+|tb[cd]|unknown|not known|неизвестно|невідомо")


class JointCount(NamedTuple):
    joints: int | None
    estimated: bool = False

    def __str__(self) -> str:
        """As it is typed."""
        if not self.joints:
            return ""
        return f"~{self.joints}" if self.estimated else str(self.joints)


def read_joint_count(value: object, decimal_mark: str | None = None) -> JointCount:
    """“120” is counted. “~120” is estimated, as is “20x3”, which is 20 circuits of 3 poles."""
    if not isinstance(value, str):
        return JointCount(read_count(value, decimal_mark))
    text = fold(value)
    if not text or is_dash(text) or _UNKNOWN.fullmatch(text):
        return JointCount(None)
    if product := _CIRCUITS_BY_POLES.fullmatch(text):
        return _from_circuits(int(product[1]), int(product[2]))
    if (ends := _RANGE.fullmatch(text)) and 0 < int(ends[1]) < int(ends[2]):
        # The lower end, since too high a count flatters R*.
        return JointCount(int(ends[1]), True)
    if about := _ABOUT.fullmatch(text) or _DOUBTED.fullmatch(text):
        return JointCount(read_count(about[1], decimal_mark), True)
    return JointCount(read_count(value, decimal_mark))


def read_poles(value: object) -> int:
    """As a breaker is marked: “3P”, or “3P+N”, whose neutral has joints too."""
    if isinstance(value, str) and (marked := _POLES.fullmatch(fold(value))):
        return int(marked[1]) + bool(marked[2])
    return read_count(value)


def joint_count_in(values: Mapping[str, Any]) -> JointCount:
    """From the cells of one row. A count that is given outranks an estimate from circuits and poles."""
    given: JointCount = values.get("joints", JointCount(None))
    if given.joints is None:
        return _from_circuits(values.get("circuits"), values.get("poles"))
    return JointCount(given.joints, given.estimated or values.get("joints_estimated", False))


def _from_circuits(circuits: int | None, poles: int | None) -> JointCount:
    if not circuits:
        return JointCount(None)
    if not poles:
        raise Unreadable(say("the poles are not given, so the circuits give no estimate of the joints"))
    if poles > MOST_POLES:
        raise Unreadable(
            say("{poles} is too many poles: a circuit has at most {most}", poles=quoted(poles), most=MOST_POLES)
        )
    return JointCount(estimated_joints(circuits, poles), True)
