"""The common change in the fire risk of several assets, in words, a table and JSON."""

from collections.abc import Iterable, Iterator
from typing import Any

from data.db.cache import once_per_result
from data.language.manner import joined
from data.language.messages import for_later, say, say_count
from data.language.notation import day_or_year
from reports import wording
from reports.comparisons.caveats import comparability_notes
from reports.insurance import claims, details
from reports.insurance.claims import ASSOCIATION, ASSUMPTION
from reports.insurance.fire_risk import FireRisk
from reports.insurance.fleet_risk import FleetRisk, Member
from reports.insurance.pairing import Counts
from reports.subject import Subject
from reports.table import Column, RowsOnDemand, Table, link, text_columns
from reports.wording import Verdict

_UNPROVEN = claims.Unproven(
    for_later(
        "No change in fire risk is shown for the assets compared: the surveys point to a reduction of about {share}, "
        "but do not prove it."
    ),
    for_later(
        "No change in fire risk is shown for the assets compared: the surveys point to a rise, but do not prove it."
    ),
    for_later("No change in fire risk is shown for the assets compared: hot joints are about as common as they were."),
)


def _names(subjects: Iterable[Subject]) -> str:
    return wording.listing([subject.label for subject in subjects])


@once_per_result
def verdict(risk: FleetRisk) -> Verdict:
    notes = (*_about_members(risk), *comparability_notes(*(member.subject for member in risk.members)))
    if risk.claim == "withheld":
        return _withheld(risk, notes)
    ratio = risk.common.ratio
    if ratio is None:
        text = say("No change in fire risk is shown: these assets had no defect then, and have none now.")
        return Verdict(text, notes=notes)
    grounds = claims.ratio_text(ratio, risk.confidence)
    count = len(risk.compared)
    if risk.claim == "rise":
        text = say_count(
            "The fire risk of the {count} asset compared shows a rise. Look for the cause.",
            "The fire risk of the {count} assets compared shows a rise. Look for the cause.",
            count,
        )
        return Verdict(text, "caution", (grounds, *notes, say(ASSUMPTION)))
    if reduction := risk.claimed_reduction:
        text = say_count(
            "The fire risk of the {count} asset compared shows a reduction of about {share} "
            "({level} interval {bounds}).",
            "The fire risk of the {count} assets compared shows a reduction of about {share} "
            "({level} interval {bounds}).",
            count,
            share=claims.about(reduction.estimate),
            level=wording.level(risk.confidence),
            bounds=wording.bounds(reduction, wording.percent),
        )
        spotless = all(one.level == "good" for one in risk.conditions) and not any(
            one.has_warnings for one in risk.members
        )
        return Verdict(text, "good" if spotless else "neutral", (*notes, grounds, say(ASSOCIATION), say(ASSUMPTION)))
    if ratio.upper < 1:
        remedy = say(
            "The fall rests on early surveys, low loads or unchecked defects. Whole surveys under load would settle it."
        )
    else:
        remedy = say("More assets would narrow the interval. Repairs are counted only for each asset by itself.")
    text = claims.unproven_text(_UNPROVEN, ratio, risk.electrical_share)
    return Verdict(text, notes=(remedy, grounds, *notes, say(ASSUMPTION)))


def main_caveat(risk: FleetRisk) -> str:
    """The one of the verdict's notes that a reader of the claim alone most needs."""
    if risk.claim == "reduction":
        return next(_about_members(risk), say(ASSUMPTION))
    if risk.claim == "withheld" or risk.common.ratio is None:
        return next(iter(verdict(risk).notes), say(ASSUMPTION))
    return next(_about_members(risk), claims.ratio_text(risk.common.ratio, risk.confidence))


def _withheld(risk: FleetRisk, notes: tuple[str, ...]) -> Verdict:
    if risk.urgent:
        text = say(
            "No reduction of the fire risk can be claimed for these assets "
            "while there are joints to repair at once on {assets}.",
            assets=wording.listing([subject.label for subject in risk.urgent], 3),
        )
        remedy = say("Make those repairs, and record them.")
    else:
        text = say("No reduction of the fire risk can be claimed: none of these assets has two surveys to compare.")
        remedy = say("Each needs two surveys of the same extent, nine months or more apart.")
    return Verdict(text, "caution", (remedy, *notes))


