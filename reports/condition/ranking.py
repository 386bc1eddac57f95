"""What outranks what, when several assets are listed. No asset's condition depends on it."""

from collections.abc import Sequence
from functools import cache

from data.language.messages import for_later
from reports.condition.rules import Condition

# The gravest first: what is or may be dangerous now comes before what is late.
TITLES = {
    "urgent": for_later("Urgent defects"),
    "conflict": for_later("Conflict"),
    "pictures": for_later("Hot pictures"),
    "ungraded": for_later("Ungraded defects"),
    "unverified": for_later("Unverified repairs"),
    "counted": for_later("Many hot joints"),
    "late": for_later("Late repairs"),
    "ageing": for_later("Ageing"),
    "shortfall": for_later("Below target"),
    "peers": for_later("Worse than its peers"),
    "overdue": for_later("Overdue survey"),
    "unsurveyed": for_later("Never surveyed"),
    "doubtful": for_later("May be chance"),
}

_RANKS = {kind: rank for rank, kind in enumerate(TITLES)}
_SCREENED = ("ageing", "shortfall")


def shortfall_kind(condition: Condition) -> str:
    """Defects that were only counted have no grade and no repair on record, so any of them may be dangerous now."""
    last = condition.subject.last
    return "counted" if last and last.defects and not last.itemised else "shortfall"


@cache
def ranked(own: tuple[str, ...], screened: tuple[str, ...] = ()) -> tuple[str, ...]:
    """What only an asset's own page holds against it, chance would show somewhere among so many."""
    kinds = [*(kind for kind in own if kind not in _SCREENED), *screened]
    if left_in_doubt(own, screened):
        kinds.append("doubtful")
    return tuple(sorted(kinds, key=_RANKS.__getitem__))


def left_in_doubt(own: Sequence[str], listed: Sequence[str]) -> list[str]:
    """Those of an asset's own concerns that did not pass the screen of the whole group."""
    passed = {"shortfall" if kind == "counted" else kind for kind in listed}
    return [kind for kind in own if kind in _SCREENED and kind not in passed]


@cache
def gravity(kinds: tuple[str, ...]) -> int:
    """No number of lesser reasons outranks a graver one."""
    return sum(1 << (len(_RANKS) - _RANKS[kind]) for kind in kinds)


def _beyond_chance(condition: Condition, among: int) -> tuple[str, ...]:
    """By Bonferroni's bound, which needs no other asset's figures."""
    level = (1 - condition.confidence) / among
    kinds = []
    if "shortfall" in condition.concerns and condition.shortfall_p_value <= level:
        kinds.append(shortfall_kind(condition))
    if "ageing" in condition.concerns and (condition.subject.statistics.trend.p_value or 0) <= level:
        kinds.append("ageing")
    return tuple(kinds)


def worst_first(conditions: Sequence[Condition], among: int) -> list[Condition]:
    """`among` counts the group that they were picked from. Ties go to the hottest joint, then the most hot joints."""

    def badness(condition: Condition) -> tuple[float, ...]:
        latest = condition.subject.statistics.latest
        return (
            condition.urgent_count,
            gravity(ranked(condition.concerns, _beyond_chance(condition, among))),
            condition.highest_rise,
            latest.known_defects / max(latest.known_inspected, 1) if latest else 0,
        )

    return sorted(conditions, key=badness, reverse=True)
