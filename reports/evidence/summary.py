"""What a report opens with: what is dangerous now, then the facts, and last the model's claim."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from data.db.cache import once_per_result
from data.language.messages import say, say_count
from reports import wording
from reports.condition import words
from reports.evidence.dossier import Settings
from reports.evidence.facts import danger, hot_days
from reports.evidence.facts.fact import Fact
from reports.evidence.facts.punctuality import on_time_fact
from reports.evidence.facts.repairs import by_due_date_fact, verified_fact
from reports.evidence.facts.thoroughness import coverage_fact, load_fact
from reports.evidence.review import AssetReview, Review
from reports.insurance import claims, details, fleet_claims
from reports.table import Column, Marked, Table, link, text_columns
from reports.wording import Verdict


class KeyFacts(NamedTuple):
    """In the order in which they are shown."""

    on_time: Fact
    coverage: Fact
    load: Fact
    by_due_date: Fact
    verified: Fact

    def remarks(self) -> list[str]:
        """A paragraph on the schedule, one on coverage and load, and one on repairs."""
        subjects = ((self.on_time,), (self.coverage, self.load), (self.by_due_date, self.verified))
        paragraphs = (" ".join(remark for fact in facts for remark in fact.remarks) for facts in subjects)
        return list(filter(None, paragraphs))


@once_per_result
def key_facts(one: AssetReview, settings: Settings) -> KeyFacts:
    return KeyFacts(
        on_time_fact(one, settings), coverage_fact(one), load_fact(one), by_due_date_fact(one), verified_fact(one)
    )


def definitions() -> list[str]:
    return [
        say(
            "A joint is an electrical contact connection, and a defect is a joint found hot. "
            "The worst band is the most severe grade of the asset's scheme."
        ),
        say(
            "A repeat survey is on time if it came within the owner's present interval, and a month's grace, "
            "of the last whole one. Each due date that passed counts against it. The first survey had none."
        ),
        say(
            "A repair's due date is set by its grade. In the built-in schemes, the worst band is due on the day "
            "it is found. A repair is verified when the joint is looked at again and found sound."
        ),
        say(
            "One joint hot for one day is a hot-joint day. A defect is taken to have arisen halfway between "
            "the scan that found it and the one before. Days after the last survey are not counted."
        ),
    ]


def alone(result: Review, one: AssetReview) -> Review:
    return replace(result, assets=[one], common=None)


def conclusion(result: Review) -> Verdict:
    only = result.assets[0]
    if result.common:
        return fleet_claims.verdict(result.common)
    if len(result.assets) == 1 and only.risk:
        return claims.verdict(only.risk)
    if any(one.surveys for one in result.assets):
        return Verdict(
            say("A single survey shows where an asset stands, but no change in fire risk can be claimed from it.")
        )
    return Verdict(say("No final survey lies in this period, so this report is no evidence of diagnostics."), "caution")


def claim(result: Review) -> Verdict:
    """The conclusion with its one main caveat."""
    said = conclusion(result)
    if result.common:
        return replace(said, notes=(fleet_claims.main_caveat(result.common),))
    risk = result.assets[0].risk
    return replace(said, notes=(claims.main_caveat(risk),)) if risk else said


def other_caveats(result: Review) -> list[str]:
    main = claim(result).notes
    return [note for note in conclusion(result).notes if note not in main]


def claim_heading() -> str:
    return say("Fire risk, as a model estimates it")


def worst_first(assets: Sequence[AssetReview]) -> list[AssetReview]:
    def gravity(one: AssetReview) -> tuple[int, ...]:
        condition = one.condition
        urgent = condition.urgent_count + one.records.urgent_since
        return -urgent, words.rank(condition.level), -len(condition.ungraded), -len(condition.late)

    return sorted(assets, key=gravity)


def _danger_cell(one: AssetReview) -> str:
    condition = one.condition
    level = words.level_name(condition)
    if one.records.urgent_since:
        return say_count(
            "Urgent: {count} joint to repair at once, found after the period",
            "Urgent: {count} joints to repair at once, found after the period",
            one.records.urgent_since,
        )
    if condition.urgent:
        return say_count(
            "Urgent: repair {count} joint at once, {joint}",
            "Urgent: repair {count} joints at once, first {joint}",
            len(condition.urgent),
            joint=danger.short_name(condition.urgent[0]),
        )
    if condition.ungraded:
        return say("{level}: no grade for {joint}", level=level, joint=danger.short_name(condition.ungraded[0]))
    if danger.is_unknown(one):
        return say("{level}; severity unknown (counts only)", level=level)
    if condition.level == "unknown":
        return level
    return say("{level}; none open in the worst band", level=level)


def asset_row(one: AssetReview, settings: Settings) -> tuple[Any, ...]:
    """The facts in the order of a single asset's first page."""
    claim = details.claim_cell(one.risk.claim, one.risk.claimed_reduction) if one.risk else say("No claim")
    return (
        one.subject.link,
        Marked(_danger_cell(one), "bad" if one.records.urgent_since else words.level_tone(one.condition)),
        *(fact.cell for fact in key_facts(one, settings)),
        hot_days.cell(one),
        link(claim, "evidence", asset=one.subject.asset.id),
    )


def assets_columns() -> list[Column]:
    return text_columns(
        say("Asset"),
        say("Condition, and open now"),
        say("Repeat surveys on time"),
        say("Joints at last survey"),
        say("Surveys at enough load"),
        say("Repaired by due date"),
        say("Repairs verified"),
        say("Hot-joint days"),
        say("Fire risk"),
    )


@once_per_result
def assets_table(result: Review) -> Table:
    return Table(assets_columns(), [asset_row(one, result.dossier.settings) for one in worst_first(result.assets)])


def assets_key() -> str:
    return say(
        "The worst come first. Hot-joint days grow with an asset's size and its years on record, "
        "so they do not rank assets."
    )


def title_of(result: Review) -> str:
    return wording.listing([one.subject.label for one in result.assets], 3)
