"""Two sets of runs against each other: of two units, two duty modes or two assets."""

import itertools
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from core import compare_samples
from core.homogeneity.holm import holm
from core.interval import Interval
from core.samples.log_rank import LogRank, log_rank, within
from core.samples.runs import mean_life
from core.samples.survival import Runs
from core.samples.two_samples import SampleComparison
from data.db.cache import cached
from data.db.store import Store
from data.language import notation
from data.language.errors import UserError
from data.language.messages import for_later, say
from data.language.text import fold
from data.records.machines.run import Run
from reports import wording
from reports.table import Column, Table, count_columns, text_columns
from reports.units.groups import MOST_RUNS, PeerGroup, Unit, as_sample, peer_groups
from reports.units.words import log_rank_working, three_decimals, two_decimals
from reports.wording import Verdict

ATTRIBUTES = {"mode": for_later("duty mode"), "asset": for_later("asset")}
MOST_PARTS = 12
_TOO_FEW = {
    None: for_later("This takes runs from two different units."),
    "mode": for_later("This takes runs from two different duty modes."),
    "asset": for_later("This takes runs from two different assets."),
}
_NOT_SHOWN = {
    None: for_later("No difference shown between {a} and {b}, which does not prove them the same."),
    "mode": for_later("No difference shown by duty mode, which does not prove that it does not matter."),
    "asset": for_later("No difference shown by asset, which does not prove that it does not matter."),
}
_WORSE = {
    None: for_later("{worse} has shorter runs than {better}. On this evidence it goes to overhaul first."),
    "mode": for_later("The duty mode matters: {worse} has shorter runs than {better}."),
    "asset": for_later("The asset matters: {worse} has shorter runs than {better}."),
}


@dataclass(frozen=True)
class Pair:
    """`ranks` tests the first against the second, and decides where there is one. `gap` sees completed runs only."""

    a: str
    b: str
    gap: SampleComparison | None
    ranks: LogRank | None
    p_value: float
    p_adjusted: float


@dataclass(frozen=True)
class Contest:
    """The clearest pair comes first."""

    parts: dict[str, Runs]
    confidence: float
    pairs: list[Pair]
    notes: tuple[str, ...]

    @property
    def by_log_rank(self) -> bool:
        return any(pair.ranks for pair in self.pairs)

    def mtbf(self, name: str) -> Interval[float] | None:
        runs = self.parts[name]
        return mean_life(
            float(runs.hours.sum()), int(runs.failed.sum()), self.confidence, ends_in_failure=bool(runs.failed.all())
        )


def _tests(a: Runs, b: Runs, by_log_rank: bool) -> tuple[SampleComparison | None, LogRank | None, float]:
    gap = compare_samples(a.hours[a.failed], b.hours[b.failed]) if a.failed.any() and b.failed.any() else None
    if gap and not by_log_rank:
        return gap, None, gap.ks_p
    ranks = log_rank([a, b])[0]
    return gap, ranks, ranks.p_value


def _contest(group: PeerGroup, held: Mapping[str, Sequence[Run]], confidence: float) -> Contest:
    parts = {name: as_sample(runs) for name, runs in held.items() if runs}
    if len(parts) > MOST_PARTS or sum(runs.failed.sum() for runs in parts.values()) > MOST_RUNS:
        raise UserError(
            say(
                "This takes at most {parts} parts and {runs} completed runs. Use a smaller peer group.",
                parts=MOST_PARTS,
                runs=notation.number(MOST_RUNS),
            )
        )
    by_log_rank = not all(runs.failed.all() for runs in parts.values())
    names = list(itertools.combinations(parts, 2))
    results = [_tests(parts[a], parts[b], by_log_rank) for a, b in names]
    adjusted = holm([p_value for _, _, p_value in results]).tolist()
    pairs = [Pair(a, b, *result, p_value) for (a, b), result, p_value in zip(names, results, adjusted, strict=True)]
    return Contest(parts, confidence, sorted(pairs, key=lambda pair: pair.p_value), group.notes)


def of_units(group: PeerGroup, a: Unit, b: Unit, confidence: float) -> Contest:
    return _contest(group, {a.label: a.runs, b.label: b.runs}, confidence)


@cached
def by_attribute(store: Store, group_key: str, attribute: str, confidence: float) -> Contest:
    group = peer_groups(store)[group_key]
    parts = defaultdict(list)
    spelled: dict[str, str] = {}
    for unit in group.units:
        asset = unit.asset.shown_name
        for run in unit.runs:
            if value := run.mode if attribute == "mode" else asset:
                parts[spelled.setdefault(fold(value), value)].append(run)
    return _contest(group, parts, confidence)


