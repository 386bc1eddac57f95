"""What the contact sheet and the viewer are told of each picture."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import msgspec

from data.derived.pictures.unrecorded import Unrecorded, findings_by_picture
from data.language.messages import say
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.history import in_order
from data.records.fieldwork.picture import InboxPicture, Picture, SurveyPicture, in_time_order
from data.records.fieldwork.survey import Survey
from reports.fieldwork.findings import severity_text, tone_of
from reports.pictures.attention import badges
from reports.pictures.provenance import Doubt

Card = dict[str, Any]


def viewed(picture: Picture) -> Card:
    """All that the viewer needs. What is not set is left out, since a card may hold thousands."""
    details: Card = msgspec.to_builtins(picture.cast(Picture))
    return {name: value for name, value in details.items() if value is not None}


def _finding_badge(findings: Sequence[Finding]) -> Card:
    return {"text": severity_text(findings[0]), "tone": tone_of(findings[0])}


def cards(
    survey: Survey,
    pictures: Sequence[SurveyPicture],
    unrecorded: Unrecorded | None = None,
    doubts: Iterable[Doubt] = (),
) -> list[Card]:
    findings = findings_by_picture(survey)
    # The gravest doubt comes first, and is the one to show.
    doubted = {
        one.sha256: doubt.topic for doubt in reversed(list(doubts)) if not doubt.excusable for one in doubt.pictures
    }
    sorted_by = {"folder": say("by its folder"), "label": say("by a label")}
    flags = badges(unrecorded) if unrecorded else {}
    made = []
    for picture in pictures:
        card = viewed(picture) | {"max_c": picture.max_c, "board": picture.equipment_id}
        if picture.sha256 in findings:
            card |= {"badge": _finding_badge(findings[picture.sha256]), "finding": True}
        elif picture.not_a_joint:
            card["badge"] = {"text": say("Not a joint"), "tone": "neutral"}
        if picture.sha256 in flags:
            text, tone = flags[picture.sha256]
            card |= {"badge": {"text": text, "tone": tone}, "hot": True}
        if picture.sha256 in doubted:
            card["doubt"] = doubted[picture.sha256]
        if picture.for_next_time:
            card["forNextTime"] = True
        if isinstance(picture, InboxPicture):
            card |= {"folder": picture.folder, "sortedBy": sorted_by.get(picture.placed_by or "")}
        made.append(card)
    return made


def on_record(survey: Survey) -> list[SurveyPicture]:
    """A final survey's pictures. One that shows a finding has that finding's boxes and settings.

    Where its maximum is not on record for those settings, the finding's spot stands in.
    """
    pictures = {picture.sha256: picture for picture in survey.pictures}
    for finding in sorted(survey.findings, key=lambda one: one.gravity):
        for own in finding.pictures:
            kept = pictures.get(own.sha256) or SurveyPicture(own.sha256, own.name)
            same_settings = (kept.emissivity, kept.reflected_c) == (own.emissivity, own.reflected_c)
            max_c = kept.max_c if same_settings and kept.max_c is not None else finding.spot_c
            pictures[own.sha256] = replace(kept, **vars(own), equipment_id=finding.equipment_id, max_c=max_c)
    return in_time_order(pictures.values())


@dataclass(frozen=True)
class Earlier:
    survey: Survey
    picture: Picture

    @property
    def card(self) -> Card:
        return viewed(self.picture) | {"title": say("Last time, {day}", day=self.survey.shown_when)}


def last_time(survey: Survey, others: Sequence[Survey], boards: Collection[str | None]) -> Mapping[str, Earlier]:
    """For each of these boards, its picture from the latest earlier survey that has one.

    That is its worst finding's, else the one kept as its reference, else its hottest.
    """
    found: dict[str, Earlier] = {}
    wanted = set(boards) - {None}
    for earlier in reversed(in_order(other for other in others if other.id != survey.id and other.date <= survey.date)):
        if not wanted - found.keys():
            break
        for picture in _most_telling_first(earlier):
            if picture.equipment_id and picture.equipment_id in wanted and picture.equipment_id not in found:
                found[picture.equipment_id] = Earlier(earlier, picture.cast(Picture))
    return found


def _most_telling_first(survey: Survey) -> list[SurveyPicture]:
    findings = findings_by_picture(survey)

    def telling(picture: SurveyPicture) -> tuple[int, bool, bool, float]:
        worst = findings[picture.sha256][0] if picture.sha256 in findings else None
        urgency = worst.urgency if worst and worst.is_defect else 0
        return urgency, picture.for_next_time, picture.spot is not None, picture.max_c or 0

    return sorted(on_record(survey), key=telling, reverse=True)


def boards(survey: Survey) -> list[Card]:
    return [{"id": board.equipment_id, "name": board.name, "area": board.area} for board in survey.coverage]
