"""For how many days hot joints stood, or why that cannot be told."""

from data.db.cache import once_per_result
from data.language.messages import say
from data.records.fieldwork.finding import URGENT
from reports import wording
from reports.charts.fire_risk import shares_chart, standing_chart
from reports.evidence.review import AssetReview
from reports.insurance.fire_risk import FireRisk
from reports.insurance.standing import Standing
from reports.pdf.document import Figure


def _none_found(one: AssetReview) -> bool:
    return (
        bool(one.surveys)
        and not one.defects
        and not any(line.defects or line.hot_pictures for line in one.subject.surveyed)
    )


def cell(one: AssetReview) -> str:
    if one.risk and one.risk.standing:
        return wording.whole(one.risk.standing.defect_days)
    return say("None found") if _none_found(one) else say("Unknown")


def text(one: AssetReview) -> str:
    risk = one.risk
    if risk and risk.standing:
        return " ".join(_counted(risk, risk.standing))
    if _none_found(one):
        return say("No survey in this period found a hot joint, so there are no hot-joint days to count.")
    if not one.defects and any(line.hot_pictures for line in one.subject.surveyed):
        return say("Hot-joint days are unknown: a hot picture has no finding.")
    if not risk:
        return say("Hot-joint days are unknown: counting them takes two surveys with joint counts.")
    if not all(survey.itemised for survey in risk.surveys):
        return say("Hot-joint days are unknown: a survey that gives only counts does not say how long a defect stood.")
    if not risk.pairing.shared:
        return say("Hot-joint days are unknown: the baseline and the last survey share too little equipment.")
    if not one.repaired:
        return say("Hot-joint days are unknown: no repair is on record, so the defects may all still stand.")
    return say("Hot-joint days are unknown: the surveys are too close together.")


def _counted(risk: FireRisk, standing: Standing) -> list[str]:
    total = round(standing.defect_days)
    known = round(standing.days_after_finding)
    sentences = [
        say(
            "Hot-joint days from {first} to {last}: about {total}. "
            "Of those, {known} came after a joint was found hot, and an estimated {unseen} before.",
            total=wording.whole(total),
            first=risk.baseline.shown_when,
            last=risk.latest.shown_when,
            known=wording.whole(known),
            unseen=wording.whole(total - known),
        )
    ]
    if severe := round(sum(spell.days for spell in standing.spells if spell.urgency == URGENT)):
        sentences.append(say("Defects in the worst band account for {days}.", days=wording.whole(severe)))
    if any(state.equipment_id not in (risk.pairing.shared or ()) for state, _ in risk.followed.defects):
        sentences.append(say("Defects on equipment with no joint count, or not scanned both times, are left out."))
    return sentences


@once_per_result
def figure(one: AssetReview, height: int) -> Figure | None:
    """Where the days cannot be counted, each survey's defects stand in for them."""
    if not one.risk:
        return None
    if one.risk.standing:
        caption = say(
            "One joint hot for one day is a hot-joint day. They are the shaded area, which ends at the last survey."
        )
        return Figure(standing_chart(one.risk, height), caption)
    caption = say(
        "Defects at each survey, with {level} confidence intervals.", level=wording.level(one.risk.confidence)
    )
    return Figure(shares_chart(one.risk, height), caption)
