"""The figures behind a claim about one asset's fire risk: its tables, its working and its JSON."""

from typing import Any

from core import proportion_interval
from core.interval import Interval, complement, scaled
from data.derived.figures import Figures
from data.language import notation
from data.language.messages import say, say_as
from data.records.fieldwork.scheme import shown
from reports import wording
from reports.insurance.claims import ASSUMPTION, about
from reports.insurance.fire_risk import Claim, FireRisk
from reports.insurance.pairing import Counts
from reports.subject import survey_name
from reports.table import Column, Table, count_columns, facts, text_columns
from reports.trends.reliability import reliabilities, reliability_columns


def _claim_name(claim: Claim) -> str:
    names: dict[Claim, str] = {
        "reduction": say_as("of fire risk", "Reduction"),
        "rise": say_as("of fire risk", "Rise"),
        "not shown": say("No change shown"),
        "withheld": say("Claim withheld"),
    }
    return names[claim]


def claim_cell(claim: Claim, reduction: Interval[float] | None) -> str:
    """With a figure only where a reduction is claimed."""
    if reduction is None:
        return _claim_name(claim)
    return say(
        "Reduction of about {share} ({bounds})",
        share=about(reduction.estimate),
        bounds=wording.bounds(reduction, wording.percent),
    )


def table(risk: FireRisk) -> Table:
    """The ratios. They become a share of the fire risk only where a reduction is claimed."""
    if risk.claim == "withheld":
        return facts([])
    ratios = [
        (say("Share of hot joints over the whole time, counting repairs, over the baseline's"), risk.carried_ratio),
        (say("Share of hot joints at the latest survey, over the baseline's (ρ)"), risk.ratio),
        (say("The same for all later surveys together"), risk.all_later_ratio),
    ]
    rows = [(title, wording.with_bounds(ratio, wording.significant)) for title, ratio in ratios if ratio]
    if reduction := risk.claimed_reduction:
        rows += [
            (say("Electrical part of the fire risk at the baseline"), wording.percent(risk.electrical_share)),
            (say("Reduction of the whole fire risk"), wording.with_bounds(reduction, wording.percent)),
        ]
    return facts(rows, (say("Figure"), say("Value")))


def days_table(risk: FireRisk) -> Table:
    columns = [Column(say("Severity")), *count_columns(say("Defects"), say("Days that they stood, in all"))]
    if not risk.standing:
        return Table(columns, [])
    groups = [(shown(severity), spells) for severity, spells in risk.standing.by_severity().items()]
    if len(groups) > 1:
        groups.append((say("All"), list(risk.standing.spells)))
    return Table(columns, [(name, len(spells), sum(spell.days for spell in spells)) for name, spells in groups])


def surveys_table(risk: FireRisk) -> Table:
    history = risk.subject.history
    roles = {risk.baseline: say("Baseline"), risk.latest: say("Latest")}
    columns = [*text_columns(say("Date"), say("Used as")), *count_columns(say("Joints"), say("Defects"))]
    return Table(
        [*columns, *reliability_columns()],
        [
            (survey_name(survey), roles.get(survey), survey.inspected, survey.defects, interval, complement(interval))
            for survey, interval in zip(history, reliabilities(history, risk.confidence), strict=True)
        ],
    )


def _fraction(counts: Counts) -> str:
    return f"{counts.defects}/{counts.joints}"


def working(risk: FireRisk) -> list[str]:
    if risk.ratio is None:
        return [say("ρ = Q* now / Q* at the baseline, which does not exist when neither survey has a defect.")]
    steps = [
        say(
            "ρ = Q* now / Q* at the baseline = ({now}) / ({then}) = {ratio}. Its bounds are normal on the logarithm, "
            "with the variance 1/(n₁ + ½) + 1/(n₀ + ½) + 2a, where a = {excess} allows for scatter between surveys.",
            now=_fraction(risk.pairing.now),
            then=_fraction(risk.pairing.then),
            ratio=wording.with_bounds(risk.ratio, wording.six_decimals),
            excess=notation.number(risk.subject.excess, ".4f"),
        )
    ]
    if risk.standing and risk.carried_ratio:
        steps.append(
            say(
                "Counting repairs decides. A baseline defect stands from the baseline, and a later one from halfway "
                "since its equipment's last scan, each until its repair. That makes {days} defect-days in {span} days, "
                "or {ratio} times the baseline's level.",
                days=wording.whole(risk.standing.defect_days),
                span=wording.whole(risk.standing.span),
                ratio=wording.with_bounds(risk.carried_ratio, wording.six_decimals),
            )
        )
    share = say(
        "A share s = {share} of fires is taken to be electrical, so the whole risk falls by s·(1 − ratio). "
        "A reduction is claimed only if the whole interval lies below 1, and nothing speaks against it.",
        share=wording.level(risk.electrical_share),
    )
    return [*steps, share, say(ASSUMPTION)]


def published_method(risk: FireRisk) -> list[str]:
    ratio = risk.ratio_poisson
    reduction = risk.reduction_by(ratio)
    if ratio is None or reduction is None:
        return [say("The published ratio does not exist when the baseline has no defect.")]
    return [
        say(
            "The published method decides nothing here: it takes counts to be Poisson, and so shows a change "
            "in many assets that have not changed. It also ignores repairs and how hot the joints are."
        ),
        say(
            "It gives ρ = {ratio} with exact bounds, and one-sided p = {p}. The electrical part of the risk becomes "
            "s·ρ = {part}, and s·(1 − ρ) = {reduction}.",
            ratio=wording.with_bounds(ratio, wording.six_decimals),
            p=wording.precise(risk.published.p_less),
            part=wording.percent(risk.electrical_share * ratio.estimate),
            reduction=wording.with_bounds(scaled(reduction, 100), lambda value: wording.with_minus(value, ",.3f", "%")),
        ),
    ]


def carried_figures(risk: FireRisk) -> dict[str, Any] | None:
    if risk.standing is None:
        return None
    return {
        "defect_days": risk.standing.defect_days,
        "by_severity": [
            {"severity": name, "defect_days": sum(spell.days for spell in spells)}
            for name, spells in risk.standing.by_severity().items()
        ],
        "ratio": risk.carried_ratio,
        "reduction": risk.reduction_by(risk.carried_ratio),
    }


def figures(risk: FireRisk) -> dict[str, Any]:
    def survey(one: Figures, compared: Counts) -> dict[str, Any]:
        return {
            "date": one.when,
            "partial": one.partial,
            "inspected": one.inspected,
            "defects": one.defects,
            "defective_share": proportion_interval(one.defects, one.inspected, confidence=risk.confidence),
            "compared": {"inspected": compared.joints, "defects": compared.defects},
        }

    return {
        "asset": risk.subject.identity,
        "condition": risk.condition.figures(),
        "claim": risk.claim,
        "withheld_because": risk.withheld_because,
        "confidence": risk.confidence,
        "electrical_share": risk.electrical_share,
        "baseline": survey(risk.baseline, risk.pairing.then),
        "latest": survey(risk.latest, risk.pairing.now),
        "ratio": risk.ratio,
        "reduction": risk.reduction_by(risk.ratio),
        "ratio_poisson": risk.ratio_poisson,
        "reduction_poisson": risk.reduction_by(risk.ratio_poisson),
        "p_less": risk.published.p_less,
        "all_later_ratio": risk.all_later_ratio,
        "carried": carried_figures(risk),
    }