def _about_members(risk: FleetRisk) -> Iterator[str]:
    if risen := [one.subject for one in risk.members if one.claim == "rise"]:
        yield say("Taken alone, these show a rise: {assets}.", assets=_names(risen))
    if unfit := [one.subject for one in risk.members if one.against_comparing]:
        yield say(
            "Left out, since their surveys are under nine months apart or cannot be compared: {assets}.",
            assets=_names(unfit),
        )
    if risk.unpaired:
        yield say(
            "Left out for having fewer than two surveys: {assets}.", assets=_names(one.subject for one in risk.unpaired)
        )
    if doubtful := [one.subject for one in risk.compared if one.has_warnings or one.flattered]:
        yield say(
            "An unusually bad baseline, an early last survey, a low load or unchecked defects may flatter: {assets}.",
            assets=_names(doubtful),
        )


def _counts(day: str, counts: Counts) -> str:
    return say(
        "{day}: {defects} of {joints}",
        day=day_or_year(day),
        defects=wording.whole(counts.defects),
        joints=wording.whole(counts.joints),
    )


def _claim_text(risk: Member) -> str:
    """Where repairs decide, the ratio beside the claim is not what it rests on."""
    text = details.claim_cell(risk.claim, risk.claimed_reduction)
    if risk.counts_repairs:
        return joined(
            "\n", [text, say("This rests on how long defects stood until repair, not on the two surveys alone.")]
        )
    return text


@once_per_result
def table(risk: FleetRisk) -> Table:
    together = say("All together"), "", "", risk.common.ratio, details.claim_cell(risk.claim, risk.claimed_reduction)

    def row(one: Member | None) -> tuple[object, ...]:
        if one is None:
            return together
        return (
            one.subject.link,
            _counts(one.baseline_day, one.pairing.then),
            _counts(one.subject.latest().when, one.pairing.now),
            say("Left out") if one.against_comparing else one.ratio,
            link(_claim_text(one), "fire-risk", asset=one.subject.asset.id),
        )

    columns = [
        *text_columns(say("Asset"), say("Baseline"), say("Latest")),
        Column(say("Hot joints, latest ÷ baseline"), wording.significant),
        Column(say("Fire risk")),
    ]
    return Table(columns, RowsOnDemand([None, *risk.worst_first], row))


def working(risk: FleetRisk) -> list[str]:
    common = risk.common
    steps = [
        say(
            "Given an asset's total of defects, its later count is binomial with odds ρ·(joints now / joints then). "
            "One ρ is fitted to all by maximum likelihood. "
            "Assets with a clean baseline are kept, since dropping them would show a reduction where there is none."
        )
    ]
    if common.ratio is None:
        return steps
    steps.append(
        say_count(
            "From the {count} asset with any defect, ρ = {ratio}. The whole risk changes by {share} × (ρ − 1).",
            "From the {count} assets with any defect, ρ = {ratio}. The whole risk changes by {share} × (ρ − 1).",
            common.informative,
            ratio=wording.with_bounds(common.ratio, wording.six_decimals),
            share=wording.level(risk.electrical_share),
        )
    )
    if common.scatter is None:
        return [*steps, say("These counts cannot show their scatter, so the bounds allow for the usual amount.")]
    bounds = say(
        "The bounds are Wald's on log ρ. Scatter across assets is φ = {scatter}; above 1 it widens them.",
        scatter=wording.six_decimals(common.scatter),
    )
    return [*steps, bounds]


def figures(risk: FleetRisk, each: Iterable[FireRisk]) -> dict[str, Any]:
    left_out = [*(one.subject for one in risk.members if one.against_comparing), *(o.subject for o in risk.unpaired)]
    return {
        "assets": list(map(details.figures, each)),
        "left_out": [subject.identity for subject in left_out],
        "claim": risk.claim,
        "withheld_because": risk.withheld_because,
        "confidence": risk.confidence,
        "electrical_share": risk.electrical_share,
        "ratio": risk.common.ratio,
        "reduction": risk.reduction,
        "scatter": risk.common.scatter,
    }
