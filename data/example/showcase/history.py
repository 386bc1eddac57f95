"""A story played out: its yearly surveys, their findings, and each one's repair and re-scan."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

import numpy as np

from data.example.showcase.boards import COMPONENTS, PRONENESS
from data.example.showcase.stories import Story
from data.records import clock
from data.records.base import new_id
from data.records.fieldwork.defect import Repair, Rescan
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.joints import Joint
from data.records.fieldwork.survey import Survey

# Gives the finding its picture, as taken on that day.
Photograph = Callable[[Finding, date], Finding]
CAMERA = "Simulated camera"
AIR_C = 30.0
_DAYS_APART = (352, 364)
# Over a like joint. In the default scheme, the worst band begins at 15.
_USUAL_RISE, _SEVERE_RISE = (2, 14), (18, 40)
_EARLY_SURVEYS = 2
_TIGHTEN = "Clean and tighten to torque"
_CAUSES = {
    "Cable lug": (("Bad crimp", "Remake the termination"), ("Corroded or dirty contact", _TIGHTEN)),
    "Contactor": (("Loose connection", _TIGHTEN), ("Worn contacts", "Replace the part")),
    "Fuse or fuse holder": (("Corroded or dirty contact", _TIGHTEN), ("Loose connection", _TIGHTEN)),
}
_WORK = {
    _TIGHTEN: "Cleaned and retightened (simulated)",
    "Remake the termination": "New lug crimped on (simulated)",
    "Replace the part": "Part replaced (simulated)",
}
_PARTS = {
    "Breaker terminal": "breaker",
    "Busbar joint": "busbar",
    "Bushing": "bushing",
    "Cable lug": "cable lug",
    "Contactor": "contactor",
    "Fuse or fuse holder": "fuse",
}


@dataclass
class History:
    """`repairs` go by finding."""

    surveys: list[Survey] = field(default_factory=list)
    repairs: dict[str, Repair] = field(default_factory=dict)
    rescans: list[Rescan] = field(default_factory=list)


class Telling:
    def __init__(self, story: Story, equipment: Sequence[Equipment], seed: int, photograph: Photograph) -> None:
        self.story = story
        self.equipment = {item.name: item for item in equipment}
        self.random = np.random.default_rng(seed)
        self.photograph = photograph
        self.history = History()
        self.used: set[Joint] = set()

    def told(self) -> History:
        days = self._days()
        # First, so that no earlier defect takes one of their joints.
        scripted = [self._finding(one.board, one.circuit, one.component, one.rise) for one in self.story.last]
        for number, count in enumerate(self.story.new_defects):
            self._earlier_survey(number, days[number], count)
        findings = [self.photograph(finding, days[-1]) for finding in scripted]
        self.history.surveys.append(self._survey(days[-1], findings, ()))
        for script, finding in zip(self.story.last, findings, strict=True):
            if script.repaired_after_days is not None:
                self._repair(finding, days[-1] + timedelta(days=script.repaired_after_days), failed=script.failed)
        return self.history

    def _days(self) -> list[date]:
        days = [clock.today() - timedelta(days=self.story.days_since_last)]
        for _ in self.story.new_defects:
            days.insert(0, days[0] - timedelta(days=int(self.random.integers(*_DAYS_APART))))
        return days

    def _earlier_survey(self, number: int, day: date, count: int) -> None:
        """The first surveys find what years without any left behind, and some of that is severe."""
        skipped = self.story.skipped[1] if number == self.story.skipped[0] else ()
        findings = []
        for place in range(count):
            severe = number < _EARLY_SURVEYS and place == 0 and count > 5
            finding = self._any_finding(self.random.uniform(*(_SEVERE_RISE if severe else _USUAL_RISE)), skipped)
            if severe:
                finding = self.photograph(finding, day)
            findings.append(finding)
            self._repair(
                finding, day + timedelta(days=0 if severe else int(self.random.integers(*self.story.repair_days)))
            )
        self.history.surveys.append(self._survey(day, findings, skipped))

    def _survey(self, day: date, findings: Sequence[Finding], skipped: Sequence[str]) -> Survey:
        route = [item.route_item() for item in self.equipment.values()]
        return Survey(
            asset_id=self.story.asset.id,
            date=day,
            camera=CAMERA,
            calibrated_on=day - timedelta(days=90),
            ambient_c=AIR_C,
            load_percent=float(self.random.integers(50, 85)),
            coverage=tuple(
                replace(item, scanned=False, reason="No access")
                if item.area in skipped
                else replace(item, scanned=True)
                for item in route
            ),
            findings=tuple(findings),
        )

    def _any_finding(self, rise: float, skipped: Sequence[str]) -> Finding:
        boards = [board for board in self.story.boards if board.area not in skipped]
        weights = np.array([board.size * PRONENESS.get(board.type, 1) for board in boards])
        while True:
            board = boards[self.random.choice(len(boards), p=weights / weights.sum())]
            circuit = str(self.random.choice(board.circuits))
            known = len(self.used)
            finding = self._finding(board.name, circuit, str(self.random.choice(COMPONENTS[board.type])), rise)
            if len(self.used) > known:
                return finding

    def _finding(self, board: str, circuit: str, component: str, rise: float) -> Finding:
        item = self.equipment[board]
        causes = _CAUSES.get(component, (("Loose connection", _TIGHTEN),))
        reference = round(float(self.random.uniform(34, 37)), 1)
        finding = Finding(
            equipment_id=item.id,
            location=f"{circuit} {_PARTS[component]}",
            phase=f"L{self.random.integers(1, 4)}",
            spot_c=round(reference + float(rise), 1),
            reference_c=reference,
            ambient_c=AIR_C,
            load_a=float(round((item.rated_a or 0) * self.random.uniform(0.55, 0.85))),
            rated_a=item.rated_a,
            diagnosis=Diagnosis(component, *causes[self.random.integers(len(causes))]),
        )
        self.used.add(finding.joint)
        return finding

    def _repair(self, finding: Finding, day: date, *, failed: bool = False) -> None:
        repair = Repair(day, work=_WORK[finding.diagnosis.action])
        self.history.repairs[finding.id] = repair
        rise = 0.8 * (finding.over_reference or 0) if failed else 0.3
        looked_on = day + timedelta(days=2)
        look = replace(finding, id=new_id(), spot_c=round((finding.reference_c or 0) + rise, 1), pictures=())
        if finding.pictures:
            look = self.photograph(look, looked_on)
        self.history.rescans.append(Rescan(looked_on, "", replace(look, diagnosis=Diagnosis()), repair))
