"""Two sets of runs against each other: of two units, two duty modes or two assets."""

import itertools
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from core import compare_samples
from core.homogeneity.holm import holm
from core.samples.two_samples import SampleComparison
from data.db.cache import cached
from data.db.store import Store
from data.language.errors import UserError
from data.language.messages import say
from data.language.text import fold
from reports import wording
from reports.table import Column, Table, count_columns, text_columns
from reports.units.groups import MOST_RUNS, PeerGroup, Unit, mean_run, peer_groups
from reports.wording import Verdict

ATTRIBUTES = {"mode": "duty mode", "asset": "asset"}
MOST_PARTS = 12
WORKING = (
    "Kolmogorov–Smirnov takes the largest gap between two distributions of completed runs, and decides. "
    "Cramér–von Mises adds up the squared gaps, and stands beside it. "
    "Both p-values come from reshuffling the runs, so tied values do no harm.",
    "With more than two parts, each pair is tested and Holm's adjustment decides. "
    "Runs of one unit are taken as independent.",
)


@dataclass(frozen=True)
class Contest:
    """`tests` holds each pair of parts, its test and its adjusted p, the clearest first."""

    parts: dict[str, list[float]]
    confidence: float
    tests: list[tuple[str, str, SampleComparison, float]]
    notes: tuple[str, ...]


def _contest(group: PeerGroup, parts: dict[str, list[float]], confidence: float) -> Contest:
    parts = {name: hours for name, hours in parts.items() if hours}
    if len(parts) > MOST_PARTS or sum(map(len, parts.values())) > MOST_RUNS:
        raise UserError(f"This takes at most {MOST_PARTS} parts and {MOST_RUNS:,} runs. Use a smaller peer group.")
    pairs = list(itertools.combinations(parts, 2))
    results = [compare_samples(parts[a], parts[b]) for a, b in pairs]
    adjusted = holm([result.ks_p for result in results]).tolist()
    tests = [(a, b, result, p_value) for (a, b), result, p_value in zip(pairs, results, adjusted, strict=True)]
    return Contest(parts, confidence, sorted(tests, key=lambda test: test[2].ks_p), group.notes)


def of_units(group: PeerGroup, a: Unit, b: Unit, confidence: float) -> Contest:
    return _contest(group, {a.label: a.completed, b.label: b.completed}, confidence)


@cached
def by_attribute(store: Store, group_key: str, attribute: str, confidence: float) -> Contest:
    group = peer_groups(store)[group_key]
    parts = defaultdict(list)
    spelled: dict[str, str] = {}
    for unit in group.units:
        for run in unit.runs:
            if run.failed and (value := run.mode if attribute == "mode" else unit.asset.full_name):
                parts[spelled.setdefault(fold(value), value)].append(run.hours)
    return _contest(group, parts, confidence)


def verdict(contest: Contest, attribute: str | None = None) -> Verdict:
    if not contest.tests:
        return Verdict(
            f"This takes completed runs from two different {ATTRIBUTES[attribute] if attribute else 'unit'}s."
        )
    a, b, _, p_value = contest.tests[0]
    worse, better = sorted((a, b), key=lambda name: sum(contest.parts[name]) / len(contest.parts[name]))
    if p_value <= 1 - contest.confidence:
        lead = f"The {ATTRIBUTES[attribute]} matters: " if attribute else ""
        text = f"{lead}{worse} and {better} differ ({wording.p_is(p_value)}), and {worse} has the shorter mean run."
        if not attribute:
            text = " ".join([text, say("On this evidence it goes to overhaul first.")])
        return Verdict(text, "caution", contest.notes)
    what = f"by {ATTRIBUTES[attribute]}" if attribute else f"between {a} and {b}"
    return Verdict(
        f"No difference shown {what} ({wording.p_is(p_value)}), which does not prove them the same.",
        notes=contest.notes,
    )


def tables(contest: Contest) -> tuple[Table, Table]:
    means = [(name, len(hours), mean_run(hours, contest.confidence)) for name, hours in contest.parts.items()]
    chances = [
        Column(title, wording.p_value) for title in ("p, Kolmogorov–Smirnov", "p adjusted", "p, Cramér–von Mises")
    ]
    return (
        Table([Column("Runs of"), *count_columns("Failures"), Column("Mean run, h", wording.hours)], means),
        Table(
            [*text_columns("First", "Second"), Column("Largest gap", "{:.3f}".format), *chances],
            [(a, b, test.ks, test.ks_p, adjusted, test.cvm_p) for a, b, test, adjusted in contest.tests],
        ),
    )


def figures(contest: Contest) -> dict[str, Any]:
    return {"pairs": [{"a": a, "b": b, **vars(test), "p_adjusted": adjusted} for a, b, test, adjusted in contest.tests]}
