"""Defects: where they stand, what is said of them, and which are one joint."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from sqlalchemy import exists, or_, select

from data.db import rows, schema
from data.db.cache import cached
from data.db.store import Store, not_found
from data.derived.defect_states import DefectState
from data.derived.episodes import Episode, follow
from data.derived.refresh import refresh
from data.language.errors import Invalid, NotFound, refuse
from data.language.messages import say
from data.records.access import Right
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.diagnosis import Diagnosis
from data.records.fieldwork.survey import Survey
from data.records.grouping import batches, by_asset

_states = schema.defect_states
_NEEDIEST_FIRST = select(_states).order_by(_states.c.urgency.desc(), _states.c.first_seen, _states.c.defect_id)


def get(store: Store, defect_id: str) -> Defect:
    store.require(Right.READ)
    return rows.load_one(store, Defect, defect_id)


def of_assets(store: Store, asset_ids: Iterable[str]) -> list[Defect]:
    store.require(Right.READ)
    return rows.load_owned(store, Defect, asset_ids)


@cached
def states(store: Store, asset_id: str | None, only_open: bool) -> list[DefectState]:
    """Of one asset, or of all those in service: the most severe first, then the oldest."""
    store.require(Right.READ, asset_id)
    in_service = select(schema.assets.c.id).where(~schema.assets.c.archived, store.visible(schema.assets.c.id))
    query = _NEEDIEST_FIRST.where(_states.c.asset_id == asset_id if asset_id else _states.c.asset_id.in_(in_service))
    with store.read() as connection:
        return rows.fetch(connection, query.where(_states.c.status == "open") if only_open else query, DefectState)


def states_of_assets(store: Store, asset_ids: Iterable[str]) -> list[DefectState]:
    """In no order. Nothing is kept, so it suits a pass over a whole fleet."""
    store.require(Right.READ)
    query = select(_states).where(store.visible(_states.c.asset_id))
    with store.read() as connection:
        return [
            state
            for ids in batches(asset_ids)
            for state in rows.fetch(connection, query.where(_states.c.asset_id.in_(ids)), DefectState)
        ]


def latest(store: Store, most: int) -> list[DefectState]:
    """Of the assets in service, so many of those last found, and every one that follows a repair verified in doubt."""
    store.require(Right.READ)
    state = _states.c
    in_service = select(schema.assets.c.id).where(~schema.assets.c.archived, store.visible(schema.assets.c.id))
    query = select(_states).where(state.asset_id.in_(in_service))
    in_doubt = select(_states.alias().c.defect_id).filter_by(sound_at_low_load=True)
    newest = (
        select(state.defect_id)
        .where(state.asset_id.in_(in_service))
        .order_by(state.first_seen.desc(), state.defect_id)
        .limit(most)
    )
    with store.read() as connection:
        return rows.fetch(
            connection,
            query.where(state.defect_id.in_(newest.correlate(None)) | state.previous_id.in_(in_doubt)),
            DefectState,
        )


@cached
def episodes(store: Store, asset_id: str) -> list[Episode]:
    """An asset's defects with all their readings, oldest first."""
    store.require(Right.READ, asset_id)
    with store.read():
        return follow(rows.load_owned(store, Survey, [asset_id]), of_assets(store, [asset_id]))


def open_episodes(store: Store, still_open: Sequence[DefectState]) -> dict[str, Episode]:
    """By id, these open defects of a few assets, with all their readings. `previous` and `looks` may be cut short.

    An asset's earlier history is read only if it may bear on them.
    """
    store.require(Right.READ)
    if not still_open:
        return {}
    wanted = by_asset(still_open)
    found: dict[str, Episode] = {}
    with store.read():
        surveys, records = _since_first_seen(store, wanted)
        for asset_id, own in wanted.items():
            followed = _by_defect(follow(surveys[asset_id], records[asset_id]))
            renamed = any(record.same_joint_as_id for record in records[asset_id])
            if renamed or not all(_is_whole(followed.get(state.defect_id), state) for state in own):
                followed = _by_defect(follow(rows.load_owned(store, Survey, [asset_id]), of_assets(store, [asset_id])))
            found |= {state.defect_id: followed[state.defect_id] for state in own if state.defect_id in followed}
    return found


