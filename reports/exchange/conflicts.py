"""What a conflict is about, and what each way of settling it would drop."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from data.derived.defect_states import DefectState
from data.exchange.conflicts import Conflict, Version
from data.language import notation
from data.language.messages import for_later, say, say_count
from data.records.asset import Asset
from data.records.fieldwork.defect import Defect, Rescan
from data.records.fieldwork.finding import NOT_GRADED, URGENT, Finding
from data.records.fieldwork.joints import Joint
from data.records.fieldwork.scheme import shown
from data.records.fieldwork.survey import Survey
from reports import wording
from reports.exchange.bundles import older_release_note
from reports.exchange.comparison import FEW_NAMES, origin_text, scanned_names
from reports.fieldwork.findings import finding_text
from reports.records import title
from reports.wording import Tone, Verdict

_MOST_NAMED = 4


@dataclass(frozen=True)
class Choice:
    """Keeping one version. `drops` is what that costs, and `drops_defects` says that it must be confirmed."""

    number: int
    revision: str
    origin: str
    drops: Verdict
    drops_defects: bool


@dataclass(frozen=True)
class _Loss:
    text: str
    urgency: int = NOT_GRADED
    defects: int = 1


def conflict_title(conflict: Conflict, asset_names: dict[str, str]) -> str:
    record = conflict.versions[0].record
    return ": ".join(filter(None, (asset_names.get(record.owner_id or ""), title(record))))


def conflict_verdict(conflict: Conflict) -> Verdict:
    """What happened, and what holds meanwhile."""
    if not isinstance(conflict.versions[0].record, Survey):
        return Verdict(
            say("This was changed differently on two sides. Until it is settled, version 1 holds."), "caution"
        )
    if conflict.joinable:
        text = say("Two surveys have this date. If they cover different equipment, join them. Otherwise keep one.")
    elif conflict.twins:
        text = say("Two surveys have this date, one of them by counts alone. Keep one.")
    else:
        text = say("This survey was changed differently on two sides. Keep one version.")
    meanwhile = say("Until then, the defects of every version stay open, and no evidence can be issued.")
    return Verdict(text, "caution", (meanwhile,))


def joining_text(conflict: Conflict) -> str:
    if conflict.twins[0].coverage:
        return say("Joining drops no defect. A joint that is in both keeps its worse reading.")
    return say("Joining drops no defect. The counts are added, so join only if they are of different equipment.")


def settled_verdict(name: str, remaining: int) -> Verdict:
    text = say("Settled here: {conflict}. Send a bundle to tell the other side.", conflict=name)
    if remaining:
        more = say_count("{count} conflict is left.", "{count} conflicts are left.", remaining)
        text = f"{text} {more}"
    return Verdict(text, "good", (older_release_note(),))


def choices(conflict: Conflict, open_defects: Sequence[DefectState]) -> list[Choice]:
    """`open_defects` are those of the conflict's asset."""
    found = []
    for number, version in enumerate(conflict.versions, 1):
        losses = sorted(_losses(conflict, version, open_defects), key=lambda loss: -loss.urgency)
        drops = replace(_drops_verdict(losses), notes=_dropped_scans(conflict, version))
        if rescans := _lost_rescans(conflict, version):
            drops = _with_lost_rescans(drops, rescans, drops_defects=bool(losses))
        origin = _whose(conflict, version)
        found.append(Choice(number, str(version.record.revision), origin, drops, bool(losses or rescans)))
    return found


def _whose(conflict: Conflict, version: Version) -> str:
    if conflict.twins:
        text = say("First entered by {origin}.", origin=origin_text(version.entered))
    else:
        text = say("Last changed by {origin}.", origin=origin_text(version.saved))
    if isinstance(version.record, Survey) and version.record.inspector:
        inspector = say("Inspector: {name}.", name=version.record.inspector)
        return f"{inspector} {text}"
    return text


def _drops_verdict(losses: Sequence[_Loss]) -> Verdict:
    if not losses:
        return Verdict(say("Keeping this version drops no defect."))
    count = sum(loss.defects for loss in losses)
    lines = [
        say_count("Keeping this version drops {count} defect:", "Keeping this version drops {count} defects:", count)
    ]
    lines += [loss.text for loss in losses[:_MOST_NAMED]]
    if unnamed := sum(loss.defects for loss in losses[_MOST_NAMED:]):
        lines.append(say_count("{count} more is not named here.", "{count} more are not named here.", unnamed))
    tone: Tone = "bad" if losses[0].urgency == URGENT else "caution"
    return Verdict("\n".join(lines), tone)


