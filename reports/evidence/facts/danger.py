"""What is dangerous now, by name."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

from data.derived.defect_states import DefectState
from data.language.messages import say, say_count
from reports import wording
from reports.condition import several
from reports.evidence.review import AssetReview, Review
from reports.fieldwork.defects import rise_text
from reports.wording import Tone, Verdict

_MOST_NAMED = 3
_LONGEST_NAME = 48


def conditions(result: Review) -> list[Verdict]:
    """At the period's end, after whatever has become urgent since."""
    then = say("This is the condition on {day}, the period's end.", day=result.dossier.settings.end)
    ended_early = result.dossier.settings.end < result.dossier.issued_at.date() - timedelta(days=1)
    said = several.summed_up_for_evidence([one.condition for one in result.assets])
    if ended_early:
        said = [replace(one, text=f"{one.text} {then}", tone=_not_green(one.tone)) for one in said]
    if worse := [one for one in result.assets if one.records.urgent_since]:
        return [_found_since(worse), *said]
    return said


def _not_green(tone: Tone) -> Tone:
    return "neutral" if tone == "good" else tone


def _found_since(assets: list[AssetReview]) -> Verdict:
    text = say_count(
        "When this report was issued, {count} joint found after its period needed repair at once, on {assets}.",
        "When this report was issued, {count} joints found after its period needed repair at once, on {assets}.",
        sum(one.records.urgent_since for one in assets),
        assets=wording.listing([one.subject.label for one in assets], 3),
    )
    names = assets[0].records.urgent_since_names if len(assets) == 1 else ()
    if not names:
        return Verdict(text, "bad")
    listed = wording.listing([say("“{name}”", name=shortened(name)) for name in names], _MOST_NAMED)
    return Verdict(text, "bad", (say("By name: {joints}.", joints=listed),))


def dangerous(one: AssetReview) -> list[DefectState]:
    """Open in the worst band, and then those with no grade, which may be as bad."""
    return [*one.condition.urgent, *one.condition.ungraded]


def shortened(name: str) -> str:
    """Without its middle, but for the first word there with a number in it, which may be all that tells it apart."""
    if len(name) <= _LONGEST_NAME:
        return name
    half = _LONGEST_NAME // 2
    numbered = [
        word[0] for word in re.finditer(r"\S*\d\S*", name) if word.end() > half and word.start() < len(name) - half
    ]
    return "…".join([name[:half], *(word[:half] for word in numbered[:1]), name[-half:]])


def short_name(state: DefectState) -> str:
    return f"{shortened(state.equipment)}, {shortened(state.place)}"


def in_full(result: Review, most_named: int = _MOST_NAMED) -> list[Verdict]:
    """The condition of a single asset, with what is open now beneath it."""
    [one] = result.assets
    *found_since, condition = conditions(result)
    # A good condition must not stand without what it does not cover.
    limits = condition.notes if one.condition.level == "good" else ()
    return [*found_since, replace(condition, notes=(*_open_now(one, most_named), *limits))]


def _open_now(one: AssetReview, most: int) -> list[str]:
    """A sentence for each of the `most` worst, and for what else is open or unknown."""
    named = dangerous(one)
    sentences = [_named(state, one) for state in named[:most]]
    if rest := named[most:]:
        sentences.append(
            say_count(
                "{count} more open defect is in the worst band or has no grade. It was found on {day}.",
                "{count} more open defects are in the worst band or have no grade. The oldest was found on {day}.",
                len(rest),
                day=min(state.first_seen for state in rest),
            )
        )
    return [*sentences, *besides_the_dangerous(one)]


def _named(state: DefectState, one: AssetReview) -> str:
    return say_count(
        "Defect {number}, {joint}: {reading}. Open for {count} day, since {day}.",
        "Defect {number}, {joint}: {reading}. Open for {count} days, since {day}.",
        max(0, (one.condition.today - state.first_seen).days),
        number=state.label,
        joint=short_name(state),
        reading=rise_text(state) or say("no temperature on record"),
        day=state.first_seen,
    )


def is_unknown(one: AssetReview) -> bool:
    """Whether the last survey found defects and did not say which, or how hot."""
    surveyed = one.condition.subject.surveyed
    return bool(surveyed and surveyed[-1].defects and not surveyed[-1].itemised)


def besides_the_dangerous(one: AssetReview) -> Iterator[str]:
    condition = one.condition
    if not condition.subject.surveyed:
        return
    last = condition.subject.surveyed[-1]
    # A good condition has a note of its own to this effect.
    if is_unknown(one) and condition.level != "good":
        yield say_count(
            "The last survey gave only counts: whether its {count} defect is dangerous, or still open, is unknown.",
            "The last survey gave only counts: whether its {count} defects are dangerous, or still open, is unknown.",
            last.defects,
        )
    if not (is_unknown(one) or dangerous(one) or one.records.urgent_since or condition.hot_pictures):
        yield say(
            "No defect in the worst band is on record as open. The last survey was of {day}.",
            day=last.shown_when,
        )
    if milder := len(condition.open_defects) - len(dangerous(one)):
        yield say_count("{count} milder defect is open.", "{count} milder defects are open.", milder)
