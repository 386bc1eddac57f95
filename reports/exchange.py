"""Bundles and conflicts in the user's words."""

from datetime import datetime
from typing import Any

from data.exchange.bundles import Exchange
from data.exchange.conflicts import Conflict
from data.exchange.merge.upheavals import Upheaval, name_of
from data.language.messages import for_later, say, say_count
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from data.records.kinds import kind_count
from data.records.machines.run import Run
from reports import wording
from reports.fieldwork.findings import dropped_defects
from reports.records import details, title
from reports.table import Table, text_columns
from reports.wording import Verdict

_UPHEAVALS = {
    "archived": for_later("Archived, and so gone from the fleet's pages: {records}."),
    "voided": for_later("Voided, and so no longer counted: {records}."),
    "deleted": for_later("Deleted: {records}."),
    "retired": for_later("Retired, and so off the route: {records}."),
    "renamed": for_later("Renamed: {records}."),
    "united": for_later("United with a record of yours, which cannot be undone: {records}."),
}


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
    notes = upheaval_warnings(exchange)
    if exchange.new_assets:
        names = [asset.full_name for asset in exchange.new_assets]
        notes.append(say("New assets: {assets}.", assets=wording.listing(names, 30)))
    sentences = [_additions_text(exchange)]
    if exchange.upheavals:
        sentences.insert(0, _upheavals_text(exchange))
    if exchange.conflicts:
        sentences.append(
            say_count(
                "For a manager to settle in Settings: {count} conflict. No version is lost.",
                "For a manager to settle in Settings: {count} conflicts. No version is lost.",
                exchange.conflicts,
            )
        )
    if len(sentences) > 1:
        return Verdict(" ".join(sentences), "caution", tuple(notes))
    return Verdict(sentences[0], "good" if exchange.saved else "neutral", tuple(notes))


def _upheavals_text(exchange: Exchange) -> str:
    if exchange.saved:
        return say_count(
            "This bundle has removed, renamed or united {count} of your records.",
            "This bundle has removed, renamed or united {count} of your records.",
            len(exchange.upheavals),
        )
    return say_count(
        "This bundle would remove, rename or unite {count} of your records.",
        "This bundle would remove, rename or unite {count} of your records.",
        len(exchange.upheavals),
    )


def upheaval_warnings(exchange: Exchange) -> list[str]:
    """Every one by name, since a count can hide that a fleet has shrunk to one ship."""
    return [
        say(message, records="; ".join(sorted(names)))
        for kind, message in _UPHEAVALS.items()
        if (names := [_upheaval_name(one) for one in exchange.upheavals if one.kind == kind])
    ]


def _upheaval_name(upheaval: Upheaval) -> str:
    before = upheaval.before
    name = name_of(before) or title(before)
    if isinstance(before, Run):
        name = say("{title} of {hours} hours", title=title(before), hours=wording.hours(before.hours))
    if upheaval.after and upheaval.kind in ("renamed", "united"):
        name = f"{name} → {name_of(upheaval.after)}"
    if upheaval.asset and not isinstance(before, Asset):
        return f"{upheaval.asset.full_name}: {name}"
    return name


def figures(exchange: Exchange) -> dict[str, Any]:
    return {
        "saved": exchange.saved,
        "records": {kind.replace(" ", "_"): count for kind, count in exchange.records.items()},
        "pictures": exchange.pictures,
        "assets_created": [asset.full_name for asset in exchange.new_assets],
        "conflicts": exchange.conflicts,
        "warnings": upheaval_warnings(exchange),
    }


def conflict_title(conflict: Conflict, asset_names: dict[str, str]) -> str:
    record = conflict.versions[0].record
    return ": ".join(filter(None, (asset_names.get(record.owner_id or ""), title(record))))


def _origin_text(actor: str, made_here: bool, at: datetime) -> str:
    time = f"{at:%Y-%m-%d %H:%M}"
    if made_here:
        return say("{actor}, here, {time} by their clock", actor=actor, time=time)
    return say("{actor}, elsewhere, {time} by their clock", actor=actor, time=time)


def conflict_verdict(conflict: Conflict) -> Verdict:
    """What happened, what holds meanwhile, and which defects each choice would close."""
    records = [version.record for version in conflict.versions]
    if not isinstance(records[0], Survey):
        return Verdict(
            say("This was changed differently on two sides. Until it is settled, version 1 holds."), "caution"
        )
    if conflict.joinable:
        text = say("Two surveys have this date. If they cover different equipment, join them. Otherwise keep one.")
    elif conflict.twins:
        text = say("Two surveys have this date, one of them by counts alone. Keep one.")
    else:
        text = say("This survey was changed differently on two sides. Keep one version.")
    notes = [say("Until then, the defects of every version stay open, and no evidence can be issued.")]
    surveys = [record for record in records if isinstance(record, Survey)]
    for number, kept in enumerate(surveys, 1):
        others = (other for other in surveys if other is not kept and other.status == "final")
        if dropped := [name for other in others for name in dropped_defects(other, kept)]:
            notes.append(
                say(
                    "Keeping version {number} drops these defects unrepaired: {defects}.",
                    number=number,
                    defects="; ".join(dict.fromkeys(dropped)),
                )
            )
    return Verdict(text, "caution", tuple(notes))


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
    titles = [say("Version {number}", number=number) for number in range(1, len(shown) + 1)]
    return Table(
        text_columns("Detail", *titles),
        [("Saved by", *origins), *((label, *(one.get(label) or "empty" for one in shown)) for label in labels)],
    )