def _since_first_seen(
    store: Store, wanted: dict[str, list[DefectState]]
) -> tuple[dict[str, list[Survey]], dict[str, list[Defect]]]:
    """By asset, its surveys from the first that saw one of these defects, and the records that may bear on them."""
    survey, defect = schema.surveys.c, schema.defects.c
    since = {key: min(state.first_seen for state in own) for key, own in wanted.items()}
    surveyed_since = [(survey.asset_id == key) & (survey.date >= day) for key, day in since.items()]
    # A survey that is known only by its year may have been made on 1 January.
    repaired_since = [
        (defect.asset_id == key) & (defect.repaired_on >= day.replace(month=1, day=1)) for key, day in since.items()
    ]
    spare_number = ~exists().where(_states.c.defect_id == defect.id)
    may_bear = or_(defect.repaired_on.is_(None), defect.same_joint_as_id.is_not(None), *repaired_since, spare_number)
    return (
        by_asset(rows.load_owned(store, Survey, wanted, or_(*surveyed_since))),
        by_asset(rows.load_owned(store, Defect, wanted, may_bear)),
    )


def _by_defect(followed: Iterable[Episode]) -> dict[str, Episode]:
    return {one.record.id: one for one in followed if one.record}


def _is_whole(episode: Episode | None, state: DefectState) -> bool:
    """Whether part of a history gave what all of it would. Only all of it tells which other numbers are spare."""
    return episode is not None and episode.sightings[0].day == state.first_seen and not episode.absorbed


def diagnose(store: Store, defect: Defect, diagnosis: Diagnosis) -> Defect:
    store.require(Right.RECORD, defect.asset_id)
    refuse(diagnosis.problems())
    with store.write():
        saved = rows.put(store, replace(get(store, defect.id), revision=defect.revision, diagnosis=diagnosis))
        refresh(store, [saved.asset_id])
        return saved


def declare_one_joint(store: Store, defect: Defect, other_id: str, reason: str) -> Defect:
    """From now on either name is that joint, in every survey before and after."""
    store.require(Right.RECORD, defect.asset_id)
    if not reason.strip():
        raise Invalid(say("Reason is empty. Say why these are one joint: insurers will read it."))
    with store.write():
        followed = {one.record.id: one for one in episodes(store, defect.asset_id) if one.record}
        if defect.id not in followed or other_id not in followed:
            raise NotFound(not_found("defect"))
        refuse(_why_not_one_joint(followed[defect.id], followed[other_id]))
        mine = replace(get(store, defect.id), revision=defect.revision)
        other = get(store, other_id)
        # A record holds one declaration, so a joint's third name is declared from the other side.
        holder, named = (other, mine) if mine.same_joint_as_id else (mine, other)
        if holder.same_joint_as_id:
            raise Invalid(say("Each of these was already declared one joint with another. Take one of those back."))
        declared = replace(holder, same_joint_as_id=named.id, same_joint_reason=reason.strip())
        refuse(declared.problems())
        saved = rows.put(store, declared, "declared one joint", reason.strip())
        refresh(store, [saved.asset_id])
        return saved


def _why_not_one_joint(one: Episode, other: Episode) -> Iterator[str]:
    surveys = {seen.survey.id for seen in one.looks}
    if one.looks is other.looks:
        yield say("These defects are already at one joint.")
    elif one.looks[0].finding.equipment_id != other.looks[0].finding.equipment_id:
        yield say("These defects are on different equipment. If one was put on the wrong board, amend its survey.")
    elif both := next((seen.survey for seen in other.looks if seen.survey.id in surveys), None):
        yield say(
            "The survey of {day} has a finding under each name. If they are one joint, amend it to remove one.",
            day=both.shown_when,
        )


def part_joints(store: Store, defect: Defect) -> Defect:
    """Take back the declaration that this defect holds."""
    store.require(Right.RECORD, defect.asset_id)
    with store.write():
        parted = replace(get(store, defect.id), revision=defect.revision, same_joint_as_id=None, same_joint_reason="")
        saved = rows.put(store, parted, "parted")
        refresh(store, [saved.asset_id])
        return saved
