"""What a survey comes to: first what is dangerous now, then what it covered, and only then its statistics."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from data.derived.episodes import Episode, follow
from data.derived.figures import Figures
from data.language import notation
from data.language.degrees import rise, temperature
from data.language.messages import say, say_count
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.finding import URGENT, Coverage, Finding
from data.records.fieldwork.survey import Survey
from reports.fieldwork import route
from reports.fieldwork.findings import counts_text, severity_text
from reports.wording import Verdict, listing

_MOST_LISTED = 8


@dataclass(frozen=True)
class OpenDefect:
    """`finding` is its latest hot reading. `older` means that the survey in hand did not find it hot."""

    equipment: str
    finding: Finding
    last_hot: str
    older: bool
    sound_since: bool

    @property
    def at_once(self) -> bool:
        return is_urgent(self.finding)

    @property
    def text(self) -> str:
        joint = say(
            "{equipment}, {place}: {reading}",
            equipment=self.equipment,
            place=self.finding.place,
            reading=reading_text(self.finding),
        )
        if self.sound_since:
            return say("{joint}. Re-checked as sound since, but open until its repair is recorded.", joint=joint)
        if self.older:
            return say(
                "{joint}. Found hot on {day}, and still open.", joint=joint, day=notation.day_or_year(self.last_hot)
            )
        return joint


def is_urgent(finding: Finding) -> bool:
    return finding.urgency == URGENT or bool(finding.grade and finding.grade.due_days == 0)


def reading_text(finding: Finding) -> str:
    severity = severity_text(finding)
    if finding.spot_c is None:
        return severity
    spot = temperature(finding.spot_c, "g")
    if finding.over_reference is None:
        return say("{spot} ({severity})", spot=spot, severity=severity)
    return say(
        "{spot}, {rise} over a like joint ({severity})",
        spot=spot,
        rise=rise(finding.over_reference, "g"),
        severity=severity,
    )


def open_defects(survey: Survey, stored: Iterable[Survey], defects: Iterable[Defect]) -> list[OpenDefect]:
    """All of the asset's, as they are once this survey is final. The worst come first."""
    surveys = [*(other for other in stored if other.id != survey.id), replace(survey, status="final")]
    own = {finding.id for finding in survey.findings}

    def described(episode: Episode) -> OpenDefect:
        seen = episode.sightings[-1]
        latest = episode.deciding_reading
        return OpenDefect(
            equipment=seen.survey.equipment_name(seen.finding),
            finding=replace(latest.finding, location=seen.finding.location, phase=seen.finding.phase),
            last_hot=seen.survey.when if latest.day == seen.day else str(latest.day),
            older=not any(one.finding.id in own for one in episode.sightings),
            sound_since=any(look.day > latest.day and look.finding.found_sound for look in episode.looks),
        )

    found = [described(episode) for episode in follow(surveys, defects) if not episode.repaired_on]
    return sorted(found, key=lambda defect: defect.finding.gravity, reverse=True)


def dangers(survey: Survey, still_open: Sequence[OpenDefect]) -> list[Verdict]:
    """Each verdict's notes are the joints that it speaks of. No urgent one is ever left off."""
    said = []
    if urgent := [defect.text for defect in still_open if defect.at_once]:
        text = say_count("Repair {count} joint at once:", "Repair {count} joints at once:", len(urgent))
        said.append(Verdict(text, "bad", tuple(urgent)))
    if others := [defect.text for defect in still_open if not defect.at_once]:
        if urgent:
            text = say_count("{count} other defect is open:", "{count} other defects are open:", len(others))
        else:
            text = say_count("{count} defect is open:", "{count} defects are open:", len(others))
        if len(others) > _MOST_LISTED:
            more = len(others) - _MOST_LISTED
            others[_MOST_LISTED:] = [say_count("And {count} more.", "And {count} more.", more)]
        said.append(Verdict(text, "caution", tuple(others)))
    if noted := [finding for finding in survey.findings if finding.observation and is_urgent(finding)]:
        joints = (f"{survey.equipment_name(one)}, {one.place}: {reading_text(one)}" for one in noted)
        text = say("Hot enough for a repair at once, but entered as an observation, so on no work list:")
        said.append(Verdict(text, "caution", tuple(joints)))
    if survey.defects:
        text = say_count(
            "This survey counted {count} defect. Counts do not say where or how hot, so it is on no work list.",
            "This survey counted {count} defects. Counts do not say where or how hot, so they are on no work list.",
            survey.defects,
        )
        said.append(Verdict(text, "caution"))
    return said


