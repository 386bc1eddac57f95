"""The joints that an asset's other surveys know, as they stood at one survey's date, and which of them to re-check."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from data.derived.defect_states import DefectState, derive_states
from data.derived.episodes import Episode, Sighting, follow
from data.language.text import fold
from data.records.fieldwork.defect import Defect, Rescan
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.history import in_order
from data.records.fieldwork.joints import Joint, joint_key, may_be_one
from data.records.fieldwork.picture import Picture
from data.records.fieldwork.survey import Survey

_NUMBERED_PHASES = ("L1", "L2", "L3", "N")
_LETTERED_PHASES = ("A", "B", "C", "N")
_BOTH_KINDS_OF_PHASES = ("A", "B", "C", "L1", "L2", "L3", "N")
_MOST_PHASES = 7


@dataclass(frozen=True)
class Fault:
    """A joint's latest defect. `state` and `episode` end at the survey's date, and `record` is as it is stored now."""

    state: DefectState
    episode: Episode
    record: Defect

    @property
    def last_hot(self) -> Sighting | Rescan:
        return self.episode.deciding_reading

    @property
    def last_picture(self) -> Picture | None:
        pictured = [reading.finding for reading in self.episode.hot_readings if reading.finding.pictures]
        return pictured[-1].pictures[0] if pictured else None

    @property
    def needs_recheck(self) -> bool:
        return self.state.status == "open" or self.state.awaits_verifying or self.state.sound_at_low_load

    @property
    def gravity(self) -> tuple[int, bool, float]:
        spot_c = self.state.spot_c
        return self.state.urgency, self.state.status == "open", -math.inf if spot_c is None else spot_c

    def repair_within(self, survey: Survey) -> date | None:
        """A repair on the survey's own days, which its readings may have come before or after."""
        day = self.record.repaired_on
        return day if day and survey.earliest_day <= day <= survey.last_day else None


@dataclass(frozen=True)
class KnownJoint:
    """`named` gives it its name. `looks` are all its findings, under every name that was declared to be this joint."""

    named: Sighting
    looks: Sequence[Sighting]
    fault: Fault | None

    @property
    def equipment_id(self) -> str:
        return self.named.finding.equipment_id

    @property
    def place(self) -> str:
        return self.named.finding.place

    def is_named_by(self, finding: Finding) -> bool:
        return any(seen.finding.joint == finding.joint for seen in self.looks)

    def may_be(self, finding: Finding) -> bool:
        return any(alike(seen.finding, finding) for seen in self.looks)

    def finding_in(self, survey: Survey) -> Finding | None:
        return max(filter(self.is_named_by, survey.findings), key=lambda finding: finding.gravity, default=None)

    def blank_finding(self, survey: Survey) -> Finding:
        old = self.named.finding
        return Finding(
            equipment_id=old.equipment_id,
            location=old.location,
            phase=old.phase,
            ambient_c=survey.ambient_c,
            rated_a=old.rated_a,
        )


@dataclass(frozen=True)
class Recheck:
    """`finding` is what this survey says of the joint so far."""

    joint: KnownJoint
    fault: Fault
    equipment: str
    area: str
    finding: Finding | None

    @property
    def name(self) -> str:
        return f"{self.equipment}, {self.joint.place}"

    @property
    def lacks_repair(self) -> bool:
        """Found sound, which cannot close a defect that nobody is on record as having repaired."""
        found_sound = self.finding is not None and self.finding.found_sound
        return found_sound and self.fault.state.status == "open" and not self.fault.record.repaired_on

    def marked_sound(self, survey: Survey) -> Finding:
        return replace(self.joint.blank_finding(survey), sound=True, after_repair_on=self.fault.repair_within(survey))


def alike(one: Finding, other: Finding) -> bool:
    same_board = one.equipment_id == other.equipment_id
    return same_board and may_be_one((one.location, one.phase), (other.location, other.phase))


