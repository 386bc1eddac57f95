"""The reasons that Thermofleet itself writes. They are stored in these English words, so they are never reworded."""

from data.language.messages import for_later, say
from data.records.stored_text import values_in

NOT_SCANNED = (
    for_later("No access"),
    for_later("Not under load"),
    for_later("Not safe to open"),
    for_later("Under repair"),
    for_later("Left for another day"),
)
COPY_VOIDED = for_later("The same survey was entered in another database, and voided there: {reason}")
RIVAL_SETTLEMENTS = for_later(
    "Each side kept another survey of this date and voided this one, so the conflict is open again"
)
DELETED_IN_USE = for_later("Deleted in one database while another recorded work on it")
STILL_HOT = for_later("Found still hot as defect {defect}, which is the same joint")
EXAMPLE = for_later("Example data")
ENTERED_TWICE = for_later("Entered twice; the other entry is kept. {reason}")
IMPORTED = for_later("Imported from {files}")
FINDINGS_ADDED = for_later("Findings added, with the same counts. {reason}")
TAKEN_BACK = for_later("Import taken back: {reason}")
GRANTED = for_later("To {account}")
REVOKED = for_later("From {account}")
_IN_THE_LOG = (
    COPY_VOIDED,
    RIVAL_SETTLEMENTS,
    DELETED_IN_USE,
    STILL_HOT,
    EXAMPLE,
    ENTERED_TWICE,
    IMPORTED,
    FINDINGS_ADDED,
    TAKEN_BACK,
)
_MOST_QUOTED = 5


def shown(reason: str, kind: str = "") -> str:
    """Why a board was not scanned, or a record of this kind was changed. Users' own words stay as they are."""
    if reason in NOT_SCANNED:
        return say(reason)
    return _said(reason, (GRANTED, REVOKED) if kind == "grant" else _IN_THE_LOG, _MOST_QUOTED)


def _said(reason: str, messages: tuple[str, ...], depth: int) -> str:
    for message in messages:
        if (values := values_in(reason, message)) is not None:
            if depth and "reason" in values:
                values["reason"] = _said(values["reason"], messages, depth - 1)
            return say(message, **values)
    return reason