def _worse_and_better(contest: Contest, pair: Pair) -> tuple[str, str] | None:
    """None where the runs differ in shape, and the means do not bear out that either side is worse."""
    means = {name: mtbf.estimate if (mtbf := contest.mtbf(name)) else 0 for name in (pair.a, pair.b)}
    worse, better = sorted(means, key=lambda name: means[name])
    ranks = pair.ranks or log_rank([contest.parts[pair.a], contest.parts[pair.b]])[0]
    if math.isclose(means[worse], means[better]) or (ranks.direction == "shorter") != (worse == pair.a):
        return None
    return worse, better


def verdict(contest: Contest, attribute: str | None = None) -> Verdict:
    if not contest.pairs:
        return Verdict(say(_TOO_FEW[attribute]))
    pair = contest.pairs[0]
    if not within(pair.p_adjusted, 1 - contest.confidence):
        return Verdict(say(_NOT_SHOWN[attribute], a=pair.a, b=pair.b), notes=contest.notes)
    order = _worse_and_better(contest, pair)
    if order is None:
        text = say("The runs of {a} and {b} differ, but neither is plainly worse: see the chart.", a=pair.a, b=pair.b)
        return Verdict(text, notes=contest.notes)
    notes = contest.notes
    if attribute == "mode":
        notes = (say("If each unit keeps to its own mode, the cause may be the units and not their duty."), *notes)
    return Verdict(say(_WORSE[attribute], worse=order[0], better=order[1]), "caution", notes)


def _pair_table(contest: Contest) -> Table:
    names = text_columns(say("First"), say("Second"))
    adjusted = Column(say("p adjusted"), wording.p_value)
    if contest.by_log_rank:
        columns = [
            *count_columns(say("Failures of the first")),
            Column(say("Expected if alike"), two_decimals),
            Column(say("p, log-rank"), wording.p_value),
            adjusted,
        ]
        rows: list[tuple[Any, ...]] = [
            (pair.a, pair.b, pair.ranks.observed, pair.ranks.expected, pair.p_value, pair.p_adjusted)
            for pair in contest.pairs
            if pair.ranks
        ]
        return Table([*names, *columns], rows)
    columns = [
        Column(say("Largest gap"), three_decimals),
        Column(say("p, Kolmogorov–Smirnov"), wording.p_value),
        adjusted,
        Column(say("p, Cramér–von Mises"), wording.p_value),
    ]
    rows = [
        (pair.a, pair.b, pair.gap.ks, pair.p_value, pair.p_adjusted, pair.gap.cvm_p)
        for pair in contest.pairs
        if pair.gap
    ]
    return Table([*names, *columns], rows)


def tables(contest: Contest) -> tuple[Table, Table]:
    rows = [(name, runs.hours.size, int(runs.failed.sum()), contest.mtbf(name)) for name, runs in contest.parts.items()]
    counts = count_columns(say("Runs"), say("Failures"))
    return Table([Column(say("Runs of")), *counts, Column(say("MTBF, h"), wording.hours)], rows), _pair_table(contest)


def working(contest: Contest) -> list[str]:
    several = say(
        "With more than two parts, each pair is tested and Holm's adjustment decides. "
        "Runs of one unit are taken as independent."
    )
    if contest.by_log_rank:
        return [log_rank_working(), several]
    gaps = say(
        "Kolmogorov–Smirnov takes the largest gap between two distributions of runs, and decides. "
        "Cramér–von Mises adds up the squared gaps, and stands beside it. "
        "Both p-values come from reshuffling the runs, so tied values do no harm."
    )
    return [gaps, several]


def _pair_figures(pair: Pair) -> dict[str, Any]:
    return {
        "a": pair.a,
        "b": pair.b,
        **{field.name: getattr(pair.gap, field.name, None) for field in fields(SampleComparison)},
        "method": "log-rank" if pair.ranks else "distance",
        "failures": pair.ranks.observed if pair.ranks else None,
        "expected_failures": pair.ranks.expected if pair.ranks else None,
        "p_value": pair.p_value,
        "p_adjusted": pair.p_adjusted,
    }


def figures(contest: Contest) -> dict[str, Any]:
    return {"pairs": list(map(_pair_figures, contest.pairs))}
