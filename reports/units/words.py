"""What a screen of units says: its verdict, its tables and its working."""

import math
from collections.abc import Iterator

from core.interval import Interval
from core.samples.log_rank import LogRank
from core.samples.units import UnitComparison
from data.language import notation
from data.language.messages import for_later, say, say_as
from data.language.text import fold
from reports import wording
from reports.table import Column, Table, count_columns, link
from reports.units.screen import Screened
from reports.wording import Verdict


def two_decimals(value: float) -> str:
    return notation.number(value, ",.2f")


def three_decimals(value: float) -> str:
    return notation.number(value, ".3f")


def with_mtbf(mtbf: Interval[float], estimated: str, at_least: str, **values: str) -> str:
    """The message `estimated` or, where no failure leaves only a lower bound, `at_least`. Each takes {hours}."""
    if math.isinf(mtbf.estimate):
        return say(at_least, hours=wording.hours(mtbf.lower), **values)
    return say(estimated, hours=wording.hours(mtbf.estimate), **values)


def is_mixed(line: Screened) -> bool:
    """The test points one way and the means the other, as with many early failures and a few very long runs."""
    if not (line.test and line.own and line.usual):
        return False
    if line.test.direction == "shorter":
        return line.own.estimate > line.usual.estimate
    return line.own.estimate < line.usual.estimate


def is_worse(line: Screened) -> bool:
    return line.differs and line.test is not None and (line.test.direction == "shorter" or is_mixed(line))


def is_alike(line: Screened) -> bool:
    """Δ can be small for a unit whose runs are tied, however far out they lie. So its mean must agree too."""
    if not (isinstance(line.test, UnitComparison) and line.test.verdict == "like fleet" and line.own and line.usual):
        return False
    return line.test.distance > 0 and line.own.lower <= line.usual.estimate <= line.own.upper


def difference(line: Screened) -> str:
    """A label for a unit that differs."""
    if line.test and line.test.direction == "shorter":
        return say("more short runs, yet a longer mean") if is_mixed(line) else say("shorter runs")
    return say("fewer short runs, yet a shorter mean") if is_mixed(line) else say("longer runs")


def _doubt(line: Screened, test: UnitComparison | LogRank) -> str | None:
    if line.stands_out and test.direction == "shorter":
        return say("its runs look shorter, which may be chance")
    if line.falls_short:
        return say("its own MTBF is lower, so watch it")
    if line.stands_out:
        return say("its runs look longer, which may be chance")
    if not line.unit.completed:
        return say("no failure yet")
    if len(line.unit.runs) == 1:
        return say("one run says too little")
    if isinstance(test, UnitComparison) and test.distance == 0 and test.direction:
        return say("the test cannot see that all its runs are the group's longest")
    return None


def why_undecided(line: Screened, test: UnitComparison | LogRank) -> str:
    """A clause that stands by itself after a colon."""
    return _doubt(line, test) or say("no difference shown")


def standing(line: Screened) -> str:
    """A label. The published lean is left out: it is often likelier wrong than right."""
    test = line.test
    if test is None:
        return say("not tested") if line.unit.runs else say("no runs yet")
    if line.differs:
        return say("differs: {difference}", difference=difference(line))
    if is_alike(line) and not _doubt(line, test):
        return say("like fleet")
    return say("undecided: {reason}", reason=why_undecided(line, test))


def _to_watch(line: Screened) -> bool:
    if line.test is None or line.differs:
        return False
    return line.falls_short or (line.stands_out and line.test.direction == "shorter")


def beyond_the_runs(lines: list[Screened]) -> Iterator[str]:
    longest = max((run.hours for unit in lines[0].group.units for run in unit.runs), default=0)
    if any(line.plan_with and line.plan_with.estimate > longest for line in lines):
        yield say(
            "No run lasted over {hours} hours. The hours between failures hold for runs like these, "
            "and do not promise one longer run.",
            hours=wording.hours(longest),
        )


def _unlike_text(differing: list[Screened]) -> str:
    units = wording.listing([f"{line.unit.label} ({difference(line)})" for line in differing])
    first = differing[0]
    if len(differing) > 1 and any(map(is_worse, differing)):
        return say(
            "Unlike the group: {units}. Inspect those that fail sooner, and plan each with its own figure.", units=units
        )
    if len(differing) > 1:
        return say("Unlike the group: {units}. Plan each with its own figure.", units=units)
    if first.own is None:
        return say("Unlike the group: {units}. It has failed at every start: repair it.", units=units)
    if is_worse(first):
        return say(
            "Unlike the group: {units}. Inspect it, and plan it with {hours} hours between failures.",
            units=units,
            hours=wording.hours(first.own.estimate),
        )
    return with_mtbf(
        first.own,
        for_later("Unlike the group: {units}. Plan it with {hours} hours between failures."),
        for_later("Unlike the group: {units}. Plan it with at least {hours} hours between failures."),
        units=units,
    )


