"""Narrowing a fleet to the assets that are worth comparing."""

from dataclasses import dataclass

from data.db.cache import cached
from data.db.store import Store
from data.language.text import fold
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


@cached
def filtered(store: Store, wanted: Filter) -> tuple[Subject, ...]:
    traits = {trait: trait_key(value) for trait in TRAITS if (value := getattr(wanted, trait))}
    return tuple(
        subject
        for subject in fleet_subjects(store)
        if all(trait_key(getattr(subject.asset, trait)) == value for trait, value in traits.items())
        and (not wanted.asset_ids or subject.asset.id in wanted.asset_ids)
    )


@cached
def trait_values(store: Store, trait: str) -> list[str]:
    spelled = {trait_key(value): value for subject in fleet_subjects(store) if (value := getattr(subject.asset, trait))}
    return [spelled[key] for key in sorted(spelled)]
