"""What an asset is, its key figures, and which way it is going."""

from dataclasses import replace

from data.db.cache import cached
from data.db.store import Store
from data.language.messages import say, say_as, say_count
from data.records.asset import Asset
from reports import wording
from reports.condition.rules import Condition
from reports.fieldwork.repairs.times import repair_times
from reports.fleet.glance import sound_share_figure
from reports.insurance import claims, fire_risk
from reports.names import asset_kind_name
from reports.subject import Subject, subject
from reports.table import KeyFigure, Link, link
from reports.trends import ageing, forecast
from reports.trends.reliability import reliabilities
from reports.trends.schedule import due_day
from reports.wording import Verdict


def details(asset: Asset) -> list[str]:
    return list(
        filter(
            None,
            (
                asset.type or wording.capitalised(asset_kind_name(asset.kind)),
                asset.imo and say("IMO {number}", number=asset.imo),
                asset.code,
                asset.operator,
                asset.voltage,
                say_count("{count} joint", "{count} joints", asset.joints) if asset.joints else "",
                say("Simulated data") if asset.simulated else "",
                say("Archived") if asset.archived else "",
            ),
        )
    )


def counts_only(of: Subject) -> bool:
    """Its last survey did not say which joints were hot, and no earlier defect waits."""
    return bool(of.surveyed) and not of.surveyed[-1].itemised and not of.defects and not of.urgent_drafts


def key_figures(condition: Condition) -> list[KeyFigure]:
    of = condition.subject
    share = reliabilities([of.today()], condition.confidence)[0] if of.history else None
    return [
        *(_of_counts(condition) if counts_only(of) else _of_defects(condition)),
        _next_survey(condition),
        sound_share_figure(
            share,
            condition.confidence,
            lambda text: link(text, "trends", asset=of.asset.id),
            of.asset.target_reliability,
        ),
    ]


def _of_defects(condition: Condition) -> list[KeyFigure]:
    asset_id = condition.subject.asset.id
    still_open = len(condition.open_defects)
    late = len(condition.late)
    urgent = len(condition.urgent)
    waiting = sum(state.awaits_verifying for state in condition.subject.defects)
    return [
        KeyFigure(
            wording.whole(still_open),
            link(say_count("open defect", "open defects", still_open), "defects", asset=asset_id, work="repair"),
            "bad" if urgent else "neutral",
            say_count("{count} to repair at once", "{count} to repair at once", urgent) if urgent else "",
        ),
        KeyFigure(
            wording.whole(late),
            link(say_count("repair is late", "repairs are late", late), "defects", asset=asset_id),
            "caution" if late else "neutral",
            say_count("{count} repair awaits a re-scan", "{count} repairs await a re-scan", waiting) if waiting else "",
        ),
    ]


def _of_counts(condition: Condition) -> list[KeyFigure]:
    of = condition.subject
    last = of.surveyed[-1]
    found = KeyFigure(
        wording.whole(last.defects),
        link(
            say_count("defect at the last survey", "defects at the last survey", last.defects),
            "surveys",
            view="history",
            asset=of.asset.id,
        ),
        detail=say_count("{day}, of {count} joint", "{day}, of {count} joints", last.inspected, day=last.shown_when),
    )
    label = link(say("new defects per 1,000 joints a year"), "trends", view="rate", asset=of.asset.id)
    if not of.periods:
        return [found, KeyFigure(say("Unknown"), label, detail=say("It takes a second survey"))]
    rate = of.mean_rate(condition.confidence)
    detail = say(
        "On average; {level} interval {bounds}",
        level=wording.level(condition.confidence),
        bounds=wording.bounds(rate, wording.per_thousand),
    )
    return [found, KeyFigure(wording.per_thousand(rate.estimate), label, detail=detail)]


def _next_survey(condition: Condition) -> KeyFigure:
    of = condition.subject
    if condition.closed:
        label = link(say("next survey"), "surveys", view="history", asset=of.asset.id)
        return KeyFigure(say_as("surveys", "None due"), label, detail=say("The record is closed"))
    if condition.trend is None:
        return KeyFigure(say("None yet"), link(say("first survey"), "surveys", asset=of.asset.id), "caution")
    text = say("next survey, overdue") if condition.overdue else say("next survey due")
    return KeyFigure(
        due_day(condition.trend),
        link(text, "trends", view="ageing", asset=of.asset.id),
        "caution" if condition.overdue else "neutral",
        say("The last was on {day}", day=of.surveyed[-1].shown_when),
    )


@cached
def outlook(store: Store, asset_id: str, confidence: float) -> list[tuple[Link, Verdict]]:
    """The answer of each analysis, with its main caveat, under a link to that analysis."""
    of = subject(store, asset_id)
    answers = []
    if of.history:
        trend = ageing.verdict(forecast.ageing(of, confidence))
        answers.append(
            (link(say("Trend"), "trends", view="ageing", asset=asset_id), replace(trend, notes=trend.notes[:1]))
        )
    if len(of.history) > 1:
        risk = fire_risk.of_asset(store, asset_id, confidence)
        claim = replace(claims.verdict(risk), notes=(claims.main_caveat(risk),))
        answers.append((link(say("Fire risk"), "fire-risk", asset=asset_id), claim))
    times, by_severity = repair_times(store, asset_id, confidence)
    if by_severity.rows:
        heading = link(say("Time to repair"), "defects", view="times", asset=asset_id)
        answers.append((heading, replace(times, notes=times.notes[:1])))
    return answers
