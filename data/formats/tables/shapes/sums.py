"""A survey that takes several rows: one for each switchboard or severity, or for each day under one merged count."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from data.formats.remarks import Remarks
from data.formats.tables.row import Row
from data.formats.tables.skipping import is_total
from data.language.messages import say
from data.language.text import fold, quoted

# Days further apart than this are two surveys.
LONGEST_PAUSE_DAYS = 7
_COUNTS = ("inspected", "defects", "new_defects")


def summed(rows: Iterable[Row], remarks: Remarks) -> Iterator[Row]:
    """A row that was made of several has `parts`, their number."""
    of_asset: dict[object, list[list[Row]]] = {}
    for row in rows:
        if is_total(row.values.get("equipment", "")):
            remarks.skipped.append(row.remark(say("a total of the rows above.")))
            continue
        asset = (row.heading, *(fold(row.values.get(name, "")) for name in ("asset", "imo", "code")))
        surveys = of_asset.setdefault(asset, [])
        parts = next((parts for parts in reversed(surveys) if _belongs(row, parts, parts is surveys[-1])), None)
        if parts:
            parts.append(row)
        else:
            surveys.append([row])
    for surveys in of_asset.values():
        for parts in surveys:
            if whole := (parts[0] if len(parts) == 1 else _as_one(parts, remarks)):
                yield whole


def _board(row: Row) -> str:
    return fold(row.values.get("equipment", ""))


def _part(row: Row) -> str:
    return f"{_board(row)} {fold(row.values.get('severity', ''))}".strip()


def _belongs(row: Row, parts: Sequence[Row], just_above: bool) -> bool:
    if "defects" in row.merged:
        return just_above
    if (
        row.titles.keys().isdisjoint(("equipment", "severity"))
        or "date" not in row.values
        or "date" not in parts[0].values
    ):
        return False
    apart = min(abs((row.values["date"].date - part.values["date"].date).days) for part in parts)
    another_board = _board(row) and all(_board(part) not in ("", _board(row)) for part in parts)
    return apart == 0 or bool(apart <= LONGEST_PAUSE_DAYS and another_board)


def _as_one(parts: Sequence[Row], remarks: Remarks) -> Row | None:
    first = parts[0]
    *others, last = parts
    if len(others) > 1 and all(
        last.values.get(name) == sum(one.values.get(name, 0) for one in others) for name in _COUNTS[:2]
    ):
        remarks.skipped.append(last.remark(say("a total of the rows above.")))
        parts = others
    boards: dict[str, Row] = {}
    for part in parts:
        if "defects" not in part.merged and (boards.setdefault(_part(part), part) is not part or not _part(part)):
            if part is first and "defects" in parts[1].merged:
                continue
            message = say(
                "several rows make this survey, so each needs a switchboard of its own, and {name} is not one.",
                name=quoted(part.values.get("equipment", "")),
            )
            remarks.wrong += (one.remark(message, "equipment") for one in parts)
            return None
    values = {name: value for part in reversed(parts) for name, value in part.values.items()}
    for name in _COUNTS:
        # Under one merged count, a figure that is merely repeated is the survey's, and not the day's.
        own = [part for part in parts if name not in part.merged and not _repeats(part, first, name)]
        if name == "inspected" and "severity" in first.titles:
            own = list({_board(part): part for part in own if name in part.values}.values()) or own
        values.pop(name, None)
        if all(name in part.values for part in own):
            values[name] = sum(part.values[name] for part in own)
    days = [part.values["date"] for part in parts if "date" in part.values]
    if days:
        start = min(days, key=lambda when: when.date)
        last = max(when.last or when.date for when in days)
        values["date"] = start._replace(last=last if last > start.date else None)
    remarks.assume(
        say("The rows of one survey are added up: its switchboards, severities, or days under one merged count.")
    )
    return replace(first, values=values | {"parts": len(parts)})


def _repeats(part: Row, first: Row, name: str) -> bool:
    same = part.values.get(name) in (None, first.values.get(name)) and _board(part) == _board(first)
    return part is not first and "defects" in part.merged and same