def _losses(conflict: Conflict, version: Version, open_defects: Sequence[DefectState]) -> list[_Loss]:
    kept = version.record
    if isinstance(kept, Survey):
        others = _other_finals(conflict, version)
        return [*_lost_findings(kept, others), *_lost_counts(kept, others, separate=bool(conflict.twins))]
    in_force = conflict.versions[0].record
    if isinstance(kept, Asset) and isinstance(in_force, Asset) and kept.archived and not in_force.archived:
        hidden = for_later("{joint} ({severity}) leaves the Fleet page, since this version is archived.")
        return [_lost_state(hidden, state) for state in open_defects]
    if isinstance(kept, Defect) and kept.repaired_on:
        closed = for_later("{joint} ({severity}) is open in another version, and repaired in this one.")
        return [_lost_state(closed, state) for state in open_defects if state.defect_id == kept.id]
    return []


def _lost_rescans(conflict: Conflict, version: Version) -> list[Rescan]:
    """Those that found the joint still hot, the worst first."""
    kept = version.record
    if not isinstance(kept, Defect):
        return []
    rivals = (other.record for other in conflict.versions)
    looks = {look.finding.id: look for rival in rivals if isinstance(rival, Defect) for look in rival.rescans}
    lost = [look for look in looks.values() if not look.sound and look not in kept.rescans]
    return sorted(lost, key=lambda look: look.finding.gravity, reverse=True)


def _with_lost_rescans(drops: Verdict, lost: Sequence[Rescan], *, drops_defects: bool) -> Verdict:
    lines = [drops.text] if drops_defects else []
    lines += [
        say(
            "Keeping this version drops the re-scan of {day}, which found the joint still hot ({reading}).",
            day=look.day,
            reading=_reading_text(look.finding),
        )
        for look in lost
    ]
    urgent = drops.tone == "bad" or lost[0].finding.is_urgent
    return Verdict("\n".join(lines), "bad" if urgent else "caution")


def _reading_text(finding: Finding) -> str:
    return finding_text(replace(finding, pictures=(), notes=""))


def _lost_state(message: str, state: DefectState) -> _Loss:
    return _Loss(say(message, joint=f"{state.equipment}, {state.place}", severity=shown(state.severity)), state.urgency)


def _other_finals(conflict: Conflict, version: Version) -> list[Survey]:
    others = (other.record for other in conflict.versions if other is not version)
    return [other for other in others if isinstance(other, Survey) and other.status == "final"]


def _lost_findings(kept: Survey, others: Sequence[Survey]) -> list[_Loss]:
    """A milder reading of the same joint does not stand in for a worse one."""
    staying = [one for one in kept.findings if one.is_defect and kept.status == "final"]

    def stays(finding: Finding) -> bool:
        same = (one for one in staying if one.joint == finding.joint or one.id == finding.id)
        return any(one.urgency >= finding.urgency for one in same)

    lost = [(other, one) for other in others for one in other.findings if one.is_defect and not stays(one)]
    lost.sort(key=lambda pair: pair[1].gravity, reverse=True)
    by_joint: dict[Joint, _Loss] = {}
    for other, finding in lost:
        text = f"{other.equipment_name(finding)}, {finding.place} ({_reading_text(finding)})"
        by_joint.setdefault(finding.joint, _Loss(text, finding.urgency))
    return list(by_joint.values())


def _lost_counts(kept: Survey, others: Sequence[Survey], *, separate: bool) -> list[_Loss]:
    """Counts name no joints, so those of a separate survey may all be other defects."""
    staying = kept.counts[1] if kept.status == "final" and not separate else 0
    losses = []
    for inspected, defects in (other.counts for other in others if not other.coverage):
        if defects > staying:
            text = say_count(
                "Another version counts {count} defect in {joints} joints, and does not say where.",
                "Another version counts {count} defects in {joints} joints, and does not say where.",
                defects,
                joints=notation.number(inspected),
            )
            losses.append(_Loss(text, defects=defects - staying))
    return losses


def _dropped_scans(conflict: Conflict, version: Version) -> tuple[str, ...]:
    kept = version.record
    staying = scanned_names(kept) if isinstance(kept, Survey) and kept.status == "final" else {}
    scans = (scanned_names(other) for other in _other_finals(conflict, version))
    lost = {key: name for names in scans for key, name in names.items() if key not in staying}
    if not lost:
        return ()
    text = say_count(
        "It drops the scan of {count} item: {names}.",
        "It drops the scan of {count} items: {names}.",
        len(lost),
        names=wording.listing(list(lost.values()), FEW_NAMES),
    )
    return (text,)
