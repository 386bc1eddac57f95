"""The fleet's defects year by year, and whether they grow rarer."""

from dataclasses import dataclass

import numpy as np

from core.ageing.fleet_trend import FleetTrend, fleet_trend
from core.counts.rate import scattered_rate
from core.interval import Interval
from data.db.cache import once_per_result
from data.derived.summary.statistics import YEARLY, YEARS_KEPT
from data.language.messages import for_later, say
from data.language.notation import number
from reports import wording
from reports.agreement import one_or_several
from reports.fleet.overview import Overview
from reports.subject import Subject
from reports.table import Column, Table, count_columns
from reports.wording import Verdict

_WHOLE_SHARE = 0.8


@dataclass(frozen=True)
class Year:
    """`partial` says that it has under 80% as many assets as the year before, as this year will until late."""

    year: int
    assets: int
    joints: int
    defects: int
    share: Interval[float]
    partial: bool


@dataclass(frozen=True, eq=False)
class Course:
    confidence: float
    ageing: list[Subject]
    years: list[Year]
    trend: FleetTrend | None


@once_per_result
def course(fleet: Overview) -> Course:
    """Of the assets in service, over the last ten years that have surveys."""
    ageing = [line.subject for line in fleet.needy if "ageing" in line.kinds]
    yearly = [line.subject.statistics.by_year for line in fleet.in_service]
    found = np.frombuffer(b"".join(yearly), YEARLY)
    if not found.size:
        return Course(fleet.confidence, ageing, [], None)
    owners = np.repeat(np.arange(len(yearly)), [len(one) // YEARLY.itemsize for one in yearly])
    recent = found[:, 0] > found[:, 0].max() - YEARS_KEPT
    when, defects, joints = found[recent].T
    years: list[Year] = []
    for year in np.unique(when).tolist():
        its = when == year
        assets, hot, scanned = int(its.sum()), int(defects[its].sum()), int(joints[its].sum())
        partial = bool(years) and assets < _WHOLE_SHARE * years[-1].assets
        years.append(
            Year(year, assets, scanned, hot, scattered_rate(hot, scanned, fleet.scatter, fleet.confidence), partial)
        )
    return Course(fleet.confidence, ageing, years, fleet_trend(owners[recent], when, defects, joints))


@once_per_result
def verdict(found: Course) -> Verdict:
    if found.trend is None:
        return Verdict(say("There are too few years of surveys to say whether the fleet is improving."))
    confidence = found.confidence
    change = found.trend.yearly_change(confidence)
    level = wording.level(confidence)
    exceptions = (*_exceptions(found), *_changing_members(found))
    if change.upper < 0:
        text = say(
            "The fleet is improving: defects fall by about {change} a year ({level} interval {bounds}).",
            change=_roughly(-change.estimate),
            level=level,
            bounds=wording.bounds(Interval(-change.estimate, -change.upper, -change.lower), _roughly),
        )
        return Verdict(text, notes=exceptions)
    if change.lower > 0:
        text = say(
            "The fleet is getting worse: defects rise by about {change} a year ({level} interval {bounds}). "
            "Look for the cause.",
            change=_roughly(change.estimate),
            level=level,
            bounds=wording.bounds(change, _roughly),
        )
        return Verdict(text, "caution", _changing_members(found))
    text = say(
        "No trend is shown: the fleet's defects may be changing by anything from {lower} to {upper} a year "
        "({level} interval).",
        level=level,
        lower=wording.signed_percent(change.lower),
        upper=wording.signed_percent(change.upper),
    )
    return Verdict(text, notes=exceptions)


def _roughly(share: float) -> str:
    return number(share, ",.0%") if share >= 0.02 else wording.percent(share)


def _exceptions(found: Course) -> tuple[str, ...]:
    ageing = [one.label for one in found.ageing]
    if not ageing:
        return ()
    return (
        one_or_several(
            for_later("That is an average: {assets} is ageing."),
            for_later("That is an average: {assets} are ageing."),
            len(ageing),
            assets=wording.listing(ageing, 2),
        ),
    )


def _changing_members(found: Course) -> tuple[str, ...]:
    first, *_, last = found.years
    if first.assets >= _WHOLE_SHARE * last.assets and not any(one.partial for one in found.years):
        return ()
    return (say("Different assets make up the chart's years. The verdict holds each against its own past."),)


def table(found: Course) -> Table:
    return Table(
        [
            Column(say("Year")),
            *count_columns(say("Assets surveyed"), say("Joints scanned"), say("Defects")),
            Column(say("Defects per 1,000 joints"), wording.significant, 1000),
        ],
        [(str(one.year), one.assets, one.joints, one.defects, one.share) for one in found.years],
    )


def working() -> list[str]:
    return [
        say(
            "The fleet's trend holds each asset against its own past, over the last ten years with surveys. "
            "So an asset that joins or leaves moves the chart, but not the verdict. Closed records are left out."
        ),
        say("The bands of the chart, of the sound joints and of the rates by source are Poisson's, widened by φ."),
    ]
