"""Simulated itemised surveys: a route, findings, repairs and a joint that fails again."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import timedelta

import numpy as np

from data.records import clock
from data.records.asset import Asset
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Coverage, Finding, Picture
from data.records.fieldwork.survey import Survey

_BOARDS = (("Main switchboard", 0.5, 1000.0), ("Emergency switchboard", 0.2, 250.0), ("Starter panels", 0.3, 160.0))
Photograph = Callable[[Finding, int], Picture]


def switchboards(asset: Asset) -> list[Equipment]:
    return [
        Equipment(
            asset_id=asset.id, name=name, type="Switchboard", joints=round(share * (asset.joints or 0)), rated_a=rated
        )
        for name, share, rated in _BOARDS
    ]


def itemise(
    surveys: Sequence[Survey], boards: Sequence[Equipment], seed: int, photograph: Photograph | None = None
) -> tuple[list[Survey], dict[str, Repair]]:
    """The same counts as findings, and the date on which each finding was repaired.

    The last two surveys get pictures.
    """
    random = np.random.default_rng(seed)
    coverage = tuple(Coverage(board.id, board.name, board.joints or 0, True) for board in boards)
    itemised: list[Survey] = []
    repairs: dict[str, Repair] = {}
    hot: list[tuple[int, int]] = []
    for place, survey in enumerate(surveys):
        hot = hot[: (survey.defects or 0) - (survey.new_defects or 0)]
        while len(hot) < (survey.defects or 0):
            if (joint := (int(random.integers(len(boards))), int(random.integers(3, 60)))) not in hot:
                hot.append(joint)
        findings = [_finding(boards[board], terminal, random) for board, terminal in hot]
        if photograph and place >= len(surveys) - 2:
            findings = [replace(one, pictures=(photograph(one, number),)) for number, one in enumerate(findings)]
        following = surveys[place + 1] if place + 1 < len(surveys) else None
        left_open = (following.defects or 0) - (following.new_defects or 0) if following else 2
        for finding in findings[left_open:]:
            repaired_on = min(survey.date + timedelta(days=int(random.integers(1, 40))), clock.today())
            repairs[finding.id] = Repair(repaired_on, work="Cleaned and retightened (simulated)")
        itemised.append(
            replace(
                survey,
                inspected=None,
                defects=None,
                new_defects=None,
                coverage=coverage,
                findings=tuple(findings),
                ambient_c=30.0,
            )
        )
    return itemised, repairs


def _finding(board: Equipment, terminal: int, random: np.random.Generator) -> Finding:
    reference = round(float(random.uniform(32, 36)), 1)
    return Finding(
        equipment_id=board.id,
        location=f"Q{terminal // 3} line terminal",
        phase=f"L{terminal % 3 + 1}",
        spot_c=round(reference + float(random.uniform(2, 14)), 1),
        reference_c=reference,
        ambient_c=30.0,
        load_a=float(round((board.rated_a or 0) * random.uniform(0.5, 0.85))),
        rated_a=board.rated_a,
    )
