"""An asset's defects and scanned joints, summed by kind of equipment and by cause."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from data.derived.defect_states import DefectState
from data.records.fieldwork.history import in_order
from data.records.fieldwork.survey import Survey


class Found(NamedTuple):
    """So many defects, each once. `counted` ones were on equipment with a joint count."""

    equipment_type: str
    cause: str
    counted: bool
    defects: int


def found_by_source(states: Iterable[DefectState], types: Mapping[str, str]) -> tuple[Found, ...]:
    """`types` is by equipment."""
    counts = Counter((types.get(state.equipment_id, ""), state.cause, state.counted) for state in states)
    return tuple(Found(*source, count) for source, count in sorted(counts.items()))


def scanned_by_type(surveys: Iterable[Survey], types: Mapping[str, str]) -> dict[str, int]:
    """The joints, summed over all final surveys."""
    joints: Counter[str] = Counter()
    for survey in in_order(survey for survey in surveys if survey.coverage):
        for item in survey.scanned:
            joints[types.get(item.equipment_id, "")] += item.joints
    return dict(sorted(joints.items()))
