"""Bundles and conflicts in the user's words."""

from datetime import datetime
from typing import Any

from data.exchange.bundles import Exchange
from data.exchange.conflicts import Conflict
from data.language.messages import for_later, say, say_count
from data.records.kinds import kind_count
from reports import wording
from reports.records import details, title
from reports.table import Table, text_columns
from reports.wording import Verdict


def _counted(exchange: Exchange) -> str:
    parts = [kind_count(kind, count) for kind, count in exchange.records.items()]
    if exchange.pictures:
        parts.append(say_count("{count} picture", "{count} pictures", exchange.pictures))
    return wording.listing(parts, 10)


def contents(exchange: Exchange) -> str:
    return _counted(exchange) or say("nothing")


def _additions_text(exchange: Exchange) -> str:
    counted = _counted(exchange)
    if not counted:
        return say("Added or updated nothing.") if exchange.saved else say("Would add or update nothing.")
    if exchange.saved:
        return say("Added or updated {records}.", records=counted)
    return say("Would add or update {records}.", records=counted)


def import_verdict(exchange: Exchange) -> Verdict:
    notes = tuple(
        say(message, assets=wording.listing([asset.full_name for asset in assets], 30))
        for message, assets in (
            (for_later("New assets: {assets}."), exchange.new_assets),
            (for_later("Recognised as assets of yours: {assets}."), exchange.recognised),
        )
        if assets
    )
    text = _additions_text(exchange)
    if not exchange.conflicts:
        return Verdict(text, "good" if exchange.saved else "neutral", notes)
    to_settle = say_count(
        "For a manager to settle in Settings: {count} conflict. No version is lost.",
        "For a manager to settle in Settings: {count} conflicts. No version is lost.",
        exchange.conflicts,
    )
    return Verdict(f"{text} {to_settle}", "caution", notes)


def figures(exchange: Exchange) -> dict[str, Any]:
    return {
        "saved": exchange.saved,
        "records": {kind.replace(" ", "_"): count for kind, count in exchange.records.items()},
        "pictures": exchange.pictures,
        "assets_created": [asset.full_name for asset in exchange.new_assets],
        "conflicts": exchange.conflicts,
    }


def conflict_title(conflict: Conflict, asset_names: dict[str, str]) -> str:
    record = conflict.versions[0].record
    return ": ".join(filter(None, (asset_names.get(record.owner_id or ""), title(record))))


def _origin_text(actor: str, made_here: bool, at: datetime) -> str:
    time = f"{at:%Y-%m-%d %H:%M}"
    if made_here:
        return say("{actor}, here, {time} by their clock", actor=actor, time=time)
    return say("{actor}, elsewhere, {time} by their clock", actor=actor, time=time)


def conflict_table(conflict: Conflict) -> Table:
    """What differs, a version a column."""
    shown = [
        details(version.record) | {"Deleted": "yes" if version.record.deleted else "no"}
        for version in conflict.versions
    ]
    labels = [
        label
        for label in {label: None for one in shown for label in one}
        if len({one.get(label, "") for one in shown}) > 1
    ]
    origins = [_origin_text(one.actor, one.made_here, one.at) for one in conflict.versions]
    titles = [say("Version 1 (in force)")]
    titles += [say("Version {number}", number=number) for number in range(2, len(shown) + 1)]
    return Table(
        text_columns("Detail", *titles),
        [("Saved by", *origins), *((label, *(one.get(label) or "empty" for one in shown)) for label in labels)],
    )
