"""Recognising, in a bundle, the ships and equipment that were registered here under other ids."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TypeVar

from sqlalchemy import select

from data.db import rows, schema
from data.db.aliases import with_ids_replaced
from data.db.store import Store
from data.exchange.merge.bundle_file import Bundle, Revision
from data.language.errors import Invalid
from data.language.messages import say
from data.language.text import fold
from data.operations import assets, equipment
from data.records.asset import Asset, why_not_one
from data.records.base import Record
from data.records.fieldwork.equipment import Equipment

NEW = "new"
Matched = TypeVar("Matched", bound=Record)


@dataclass(frozen=True)
class Question:
    """Is the bundle's asset one of these, or another?"""

    asset: Asset
    candidates: list[Asset]


@dataclass
class Matches:
    """`ours` maps every other id of a record to ours, and `owners` each of ours to its asset.

    `recognised` pairs each asset of the bundle that is matched for the first time with ours.
    """

    ours: dict[str, str] = field(default_factory=dict)
    owners: dict[str, str] = field(default_factory=dict)
    recognised: list[tuple[Asset, Asset]] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)

    @property
    def asset_ids(self) -> set[str]:
        return set(self.owners.values())

    def in_our_ids(self, revision: Revision) -> Revision:
        if not self.ours:
            return revision
        content = with_ids_replaced(revision.content, self.ours)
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
    matcher = _Matcher(store, bundle, answers)
    matcher.match_assets(_latest(bundle, Asset))
    matcher.match_equipment(_latest(bundle, Equipment))
    return matcher.matches


class _Matcher:
    def __init__(self, store: Store, bundle: Bundle, answers: Mapping[str, str]) -> None:
        self.matches = Matches()
        self._store = store
        self._directory = assets.directory(store)
        self._answers = {fold(theirs): ours for theirs, ours in answers.items()}
        with store.read() as connection:
            self._our_aliases = {row.alias_id: row.record_id for row in connection.execute(select(schema.aliases))}
        self._their_aliases: defaultdict[str, list[str]] = defaultdict(list)
        for alias, theirs in bundle.aliases.items():
            self._their_aliases[theirs].append(alias)

    def match_assets(self, theirs: list[Asset]) -> None:
        held = {asset.id: self._held_as(asset) for asset in theirs}
        # Those that we hold come first, so that none of ours is given to two of theirs.
        for asset in sorted(theirs, key=lambda asset: held[asset.id] is None):
            known_as = held[asset.id]
            if known_as in (asset.id, self._our_aliases.get(asset.id, asset.id)):
                ours = None
            elif known_as:
                ours = self._directory.by_id.get(known_as)  # the sender has matched the two
            else:
                ours = None if asset.deleted else self._recognise(asset)
            if ours and not asset.deleted:
                self._refuse_if_not_one(asset, ours)
                self.matches.recognised.append((asset, ours))
            our_id = ours.id if ours else known_as or asset.id
            self._note(asset, our_id, our_id)

    def match_equipment(self, theirs: list[Equipment]) -> None:
        held = {item.id: self._held_as(item) for item in theirs}
        taken = set(held.values())
        named = {
            (item.asset_id, fold(item.name)): item.id
            for item in equipment.of_assets(self._store, list(self.matches.owners))
            if item.id not in taken
        }
        for item in theirs:
            owner = self.matches.ours.get(item.asset_id, item.asset_id)
            namesake = None if item.deleted else named.pop((owner, fold(item.name)), None)
            self._note(item, held[item.id] or namesake or item.id, owner)

    def _recognise(self, asset: Asset) -> Asset | None:
        alike = [
            one
            for one in self._directory.match(asset.name, asset.imo, asset.code)
            if one.id not in self.matches.owners and not why_not_one(asset, one)
        ]
        if asset.imo and alike and alike[0].imo == asset.imo:
            return alike[0]
        names = (asset.id, fold(asset.full_name), fold(asset.name))
        answer = next((self._answers[name] for name in names if self._answers.get(name)), None)
        if answer:
            return None if answer == NEW else self._directory.find(answer)
        if alike:
            self.matches.questions.append(Question(asset, alike))
        return None

    def _refuse_if_not_one(self, theirs: Asset, ours: Asset) -> None:
        reason = why_not_one(theirs, ours)
        if ours.id in self.matches.owners:
            reason = reason or say("The bundle holds another asset that is your {asset}.", asset=ours.shown_name)
        if reason:
            raise Invalid(say("{reason} Nothing was imported.", reason=reason))

    def _held_as(self, record: Record) -> str | None:
        ids = [self._our_aliases.get(key, key) for key in (record.id, *self._their_aliases[record.id])]
        stored = rows.stored_by_id(self._store, type(record), ids)
        return next((key for key in ids if key in stored), None)

    def _note(self, record: Record, our_id: str, owner: str) -> None:
        self.matches.ours |= {key: our_id for key in (record.id, *self._their_aliases[record.id]) if key != our_id}
        self.matches.owners[our_id] = owner
