"""Bundles and conflicts in the user's words."""

from typing import Any

from data.exchange.bundles import Exchange
from data.exchange.conflicts import Conflict
from data.language.text import plural
from reports import wording
from reports.records import details, title
from reports.table import Table, text_columns
from reports.wording import Verdict


def contents(exchange: Exchange) -> str:
    parts = [
        plural(count, "item of equipment", "items of equipment") if kind == "equipment" else plural(count, kind)
        for kind, count in exchange.records.items()
    ]
    return wording.listing([*parts, *[plural(exchange.pictures, "picture")] * bool(exchange.pictures)], 10) or "nothing"


def import_verdict(exchange: Exchange) -> Verdict:
    notes = [
        f"{what}: {wording.listing([asset.full_name for asset in assets], 30)}."
        for what, assets in (
            ("New assets", exchange.new_assets),
            ("Recognised as assets of yours", exchange.recognised),
        )
        if assets
    ]
    text = f"{'Added or updated' if exchange.saved else 'Would add or update'} {contents(exchange)}."
    if exchange.conflicts:
        text += f" For a manager to settle in Settings: {plural(exchange.conflicts, 'conflict')}. No version is lost."
    return Verdict(text, "caution" if exchange.conflicts else "good" if exchange.saved else "neutral", tuple(notes))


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
    origins = [
        f"{one.actor}, {'here' if one.made_here else 'elsewhere'}, {one.at:%Y-%m-%d %H:%M} by their clock"
        for one in conflict.versions
    ]
    titles = [f"Version {number}{' (in force)' * (number == 1)}" for number in range(1, len(shown) + 1)]
    return Table(
        text_columns("Detail", *titles),
        [("Saved by", *origins), *((label, *(one.get(label) or "empty" for one in shown)) for label in labels)],
    )
