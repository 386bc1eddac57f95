"""A defect in the user's words: its name, its rise and where it stands."""

from datetime import date

from data.derived.defect_states import DefectState
from data.language.messages import for_later, say, say_count
from data.records.fieldwork.finding import Finding
from reports.table import Link, link


def joint_name(state: DefectState) -> str:
    return f"{state.equipment}, {state.place}"


def defect_link(state: DefectState) -> Link:
    return link(state.label, "defects", view="defect", asset=state.asset_id, defect=state.defect_id)


def rise_text(state: DefectState) -> str:
    return ", ".join(rises(state))


def rises(state: DefectState | Finding) -> list[str]:
    """Empty where no temperature was recorded. Either rise may have set the grade, so the air's is never dropped."""
    parts = []
    if state.over_reference is not None:
        parts.append(say("{rise} °C over a like joint", rise=f"{round(state.over_reference, 1):g}"))
    if state.over_ambient is not None:
        parts.append(say("{rise} °C over the air", rise=f"{round(state.over_ambient, 1):g}"))
    if not parts and state.spot_c is not None:
        return [say("spot {spot} °C", spot=f"{state.spot_c:g}")]
    return parts


def status_name(state: DefectState) -> str:
    names = {
        "open": for_later("open"),
        "repaired": for_later("repaired"),
        "verified": for_later("verified"),
        "not seen again": for_later("not seen again"),
        "failed again": for_later("failed again"),
    }
    return say(names[state.status])


def status_text(state: DefectState, today: date) -> str:
    if state.status == "open":
        return " ".join(filter(None, (_due_text(state, today), why_still_open(state))))
    if state.status == "verified":
        return _verified_text(state)
    messages = {
        "repaired": for_later("Repaired {repaired}, awaiting a re-scan."),
        "not seen again": for_later(
            "Repaired {repaired}, not seen again: its board was scanned on {scanned}, but nobody re-checked this joint."
        ),
        "failed again": for_later("Repaired {repaired}, then failed again."),
    }
    return say(messages[state.status], repaired=state.repaired_on, scanned=state.clear_scan_on)


def _due_text(state: DefectState, today: date) -> str:
    if state.due_on < today:
        return say("Open, overdue since {day}.", day=state.due_on)
    return say("Open, due {day}.", day=state.due_on)


def why_still_open(state: DefectState) -> str | None:
    if state.sound_on:
        return say("It was re-checked as sound on {day}, but no repair is recorded.", day=state.sound_on)
    if state.clear_scan_on:
        return say(
            "Nobody has re-checked this joint, though its board was scanned again on {day}.", day=state.clear_scan_on
        )
    if state.failed_repairs:
        return say_count(
            "A re-scan showed that {count} repair failed.",
            "Re-scans showed that {count} repairs failed.",
            state.failed_repairs,
        )
    if state.previous_id:
        return say("This joint was repaired before, and is hot again.")
    return None


def _verified_text(state: DefectState) -> str:
    messages = {
        "re-scan": for_later("Repaired {repaired}, verified {verified} by a re-scan."),
        "re-check": for_later("Repaired {repaired}, verified {verified} by a survey's re-check."),
        "board scan": for_later("Repaired {repaired}, verified {verified} by a later scan of the board."),
    }
    text = say(messages[str(state.sound_by)], repaired=state.repaired_on, verified=state.sound_on)
    return f"{text} {say('The load was too low to be sure.')}" if state.sound_at_low_load else text
