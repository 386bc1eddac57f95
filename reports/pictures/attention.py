"""Pictures that may show a danger which no finding records."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace

from data.derived.grading import grade
from data.language.messages import say, say_count
from data.records.fieldwork.finding import URGENT, Finding
from data.records.fieldwork.picture import Picture, SurveyPicture
from data.records.fieldwork.scheme import Scheme, published_scheme
from data.records.fieldwork.survey import Survey
from reports.fieldwork.findings import tone_of
from reports.thermograms import degrees
from reports.wording import Tone, Verdict, listing

# Over the air, this is the worst band of the scheme after NETA. Not every scheme has one for the air.
HOT_RISE_C = 40
# Less than this over the air cannot be in that scheme's worst band over a like joint either.
WARM_RISE_C = 15
_MOST_NAMED = 3


@dataclass(frozen=True)
class Unrecorded:
    """`measured` are graded as defects by the engineer's own boxes, and `outdated` were read with other settings.

    `hot` and `warm` are merely hotter than the air, and nobody has compared them with a like joint.
    """

    measured: list[tuple[SurveyPicture, Finding]] = field(default_factory=list)
    outdated: list[tuple[SurveyPicture, Finding]] = field(default_factory=list)
    hot: list[SurveyPicture] = field(default_factory=list)
    warm: list[SurveyPicture] = field(default_factory=list)

    @property
    def hashes(self) -> list[str]:
        """Of all but the warm."""
        pictures = [picture for picture, _ in (*self.measured, *self.outdated)]
        return list(dict.fromkeys(picture.sha256 for picture in (*pictures, *self.hot)))

    @property
    def badges(self) -> dict[str, tuple[str, Tone]]:
        return {
            **{picture.sha256: (say("Warm, not compared"), "neutral") for picture in self.warm},
            **{picture.sha256: (say("Hot, no finding"), "caution") for picture in self.hot},
            **{picture.sha256: (say("Defect not saved"), tone_of(finding)) for picture, finding in self.measured},
            **{picture.sha256: (say("Finding outdated"), "caution") for picture, _ in self.outdated},
        }


def reads_as(own: Picture, picture: SurveyPicture) -> bool:
    """Whether a finding's `own` picture is this one as it now stands. It has no boxes if the readings were typed."""
    return own.sha256 == picture.sha256 and (own.spot is None or own == picture.cast(Picture))


def _has_other_settings(finding: Finding, picture: SurveyPicture) -> bool:
    settings = picture.emissivity, picture.reflected_c, picture.unit
    return any(
        own.sha256 == picture.sha256 and own.spot and (own.emissivity, own.reflected_c, own.unit) != settings
        for own in finding.pictures
    )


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


def unrecorded(
    survey: Survey, pictures: Sequence[SurveyPicture], scheme: Scheme, old: Collection[str] = ()
) -> Unrecorded:
    """An `old` file, of an earlier survey, shows no danger of today unless the engineer gives it a board."""
    pictures = [picture for picture in pictures if picture.equipment_id or picture.sha256 not in old]
    recorded = findings_by_picture(survey)
    found = Unrecorded()
    for picture in sorted(pictures, key=lambda one: -(one.max_c or 0)):
        saved = recorded.get(picture.sha256, [])
        if outdated := [(picture, finding) for finding in saved if _has_other_settings(finding, picture)]:
            found.outdated.extend(outdated)
        elif not picture.not_a_joint and not any(reads_as(own, picture) for one in saved for own in one.pictures):
            _weigh(found, survey, picture, scheme, has_finding=bool(saved))
    return found


def _weigh(found: Unrecorded, survey: Survey, picture: SurveyPicture, scheme: Scheme, *, has_finding: bool) -> None:
    graded = grade(as_finding(survey, picture), scheme) if picture.reference_c is not None else None
    rise = rise_over_air(survey, picture) or 0
    if graded and graded.urgency:
        found.measured.append((picture, replace(as_finding(survey, picture), grade=graded)))
    elif has_finding:
        return
    elif rise > HOT_RISE_C:
        found.hot.append(picture)
    elif rise > WARM_RISE_C and not (graded or picture.for_next_time):
        found.warm.append(picture)


def left_unrecorded(survey: Survey, scheme_id: str, others: Iterable[Survey]) -> list[Verdict]:
    """Of a final survey. A picture's mild rise is not worth an underwriter's time, but a possible fire is."""
    earlier = [other for other in others if other.status == "final" and other.date < survey.date]
    old = {picture.sha256 for other in earlier for picture in other.all_pictures}
    found = unrecorded(survey, survey.pictures, published_scheme(scheme_id), old)
    grave = replace(found, measured=[pair for pair in found.measured if pair[1].is_urgent])
    return [said for said, _ in verdicts(survey, grave)]


def ruled_out_text(survey: Survey) -> str | None:
    ruled_out = [picture for picture in survey.pictures if picture.not_a_joint]
    if not ruled_out:
        return None
    return say_count(
        "The engineer marked the hot spot of {count} picture as no joint: {pictures}.",
        "The engineer marked the hot spots of {count} pictures as no joints: {pictures}.",
        len(ruled_out),
        pictures=listing([f"{one.name} ({degrees(one.max_c or 0)})" for one in ruled_out], _MOST_NAMED),
    )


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
    if found.outdated:
        text = say_count(
            "{count} finding was read with other settings than its picture now has.",
            "{count} findings were read with other settings than their pictures now have.",
            len(found.outdated),
        )
        lines = [f"{_where(survey, picture)}: {finding.place}" for picture, finding in found.outdated]
        said.append((Verdict(text, "caution", _some(lines)), found.outdated[0][0]))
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
