"""Findings, repairs and re-scans for the counts of a large simulated fleet."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import timedelta

import numpy as np

from data.records import clock
from data.records.asset import Asset
from data.records.base import new_id
from data.records.fieldwork.defect import Repair, Rescan
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.survey import Survey

_Terminal = tuple[int, int]
_DIAGNOSES = (
    Diagnosis("Cable lug", "Loose connection", "Clean and tighten to torque"),
    Diagnosis("Breaker terminal", "Corroded or dirty contact", "Clean and tighten to torque"),
    Diagnosis("Breaker terminal", "Loose connection", "Clean and tighten to torque"),
    Diagnosis("Cable lug", "Bad crimp", "Remake the termination"),
)
_WORK = {
    "Clean and tighten to torque": "Cleaned and retightened (simulated)",
    "Remake the termination": "New lug crimped on (simulated)",
}


def switchboards(asset: Asset) -> list[Equipment]:
    """The asset's joints are shared between three boards. Nobody has counted those of the fourth."""

    def board(name: str, area: str, share: float, rated_a: float) -> Equipment:
        joints = round(share * (asset.joints or 0)) or None
        return Equipment(asset_id=asset.id, name=name, area=area, type="Switchboard", joints=joints, rated_a=rated_a)

    return [
        board("Main switchboard", "Engine room", 0.5, 1000.0),
        board("Emergency switchboard", "Upper deck", 0.2, 250.0),
        replace(board("Starter panels", "Engine room", 0.3, 160.0), joints_estimated=True),
        replace(board("Deck lighting panel", "Upper deck", 0, 63.0), routed=True),
    ]


def itemise(
    surveys: Sequence[Survey], boards: Sequence[Equipment], seed: int
) -> tuple[list[Survey], dict[str, Repair]]:
    """The same counts as findings, and each finding's repair.

    A joint that was repaired between the last two surveys is hot again in the last.
    """
    random = np.random.default_rng(seed)
    coverage = tuple(replace(board.route_item(), scanned=True) for board in boards)
    counted = [board for board in boards if board.joints]
    itemised: list[Survey] = []
    repairs: dict[str, Repair] = {}
    hot: list[_Terminal] = []
    for place, survey in enumerate(surveys):
        following = surveys[place + 1] if place + 1 < len(surveys) else None
        hot = _hot_terminals(survey, hot, len(counted), random, one_fails_again=following is None)
        findings = [_finding(counted[board], terminal, random) for board, terminal in hot]
        left_open = _carried_over(following) if following else 2
        for finding in findings[left_open:]:
            repaired_on = min(survey.date + timedelta(days=int(random.integers(1, 40))), clock.today())
            repairs[finding.id] = Repair(repaired_on, work=_WORK[finding.diagnosis.action])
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


def rescans(surveys: Sequence[Survey], repairs: Mapping[str, Repair]) -> Iterator[Rescan]:
    """A sound one two days after each repair, unless the next survey finds that joint hot."""
    for survey, following in zip(surveys, [*surveys[1:], None], strict=True):
        hot_next = {finding.joint for finding in following.findings} if following else set()
        for finding in survey.findings:
            if finding.id not in repairs or finding.joint in hot_next:
                continue
            repair = repairs[finding.id]
            cooled = replace(
                finding, id=new_id(), spot_c=round((finding.reference_c or 0) + 0.3, 1), diagnosis=Diagnosis()
            )
            yield Rescan(min(repair.day + timedelta(days=2), clock.today()), "", cooled, repair)


def _carried_over(survey: Survey) -> int:
    return (survey.defects or 0) - (survey.new_defects or 0)


def _hot_terminals(
    survey: Survey, before: Sequence[_Terminal], boards: int, random: np.random.Generator, *, one_fails_again: bool
) -> list[_Terminal]:
    carried = _carried_over(survey)
    hot = list(before[:carried])
    repaired = before[carried:]
    while len(hot) < (survey.defects or 0):
        terminal = int(random.integers(boards)), int(random.integers(3, 90))
        if terminal not in hot and terminal not in repaired:
            hot.append(terminal)
    if one_fails_again and repaired and survey.new_defects:
        hot[carried] = repaired[0]
    return hot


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
        diagnosis=_DIAGNOSES[terminal % len(_DIAGNOSES)],
    )
