"""Units and their peer groups."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from core.interval import Interval
from core.samples.runs import mean_life
from core.samples.survival import Runs
from data.db.cache import cached
from data.db.store import Store
from data.language import notation
from data.language.errors import Invalid, NotFound
from data.language.manner import in_english, joined
from data.language.messages import say, say_count
from data.language.text import fold, quoted
from data.operations import assets
from data.operations.machines import runs
from data.records.asset import UNIT_HOLDER, Asset
from data.records.fieldwork.equipment import Equipment
from data.records.machines.run import Run
from reports.subject import Subject, subject

# The exact test's work grows with the square of this.
MOST_RUNS = 30_000


@dataclass(frozen=True)
class Unit:
    equipment: Equipment
    asset: Asset
    label: str
    runs: tuple[Run, ...]

    @cached_property
    def completed(self) -> list[float]:
        """The runs that ended in a failure."""
        return [run.hours for run in self.runs if run.failed]

    def mtbf(self, confidence: float) -> Interval[float] | None:
        return mtbf_of([self], confidence)


@dataclass(frozen=True)
class PeerGroup:
    name: str
    units: tuple[Unit, ...]

    @cached_property
    def completed(self) -> list[float]:
        return [hours for unit in self.units for hours in unit.completed]

    @cached_property
    def has_unfailed_runs(self) -> bool:
        """Then the completed runs alone would mislead, and the log-rank test decides."""
        return any(not run.failed for unit in self.units for run in unit.runs)

    @property
    def notes(self) -> tuple[str, ...]:
        notes = []
        if zero := self.completed.count(0):
            notes.append(
                say(
                    "{number} of the runs have zero length. They count as failures on starting.",
                    number=notation.number(zero),
                )
            )
        if any(unit.asset.simulated for unit in self.units):
            notes.append(say("This rests on simulated data."))
        return tuple(notes)

    def others(self, unit: Unit) -> list[float]:
        return [hours for other in self.units if other.equipment.id != unit.equipment.id for hours in other.completed]

    def untestable(self) -> str | None:
        """Why no unit here can be tested, if so."""
        if len(self.units) == 1:
            return say("{unit} is alone in its group, so it has no peer to be compared with.", unit=self.units[0].label)
        if sum(bool(unit.runs) for unit in self.units) < 2:
            return say("Fewer than two of these units have recorded runs, so there is nothing to compare.")
        if not self.completed:
            return say("None of these units has had a failure, so nothing can tell them apart.")
        if self.has_unfailed_runs:
            return None
        if len(set(self.completed)) == 1:
            return say_count(
                "All {count} completed run is equally long, so nothing can tell these units apart.",
                "All {count} completed runs are equally long, so nothing can tell these units apart.",
                len(self.completed),
            )
        if len(self.completed) > MOST_RUNS:
            return say_count(
                "This group has {count} completed run, and the exact test takes {most}. Split the group.",
                "This group has {count} completed runs, and the exact test takes {most}. Split the group.",
                len(self.completed),
                most=notation.number(MOST_RUNS),
            )
        return None


def as_sample(held: Sequence[Run]) -> Runs:
    return Runs.of([run.hours for run in held], [run.failed for run in held])


def mtbf_of(units: Sequence[Unit], confidence: float) -> Interval[float] | None:
    """All hours over the failures. Where every run ended in a failure, that is the mean run."""
    return mean_life(
        sum(run.hours for unit in units for run in unit.runs),
        sum(len(unit.completed) for unit in units),
        confidence,
        ends_in_failure=all(unit.runs[-1].failed for unit in units if unit.runs),
    )


def surveyable(store: Store, held: Sequence[Asset]) -> list[Subject]:
    """The assets that have a condition. The holder of units that came with no asset has none."""
    ids = dict.fromkeys(asset.id for asset in held if asset.name != UNIT_HOLDER)
    return [subject(store, asset_id) for asset_id in ids]


def owners(store: Store, units: Sequence[Unit]) -> list[Subject]:
    return surveyable(store, [unit.asset for unit in units])


def mean_run(hours: list[float], confidence: float) -> Interval[float] | None:
    return mean_life(sum(hours), len(hours), confidence, ends_in_failure=True)


@cached
def peer_groups(store: Store) -> dict[str, PeerGroup]:
    """By folded name. A named group spans the fleet; the other units of an asset form its own."""
    known = assets.directory(store)
    members: defaultdict[str, list[tuple[Equipment, tuple[Run, ...]]]] = defaultdict(list)
    names: dict[str, str] = {}
    for unit, held in runs.by_unit(store).items():
        name = unit.peer_group or known.label(known.by_id[unit.asset_id])
        names.setdefault(fold(name), name)
        members[fold(name)].append((unit, held))

    def with_asset(asset: Asset, unit: Equipment) -> str:
        return joined(", ", [asset.name if known.label(asset) == asset.name else asset.shown_name, unit.name])

    groups = {}
    for key in sorted(members):
        repeats = Counter(fold(unit.name) for unit, _ in members[key])
        units = [
            Unit(unit, asset, with_asset(asset, unit) if repeats[fold(unit.name)] > 1 else unit.name, held)
            for unit, held in members[key]
            for asset in [known.by_id[unit.asset_id]]
        ]
        groups[key] = PeerGroup(
            names[key], tuple(sorted(units, key=lambda unit: (fold(unit.asset.name), unit.equipment.position)))
        )
    return groups


def find_group(store: Store, name: str) -> PeerGroup:
    groups = peer_groups(store)
    if not groups:
        raise NotFound(say("There is no peer group {name}. The groups are: none.", name=quoted(name)))
    if fold(name) not in groups:
        listed = "; ".join(group.name for group in groups.values())
        raise NotFound(
            say("There is no peer group {name}. The groups are: {groups}.", name=quoted(name), groups=listed)
        )
    return groups[fold(name)]


def find_unit(groups: list[PeerGroup], name: str) -> tuple[PeerGroup, Unit]:
    """By its name, or as “asset, unit”."""

    def names(unit: Unit) -> set[str]:
        name = unit.equipment.name
        return set(map(fold, (unit.label, in_english(unit.label), name, f"{unit.asset.name}, {name}")))

    found = [(group, unit) for group in groups for unit in group.units if fold(name) in names(unit)]
    if not found:
        raise NotFound(say("There is no unit {name} with runs or a peer group.", name=quoted(name)))
    if len(found) > 1:
        meant = "; ".join(f"{unit.asset.name}, {unit.equipment.name}" for _, unit in found)
        raise Invalid(say("{name} may mean: {units}.", name=quoted(name), units=meant))
    return found[0]
