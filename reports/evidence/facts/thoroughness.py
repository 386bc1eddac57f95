"""How much the surveys could have seen: the joints that they covered, and the load that they ran under."""

from collections.abc import Iterator

from data.language.messages import say, say_count
from data.language.notation import number
from data.records.fieldwork.survey import Survey
from reports import wording
from reports.evidence.facts.fact import Fact, out_of, survey_link
from reports.evidence.review import AssetReview


def coverage_fact(one: AssetReview) -> Fact:
    """Of the last survey, since that is what today's condition rests on."""
    asset = one.records.asset
    if not one.surveys:
        return Fact(say("No survey"), survey_link(say("joints scanned at the last survey"), asset.id), True)
    last = one.surveys[-1]
    label = survey_link(say("joints scanned at the last survey"), asset.id, last.id)
    scanned, whole = one.coverage_of(last)
    remarks = tuple(_coverage_remarks(one, last))
    if not whole or not (last.coverage or asset.joints):
        return Fact(say("Unknown"), label, True, remarks)
    left_out = scanned < whole or len(last.scanned) < len(last.coverage)
    value = out_of(scanned, whole) if left_out else say("All {count}", count=wording.whole(whole))
    return Fact(value, label, left_out, remarks)


def _coverage_remarks(one: AssetReview, last: Survey) -> Iterator[str]:
    if not last.coverage and not one.records.asset.joints:
        yield say_count(
            "The last survey inspected {count} joint, but how many the asset has is not on record.",
            "The last survey inspected {count} joints, but how many the asset has is not on record.",
            last.counts[0],
        )
    if skipped := len(last.coverage) - len(last.scanned):
        yield say_count(
            "The last survey left out {skipped} of {count} item of equipment.",
            "The last survey left out {skipped} of {count} items of equipment.",
            len(last.coverage),
            skipped=wording.whole(skipped),
        )
    if uncounted := sum(not item.joints for item in last.coverage):
        yield say_count("{count} item has no joint count.", "{count} items have no joint count.", uncounted)
    if any(item.estimated for item in last.coverage):
        yield say("Some joint counts are estimates.")
    if partial := sum(line.partial for line in one.subject.surveyed):
        yield say_count("{count} survey was partial.", "{count} surveys were partial.", partial)


def load_fact(one: AssetReview) -> Fact:
    """A load noted at a finding says nothing of the boards that looked clean, so only the survey's own counts."""
    limit = one.records.low_load_percent
    text = say("surveys known to be at {limit}% load or more", limit=number(limit, "g"))
    label = survey_link(text, one.records.asset.id)
    if not one.surveys:
        return Fact(say("No survey"), label, True)
    loads = [survey.load_percent for survey in one.surveys if survey.load_percent is not None]
    enough = sum(load >= limit for load in loads)
    remarks = []
    if low := len(loads) - enough:
        remarks.append(
            say_count(
                "{count} survey was at low load, where a loose joint can stay cool.",
                "{count} surveys were at low load, where a loose joint can stay cool.",
                low,
            )
        )
    if unrecorded := len(one.surveys) - len(loads):
        remarks.append(
            say_count("{count} survey has no load on record.", "{count} surveys have no load on record.", unrecorded)
        )
    if (last := one.surveys[-1].load_percent) is not None:
        remarks.append(say("The last survey was at {load}% load.", load=number(last, "g")))
    value = out_of(enough, len(one.surveys)) if loads else say("Unknown")
    return Fact(value, label, enough < len(one.surveys), tuple(remarks))
