"""One defect among the faults of its joint, with every reading that was taken there."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from data.db.cache import cached
from data.db.store import Store, not_found
from data.derived.defect_states import DefectState
from data.derived.episodes import Episode, Sighting
from data.language.errors import NotFound
from data.language.messages import say
from data.operations import defects
from data.records.fieldwork.defect import Defect, Repair, Rescan
from data.records.fieldwork.finding import Finding
from reports.table import Link, link


@dataclass(frozen=True)
class Fault:
    """A numbered defect, where it stands, and its readings."""

    defect: Defect
    state: DefectState
    episode: Episode

    @property
    def failures(self) -> list[Rescan]:
        return [rescan for rescan in self.episode.rescans if not rescan.sound]

    @property
    def repairs(self) -> list[Repair]:
        """Oldest first, the failed ones included."""
        return [*(rescan.repair for rescan in self.failures), *filter(None, [self.defect.standing_repair])]


@dataclass(frozen=True)
class Reading:
    """`source` names the survey or the re-scan."""

    day: date
    source: Link | str
    by: str
    finding: Finding
    is_rescan: bool


@dataclass(frozen=True)
class Story(Fault):
    """`earlier` and `later` are the other faults of its joint, oldest first."""

    earlier: list[Fault]
    later: list[Fault]

    @property
    def at_the_joint(self) -> list[Fault]:
        return [*self.earlier, self, *self.later]

    @property
    def readings(self) -> list[Reading]:
        """Every reading of the joint, of this defect or not, in the order in which they were taken."""
        return sorted(self._readings(), key=lambda reading: reading.day)

    def _readings(self) -> Iterator[Reading]:
        """Fault by fault, which settles the order of those that share a day."""
        for fault in self.at_the_joint:
            yield from map(_of_survey, fault.episode.sightings)
            yield from map(_of_rescan, fault.episode.rescans)
        yield from (_of_survey(seen) for seen in self.episode.looks if not seen.finding.is_defect)


def _of_survey(seen: Sighting) -> Reading:
    survey = seen.survey
    name = say("Survey of {day}", day=survey.shown_when)
    source = link(name, "surveys", view="history", asset=survey.asset_id, survey=survey.id)
    return Reading(seen.day, source, survey.inspector, seen.finding, is_rescan=False)


def _of_rescan(rescan: Rescan) -> Reading:
    return Reading(rescan.day, say("Re-scan of {day}", day=rescan.day), rescan.by, rescan.finding, is_rescan=True)


@cached
def faults(store: Store, asset_id: str) -> dict[str, Fault]:
    """An asset's defects by id, oldest first."""
    with store.read():
        states = {state.defect_id: state for state in defects.states(store, asset_id, False)}
        episodes = defects.episodes(store, asset_id)
    return {
        episode.record.id: Fault(episode.record, states[episode.record.id], episode)
        for episode in episodes
        if episode.record and episode.record.id in states
    }


def story(store: Store, asset_id: str, defect_id: str) -> Story:
    known = faults(store, asset_id)
    if defect_id not in known:
        raise NotFound(not_found("defect"))
    own = known[defect_id]
    same_joint = [fault for fault in known.values() if fault.episode.looks is own.episode.looks]
    place = [fault.defect.id for fault in same_joint].index(defect_id)
    return Story(own.defect, own.state, own.episode, same_joint[:place], same_joint[place + 1 :])


def absorbed_by(store: Store, defect: Defect) -> Fault | None:
    """The defect that took this number in."""
    for fault in faults(store, defect.asset_id).values():
        if any(record.id == defect.id for record in fault.episode.absorbed):
            return fault
    return None


def before_and_after(told: Story) -> tuple[list[Reading], list[Reading]]:
    """The readings that came before a repair of this defect, and those after one. Each list has the likeliest first.

    A failed re-scan is in both, once the joint has been repaired again.
    """
    readings = told.readings
    places = {reading.finding.id: place for place, reading in enumerate(readings)}
    sightings = [seen.finding.id for seen in told.episode.sightings]
    before = [readings[places[key]] for key in reversed(sightings)]
    if not told.repairs:
        return before, []
    failures = told.failures if told.defect.standing_repair else told.failures[:-1]
    before += [readings[places[rescan.finding.id]] for rescan in reversed(failures)]
    last = places[told.later[0].episode.sightings[0].finding.id] if told.later else len(readings)
    since_found = readings[places[sightings[0]] : last + 1]
    after = [one for one in since_found if one.finding.id not in sightings and _follows(one, told.repairs[0])]
    return before, after[::-1]


def _follows(reading: Reading, repair: Repair) -> bool:
    return reading.day >= repair.day or reading.finding.after_repair_on == repair.day
