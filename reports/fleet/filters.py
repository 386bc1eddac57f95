"""Narrowing a fleet to the assets that are worth comparing."""

from dataclasses import dataclass

from data.db.cache import cached, once_per_result
from data.db.store import Store
from data.language.text import fold
from data.operations import assets
from data.records.directory import Directory
from reports.names import asset_kind_name
from reports.subject import Subject, fleet_subjects

TRAITS = ("kind", "operator", "voltage")


@dataclass(frozen=True)
class Filter:
    """An empty part lets everything through."""

    kind: str = ""
    operator: str = ""
    voltage: str = ""
    asset_ids: tuple[str, ...] = ()


def trait_key(value: str) -> str:
    """“440V” and “440 V” are one class."""
    return "".join(fold(value).split())


def trait_name(trait: str, value: str) -> str:
    """A kind is one of our own words. An operator or a voltage is the user's."""
    return asset_kind_name(value) if trait == "kind" else value


def filtered(store: Store, wanted: Filter) -> tuple[Subject, ...]:
    return fleet_subjects(store) if wanted == Filter() else _narrowed(store, wanted)


@cached
def _narrowed(store: Store, wanted: Filter) -> tuple[Subject, ...]:
    traits = {trait: trait_key(value) for trait in TRAITS if (value := getattr(wanted, trait))}
    return tuple(
        subject
        for subject in fleet_subjects(store)
        if all(trait_key(getattr(subject.asset, trait)) == value for trait, value in traits.items())
        and (not wanted.asset_ids or subject.asset.id in wanted.asset_ids)
    )


def trait_values(store: Store, trait: str) -> list[str]:
    return _trait_values(assets.directory(store), trait)


@once_per_result
def _trait_values(known: Directory, trait: str) -> list[str]:
    written = dict.fromkeys(getattr(asset, trait) for asset in known.by_id.values() if not asset.archived)
    spelled = {trait_key(value): value for value in written if value}
    return [spelled[key] for key in sorted(spelled)]
