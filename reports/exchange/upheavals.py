"""What an import, or archiving by hand, takes out of sight."""

from collections import Counter
from collections.abc import Sequence

from data.derived.defect_states import DefectState
from data.exchange.bundles import Exchange
from data.exchange.merge.hot_rescans import Stranded
from data.exchange.merge.upheavals import Kind, Upheaval, name_of
from data.language import notation
from data.language.messages import for_later, say, say_count
from data.records.asset import Asset
from data.records.fieldwork.finding import URGENT
from data.records.fieldwork.survey import Survey
from data.records.machines.run import Run
from reports import wording
from reports.records import title
from reports.wording import Verdict

_LISTS = {
    "archived": for_later("Archived, and so gone from the fleet's pages: {records}."),
    "closed": for_later("Closed, and so never due for a survey: {records}."),
    "voided": for_later("Voided, and so no longer counted: {records}."),
    "deleted": for_later("Deleted: {records}."),
    "retired": for_later("Retired, and so off the route: {records}."),
    "renamed": for_later("Renamed: {records}."),
    "united": for_later("Taken as the same as a record of yours, which cannot be undone: {records}."),
}
# The gravest first. Each has its preview, and then its outcome.
_HEADLINES: dict[Kind, tuple[str, str]] = {
    "archived": (
        for_later("This bundle would archive {count} of your assets."),
        for_later("This bundle has archived {count} of your assets."),
    ),
    "closed": (
        for_later("This bundle would close {count} of your assets."),
        for_later("This bundle has closed {count} of your assets."),
    ),
    "voided": (
        for_later("This bundle would void {count} of your surveys."),
        for_later("This bundle has voided {count} of your surveys."),
    ),
    "deleted": (
        for_later("This bundle would delete {count} of your records."),
        for_later("This bundle has deleted {count} of your records."),
    ),
    "united": (
        for_later("This bundle would treat {count} of your records as the same as another."),
        for_later("This bundle has treated {count} of your records as the same as another."),
    ),
    "retired": (
        for_later("This bundle would take {count} of your items of equipment off the route."),
        for_later("This bundle has taken {count} of your items of equipment off the route."),
    ),
    "renamed": (
        for_later("This bundle would rename {count} of your records."),
        for_later("This bundle has renamed {count} of your records."),
    ),
    "joined": (
        for_later("This bundle would join {count} of your surveys into another, where the findings still count."),
        for_later("This bundle has joined {count} of your surveys into another, where the findings still count."),
    ),
}


def headline(exchange: Exchange) -> list[str]:
    if not exchange.stranded:
        return _changes_headline(exchange)
    still_hot = say_count(
        "With this bundle, {count} joint that a re-scan found still hot is on no list of open defects.",
        "With this bundle, {count} joints that a re-scan found still hot are on no list of open defects.",
        len(exchange.stranded),
    )
    return [still_hot, *_changes_headline(exchange)]


def _changes_headline(exchange: Exchange) -> list[str]:
    """The gravest kind of change, the open defects that go out of sight, and how many other changes there are."""
    counts = Counter(one.kind for one in exchange.upheavals)
    gravest = next((kind for kind in _HEADLINES if counts[kind]), None)
    if gravest is None:
        return []
    preview, outcome = _HEADLINES[gravest]
    message = outcome if exchange.saved else preview
    sentences = [say(message, count=notation.number(counts[gravest]))]
    if hidden := [state for one in exchange.upheavals for state in one.open_defects]:
        sentences.append(
            say_count(
                "Archiving takes {count} open defect off the Fleet page.",
                "Archiving takes {count} open defects off the Fleet page.",
                len(hidden),
            )
        )
        if urgent := _urgent(hidden):
            sentences.append(
                say_count("{count} must be repaired at once.", "{count} must be repaired at once.", len(urgent))
            )
    if others := counts.total() - counts[gravest]:
        sentences.append(
            say_count("The list names {count} more change.", "The list names {count} more changes.", others)
        )
    return sentences


def upheaval_warnings(exchange: Exchange) -> list[str]:
    """Every one by name, since a count can hide that a fleet has shrunk to one ship."""
    hiding = [one for one in exchange.upheavals if one.open_defects]
    hiding.sort(key=lambda one: (-len(_urgent(one.open_defects)), name_of(one.before)))
    lists = [
        say(message, records="; ".join(sorted(names)))
        for kind, message in _LISTS.items()
        if (names := [_name(one) for one in exchange.upheavals if one.kind == kind])
    ]
    joins = [
        _join_text(one.asset, one.before, one.after)
        for one in exchange.upheavals
        if one.kind == "joined" and one.asset and isinstance(one.before, Survey) and isinstance(one.after, Survey)
    ]
    worst_first = sorted(exchange.stranded, key=lambda one: one.rescan.finding.gravity, reverse=True)
    archived = [_open_defects_text(name_of(one.before), one.open_defects) for one in hiding]
    return [*map(_stranded_text, worst_first), *archived, *lists, *joins]


def _stranded_text(stranded: Stranded) -> str:
    finding = stranded.rescan.finding
    return say(
        "{asset}: {equipment} ({place}) was still hot at the re-scan of {day}, but the survey that found it is voided "
        "or no longer holds it. Unless that re-scan was a mistake, it still needs repair: enter it in a survey again.",
        asset=stranded.asset.shown_name,
        equipment=stranded.equipment.name,
        place=finding.place,
        day=stranded.rescan.day,
    )


def archiving_warning(asset: Asset, open_defects: Sequence[DefectState]) -> Verdict | None:
    if not open_defects:
        return None
    if asset.archived:
        effect = say("The Fleet page shows no defect of an archived asset.")
    else:
        effect = say("Once it is archived, the Fleet page shows none of its defects.")
    text = f"{_open_defects_text(asset.name, open_defects)} {effect}"
    return Verdict(text, "bad" if _urgent(open_defects) else "caution")


def _urgent(states: Sequence[DefectState]) -> list[DefectState]:
    return [state for state in states if state.urgency == URGENT]


def _open_defects_text(asset: str, states: Sequence[DefectState]) -> str:
    text = say_count("{asset} has {count} open defect.", "{asset} has {count} open defects.", len(states), asset=asset)
    if joints := [f"{state.equipment} ({state.place})" for state in _urgent(states)]:
        at_once = say("Repair at once: {joints}.", joints=wording.listing(joints, 3))
        return f"{text} {at_once}"
    return text


def _join_text(asset: Asset, part: Survey, whole: Survey) -> str:
    if part.date == whole.date:
        return say(
            "{asset}: a survey of {day} is joined into the other survey of that day. Its findings still count there.",
            asset=asset.shown_name,
            day=part.shown_when,
        )
    return say(
        "{asset}: the survey of {day} is joined into the survey of {other}. Its findings still count there.",
        asset=asset.shown_name,
        day=part.shown_when,
        other=whole.shown_when,
    )


def _name(upheaval: Upheaval) -> str:
    before = upheaval.before
    name = name_of(before) or title(before)
    if isinstance(before, Run):
        name = say("{title} of {hours} hours", title=title(before), hours=wording.hours(before.hours))
    if upheaval.after and upheaval.kind in ("renamed", "united"):
        name = f"{name} → {name_of(upheaval.after)}"
    if upheaval.asset and not isinstance(before, Asset):
        return f"{upheaval.asset.shown_name}: {name}"
    return name
