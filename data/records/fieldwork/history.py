"""Which surveys count. Ship and shore can each bring a final survey of the same date, and no chance may decide."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from data.records.fieldwork.finding import Coverage, Finding
from data.records.fieldwork.joints import Joint
from data.records.fieldwork.picture import SurveyPicture
from data.records.fieldwork.survey import Survey

_CIRCUMSTANCES = ("inspector", "qualification", "camera", "notes")


def by_date(surveys: Iterable[Survey]) -> list[list[Survey]]:
    """Those of each asset and date together, oldest first."""
    groups: defaultdict[tuple[datetime.date, str], list[Survey]] = defaultdict(list)
    for survey in sorted(surveys, key=lambda survey: (survey.date, survey.id)):
        groups[survey.date, survey.asset_id].append(survey)
    return list(groups.values())


def finals_by_date(surveys: Iterable[Survey]) -> list[list[Survey]]:
    return by_date(survey for survey in surveys if survey.status == "final")


def in_order(surveys: Iterable[Survey]) -> list[Survey]:
    """The surveys that count, one a date, oldest first."""
    return [counted_as(versions) for versions in finals_by_date(surveys)]


def counted_as(versions: Sequence[Survey]) -> Survey:
    """What stands for a date until its conflict is settled: every defect of either side, or the worse counts."""
    if all_identical(versions):
        return versions[0]
    if itemised := [survey for survey in versions if survey.coverage]:
        return joined(itemised)
    return max(versions, key=_shortfall)


def identical(one: Survey, other: Survey) -> bool:
    """Whether two entries say the same, whatever their ids, their order, and what has become of them."""
    return one.date == other.date and _content(one) == _content(other)


def all_identical(versions: Sequence[Survey]) -> bool:
    return all(identical(versions[0], other) for other in versions[1:])


def can_be_joined(surveys: Sequence[Survey]) -> bool:
    """Counts do not say which joints they cover, so they cannot join a route."""
    return len({bool(survey.coverage) for survey in surveys}) == 1


def joined(surveys: Sequence[Survey]) -> Survey:
    """The first survey, with all that the others saw. A joint that several saw keeps its worst reading."""
    first = surveys[0]
    texts: dict[str, Any] = {
        name: "; ".join(dict.fromkeys(filter(None, (getattr(survey, name) for survey in surveys))))
        for name in _CIRCUMSTANCES
    }
    # The least favourable of each, so that a join cannot hide a low load or a lapsed calibration.
    last_day = max(survey.last_day for survey in surveys)
    together = replace(
        first,
        ended_on=last_day if last_day > first.date else first.ended_on,
        load_percent=min((one.load_percent for one in surveys if one.load_percent is not None), default=None),
        calibrated_on=min((one.calibrated_on for one in surveys if one.calibrated_on), default=None),
        pictures=_joined_pictures(surveys),
        **texts,
    )
    if first.coverage:
        return replace(together, coverage=_joined_route(surveys), findings=_worst_findings(surveys))
    new = [survey.new_defects for survey in surveys]
    return replace(
        together,
        inspected=sum(survey.counts[0] for survey in surveys),
        defects=sum(survey.counts[1] for survey in surveys),
        new_defects=None if None in new else sum(filter(None, new)),
    )


def _content(survey: Survey) -> tuple[object, ...]:
    bare = replace(survey, id="", status="final", replaced_by_id=None, coverage=(), findings=())
    return bare, set(survey.coverage), {replace(finding, id="") for finding in survey.findings}


def _shortfall(survey: Survey) -> tuple[float, int, int]:
    inspected, defects = survey.counts
    return defects / inspected, defects, defects if survey.new_defects is None else survey.new_defects


def _joined_route(surveys: Sequence[Survey]) -> tuple[Coverage, ...]:
    route: dict[str, Coverage] = {}
    for item in (item for survey in surveys for item in survey.coverage):
        held = route.setdefault(item.equipment_id, item)
        if item.scanned and (not held.scanned or item.joints < held.joints):
            route[item.equipment_id] = item
    return tuple(route.values())


def _joined_pictures(surveys: Sequence[Survey]) -> tuple[SurveyPicture, ...]:
    pictures: dict[str, SurveyPicture] = {}
    for picture in (picture for survey in surveys for picture in survey.pictures):
        if not pictures.setdefault(picture.sha256, picture).equipment_id:
            pictures[picture.sha256] = picture
    return tuple(pictures.values())


def _gravity(finding: Finding) -> tuple[bool, float, float]:
    return finding.gravity


def _worst_findings(surveys: Sequence[Survey]) -> tuple[Finding, ...]:
    # Two versions of one survey can hold the same finding under two locations.
    by_id: dict[str, Finding] = {}
    for finding in (finding for survey in surveys for finding in survey.findings):
        by_id[finding.id] = max(by_id.get(finding.id, finding), finding, key=_gravity)
    by_joint: dict[Joint, Finding] = {}
    for finding in by_id.values():
        by_joint[finding.joint] = max(by_joint.get(finding.joint, finding), finding, key=_gravity)
    return tuple(by_joint.values())
