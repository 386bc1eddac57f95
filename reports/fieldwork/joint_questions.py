"""What must be settled about a finding's joint before it is saved, and what the finding will then mean."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from data.language.messages import for_later, say
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.survey import Survey
from reports.fieldwork.known_joints import Fault, KnownJoint, alike
from reports.wording import Verdict

_STANDINGS = {
    "open": for_later("{joint} · open"),
    "repaired": for_later("{joint} · repaired"),
    "not seen again": for_later("{joint} · repaired, not seen again"),
    "verified": for_later("{joint} · repaired and verified"),
}


@dataclass(frozen=True)
class NearMatch:
    """`other` is a finding under the name that this one resembles."""

    other: Finding
    question: str


@dataclass(frozen=True)
class Matches:
    """`known` is the joint that a finding names exactly, and `twin` is this survey's other finding at that joint."""

    known: KnownJoint | None
    twin: Finding | None
    near: list[NearMatch]

    @property
    def fault(self) -> Fault | None:
        return self.known.fault if self.known else None


def matches(typed: Finding, survey: Survey, joints: Sequence[KnownJoint], same_as_id: str | None = None) -> Matches:
    """`same_as_id` names a finding of this survey that the user has said is at the same joint."""
    if not typed.location:
        return Matches(None, None, [])
    others = [finding for finding in survey.findings if finding.id != typed.id]
    known = next((joint for joint in joints if joint.is_named_by(typed)), None)
    for other in others:
        said_to_be = other.id == same_as_id and alike(other, typed)
        if said_to_be or other.joint == typed.joint or (known and known.is_named_by(other)):
            return Matches(known, other, [])
    # Two names that earlier surveys already keep apart are not asked about again.
    similar = [] if known else [joint for joint in joints if joint.may_be(typed)]
    near = [NearMatch(joint.named.finding, _question(joint)) for joint in similar]
    near += [
        NearMatch(other, say("Is this {joint}, which already has a finding in this survey?", joint=other.place))
        for other in others
        if alike(other, typed) and not any(joint.is_named_by(other) for joint in joints)
    ]
    return Matches(known, None, near)


def _question(joint: KnownJoint) -> str:
    if joint.fault is None:
        return say("Is this {joint}, recorded on {day}?", joint=joint.place, day=joint.named.survey.shown_when)
    state = joint.fault.state
    if state.repaired_on:
        return say("Is this {joint}, repaired on {day}?", joint=joint.place, day=state.repaired_on)
    return say("Is this {joint}, open since {day}?", joint=joint.place, day=state.first_seen)


def offer_text(joint: KnownJoint) -> str:
    if joint.fault is None:
        return say("{joint} · recorded {day}", joint=joint.place, day=joint.named.survey.shown_when)
    return say(_STANDINGS[joint.fault.state.status], joint=joint.place)


def in_place_of(twin: Finding, finding: Finding) -> Finding:
    """The new readings under the twin's id, which a defect's number may hang on. Its pictures and words are kept."""
    pictures = {picture.sha256: picture for picture in (*twin.pictures, *finding.pictures)}
    return replace(
        finding,
        id=twin.id,
        pictures=tuple(pictures.values()),
        notes=finding.notes or twin.notes,
        diagnosis=finding.diagnosis.over(twin.diagnosis),
    )


def is_bare(finding: Finding) -> bool:
    """It says nothing of its joint, and would count as a defect all the same."""
    said = finding.sound or finding.observation or finding.notes or finding.pictures
    return not (finding.is_measured or said)


def is_bare_mark(finding: Finding) -> bool:
    """Marked as sound and no more, so that taking it back loses nothing."""
    return finding.sound and finding.spot_c is None and not (finding.notes or finding.pictures)


def _follows_repair(fault: Fault, finding: Finding, survey: Survey) -> bool:
    day = fault.record.repaired_on
    if day is None or day > survey.last_day:
        return False
    return day < survey.earliest_day or finding.after_repair_on == day


def meaning(fault: Fault, finding: Finding, survey: Survey) -> Verdict:
    """What a graded finding at this joint does to its defect, once the survey is final."""
    label = fault.state.label
    repaired_on = fault.record.repaired_on
    if finding.observation and not finding.found_sound:
        return Verdict(say("An observation leaves defect {defect} as it stands, and verifies no repair.", defect=label))
    if repaired_on is None:
        return _with_no_repair(fault, finding)
    if _follows_repair(fault, finding, survey):
        return _after_repair(fault, finding, repaired_on)
    text = say("This is defect {defect}, as it was before its repair of {day}.", defect=label, day=repaired_on)
    return Verdict(text)


def _with_no_repair(fault: Fault, finding: Finding) -> Verdict:
    label = fault.state.label
    if not finding.found_sound:
        text = say("This is defect {defect}, still open since {day}.", defect=label, day=fault.state.first_seen)
        return Verdict(text)
    if fault.state.repaired_on:
        return Verdict(say("A later re-scan found defect {defect} hot, so it stays open.", defect=label), "caution")
    text = say("Found sound, but defect {defect} stays open until its repair is recorded.", defect=label)
    return Verdict(text, "caution")


def _after_repair(fault: Fault, finding: Finding, day: date) -> Verdict:
    names = {"defect": fault.state.label, "day": day}
    verified = fault.state.status == "verified"
    if is_bare(finding):
        if verified:
            return Verdict(
                say("This joint was repaired on {day}, as defect {defect}. If hot, it is a new one.", **names)
            )
        text = say(
            "Defect {defect} was repaired here on {day}. "
            "Sound readings verify that, and hot ones mean it failed again.",
            **names,
        )
        return Verdict(text)
    if finding.found_sound:
        if not fault.needs_recheck:
            return Verdict(say("The repair of defect {defect} was already verified, and still holds.", **names), "good")
        if finding.grade and finding.grade.low_load:
            text = say("Defect {defect} is sound at too low a load to be sure, so it will be listed again.", **names)
            return Verdict(text, "caution")
        return Verdict(say("Found sound, which verifies the repair of defect {defect} on {day}.", **names), "good")
    notes: tuple[str, ...] = ()
    if finding.reference_c is None:
        notes = (say("Give the like joint's temperature too. Without it, a sound joint can count as a defect."),)
    if verified:
        text = say("This joint is hot again after its verified repair of {day}, so a new defect opens.", **names)
    else:
        text = say("The repair of {day} did not hold: defect {defect} has failed again, and a new one opens.", **names)
    return Verdict(text, "bad", notes)
