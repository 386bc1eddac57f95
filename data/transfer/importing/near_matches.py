"""Imported findings whose joint may be that of an unverified defect, under a slightly different name."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from data.derived.episodes import Episode, Sighting, follow
from data.formats.remarks import Remark
from data.formats.tables.row import Row
from data.language.manner import joined
from data.language.messages import say
from data.language.text import quoted
from data.operations import defects
from data.records.asset import Asset
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.joints import may_be_one
from data.transfer.importing.staging import Staging


def near_match_warnings(staging: Staging, asset: Asset, rows: Mapping[str, Row]) -> Iterator[Remark]:
    """`rows` holds the staged findings' rows, by finding. Each name is warned of once."""
    surveys = staging.surveys_of(asset).values()
    records = defects.of_assets(staging.store, [asset.id]) if asset.revision else []
    states = defects.states(staging.store, asset.id, False) if records else []
    verified = {state.defect_id for state in states if state.status == "verified"}
    episodes = follow(surveys, records, staging.additions.repairs)
    looks = {seen.finding.id: episode.looks for episode in episodes if not episode.previous for seen in episode.looks}
    unverified: defaultdict[object, list[Episode]] = defaultdict(list)
    for episode in _latest_of_each_joint(episodes):
        if not (episode.record and episode.record.id in verified) and not _rechecked_as_sound(episode):
            unverified[_rough_key(episode.sightings[-1].finding)].append(episode)
    warned = set()
    for survey in sorted(surveys, key=lambda survey: survey.date):
        for finding in survey.findings:
            if finding.id not in rows or finding.joint in warned:
                continue
            seen = Sighting(survey, finding)
            for episode in unverified[_rough_key(finding)]:
                if _may_be_at(episode, seen, looks.get(finding.id, [seen])):
                    warned.add(finding.joint)
                    yield rows[finding.id].remark(_warning(seen, episode), "location")


def _latest_of_each_joint(episodes: Sequence[Episode]) -> list[Episode]:
    followed = {id(episode.previous) for episode in episodes}
    return [episode for episode in episodes if id(episode) not in followed]


def _rechecked_as_sound(episode: Episode) -> bool:
    last = episode.looks[-1]
    return bool(episode.repaired_on and last.finding.found_sound and episode.repaired_on <= last.survey.last_day)


def _rough_key(finding: Finding) -> tuple[str, frozenset[str]]:
    """Near matches share it, which spares comparing all with all. 1, 2 and 3 may be a phase."""
    numbers = frozenset(digits.lstrip("0") for digits in re.findall(r"\d+", finding.location))
    return finding.equipment_id, numbers - {"1", "2", "3"}


def _may_be_at(episode: Episode, seen: Sighting, own_looks: Sequence[Sighting]) -> bool:
    if episode.record is None and episode.sightings[0].day >= own_looks[0].day:
        # Of two names that both come in this import, the later one is warned of.
        return False
    named = episode.sightings[-1].finding
    if not may_be_one((seen.finding.location, seen.finding.phase), (named.location, named.phase)):
        return False
    # Names that one survey lists side by side are two joints.
    return {look.survey.id for look in own_looks}.isdisjoint(look.survey.id for look in episode.looks)


def _warning(seen: Sighting, episode: Episode) -> str:
    names = {
        "place": quoted(seen.finding.place),
        "equipment": seen.survey.equipment_name(seen.finding),
        "known": quoted(episode.sightings[-1].finding.place),
    }
    if episode.record:
        doubt = say(
            "{place} on {equipment} may be {known}, the joint of defect {defect}.", defect=episode.record.label, **names
        )
    else:
        doubt = say(
            "{place} on {equipment} may be {known}, found hot on {day}.",
            day=episode.sightings[0].survey.shown_when,
            **names,
        )
    if seen.finding.is_defect:
        return joined(" ", [doubt, say("If so, the two can be declared one joint on the Defects page.")])
    return joined(" ", [doubt, say("If so, give it that name, or it will not count as a re-check.")])
