"""A defect in the user's words: its name, its rise and where it stands."""

from datetime import date

from data.derived.defect_states import DefectState
from data.language.degrees import rise, shown_rise, temperature
from data.language.manner import joined
from data.language.messages import for_later, say, say_as, say_count
from data.records.fieldwork.finding import Finding
from reports.table import Link, link


def joint_name(state: DefectState) -> str:
    return f"{state.equipment}, {state.place}"


def defect_link(state: DefectState) -> Link:
    return link(state.label, "defects", view="defect", asset=state.asset_id, defect=state.defect_id)


def rise_text(state: DefectState) -> str:
    return joined(", ", rises(state))


def rises(state: DefectState | Finding) -> list[str]:
    """Empty where no temperature was recorded. Either rise may have set the grade, so the air's is never dropped."""
    parts = []
    if state.over_reference is not None:
        parts.append(say("{rise} over a like joint", rise=_short_rise(state.over_reference)))
    if state.over_ambient is not None:
        parts.append(say("{rise} over the air", rise=_short_rise(state.over_ambient)))
    if not parts and state.spot_c is not None:
        return [say("spot {value}", value=temperature(state.spot_c, "g"))]
    return parts


def _short_rise(celsius: float) -> str:
    """To a tenth of the user's degree, with no “.0”."""
    return rise(round(shown_rise(celsius), 1) / shown_rise(1), "g")


def status_name(state: DefectState) -> str:
    names = {
        "open": say_as("defect", "open"),
        "repaired": say_as("defect", "repaired"),
        "verified": say_as("defect", "verified"),
        "not seen again": say_as("defect", "not seen again"),
        "failed again": say_as("defect", "failed again"),
    }
    return names[state.status]


def status_text(state: DefectState, today: date) -> str:
    if state.status == "open":
        return joined(" ", filter(None, (_due_text(state, today), why_still_open(state))))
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
    if state.failed_repairs == 1:
        return say("A re-scan showed that 1 repair failed.")
    if state.failed_repairs:
        return say_count(
            "Re-scans showed that {count} repair failed.",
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
    return joined(" ", [text, say("The load was too low to be sure.")]) if state.sound_at_low_load else text