def coverage(survey: Survey, figures: Figures) -> Verdict | None:
    """How much the survey saw, and what its figures leave out. Counts say nothing of that unless they fall short."""
    if not survey.coverage:
        return _partial_by_counts(survey, figures) if figures.partial else None
    text = say_count(
        "Survey of {days}: {scanned} of {count} board scanned.",
        "Survey of {days}: {scanned} of {count} boards scanned.",
        len(survey.coverage),
        days=days_text(survey),
        scanned=notation.number(len(survey.scanned)),
    )
    if figures.partial:
        partial = say(
            "It is a partial survey, of {share} of the route, and says nothing of the rest.", share=_share(figures)
        )
        text = f"{text} {partial}"
    notes = [counts_text(figures)] if figures.inspected else []
    notes += _count_notes(survey, figures)
    skipped = route.skipped_lines(survey.coverage)
    notes += [say("Not scanned. {reason_and_boards}.", reason_and_boards=line) for line in skipped[:_MOST_LISTED]]
    if more := len(skipped[_MOST_LISTED:]):
        notes.append(
            say_count(
                "Others were not scanned, for {count} more reason.",
                "Others were not scanned, for {count} more reasons.",
                more,
            )
        )
    return Verdict(text, "caution" if figures.partial else "neutral", tuple(notes))


def _partial_by_counts(survey: Survey, figures: Figures) -> Verdict:
    text = say(
        "The survey of {days} is partial: it inspected {share} of the joints of the largest recent survey.",
        days=days_text(survey),
        share=_share(figures),
    )
    return Verdict(text, "caution")


def _share(figures: Figures) -> str:
    """Rounded down, so that a partial survey never shows the share of a whole one."""
    percent = int(round(100 * figures.covered_share, 6))
    return say("under 1%") if figures.covered_share and not percent else f"{percent}%"


def _count_notes(survey: Survey, figures: Figures) -> list[str]:
    notes = []
    if figures.uncounted_items:
        notes.append(
            say_count(
                "{count} scanned board has no joint count, so it stays out of R* and the rates.",
                "{count} scanned boards have no joint count, so they stay out of R* and the rates.",
                figures.uncounted_items,
            )
        )
    if figures.uncounted_defects:
        notes.append(
            say_count(
                "{count} defect there is left out too, but is followed like any other.",
                "{count} defects there are left out too, but are followed like any other.",
                figures.uncounted_defects,
            )
        )
    if estimated := sum(board.estimated for board in survey.scanned):
        notes.append(
            say_count(
                "The joints of {count} scanned board are estimated.",
                "The joints of {count} scanned boards are estimated.",
                estimated,
            )
        )
    return notes


def days_text(survey: Survey) -> str:
    if survey.last_day > survey.date:
        return say("{first} to {last}", first=survey.shown_when, last=survey.last_day)
    return survey.shown_when


def not_rechecked_text(joints: Sequence[str]) -> str:
    return say_count(
        "{count} known joint was not re-checked in step 3, so it stays open or unverified: {joints}.",
        "{count} known joints were not re-checked in step 3, so they stay open or unverified: {joints}.",
        len(joints),
        joints="; ".join(joints) if len(joints) <= _MOST_LISTED else listing(joints, _MOST_LISTED),
    )


def blockers(survey: Survey, stored: Iterable[Survey]) -> list[str]:
    """Why the survey cannot be made final, with the boards summed up."""
    said = []
    if unmarked := [board for board in survey.coverage if board.scanned is None]:
        said.append(
            say_count(
                "{count} board is not yet marked in step 2: {boards}.",
                "{count} boards are not yet marked in step 2: {boards}.",
                len(unmarked),
                boards=route.where(unmarked),
            )
        )
    if unexplained := list(filter(route.lacks_reason, survey.coverage)):
        said.append(
            say_count(
                "{count} board that was not scanned needs a reason in step 2: {boards}.",
                "{count} boards that were not scanned need a reason in step 2: {boards}.",
                len(unexplained),
                boards=route.where(unexplained),
            )
        )
    taken = {other.id for other in stored if other.status == "final" and other.date == survey.date}
    if taken and survey.id not in taken:
        said.append(
            say(
                "There is already a survey dated {day}. Change “Survey date” in step 1, or amend that one.",
                day=survey.shown_when,
            )
        )
    return [*said, *replace(survey, status="final", coverage=tuple(map(_as_if_settled, survey.coverage))).problems()]


def _as_if_settled(board: Coverage) -> Coverage:
    """So that the survey's own rules report only what is not summed up already."""
    return replace(board, scanned=board.scanned is not False, reason=board.reason.strip() or "?")


def never_green(statistics: Verdict, said_before: Iterable[Verdict]) -> Verdict:
    """A good R* is no all-clear beside an open defect or a partial survey."""
    if statistics.tone == "good" and any(verdict.tone in ("bad", "caution") for verdict in said_before):
        return replace(statistics, tone="neutral")
    return statistics
