"""Pictures that may show a danger which no finding records."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from data.derived.grading import grade
from data.language.messages import say_count
from data.records.fieldwork.finding import URGENT, Finding
from data.records.fieldwork.picture import Picture, SurveyPicture
from data.records.fieldwork.scheme import Scheme
from data.records.fieldwork.survey import Survey
from reports.thermograms import degrees
from reports.wording import Verdict

# Over the air, this is the worst band of the scheme after NETA. Not every scheme has one for the air.
HOT_RISE_C = 40
_MOST_NAMED = 3


@dataclass(frozen=True)
class Unrecorded:
    """`measured` are graded as defects by the engineer's own boxes, and `hot` are merely far hotter than the air."""

    measured: list[tuple[SurveyPicture, Finding]]
    hot: list[SurveyPicture]

    @property
    def hashes(self) -> list[str]:
        return [picture.sha256 for picture in (*(picture for picture, _ in self.measured), *self.hot)]


def findings_by_picture(survey: Survey) -> dict[str, list[Finding]]:
    """The worst first."""
    found: dict[str, list[Finding]] = {}
    for finding in sorted(survey.findings, key=lambda one: one.gravity, reverse=True):
        for picture in finding.pictures:
            found.setdefault(picture.sha256, []).append(finding)
    return found


def as_finding(survey: Survey, picture: SurveyPicture) -> Finding:
    """What the picture's boxes say, at a joint that is not yet named."""
    return Finding(
        equipment_id=picture.equipment_id or "",
        location="",
        spot_c=picture.spot_c if picture.spot else picture.max_c,
        reference_c=picture.reference_c,
        ambient_c=survey.ambient_c,
        pictures=(picture.cast(Picture),),
    )


def rise_over_air(survey: Survey, picture: SurveyPicture) -> float | None:
    """Until the air's temperature is given, the picture's background stands in for it."""
    air = picture.background_c if survey.ambient_c is None else survey.ambient_c
    return None if picture.max_c is None or air is None else picture.max_c - air


def unrecorded(survey: Survey, pictures: Sequence[SurveyPicture], scheme: Scheme) -> Unrecorded:
    recorded = findings_by_picture(survey)
    found = Unrecorded([], [])
    for picture in sorted(pictures, key=lambda one: -(one.max_c or 0)):
        if picture.sha256 in recorded:
            continue
        finding = as_finding(survey, picture)
        graded = grade(finding, scheme) if picture.reference_c is not None else None
        if graded and graded.urgency:
            found.measured.append((picture, replace(finding, grade=graded)))
        elif (rise_over_air(survey, picture) or 0) > HOT_RISE_C:
            found.hot.append(picture)
    return found


def beside_references(survey: Survey, pictures: Sequence[SurveyPicture]) -> set[str]:
    """The other pictures of boards that have a reference picture and no finding."""
    referenced = {picture.equipment_id for picture in pictures if picture.for_next_time}
    sound = referenced - {finding.equipment_id for finding in survey.findings}
    return {picture.sha256 for picture in pictures if picture.equipment_id in sound and not picture.for_next_time}


def _where(survey: Survey, picture: SurveyPicture) -> str:
    board = next((one.name for one in survey.coverage if one.equipment_id == picture.equipment_id), None)
    return f"{board}, {picture.name}" if board else picture.name


def _some(lines: list[str]) -> tuple[str, ...]:
    if len(lines) <= _MOST_NAMED:
        return tuple(lines)
    rest = len(lines) - _MOST_NAMED
    return (*lines[:_MOST_NAMED], say_count("There is {count} more.", "There are {count} more.", rest))


def verdicts(survey: Survey, found: Unrecorded) -> list[tuple[Verdict, SurveyPicture]]:
    """Each with the picture to look at first."""
    said = []
    if found.measured:
        text = say_count(
            "{count} picture shows a defect that is not saved as a finding.",
            "{count} pictures show a defect that is not saved as a finding.",
            len(found.measured),
        )
        grades = [(picture, finding.grade) for picture, finding in found.measured if finding.grade]
        grades.sort(key=lambda pair: -pair[1].urgency)
        lines = [f"{_where(survey, picture)}: {graded.severity}, {graded.basis}" for picture, graded in grades]
        worst, graded = grades[0]
        said.append((Verdict(text, "bad" if graded.urgency == URGENT else "caution", _some(lines)), worst))
    if found.hot:
        text = say_count(
            "{count} picture has a spot more than {rise} °C over its surroundings, and no finding. "
            "If that is a joint, it may need repair at once.",
            "{count} pictures have a spot more than {rise} °C over their surroundings, and no finding. "
            "If those are joints, they may need repair at once.",
            len(found.hot),
            rise=HOT_RISE_C,
        )
        lines = [f"{_where(survey, picture)}: {degrees(picture.max_c or 0)}" for picture in found.hot]
        said.append((Verdict(text, "caution", _some(lines)), found.hot[0]))
    return said
