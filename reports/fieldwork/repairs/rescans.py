"""What a re-scan shows, and what its load leaves in doubt."""

from data.derived.episodes import FAR_BELOW, Episode, may_understate
from data.derived.figures import TOO_LOW_LOAD_PERCENT
from data.language import notation
from data.language.messages import say
from data.records.fieldwork.finding import NOT_GRADED, URGENT, Finding
from data.records.fieldwork.scheme import shown
from reports.fieldwork.grades import shown_grade
from reports.wording import Verdict


def load_when_hot(episode: Episode) -> float | None:
    """In amperes, at the latest hot reading that gave one."""
    return next((hot.finding.load_a for hot in reversed(episode.hot_readings) if hot.finding.load_a), None)


def load_doubts(sound: Finding, episode: Episode) -> list[str]:
    """Why a joint that reads as sound may not be."""
    survey_load = next((seen.survey.load_percent for seen in episode.looks if seen.finding.id == sound.id), None)
    if sound.load_a is None and survey_load is not None:
        low = survey_load < TOO_LOW_LOAD_PERCENT
        return (
            [say("Re-scan it at a higher load than that survey's {load}%.", load=notation.number(survey_load, "g"))]
            if low
            else []
        )
    if sound.load_a is None:
        return [say("The load was not given. With little current, even a bad joint stays cool.")]
    doubts = []
    if sound.grade and sound.grade.low_load:
        doubts.append(
            say(
                "At {share} of the rated current, the load is too low to tell.",
                share=notation.number(sound.load or 0, ".0%"),
            )
        )
    hot_at = load_when_hot(episode)
    if hot_at and sound.load_a < FAR_BELOW * hot_at:
        doubts.append(
            say(
                "{load} A is far below the {hot} A at which the joint was found hot: "
                "the same fault would show about {share} of its rise.",
                load=notation.number(sound.load_a, ",g"),
                hot=notation.number(hot_at, ",g"),
                share=notation.number((sound.load_a / hot_at) ** 2, ".0%"),
            )
        )
    if doubts:
        return [*doubts, say("Re-scan it at a higher load.")]
    if not hot_at and sound.load is None:
        return [say("The rated current was not given, so nobody can tell whether the load was high enough.")]
    return []


def preview(readings: Finding, episode: Episode) -> Verdict:
    """What saving these graded readings will do."""
    grade = readings.grade and shown_grade(readings.grade, readings)
    if grade is None or grade.urgency == NOT_GRADED:
        return Verdict(say("Give the temperatures of the spot and of a like joint, and the grade will show here."))
    if readings.found_sound:
        text = say("Sound: {rise}. Saving will verify the repair.", rise=grade.basis)
        if grade.low_load:
            text = say("It reads as sound: {rise}. It will count as verified only at a low load.", rise=grade.basis)
        doubts = load_doubts(readings, episode)
        # The grade's own warning of a low load would only repeat the doubts.
        notes = () if grade.low_load else grade.warnings
        return Verdict("\n".join([text, *doubts]), "caution" if doubts else "good", notes)
    if may_understate(readings, before := episode.deciding_reading.finding) and before.grade:
        text = say(
            "Still hot, even at this light load: {rise}. Saving will open the defect again. It keeps the grade "
            "“{severity}”, since only a re-scan under load can show that the joint is any better.",
            rise=grade.basis,
            severity=shown(before.grade.severity),
        )
        return Verdict(text, "bad" if before.urgency == URGENT else "caution")
    lines = [
        say(
            "Still hot: {rise}, graded “{severity}”. Saving will open the defect again.",
            rise=grade.basis,
            severity=grade.severity,
        )
    ]
    if readings.reference_c is None:
        lines.append(say("Any loaded joint is warmer than the air. Give a like joint's temperature before you save."))
    return Verdict("\n".join(lines), "bad" if grade.urgency == URGENT else "caution", grade.warnings)


def outcome(saved: Finding, episode: Episode) -> Verdict:
    if not saved.found_sound:
        return Verdict(say("Re-scan saved. The joint is still hot, so the defect is open again."), "caution")
    if load_doubts(saved, episode):
        return Verdict(say("Re-scan saved. It verifies the repair, but its load leaves a doubt."), "caution")
    return Verdict(say("Re-scan saved. The repair is verified."), "good")
