"""Recognising, in a bundle, the ships and equipment that were registered here under other ids."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TypeVar

from sqlalchemy import select

from data.db import rows, schema
from data.db.store import Store
from data.exchange.merge.bundle_file import Bundle, Revision
from data.language.text import fold
from data.operations import assets, equipment
from data.records.asset import Asset
from data.records.base import Record
from data.records.fieldwork.equipment import Equipment

NEW = "new"
_UUID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")
Matched = TypeVar("Matched", bound=Record)


@dataclass(frozen=True)
class Question:
    """Is the bundle's asset one of these, or another?"""

    asset: Asset
    candidates: list[Asset]


@dataclass
class Matches:
    """`ours` maps every other id of a record to ours, and `owners` each of ours to its asset."""

    ours: dict[str, str] = field(default_factory=dict)
    owners: dict[str, str] = field(default_factory=dict)
    recognised: list[Asset] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)

    def in_our_ids(self, revision: Revision) -> Revision:
        if not self.ours:
            return revision
        content = _UUID.sub(lambda found: self.ours.get(found[0], found[0]), revision.content)
        record_id = self.ours.get(revision.record_id, revision.record_id)
        asset_id = self.ours.get(revision.asset_id or "", revision.asset_id)
        return replace(revision, record_id=record_id, asset_id=asset_id, content=content)


def _latest(bundle: Bundle, record_type: type[Matched]) -> list[Matched]:
    contents = {
        revision.record_id: revision.content for revision in bundle.revisions if revision.kind == record_type.KIND
    }
    return [
        record
        for content in contents.values()
        if isinstance(record := rows.from_content(record_type.KIND, content), record_type)
    ]


def match(store: Store, bundle: Bundle, answers: Mapping[str, str]) -> Matches:
    """`answers` maps an asset of the bundle, by id or name, to one of ours or to NEW."""
    with store.read() as connection:
        aliases = {row.alias_id: row.record_id for row in connection.execute(select(schema.aliases))}
    matches = Matches()
    other_ids = defaultdict(list)
    for alias, theirs in bundle.aliases.items():
        other_ids[theirs].append(alias)

    def held_as(record: Record) -> str | None:
        ids = [aliases.get(key, key) for key in (record.id, *other_ids[record.id])]
        stored = rows.stored_by_id(store, type(record), ids)
        return next((key for key in ids if key in stored), None)

    def note(record: Record, ours: str, owner: str) -> None:
        matches.ours |= {key: ours for key in (record.id, *other_ids[record.id]) if key != ours}
        matches.owners[ours] = owner

    known = assets.directory(store)
    answered = {fold(theirs): ours for theirs, ours in answers.items()}
    for asset in _latest(bundle, Asset):
        ours = held_as(asset)
        if ours is None and not asset.deleted:
            alike = [
                one
                for one in known.match(asset.name, asset.imo, asset.code)
                if one.simulated == asset.simulated and one.id not in matches.owners
            ]
            alike = [one for one in alike if not (one.imo and asset.imo) or one.imo == asset.imo]
            answer = answered.get(asset.id) or answered.get(fold(asset.full_name)) or answered.get(fold(asset.name))
            if asset.imo and alike and alike[0].imo == asset.imo:
                ours = alike[0].id
            elif answer and answer != NEW:
                ours = known.find(answer).id
            elif alike and not answer:
                matches.questions.append(Question(asset, alike))
            matches.recognised += [known.by_id[ours]] if ours else []
        note(asset, ours or asset.id, ours or asset.id)

    items = _latest(bundle, Equipment)
    held = {item.id: held_as(item) for item in items}
    taken = set(held.values())
    named = {
        (item.asset_id, fold(item.name)): item.id
        for item in equipment.of_assets(store, list(matches.owners))
        if item.id not in taken
    }
    for item in items:
        owner = matches.ours.get(item.asset_id, item.asset_id)
        namesake = None if item.deleted else named.pop((owner, fold(item.name)), None)
        note(item, held[item.id] or namesake or item.id, owner)
    return matches