def _watch_notes(lines: list[Screened]) -> Iterator[str]:
    first = lines[0]
    if watched := [line for line in lines if _to_watch(line)]:
        if any(line.differs for line in lines):
            others = watched
        else:
            others = watched[1:]
            yield say(
                "{unit} stands out most, with shorter runs, but that may be chance: watch it.",
                unit=watched[0].unit.label,
            )
        units = wording.listing([line.unit.label for line in others])
        if len(others) == 1:
            yield say("Also watch {unit}, whose runs look shorter, though that may be chance.", unit=units)
        elif others:
            yield say("Also watch {units}: their runs look shorter, though that may be chance.", units=units)
    elif first.stands_out and not first.differs:
        yield say("{unit} stands out most, with longer runs, but that may be chance.", unit=first.unit.label)


def verdict(lines: list[Screened]) -> Verdict:
    group = lines[0].group
    usual = lines[0].usual
    if reason := group.untestable():
        return Verdict(reason, notes=group.notes)
    notes = (*beyond_the_runs(lines), *group.notes)
    differing = [line for line in lines if line.differs]
    if not differing:
        text = say("No unit is shown to differ.")
        if usual:
            text = say(
                "No unit is shown to differ, so plan with {hours} hours between failures.",
                hours=wording.hours(usual.estimate),
            )
        watch = list(_watch_notes(lines))
        return Verdict(" ".join([text, *watch[:1]]), notes=(*watch[1:], *notes))
    sentences = [_unlike_text(differing)]
    if usual and len(differing) < len(lines):
        sentences.append(
            with_mtbf(
                usual,
                for_later("Plan the rest with {hours} hours."),
                for_later("Plan the rest with at least {hours} hours."),
            )
        )
    tone: wording.Tone = "caution" if any(map(is_worse, differing)) else "neutral"
    return Verdict(" ".join(sentences), tone, (*_watch_notes(lines), *notes))


def _statistic(line: Screened) -> float | None:
    if isinstance(line.test, LogRank):
        return line.test.expected
    return line.test.distance if line.test else None


def tables(lines: list[Screened]) -> tuple[Table, Table]:
    """The verdicts, and the figures behind them."""
    verdicts = [
        (
            link(line.unit.label, "units", view="unit", group=fold(line.group.name), unit=line.unit.equipment.id),
            standing(line),
            line.plan_with,
        )
        for line in lines
    ]
    behind = [
        (
            line.unit.label,
            len(line.unit.runs),
            len(line.unit.completed),
            _statistic(line),
            line.own,
            line.test.p_value if line.test else None,
            line.p_adjusted,
        )
        for line in lines
    ]
    if lines[0].group.has_unfailed_runs:
        statistic = Column(say("Expected if alike"), two_decimals)
    else:
        statistic = Column(say("Gap Δ"), three_decimals)
    unit = Column(say_as("machine", "Unit"))
    chances = [Column(title, wording.p_value) for title in (say("p alone"), say("p adjusted"))]
    counts = count_columns(say("Runs"), say("Failures"))
    return (
        Table([unit, Column(say("Verdict")), Column(say("Plan with, h between failures"), wording.hours)], verdicts),
        Table([unit, *counts, statistic, Column(say("Own MTBF, h"), wording.hours), *chances], behind),
    )


def log_rank_working() -> str:
    return say(
        "Some runs ended without a failure, so the log-rank test decides. At each failure it looks at all the runs "
        "that had got so far, and so finds the failures to expect of each side if both ran alike. "
        "p is the chance of so large a gap between the failures seen and expected: the larger of that from seeded "
        "reshuffles of the runs, and that from the normal approximation."
    )


def working(line: Screened) -> list[str]:
    rule = say(
        "A unit differs if p is at most {level}; when a whole group is screened, after Holm's adjustment.",
        level=notation.number(1 - line.confidence, ".6g"),
    )
    mtbf = say(
        "MTBF is all hours over the failures. Figures in brackets are {level} bounds, "
        "and assume a constant failure rate.",
        level=wording.level(line.confidence),
    )
    if line.group.has_unfailed_runs:
        leaving = say(
            "Such a unit leaves the group before the others are tested again, and before the group's MTBF is found. "
            "Any other unit is undecided: this test cannot show that units are alike."
        )
        return [log_rank_working(), f"{rule} {leaving}", mtbf]
    distance = say(
        "Δ is the largest gap between the share of a unit's runs that are at most so long, "
        "and that share among all the runs of the group. "
        "p is the exact chance of so large a gap if the unit's runs were a random few of the group's. "
        "The test is keener on short runs, which matter most, than on long ones."
    )
    alike = say(
        "It is like the fleet if a unit that really ran as this one seems to would rarely show so small a gap. "
        "Otherwise it is undecided. The group's MTBF is that of all its units."
    )
    return [distance, f"{rule} {alike}", mtbf]
