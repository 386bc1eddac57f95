"""One common change in fire risk across several assets, each from its first survey to its latest."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from core.interval import Interval
from core.risk.common_ratio import CommonRatio, common_ratio
from core.risk.fire import ELECTRICAL_SHARE, risk_reduction
from data.db.cache import cached, once_per_result
from data.db.store import Store
from data.language.errors import UserError
from data.language.text import plural
from reports import wording
from reports.comparisons.surveys import comparability_notes
from reports.fleet.filters import Filter, filtered
from reports.insurance import fire_risk
from reports.insurance.fire_risk import ASSOCIATION, ASSUMPTION, FireRisk
from reports.subject import Subject
from reports.table import Column, Table, text_columns
from reports.wording import Verdict


@dataclass(frozen=True, eq=False)
class FleetRisk:
    members: list[FireRisk]
    left_out: list[str]
    confidence: float
    electrical_share: float
    common: CommonRatio

    @property
    def reduction(self) -> Interval[float] | None:
        return self.common.ratio and risk_reduction(self.common.ratio, self.electrical_share)


def fleet_risk(subjects: Sequence[Subject], confidence: float, electrical_share: float = ELECTRICAL_SHARE) -> FleetRisk:
    members = [
        fire_risk.fire_risk(subject, confidence, None, electrical_share)
        for subject in subjects
        if len(subject.history) > 1
    ]
    if not members:
        raise UserError("A change in fire risk needs two final surveys, and none of these assets has two.")
    return common_risk(members, [subject.label for subject in subjects if len(subject.history) < 2])


def common_risk(members: list[FireRisk], left_out: list[str]) -> FleetRisk:
    confidence = members[0].confidence
    electrical_share = members[0].electrical_share
    counts = [
        (one.baseline.defects, one.baseline.inspected, one.latest.defects, one.latest.inspected) for one in members
    ]
    defects_then, joints_then, defects_now, joints_now = zip(*counts, strict=True)
    common = common_ratio(defects_then, joints_then, defects_now, joints_now, confidence)
    return FleetRisk(members, left_out, confidence, electrical_share, common)


@cached
def of_filtered(store: Store, wanted: Filter, confidence: float, electrical_share: float) -> FleetRisk:
    return fleet_risk(filtered(store, wanted), confidence, electrical_share)


@once_per_result
def verdict(risk: FleetRisk) -> Verdict:
    who = plural(len(risk.members), "asset")
    notes = comparability_notes(*(member.subject for member in risk.members))
    if risk.left_out:
        notes.append(f"Left out for having fewer than two surveys: {wording.listing(risk.left_out)}.")
    if flattered := [member.subject.label for member in risk.members if fire_risk.warnings(member)]:
        notes.append(f"An unusually bad baseline or an early last survey may flatter: {wording.listing(flattered)}.")
    if risk.reduction is None:
        return Verdict(
            f"No baseline among {who} had a defect, so there is no ratio and no reduction to claim.", notes=tuple(notes)
        )
    text, tone = fire_risk.change_verdict(
        f"{who} together", risk.reduction, risk.confidence, "these surveys do not prove it"
    )
    return Verdict(text, tone, (*notes, *([ASSOCIATION] if risk.reduction.estimate > 0 else []), ASSUMPTION))


@once_per_result
def table(risk: FleetRisk) -> Table:
    rows: list[tuple[Any, ...]] = [
        (
            one.subject.label,
            *(f"{survey.when}: {survey.defects:,} of {survey.inspected:,}" for survey in (one.baseline, one.latest)),
            one.ratio,
            one.reduction,
        )
        for one in risk.members
    ]
    columns = [
        *text_columns("Asset", "Baseline", "Latest"),
        Column("Now over then (ρ)", wording.significant),
        Column("Reduction", wording.percent),
    ]
    return Table(columns, [("All together", "", "", risk.common.ratio, risk.reduction), *rows])


def working(risk: FleetRisk) -> list[str]:
    common = risk.common
    steps = [
        "Given an asset's total of defects, its later count is binomial with odds ρ·(joints now / joints then). "
        "One ρ is fitted to all by maximum likelihood. "
        "Assets with a clean baseline are kept, since dropping them would show a reduction where there is none."
    ]
    if common.ratio:
        bounds = "The bounds are exact."
        if common.scatter is not None:
            bounds = (
                "The bounds are Wald's on log ρ. "
                f"Scatter across assets is φ = {common.scatter:.6f}; above 1 it widens them."
            )
        steps.append(
            f"From the {plural(common.informative, 'asset')} with any defect, "
            f"ρ = {wording.with_bounds(common.ratio, wording.six_decimals)}. "
            f"{bounds} The reduction is {wording.level(risk.electrical_share)} × (1 − ρ)."
        )
    return steps


def figures(risk: FleetRisk) -> dict[str, Any]:
    return {
        "assets": list(map(fire_risk.figures, risk.members)),
        "confidence": risk.confidence,
        "electrical_share": risk.electrical_share,
        "ratio": risk.common.ratio,
        "reduction": risk.reduction,
        "scatter": risk.common.scatter,
    }
