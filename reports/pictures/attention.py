"""What to say of pictures that may show a danger which no finding records."""

from collections.abc import Iterable, Sequence

from data.derived.pictures.unrecorded import HOT_RISE_C, Unrecorded, left_hot
from data.language.degrees import rise, temperature
from data.language.messages import say, say_count
from data.records.fieldwork.finding import URGENT
from data.records.fieldwork.picture import SurveyPicture
from data.records.fieldwork.survey import Survey
from reports.fieldwork.findings import tone_of
from reports.fieldwork.grades import shown_grade
from reports.wording import Tone, Verdict, listing

_MOST_NAMED = 3


def badges(found: Unrecorded) -> dict[str, tuple[str, Tone]]:
    return {
        **{picture.sha256: (say("Warm, not compared"), "neutral") for picture in found.warm},
        **{picture.sha256: (say("Hot, no finding"), "caution") for picture in found.hot},
        **{picture.sha256: (say("Defect not saved"), tone_of(finding)) for picture, finding in found.measured},
        **{picture.sha256: (say("Finding outdated"), "caution") for picture, _ in found.outdated},
    }


def heat_text(picture: SurveyPicture) -> str:
    if picture.spot_c is None or picture.reference_c is None:
        return temperature(picture.max_c or 0)
    over = rise(picture.spot_c - picture.reference_c)
    return say("{spot}, which is {rise} over a like joint", spot=temperature(picture.spot_c), rise=over)


def pictures_left_hot(survey: Survey, others: Iterable[Survey]) -> list[SurveyPicture]:
    earlier = [other for other in others if other.status == "final" and other.date < survey.date]
    return left_hot(survey, {picture.sha256 for other in earlier for picture in other.all_pictures})


def left_unrecorded(survey: Survey, others: Iterable[Survey]) -> list[Verdict]:
    """Of a final survey: one verdict, or none."""
    pictures = pictures_left_hot(survey, others)
    if not pictures:
        return []
    text = say_count(
        "{count} picture of this survey is hot, and has no finding. It may show a joint to repair at once.",
        "{count} pictures of this survey are hot, and have no finding. They may show joints to repair at once.",
        len(pictures),
    )
    return [Verdict(text, "caution", _some([f"{_where(survey, one)}: {heat_text(one)}" for one in pictures]))]


def ruled_out_text(survey: Survey) -> str | None:
    ruled_out = [picture for picture in survey.pictures if picture.not_a_joint]
    if not ruled_out:
        return None
    return say_count(
        "The engineer marked the hot spot of {count} picture as no joint: {pictures}.",
        "The engineer marked the hot spots of {count} pictures as no joints: {pictures}.",
        len(ruled_out),
        pictures=listing([f"{one.name} ({temperature(one.max_c or 0)})" for one in ruled_out], _MOST_NAMED),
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
        grades = [
            (picture, shown_grade(finding.grade, finding)) for picture, finding in found.measured if finding.grade
        ]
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
            "{count} picture has a spot more than {rise} over its surroundings, and no finding. "
            "If that is a joint, it may need repair at once.",
            "{count} pictures have a spot more than {rise} over their surroundings, and no finding. "
            "If those are joints, they may need repair at once.",
            len(found.hot),
            rise=rise(HOT_RISE_C, "g"),
        )
        lines = [f"{_where(survey, picture)}: {temperature(picture.max_c or 0)}" for picture in found.hot]
        said.append((Verdict(text, "caution", _some(lines)), found.hot[0]))
    return said
