"""The fleet's key figures, and the list behind each. A figure is the length of its list."""

import math
from collections.abc import Callable, Sequence
from datetime import timedelta

from core.counts.rate import scattered_rate
from core.interval import Interval, complement
from data.db.cache import once_per_result
from data.derived.defect_states import DefectState
from data.derived.episodes import Sighting
from data.language.manner import joined
from data.language.messages import say, say_count
from data.records import clock
from data.records.fieldwork.finding import URGENT
from reports import wording
from reports.fieldwork.defects import defect_link, joint_name, rise_text, rises, status_text
from reports.fleet.due import due_within
from reports.fleet.overview import Overview
from reports.subject import Subject
from reports.table import KeyFigure, Link, RowsOnDemand, Table, link, text_columns

SOON = timedelta(days=90)
_MOST_DECIMALS = 6


def _defect_columns() -> list[str]:
    return [say("Asset"), say("Defect"), say("Joint"), say("Rise"), say("Status")]


def _defect_row(subject: Subject, hot: DefectState | Sighting) -> tuple[object, ...]:
    if isinstance(hot, DefectState):
        return subject.link, defect_link(hot), joint_name(hot), rise_text(hot), status_text(hot, clock.today())
    return (
        subject.link,
        link(say("In a draft"), "surveys", view="itemised", asset=subject.asset.id),
        f"{hot.survey.equipment_name(hot.finding)}, {hot.finding.place}",
        joined(", ", rises(hot.finding)),
        say("Repair it, and finalise the survey."),
    )


def _defects_table(hot: Sequence[tuple[Subject, DefectState | Sighting]]) -> Table:
    return Table(text_columns(*_defect_columns()), RowsOnDemand(hot, lambda pair: _defect_row(*pair)))


@once_per_result
def urgent_table(fleet: Overview) -> Table:
    hot: list[tuple[Subject, DefectState | Sighting]] = []
    for line in fleet.needy:
        hot += [(line.subject, state) for state in line.condition.urgent]
        hot += [(line.subject, seen) for seen in line.condition.urgent_in_drafts]
    return _defects_table(hot)


@once_per_result
def late_table(fleet: Overview) -> Table:
    """The most severe first, and then the longest late."""
    late = [(line.subject, state) for line in fleet.needy for state in line.condition.late]
    return _defects_table(sorted(late, key=lambda pair: (-pair[1].precedence, pair[1].due_on)))


def sound_share(fleet: Overview) -> Interval[float] | None:
    """Of the assets in service, each as it was when last scanned."""
    in_service = fleet.columns[~fleet.columns["closed"]]
    hot, joints = (int(in_service[name].sum()) for name in ("known_defects", "known_inspected"))
    if not joints:
        return None
    share = complement(scattered_rate(hot, joints, fleet.scatter, fleet.confidence))
    return Interval(share.estimate, max(0.0, share.lower), share.upper)


def _telling_apart(share: Interval[float]) -> wording.Format:
    """`wording.sound_share`, with more decimals where the bounds would read alike."""

    def decimals(value: float, least: int) -> int:
        return 0 if value >= 1 else max(least, -math.floor(math.log10(1 - value)) - 2)

    def differ(least: int) -> bool:
        lower, upper = (round(100 * bound, decimals(bound, least)) for bound in (share.lower, share.upper))
        return lower < upper

    needed = next(filter(differ, range(1, _MOST_DECIMALS + 1)), 1)
    return lambda value: wording.with_minus(100 * value, f".{decimals(value, needed)}f", "%")


def sound_share_figure(
    share: Interval[float] | None, confidence: float, leading_to: Callable[[str], Link], target: float | None = None
) -> KeyFigure:
    """Never green: R* counts a joint at 95 °C like any other."""
    label = leading_to(say("of joints sound when last scanned"))
    if share is None:
        return KeyFigure(say("Unknown"), leading_to(say("share of sound joints")))
    write = _telling_apart(share)
    bounds = wording.bounds(share, write)
    detail = say("{level} interval {bounds}", level=wording.level(confidence), bounds=bounds)
    if target:
        detail = say(
            "{level} interval {bounds}; the target is {target}",
            level=wording.level(confidence),
            bounds=bounds,
            target=wording.level(target),
        )
    return KeyFigure(write(share.estimate), label, detail=detail)


@once_per_result
def _tally(fleet: Overview) -> tuple[int, int, int, int, int, int, Interval[float] | None]:
    late = [state.urgency for line in fleet.needy for state in line.condition.late]
    columns = fleet.columns
    return (
        int(columns["urgent"].sum()),
        len(late),
        late.count(URGENT),
        len(due_within(fleet, SOON)),
        int(columns["overdue"].sum()),
        int((columns["has_unnamed_defects"] & ~columns["closed"]).sum()),
        sound_share(fleet),
    )


def key_figures(fleet: Overview, to_list: Callable[[str, str], Link]) -> list[KeyFigure]:
    """`to_list` makes the link from its text and the list's name."""
    urgent, late, also_urgent, due, overdue, counted_only, share = _tally(fleet)
    return [
        KeyFigure(
            wording.whole(urgent),
            to_list(say_count("joint to repair at once", "joints to repair at once", urgent), "urgent"),
            "bad" if urgent else "neutral",
            say_count(
                "Unknown for {count} asset with only counts",
                "Unknown for {count} assets with only counts",
                counted_only,
            )
            if counted_only
            else "",
        ),
        KeyFigure(
            wording.whole(late),
            to_list(say_count("repair is late", "repairs are late", late), "late"),
            "caution" if late else "neutral",
            say_count("{count} of them is urgent", "{count} of them are urgent", also_urgent) if also_urgent else "",
        ),
        KeyFigure(
            wording.whole(due),
            to_list(say_count("survey due in 90 days", "surveys due in 90 days", due), "due"),
            "caution" if overdue else "neutral",
            say_count("{count} of them is overdue", "{count} of them are overdue", overdue) if overdue else "",
        ),
        sound_share_figure(share, fleet.confidence, lambda text: to_list(text, "assets")),
    ]
