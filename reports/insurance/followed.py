"""An asset's itemised surveys and every defect followed through them, which counts alone do not give."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from data.db.store import Store
from data.derived.defect_states import DefectState, derive_states
from data.derived.episodes import Episode, follow
from data.operations import defects, surveys
from data.records.asset import Asset
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.history import in_order
from data.records.fieldwork.survey import Survey
from data.records.grouping import by_asset
from reports.subject import Subject


@dataclass(frozen=True, eq=False)
class Followed:
    """`surveys` are the final ones, oldest first. Both may be empty for an asset known only by counts."""

    surveys: Sequence[Survey] = ()
    defects: Sequence[tuple[DefectState, Episode]] = ()


def from_records(asset: Asset, recorded: Sequence[Survey], numbered: Iterable[Defect]) -> Followed:
    episodes = [episode for episode in follow(recorded, numbered) if episode.record]
    states = derive_states(episodes, recorded, asset.survey_interval_months)
    return Followed(in_order(recorded), list(zip(states, episodes, strict=True)))


def of_subjects(store: Store, subjects: Sequence[Subject]) -> list[Followed]:
    itemised = [one.asset.id for one in subjects if one.statistics.any_itemised]
    with store.read():
        recorded = by_asset(surveys.of_assets(store, itemised))
        numbered = by_asset(defects.of_assets(store, itemised))
    return [from_records(one.asset, recorded.get(one.asset.id, ()), numbered.get(one.asset.id, ())) for one in subjects]
