"""What is doubtful about where a survey's pictures came from. The engineer and the underwriter read the same words."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from data.derived.pictures.provenance import NEAR_DAYS, camera_of, dating, days_of_round, used_in
from data.language import notation
from data.language.messages import say, say_count
from data.records.fieldwork.joints import name_key
from data.records.fieldwork.picture import Picture, SurveyPicture
from data.records.fieldwork.survey import Survey
from reports import wording

_MOST_NAMED = 3


@dataclass(frozen=True)
class Doubt:
    """`excusable` is one that says nothing against the pictures."""

    topic: str
    text: str
    pictures: Sequence[Picture]
    excusable: bool = False


def _names(pictures: Sequence[Picture]) -> str:
    return wording.listing([picture.name for picture in pictures], _MOST_NAMED)


def _days(pictures: Sequence[Picture]) -> str:
    days = sorted({picture.taken_at.date() for picture in pictures if picture.taken_at})
    return wording.listing(list(map(notation.day, days)), _MOST_NAMED)


def doubts(
    survey: Survey, pictures: Sequence[Picture], others: Sequence[Survey], on_other_assets: Collection[str]
) -> Iterator[Doubt]:
    """The gravest first. `others` are the asset's surveys to look for the same files in."""
    if elsewhere := [picture for picture in pictures if picture.sha256 in on_other_assets]:
        text = say_count(
            "{count} picture was already used in a survey of another asset: {files}.",
            "{count} pictures were already used in a survey of another asset: {files}.",
            len(elsewhere),
            files=_names(elsewhere),
        )
        yield Doubt(say("Picture used before"), text + _resting_on(survey, elsewhere), elsewhere)
    for other, same in used_in(pictures, others):
        text = say_count(
            "{count} picture was already used in the survey of {day}: {files}.",
            "{count} pictures were already used in the survey of {day}: {files}.",
            len(same),
            day=other.shown_when,
            files=_names(same),
        )
        yield Doubt(say("Picture used before"), text + _resting_on(survey, same), same)
    dated = dating(survey, pictures)
    if dated.far:
        text = say_count(
            "By the camera's clock, {count} picture was taken more than {near} days from the survey, "
            "on {days}: {files}.",
            "By the camera's clock, {count} pictures were taken more than {near} days from the survey, "
            "on {days}: {files}.",
            len(dated.far),
            near=NEAR_DAYS,
            days=_days(dated.far),
            files=_names(dated.far),
        )
        yield Doubt(say("Picture from another date"), text + _resting_on(survey, dated.far), dated.far)
    if dated.unset:
        text = say_count(
            "The camera's clock seems not to have been set: {count} picture says {days}, so its date is unknown.",
            "The camera's clock seems not to have been set: {count} pictures say {days}, so their date is unknown.",
            len(dated.unset),
            days=_days(dated.unset),
        )
        yield Doubt(say("Camera's clock not set"), text, dated.unset, excusable=True)


def _resting_on(survey: Survey, pictures: Sequence[Picture]) -> str:
    """Further sentences, each after a space, on the findings and the boards that rest on these pictures."""
    hashes = {picture.sha256 for picture in pictures}
    said = [""]
    joints = [
        f"{survey.equipment_name(finding)}, {finding.place}"
        for finding in survey.findings
        if any(picture.sha256 in hashes for picture in finding.pictures)
    ]
    if joints:
        listed = "; ".join(joints)
        said.append(
            say_count(
                "This concerns {count} finding: {joints}.",
                "This concerns {count} findings: {joints}.",
                len(joints),
                joints=listed,
            )
        )
    only_these = {one.equipment_id for one in survey.pictures if one.sha256 in hashes}
    only_these -= {one.equipment_id for one in survey.pictures if one.sha256 not in hashes}
    if boards := [board.name for board in survey.scanned if board.equipment_id in only_these]:
        said.append(
            say_count(
                "{count} scanned board has no other picture: {boards}.",
                "{count} scanned boards have no other picture: {boards}.",
                len(boards),
                boards=wording.listing(boards),
            )
        )
    return " ".join(said)


def rescan_doubts(pictures: Sequence[Picture], day: date, repaired_on: date, surveys: Sequence[Survey]) -> list[Doubt]:
    """A picture from before the repair cannot show that it held."""
    before = [one for one in surveys if one.status == "final" and one.last_day < repaired_on]
    found = list(doubts(Survey(asset_id="", date=day), [replace(one, taken_at=None) for one in pictures], before, ()))
    dated = dating(Survey(asset_id="", date=day), pictures)
    # A day's leeway, for a clock that keeps another port's time.
    early = [
        one
        for one in pictures
        if one.taken_at and one not in dated.unset and (repaired_on - one.taken_at.date()).days > 1
    ]
    if misdated := list(dict.fromkeys([*early, *dated.far])):
        text = say_count(
            "By the camera's clock, {count} picture was taken on {days}, which does not fit a re-scan on {day} "
            "of a repair on {repaired}: {files}.",
            "By the camera's clock, {count} pictures were taken on {days}, which does not fit a re-scan on {day} "
            "of a repair on {repaired}: {files}.",
            len(misdated),
            days=_days(misdated),
            day=day,
            repaired=repaired_on,
            files=_names(misdated),
        )
        found.append(Doubt(say("Picture from another date"), text, misdated))
    return found


@dataclass(frozen=True)
class Offer:
    """`details` are the survey's fields as the files would have them."""

    text: str
    button: str
    details: dict[str, Any]


def offers(survey: Survey, pictures: Sequence[SurveyPicture], others: Sequence[Survey], today: date) -> list[Offer]:
    """Pictures that an earlier survey holds were left on the card, and say nothing of this one."""
    old = {picture.sha256 for _, same in used_in(pictures, others) for picture in same}
    fresh = [picture for picture in pictures if picture.sha256 not in old]
    found = []
    days = days_of_round(fresh, today)
    if days and (survey.year_only or not survey.date <= days[0] <= days[1] <= survey.last_day):
        first, last = days
        when = survey.shown_when
        if first == last:
            text = say("The pictures were taken on {day}, and the survey is dated {when}.", day=first, when=when)
        else:
            text = say(
                "The pictures were taken from {first} to {last}, and the survey is dated {when}.",
                first=first,
                last=last,
                when=when,
            )
        details = {"date": first, "year_only": False, "ended_on": last if last > first else None}
        found.append(Offer(text, say("Use the pictures' date"), details))
    camera = camera_of(fresh)
    if camera and camera != survey.camera:
        if survey.camera:
            text = say("The files name the camera {camera}, and the survey {own}.", camera=camera, own=survey.camera)
        else:
            text = say("The files name the camera {camera}.", camera=camera)
        found.append(Offer(text, say("Use this camera"), _camera_details(survey, fresh, camera)))
    return found


def _camera_details(survey: Survey, pictures: Sequence[SurveyPicture], camera: str) -> dict[str, Any]:
    """A calibration date that was carried over from another camera must not pass to this one."""
    own = set(name_key(survey.camera))
    models = [set(name_key(picture.camera)) for picture in pictures if camera.startswith(picture.camera or "\0")]
    if not own or any(own <= model for model in models):
        return {"camera": camera}
    return {"camera": camera, "calibrated_on": None}
