"""How much of each item of equipment has been looked at."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from data.records.fieldwork.history import in_order
from data.records.fieldwork.survey import Survey


@dataclass(frozen=True, slots=True)
class Scanned:
    """`joints` is summed over all final surveys."""

    asset_id: str
    equipment_id: str
    joints: int


def derive_scans(surveys: Iterable[Survey]) -> list[Scanned]:
    joints: Counter[tuple[str, str]] = Counter()
    for survey in in_order(surveys):
        for item in survey.scanned:
            joints[survey.asset_id, item.equipment_id] += item.joints
    return [Scanned(*key, count) for key, count in joints.items()]
