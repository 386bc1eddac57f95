"""What a bundle holds, and what importing it does."""

from pathlib import Path
from typing import Any

from data.exchange.bundles import Exchange
from data.language.messages import say, say_count
from data.records.fieldwork.finding import URGENT
from data.records.kinds import kind_count
from reports import wording
from reports.exchange.upheavals import headline, upheaval_warnings
from reports.wording import Verdict


def older_release_note() -> str:
    return say("A ship or office on release 0.1.0 can send you bundles, but cannot import yours until it upgrades.")


def _counted(exchange: Exchange) -> str:
    parts = [kind_count(kind, count) for kind, count in exchange.records.items()]
    if exchange.pictures:
        parts.append(say_count("{count} picture", "{count} pictures", exchange.pictures))
    return wording.listing(parts, 10)


def written_text(exchange: Exchange, file: Path) -> str:
    if counted := _counted(exchange):
        return say("Wrote {file}, with {records}.", file=file, records=counted)
    return say("Wrote {file}, with nothing.", file=file)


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
        names = [asset.shown_name for asset in exchange.new_assets]
        notes.append(say("New assets: {assets}.", assets=wording.listing(names, 30)))
    sentences = [*headline(exchange), _additions_text(exchange)]
    if exchange.conflicts:
        sentences.append(
            say_count(
                "For a manager to settle in Settings: {count} conflict. No version is lost.",
                "For a manager to settle in Settings: {count} conflicts. No version is lost.",
                exchange.conflicts,
            )
        )
    archives_urgent = any(state.urgency == URGENT for one in exchange.upheavals for state in one.open_defects)
    if archives_urgent or any(one.rescan.finding.is_urgent for one in exchange.stranded):
        return Verdict(" ".join(sentences), "bad", tuple(notes))
    if len(sentences) > 1:
        return Verdict(" ".join(sentences), "caution", tuple(notes))
    return Verdict(sentences[0], "good" if exchange.saved else "neutral", tuple(notes))


def figures(exchange: Exchange) -> dict[str, Any]:
    return {
        "saved": exchange.saved,
        "records": {kind.replace(" ", "_"): count for kind, count in exchange.records.items()},
        "pictures": exchange.pictures,
        "assets_created": [asset.full_name for asset in exchange.new_assets],
        "conflicts": exchange.conflicts,
        "warnings": upheaval_warnings(exchange),
    }
