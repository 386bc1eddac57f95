"""What any chief engineer would take for granted, over generated histories of an itemised ship."""

from dataclasses import dataclass, replace
from itertools import count

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from reports.condition import words
from reports.insurance import claims, details, fire_risk
from reports.plain import plain
from reports.subject import subject
from reports.trends.summary import trend_figures, trend_verdicts
from tests.reports.repairs.ship import Ship

MILD, SEVERE = 44, 120
BOARDS = 4
few = settings(max_examples=12)
ships = count()


@dataclass(frozen=True)
class Fault:
    """Repaired so many days after it was found, or never."""

    board: int = 0
    spot: int = MILD
    repaired_after: int | None = 7


def faults(spots, waits):
    return st.builds(Fault, st.integers(0, BOARDS - 1), st.sampled_from(spots), waits)


def yearly(fault):
    """The new faults of each survey. The baseline is often bad, so that there is a reduction to claim."""
    baseline = st.lists(fault, max_size=3).map(lambda some: some + [Fault()] * 12) | st.lists(fault, max_size=4)
    return st.builds(
        lambda first, later: [first, *later], baseline, st.lists(st.lists(fault, max_size=3), min_size=1, max_size=3)
    )


any_history = yearly(faults([MILD, MILD, MILD, SEVERE], st.none() | st.integers(0, 300)))
repaired_history = yearly(faults([MILD], st.integers(0, 300)))
GOOD = [[Fault()] * 16, [Fault()], [Fault()], []]


def lived(store, history, *, rechecking=True, name="Q", reordered=False):
    """Surveys come every 365 days, the last 40 days ago. Open faults are seen again, unless nobody re-checks."""
    ship = Ship(store, BOARDS, f"Test Tug {next(ships)}")
    still_open = []
    for year, found in enumerate(history):
        days_ago = 40 + 365 * (len(history) - 1 - year)
        named = [(f"{name}{year}-{number}", fault) for number, fault in enumerate(found)]
        seen = [*named, *still_open] if rechecking else named
        findings = [ship.finding(place, fault.spot, fault.board) for place, fault in seen]
        ship.survey(days_ago, *(findings[::-1] if reordered else findings))
        for place, fault in named:
            if fault.repaired_after is None:
                still_open.append((place, fault))
            elif fault.repaired_after <= days_ago:
                ship.repair(place, days_ago - fault.repaired_after)
    return ship


def risk_of(ship):
    return fire_risk.of_asset(ship.store, ship.id, 0.9)


def figures(ship):
    both = trend_figures(subject(ship.store, ship.id), 0.9), details.figures(risk_of(ship))
    return [plain({key: value for key, value in part.items() if key != "asset"}) for part in both]


def test_the_history_that_the_others_spoil_does_show_a_reduction(store):
    risk = risk_of(lived(store, GOOD))
    assert (risk.claim, claims.verdict(risk).tone) == ("reduction", "neutral")
    assert words.verdict(risk.condition).tone == "good"


@few
@given(any_history, st.integers(0, 3), st.booleans())
@example(GOOD, 0, True)
@example(GOOD, 0, False)
def test_an_open_severe_defect_is_never_green_and_never_a_reduction(store, history, year, rechecking):
    spoilt = [list(found) for found in history]
    spoilt[year % len(history)].append(Fault(0, SEVERE, None))
    risk = risk_of(lived(store, spoilt, rechecking=rechecking))
    said = [*trend_verdicts(risk.subject, 0.9, "exact"), claims.verdict(risk)]
    assert (said[0].tone, risk.condition.level) == ("bad", "urgent")
    assert "good" not in [verdict.tone for verdict in said]
    assert risk.claim in ("withheld", "rise")


@few
@given(repaired_history, st.integers(1, 300))
def test_repairing_sooner_never_worsens_a_figure(store, history, gain):
    hastened = [[replace(one, repaired_after=max(0, one.repaired_after - gain)) for one in found] for found in history]
    slow, prompt = risk_of(lived(store, history)), risk_of(lived(store, hastened))
    assert (prompt.ratio, prompt.subject.new_defects) == (slow.ratio, slow.subject.new_defects)
    assert len(prompt.condition.late) <= len(slow.condition.late)
    if slow.carried_ratio:
        assert prompt.standing.defect_days <= slow.standing.defect_days
        assert prompt.carried_ratio.upper <= slow.carried_ratio.upper + 1e-12
    assert prompt.claim == "reduction" or slow.claim != "reduction"
    assert prompt.claim != "rise" or slow.claim == "rise"


@few
@given(any_history, st.sampled_from([38, MILD, SEVERE]))
def test_a_rescan_changes_no_rate(store, history, spot):
    ship = lived(store, [*history[:-1], [Fault(), *history[-1]]])
    before = figures(ship)[0]
    ship.rescan(f"Q{len(history) - 1}-0", 5, spot)
    after = figures(ship)[0]
    for key in ("surveys", "flow_rate", "trend", "next_count", "next_survey"):
        assert after[key] == before[key]


@few
@given(any_history, st.integers(1, 39))
@example([[Fault()] * 8, [Fault()] * 8], 20)
@example([[Fault()] * 16, [Fault(repaired_after=0)] * 7], 39)
def test_a_quick_clean_survey_earns_no_reduction(store, history, days_later):
    ship = lived(store, history)
    before = risk_of(ship).claim
    ship.survey(40 - days_later)
    assert risk_of(ship).claim != "reduction" or before == "reduction"


@few
@given(any_history)
@example([[Fault(repaired_after=None)] * 16, [Fault()], [], []])
def test_ignoring_known_defects_earns_no_reduction(store, history):
    assume(any(fault.repaired_after is None for found in history[:-1] for fault in found))
    assert risk_of(lived(store, history, rechecking=False)).claim != "reduction"


@few
@given(any_history)
def test_renaming_and_reordering_change_nothing(store, history):
    one, other = figures(lived(store, history)), figures(lived(store, history, name="Щит ", reordered=True))
    assert numbers(other) == pytest.approx(numbers(one))


def numbers(value):
    """Every leaf, in order."""
    if isinstance(value, dict):
        return numbers(list(value.values()))
    return [leaf for part in value for leaf in numbers(part)] if isinstance(value, list) else [value]
