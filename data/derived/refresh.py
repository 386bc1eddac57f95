"""Rebuilding the derived tables of assets whose records changed."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from typing import Any

import msgspec
from sqlalchemy import Connection, Table, delete, insert

from data.db import rows, schema
from data.db.store import Store
from data.derived.episodes import Episode, derive_states, follow
from data.derived.figures import derive_figures
from data.records.asset import Asset
from data.records.fieldwork.defect import Defect, Repair
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches, by_asset


def refresh(store: Store, asset_ids: Iterable[str], repairs: Mapping[str, Repair] | None = None) -> None:
    """Also numbers the defects that are new. `repairs` gives repair dates by finding, as an import brings them."""
    with store.write() as connection:
        for ids in batches(sorted(set(asset_ids)), 50):
            assets = rows.stored_by_id(store, Asset, ids)
            surveys = by_asset(rows.load_owned(store, Survey, ids))
            defects = by_asset(rows.load_owned(store, Defect, ids))
            episodes = {key: follow(surveys[key], defects[key], repairs) for key in ids}
            numbered = [
                defect
                for key in ids
                for defect in _number(episodes[key], defects[key], store.database_id[:4].upper(), repairs or {})
            ]
            rows.put_many(store, numbered)
            figures = [line for key in ids for line in derive_figures(surveys[key], episodes[key])]
            states = [
                line
                for key in ids
                for line in derive_states(episodes[key], surveys[key], assets[key].survey_interval_months)
            ]
            _replace(connection, schema.survey_figures, ids, figures)
            _replace(connection, schema.defect_states, ids, states)


def _number(episodes: list[Episode], known: list[Defect], mark: str, repairs: Mapping[str, Repair]) -> Iterator[Defect]:
    """Give each episode a record that agrees with it, and yield those that need saving."""
    number = max((defect.number for defect in known), default=0)
    for episode in episodes:
        if episode.record and episode.record.repaired_on == episode.repaired_on:
            continue
        if episode.record is None:
            number += 1
            first = episode.sightings[0]
            joint = {name: getattr(first.finding, name) for name in ("equipment_id", "location", "phase")}
            episode.record = Defect(
                asset_id=first.survey.asset_id, number=number, mark=mark, finding_id=first.finding.id, **joint
            )
        for seen in episode.sightings:
            if (repair := repairs.get(seen.finding.id)) and repair.day == episode.repaired_on:
                episode.record = replace(episode.record, repaired_by=repair.by, repair=repair.work)
        episode.record = replace(episode.record, repaired_on=episode.repaired_on)
        yield episode.record


def _replace(connection: Connection, table: Table, asset_ids: list[str], lines: list[Any]) -> None:
    connection.execute(delete(table).where(table.c.asset_id.in_(asset_ids)))
    if lines:
        connection.execute(insert(table), msgspec.to_builtins(lines, builtin_types=[date]))
