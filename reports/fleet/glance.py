"""The fleet's key figures, and the list behind each. A figure is the length of its list."""

from collections.abc import Callable
from datetime import timedelta

from core.counts.rate import scattered_rate
from core.interval import Interval, complement
from data.db.cache import once_per_result
from data.language.messages import say, say_count
from data.records import clock
from reports import wording
from reports.fieldwork.defects import defect_link, joint_name, rise_text, rises, status_text
from reports.fleet.due import due_within
from reports.fleet.overview import Overview
from reports.table import KeyFigure, Link, Table, link, text_columns

SOON = timedelta(days=90)


def _defect_columns() -> list[str]:
    return [say("Asset"), say("Defect"), say("Joint"), say("Rise"), say("Status")]


@once_per_result
def urgent_table(fleet: Overview) -> Table:
    rows: list[tuple[object, ...]] = []
    for line in fleet.standings:
        asset = line.subject.link
        rows += [
            (asset, defect_link(state), joint_name(state), rise_text(state), status_text(state, line.condition.today))
            for state in line.condition.urgent
        ]
        rows += [
            (
                asset,
                link(say("In a draft"), "surveys", view="itemised", asset=line.subject.asset.id),
                f"{seen.survey.equipment_name(seen.finding)}, {seen.finding.place}",
                ", ".join(rises(seen.finding)),
                say("Repair it, and finalise the survey."),
            )
            for seen in line.condition.urgent_in_drafts
        ]
    return Table(text_columns(*_defect_columns()), rows)


@once_per_result
def late_table(fleet: Overview) -> Table:
    """The most severe first, and then the longest late."""
    late = [(line.subject.link, state) for line in fleet.standings for state in line.condition.late]
    late.sort(key=lambda pair: (-pair[1].precedence, pair[1].due_on))
    today = clock.today()
    return Table(
        text_columns(*_defect_columns()),
        [
            (asset, defect_link(state), joint_name(state), rise_text(state), status_text(state, today))
            for asset, state in late
        ],
    )


@once_per_result
def sound_share(fleet: Overview) -> Interval[float] | None:
    """Of the assets in service, each as it was when last scanned."""
    known = [line.subject.today() for line in fleet.in_service if line.subject.history]
    if not known:
        return None
    hot = sum(survey.defects for survey in known)
    joints = sum(survey.inspected for survey in known)
    share = complement(scattered_rate(hot, joints, fleet.scatter, fleet.confidence))
    return Interval(share.estimate, max(0.0, share.lower), share.upper)


def sound_share_figure(
    share: Interval[float] | None, confidence: float, leading_to: Callable[[str], Link], target: float | None = None
) -> KeyFigure:
    """Never green: R* counts a joint at 95 °C like any other."""
    label = leading_to(say("of joints sound when last scanned"))
    if share is None:
        return KeyFigure(say("Unknown"), leading_to(say("share of sound joints")))
    bounds = wording.bounds(share, wording.sound_share)
    detail = say("{level} interval {bounds}", level=wording.level(confidence), bounds=bounds)
    if target:
        detail = say(
            "{level} interval {bounds}; the target is {target}",
            level=wording.level(confidence),
            bounds=bounds,
            target=wording.level(target),
        )
    return KeyFigure(wording.sound_share(share.estimate), label, detail=detail)


def key_figures(fleet: Overview, to_list: Callable[[str, str], Link]) -> list[KeyFigure]:
    """`to_list` makes the link from its text and the list's name."""
    urgent = len(urgent_table(fleet).rows)
    late = len(late_table(fleet).rows)
    due = due_within(fleet, SOON)
    overdue = sum(one.overdue for one in due)
    also_urgent = sum(state in line.condition.urgent for line in fleet.standings for state in line.condition.late)
    counted_only = sum(
        bool(line.subject.surveyed and line.subject.surveyed[-1].defects and not line.subject.surveyed[-1].itemised)
        for line in fleet.in_service
    )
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
            wording.whole(len(due)),
            to_list(say_count("survey due in 90 days", "surveys due in 90 days", len(due)), "due"),
            "caution" if overdue else "neutral",
            say_count("{count} of them is overdue", "{count} of them are overdue", overdue) if overdue else "",
        ),
        sound_share_figure(sound_share(fleet), fleet.confidence, lambda text: to_list(text, "assets")),
    ]
