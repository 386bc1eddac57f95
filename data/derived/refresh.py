"""Rebuilding the derived tables of assets whose records changed."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

import msgspec
from sqlalchemy import Connection, Table, delete, select

from core.progress import report_progress
from data.db import rows, schema
from data.db.aliases import united_ids, with_ids_replaced
from data.db.bulk.inserting import insert_many
from data.db.store import Store
from data.derived.defect_states import derive_states
from data.derived.episodes import Episode, follow
from data.derived.figures import derive_figures
from data.derived.outdated import outdated_ids
from data.derived.summary.summary import summary_row
from data.records.asset import Asset
from data.records.fieldwork.defect import Defect, Repair
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches, by_asset


def refresh(
    store: Store,
    asset_ids: Iterable[str],
    repairs: Mapping[str, Repair] | None = None,
    in_hand: Mapping[str, Sequence[Survey]] | None = None,
) -> None:
    """Also numbers the defects that are new. `repairs` gives repair dates by finding, as an import brings them.

    `in_hand` spares reading the surveys: by asset, it has all that are now stored.
    """
    with store.write():
        for ids in batches(sorted(set(asset_ids)), 100):
            stored = [one for key in ids for one in in_hand[key]] if in_hand else rows.load_owned(store, Survey, ids)
            _refresh_batch(store, ids, stored, repairs or {})


def refresh_outdated(store: Store) -> None:
    """Finish a migration. It cannot do this itself, since the way that figures are derived changes with releases."""
    if not outdated_ids(store):
        return
    with store.write() as connection:
        # Asked again, since another process may have done it meanwhile.
        outdated = sorted(outdated_ids(store))
        done = 0
        for some in batches(outdated, 50):
            refresh(store, some)
            report_progress((done := done + len(some)) / len(outdated))
        connection.execute(delete(schema.outdated_assets))
        store.mark_changed()


def _refresh_batch(store: Store, asset_ids: list[str], stored: list[Survey], repairs: Mapping[str, Repair]) -> None:
    assets = rows.stored_by_id(store, Asset, asset_ids)
    rivals = _rival_versions(store, stored)
    surveys = by_asset([*stored, *rivals])
    defects = by_asset(rows.load_owned(store, Defect, asset_ids))
    episodes = {key: follow(surveys[key], defects[key], repairs) for key in asset_ids}
    mark = store.database_id[:4].upper()
    rows.put_many(
        store, [defect for key in asset_ids for defect in _number(episodes[key], defects[key], mark, repairs)]
    )
    forked = {rival.id for rival in rivals}
    itemised = {survey.asset_id for survey in stored if survey.coverage}
    types = {item.id: item.type for item in rows.load_owned(store, Equipment, itemised)}
    all_states = []
    summaries = []
    for key in asset_ids:
        states = derive_states(episodes[key], surveys[key], assets[key].survey_interval_months) if episodes[key] else []
        all_states += states
        figures = [
            replace(line, disputed=True) if line.survey_id in forked else line
            for line in derive_figures(surveys[key], episodes[key])
        ]
        if figures:
            summaries.append(summary_row(figures, states, surveys[key], types))
    with store.write() as connection:
        _replace(connection, schema.summaries, asset_ids, summaries)
        _replace(connection, schema.defect_states, asset_ids, msgspec.to_builtins(all_states, builtin_types=[date]))


def _rival_versions(store: Store, surveys: list[Survey]) -> list[Survey]:
    """The other sides of surveys that were changed on two. Until one is chosen, no defect of either may drop out."""
    rivals = schema.rivals.c
    log = schema.revisions.c
    in_force = {survey.id: survey for survey in surveys}
    # As a join, SQLite would go through the whole log.
    differing = log.id.in_(select(rivals.revision_id).where(rivals.differs))
    query = select(log.content).where(differing, log.kind == Survey.KIND)
    with store.read() as connection:
        contents = connection.scalars(query.order_by(log.id)).all()
        our_ids = united_ids(connection) if contents else {}
    versions = (msgspec.json.decode(with_ids_replaced(content, our_ids), type=Survey) for content in contents)
    return [replace(version, date=in_force[version.id].date) for version in versions if version.id in in_force]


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
        imported = (repairs[seen.finding.id] for seen in episode.sightings if seen.finding.id in repairs)
        if episode.repaired_on:
            same_day = [repair for repair in imported if repair.day == episode.repaired_on]
            episode.record = episode.record.with_repair(same_day[-1] if same_day else Repair(episode.repaired_on))
        yield episode.record


def _replace(connection: Connection, table: Table, asset_ids: list[str], lines: list[dict[str, Any]]) -> None:
    connection.execute(delete(table).where(table.c.asset_id.in_(asset_ids)))
    if lines:
        insert_many(connection, table, lines)
