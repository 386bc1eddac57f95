"""The evidence report, as a document."""

from collections.abc import Iterator

from data.db.store import Store
from data.language.manner import current_language
from data.language.messages import say
from data.records.access import actor_name
from reports import wording
from reports.charts.trends import reliability_chart
from reports.evidence import grouping, summary
from reports.evidence.checking.headline import headline
from reports.evidence.dossier import Dossier
from reports.evidence.parts import defects, opening, pictures
from reports.evidence.parts.methods import methods
from reports.evidence.parts.surveys import surveys_table
from reports.evidence.review import AssetReview, Review
from reports.insurance import claims, details
from reports.names import asset_kind_name
from reports.pdf.document import Block, Bullets, Document, EndOfOpening, Figure, Heading, Paragraph, Pinned, Together
from reports.trends import flow
from reports.trends.ageing import finding_name
from reports.trends.forecast import trend_finding

_TREND_HEIGHT = 280


def _description(one: AssetReview) -> Iterator[Block]:
    asset = one.records.asset
    traits = (asset.shown_name, asset.type or asset_kind_name(asset.kind), asset.operator, asset.voltage)
    yield Paragraph(" · ".join(filter(None, (*traits, asset.notes))), small=True)


def _open_defects(store: Store | None, one: AssetReview) -> Iterator[Block]:
    if still_open := one.condition.open_defects:
        yield Heading(say("Defects still open ({count})", count=wording.whole(len(still_open))), 2)
        yield defects.open_table(one, still_open)
        yield Paragraph(defects.rise_key(), small=True)
        yield from pictures.open_cards(store, one) if store else ()


def _repaired_defects(store: Store | None, one: AssetReview) -> Iterator[Block]:
    if not one.repaired:
        return
    yield Heading(say("Defects repaired ({count})", count=wording.whole(len(one.repaired))), 2)
    yield from defects.repaired_tables(one)
    if not one.condition.open_defects:
        yield Paragraph(defects.rise_key(), small=True)
    if store and (cards := list(pictures.before_and_after(store, one))):
        yield Heading(say("Repairs in the worst band, before and after"), 2)
        yield from cards


def _surveys(one: AssetReview, with_chart: bool) -> Iterator[Block]:
    if not one.surveys:
        return
    yield Heading(say("Surveys"), 2)
    yield surveys_table(one)
    if with_chart and len(one.subject.history) > 1:
        chart = reliability_chart([one.reliability])
        chart["layout"]["height"] = _TREND_HEIGHT
        yield Figure(chart, say("The share of sound joints (R*) at each survey."))
    if one.flow:
        trend = say("Its trend: {finding}.", finding=finding_name(trend_finding(one.trend, one.flow.confidence)))
        yield Paragraph(f"{flow.verdict(one.flow).text} {trend}")


def _behind_the_claim(result: Review) -> Iterator[Block]:
    risk = None if result.common else result.assets[0].risk
    among_the_methods = (say(claims.ASSUMPTION), say(claims.ASSOCIATION))
    caveats = [caveat for caveat in summary.other_caveats(result) if caveat not in among_the_methods]
    tables = [table for table in (details.days_table(risk), details.table(risk)) if table.rows] if risk else []
    if caveats or tables:
        yield Heading(say("Behind the claim about fire risk"), 2)
    if caveats:
        yield Bullets(caveats)
    yield from tables


def _details(store: Store | None, result: Review, with_chart: bool) -> Iterator[Block]:
    """Of the one asset in `result`."""
    [one] = result.assets
    if one.condition.level != "good" and (concerns := opening.other_concerns(one)):
        yield Heading(say("Also known against it"), 2)
        yield Bullets(concerns)
    yield from _open_defects(store, one)
    disclosed = grouping.disclosures_table(one, result.dossier.settings)
    yield Heading(say("Before you rely on this"), 2)
    yield disclosed if disclosed.rows else Paragraph(grouping.nothing_to_disclose())
    if (by_severity := defects.severity_table([one])).rows:
        yield Heading(say("All defects of the period"), 2)
        yield by_severity
    yield from _repaired_defects(store, one)
    if store is None:
        yield pictures.names_table(one)
    yield from _surveys(one, with_chart)
    yield from _behind_the_claim(result)


def _of_one_asset(store: Store | None, result: Review) -> Iterator[Block]:
    [one] = result.assets
    first_page, chart = opening.of_one_asset(result)
    yield from first_page
    # With no chart at all, half of the first page would stand empty.
    yield EndOfOpening(new_page=bool(one.risk))
    yield Heading(say("The records"))
    yield from _description(one)
    if chart:
        yield chart
    yield from _details(store, result, with_chart=True)


def _of_several(store: Store | None, result: Review) -> Iterator[Block]:
    yield from opening.of_several(result)
    yield EndOfOpening(new_page=True, remarks=list(_behind_the_claim(result)))
    for one in summary.worst_first(result.assets):
        its_own = summary.alone(result, one)
        yield Heading(one.subject.label)
        yield from opening.of_a_member(its_own)
        yield from _description(one)
        yield from _details(store, its_own, with_chart=False)


def _headline_box(dossier: Dossier) -> Pinned:
    return Pinned(
        say("Key figures. The check of this file compares those in square brackets with its embedded records."),
        [(line.label, " ".join(line.entries)) for line in headline(dossier, current_language())],
    )


def evidence_document(store: Store | None, result: Review) -> Document:
    """The dossier must hold its figures. With no store, pictures are named and not shown."""
    dossier = result.dossier
    settings = dossier.settings
    body = _of_one_asset if len(result.assets) == 1 else _of_several
    return Document(
        say("Evidence of infrared diagnostics"),
        say("{assets}, from {start} to {end}", assets=summary.title_of(result), start=settings.start, end=settings.end),
        say(
            "Issued {time} UTC by {user}. Report {report}, Thermofleet {release}.",
            time=dossier.issued_at,
            user=actor_name(dossier.issued_by),
            report=dossier.report_id[:8],
            release=dossier.release,
        ),
        # The methods stay together, so that the last page never holds only a stray line or two.
        [*body(store, result), Together(list(methods(result)))],
        simulated=any(records.asset.simulated for records in dossier.assets),
        pinned=_headline_box(dossier),
    )
