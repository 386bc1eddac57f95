"""Pictures that may show a danger which no finding records."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace

from data.derived.grading import grade
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture, SurveyPicture
from data.records.fieldwork.scheme import DEFAULT_SCHEME, Scheme
from data.records.fieldwork.survey import Survey

# Over the air, this is the worst band of the scheme after NETA. Not every scheme has one for the air.
HOT_RISE_C = 40
# Less than this over the air cannot be in that scheme's worst band over a like joint either.
WARM_RISE_C = 15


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


def left_hot(survey: Survey, old: Collection[str]) -> list[SurveyPicture]:
    """A final survey's pictures that may show a joint to repair at once.

    They go by one published scheme, so that an owner's own cannot hide them.
    """
    found = unrecorded(survey, survey.pictures, DEFAULT_SCHEME, old)
    return [*(picture for picture, finding in found.measured if finding.is_urgent), *found.hot]


def still_in_doubt(history: Sequence[Survey]) -> Iterator[list[SurveyPicture]]:
    """After each survey in turn, the pictures left hot whose board has not been scanned since."""
    any_pictures = any(survey.pictures for survey in history)
    old: set[str] = set()
    doubted: list[SurveyPicture] = []
    for survey in history:
        if doubted:
            scanned = {None, *(board.equipment_id for board in survey.scanned)}
            doubted = [picture for picture in doubted if survey.coverage and picture.equipment_id not in scanned]
        if survey.pictures:
            doubted = [*doubted, *left_hot(survey, old)]
        if any_pictures:
            old.update(picture.sha256 for picture in survey.all_pictures)
        yield doubted