def known_joints(
    survey: Survey, stored: Sequence[Survey], defects: Iterable[Defect], interval_months: float
) -> list[KnownJoint]:
    """Every joint that another final survey names, before this one or after it."""
    history = in_order(stored)
    earlier = [other for other in history if other.id != survey.id and other.date < survey.date]
    # The whole history is followed and then cut short, so that numbers and declared names are today's.
    faults: defaultdict[Joint, list[Episode]] = defaultdict(list)
    for episode in follow(history, defects):
        faults[episode.looks[0].finding.joint].append(episode)
    looks_at = {key: episodes[0].looks for key, episodes in faults.items()}
    ever_hot = {seen.finding.joint for looks in looks_at.values() for seen in looks}
    for other in history:
        for finding in other.findings:
            if finding.joint not in ever_hot:
                looks_at.setdefault(finding.joint, []).append(Sighting(other, finding))

    joints = []
    for key, looks in looks_at.items():
        if elsewhere := [seen for seen in looks if seen.survey.id != survey.id]:
            fault = _fault_at(survey.date, faults[key], earlier, interval_months)
            before = [seen for seen in elsewhere if seen.day < survey.date]
            joints.append(KnownJoint(before[-1] if before else elsewhere[0], looks, fault))
    return joints


def _fault_at(day: date, episodes: Sequence[Episode], earlier: list[Survey], interval_months: float) -> Fault | None:
    counted = {survey.id for survey in earlier}
    for episode in reversed(episodes):
        sightings = [seen for seen in episode.sightings if seen.survey.id in counted]
        if sightings and episode.record:
            record = episode.record.as_of(day)
            looks = [seen for seen in episode.looks if seen.survey.id in counted]
            absorbed = [other.as_of(day) for other in episode.absorbed]
            then = Episode(sightings, record.repaired_on, record, None, looks, absorbed)
            [state] = derive_states([then], earlier, interval_months)
            return Fault(state, then, episode.record)
    return None


def rechecks(survey: Survey, joints: Iterable[KnownJoint]) -> list[Recheck]:
    """The open and unverified joints on boards that are not marked as not scanned, the worst first."""
    route = {item.equipment_id: item for item in survey.coverage if item.scanned is not False}
    listed = [
        Recheck(joint, joint.fault, item.name, item.area, joint.finding_in(survey))
        for joint in joints
        if joint.fault and joint.fault.needs_recheck and (item := route.get(joint.equipment_id))
    ]
    return sorted(listed, key=lambda recheck: recheck.fault.gravity, reverse=True)


def by_area(survey: Survey, listed: Sequence[Recheck]) -> dict[str, list[Recheck]]:
    """In the order in which the route reaches the areas."""
    areas = dict.fromkeys(item.area for item in survey.coverage)
    return {area: there for area in areas if (there := [recheck for recheck in listed if recheck.area == area])}


def offered_joints(joints: Iterable[KnownJoint], typed: Finding) -> list[KnownJoint]:
    """Those of its board that fit what has been typed so far, the ones that need a re-check first."""
    words = typed.joint.location.replace(",", " ").split()

    def fits(joint: KnownJoint) -> bool:
        names = (f"{seen.finding.joint.location} {seen.finding.joint.phase}" for seen in joint.looks)
        return any(all(word in name for word in words) for name in names) or joint.may_be(typed)

    fitting = [joint for joint in joints if joint.equipment_id == typed.equipment_id and fits(joint)]
    return sorted(fitting, key=lambda joint: (not (joint.fault and joint.fault.needs_recheck), fold(joint.place)))


def offered_phases(survey: Survey, joints: Iterable[KnownJoint]) -> list[str]:
    """The usual ones, lettered if this asset letters them, then its others. All are spelt as the asset spells them."""
    findings = [*(joint.named.finding for joint in joints), *survey.findings]
    used = {finding.joint.phase: finding.phase for finding in findings if finding.phase}
    usual: tuple[str, ...] = _LETTERED_PHASES if used.keys() & {"a", "b", "c"} else _NUMBERED_PHASES
    if usual == _LETTERED_PHASES and used.keys() & {joint_key("", "", one).phase for one in ("L1", "L2", "L3")}:
        usual = _BOTH_KINDS_OF_PHASES
    offered = {joint_key("", "", phase).phase: phase for phase in usual} | used
    return list(offered.values())[:_MOST_PHASES]
