"""Whether defects were repaired by their due dates, and whether anyone checked the repairs."""

from collections.abc import Iterator

from data.language.messages import say, say_as, say_count
from data.records.fieldwork.finding import URGENT
from reports.evidence.facts.fact import Fact, out_of
from reports.evidence.review import AssetReview
from reports.table import Link, link


def _label(text: str, one: AssetReview) -> Link:
    return link(text, "defects", view="all", asset=one.records.asset.id)


def by_due_date_fact(one: AssetReview) -> Fact:
    """A defect left open past its date counts against it. One that still has time counts neither way."""
    label = _label(say("defects repaired by their due date"), one)
    repaired = one.repaired
    decided = len(repaired) + len(one.condition.late)
    remarks = tuple(_due_remarks(one))
    if decided:
        in_time = sum(state.repaired_in_time for state in repaired)
        falls_short = in_time < decided or bool(one.unlisted_defects)
        return Fact(out_of(in_time, decided), label, falls_short, remarks, one.unlisted_defects)
    if one.unlisted_defects:
        return Fact(say("Unknown"), label, True, remarks)
    if one.defects:
        return Fact(say("None late"), label, False, remarks)
    if one.surveys:
        return Fact(say_as("repairs", "None due"), label, False, (say("No defect is on record for this period."),))
    return Fact(say("No survey"), label, False)


def _due_remarks(one: AssetReview) -> Iterator[str]:
    late = [state for state in one.repaired if state.repaired_late]
    if late:
        yield say_count("{count} defect was repaired late.", "{count} defects were repaired late.", len(late))
    if overdue := len(one.condition.late):
        yield say_count(
            "{count} defect is open past its due date.", "{count} defects are open past their due date.", overdue
        )
    if failed := sum(state.status == "failed again" and not state.repaired_late for state in one.repaired):
        yield say_count(
            "{count} repair was made in time but failed, so it does not count.",
            "{count} repairs were made in time but failed, so they do not count.",
            failed,
        )
    if waiting := len(one.condition.open_defects) - len(one.condition.late):
        yield say_count(
            "{count} open defect is not yet late, and is left out.",
            "{count} open defects are not yet late, and are left out.",
            waiting,
        )
    # That band is due on the day it is found, so "late" alone does not tell a day from a year.
    severe = [
        (state.repaired_on - state.first_seen).days for state in late if state.urgency == URGENT and state.repaired_on
    ]
    # Beside such a defect that is still open, the time of those repaired would flatter.
    if severe and not one.condition.urgent:
        yield say_count(
            "The slowest late repair in the worst band took {count} day.",
            "The slowest late repair in the worst band took {count} days.",
            max(severe),
        )
    if one.unlisted_defects:
        yield say_count(
            "{count} defect was only counted: its severity and repair are unknown.",
            "{count} defects were only counted: their severity and repair are unknown.",
            one.unlisted_defects,
        )


def verified_fact(one: AssetReview) -> Fact:
    label = _label(say("repairs verified as sound"), one)
    if not one.repaired:
        if one.unlisted_defects:
            return Fact(say("Unknown"), label, True)
        return Fact(say("No repairs"), label, False)
    verified = [state for state in one.repaired if state.status == "verified"]
    remarks = []
    if weak := sum(state.sound_at_low_load or state.sound_by == "board scan" for state in verified):
        remarks.append(
            say_count(
                "Of the verified repairs, {count} was checked only at low load or by a scan of its board.",
                "Of the verified repairs, {count} were checked only at low load or by a scan of their board.",
                weak,
            )
        )
    falls_short = len(verified) - weak < len(one.repaired)
    return Fact(out_of(len(verified), len(one.repaired)), label, falls_short, tuple(remarks))
