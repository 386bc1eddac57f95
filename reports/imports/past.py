"""The list of past imports."""

from collections.abc import Sequence
from typing import Any

from data.language import notation
from data.language.messages import say
from data.operations.imports.ledger import SHORT_ID, PastImport
from data.records.access import actor_name
from data.records.kinds import kind_count
from reports import wording
from reports.table import Table, text_columns


def contents(past: PastImport) -> str:
    return wording.listing([kind_count(kind, count) for kind, count in past.counts.items()])


def title(past: PastImport) -> str:
    return say("{files}, {time} UTC", files=wording.listing(past.files, 3), time=notation.moment(past.at))


def _standing(past: PastImport) -> str:
    if past.taken_back_at is None:
        return say("Stored")
    return say(
        "Taken back on {day} by {user}: {reason}",
        day=past.taken_back_at.date(),
        user=actor_name(past.taken_back_by or ""),
        reason=past.reason,
    )


def table(imports: Sequence[PastImport]) -> Table:
    return Table(
        text_columns(say("Id"), say("Import"), say("By"), say("Added"), say("Status")),
        [(one.id[:SHORT_ID], title(one), actor_name(one.actor), contents(one), _standing(one)) for one in imports],
    )


def taken_back_text(past: PastImport) -> str:
    return say(
        "Took back the import of {files}, with its {records}.",
        files=wording.listing(past.files, 3),
        records=contents(past),
    )


def figures(past: PastImport) -> dict[str, Any]:
    taken_back = past.taken_back_at and {
        "at": past.taken_back_at.isoformat(),
        "by": past.taken_back_by,
        "reason": past.reason,
    }
    return {"id": past.id, "at": past.at.isoformat(), "by": past.actor, "files": past.files, "taken_back": taken_back}
