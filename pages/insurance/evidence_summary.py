"""The Evidence page's summary, in the order of a report's first page."""

from data.language.messages import say
from data.records import clock
from pages.widgets import selection
from pages.widgets.condition import shown_above
from pages.widgets.prose.blocks import folded, together
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_bullets, show_caption, show_subheading, show_text
from pages.widgets.prose.verdicts import show_verdict
from pages.widgets.results import closed_section, show_chart, show_figures, show_working
from reports import wording
from reports.charts.trends import reliability_chart
from reports.evidence import grouping, summary
from reports.evidence.facts import danger, hot_days
from reports.evidence.parts import defects
from reports.evidence.parts.surveys import surveys_table
from reports.evidence.review import AssetReview, Review
from reports.table import KeyFigure

_CHART_HEIGHT = 260


def show_opening(result: Review) -> None:
    [first, *others] = result.assets
    figure = None if others else hot_days.figure(first, _CHART_HEIGHT)
    with together():
        _show_dangers(result)
        if others:
            table = summary.assets_table(result)
            show_table(table, "assets-in-evidence", download=False, rows_a_page=len(result.assets))
            show_caption(summary.assets_key())
        else:
            _show_facts(result)
    if figure:
        show_chart(figure.chart, figure.caption)
    with together():
        if figure:
            show_caption(figure.caption)
        show_subheading(summary.claim_heading())
        show_verdict(summary.claim(result))
        with folded(say("More about this claim")):
            show_bullets(summary.other_caveats(result))


def _show_dangers(result: Review) -> None:
    # Above stands today's condition, which for the owner's staff counts drafts too. A second count would contradict it.
    [first, *others] = result.assets
    told_above = not others and first.condition.level == "urgent" and result.dossier.settings.end == clock.today()
    for said in danger.conditions(result):
        if not (told_above or shown_above(said)):
            show_verdict(said)


def _show_facts(result: Review) -> None:
    [one] = result.assets
    settings = result.dossier.settings
    show_table(defects.open_table(one, danger.dangerous(one)), "dangerous-defects", download=False, rows_a_page=3)
    period = say("The figures below are from {start} to {end}.", start=settings.start, end=settings.end)
    key = [defects.rise_key()] if danger.dangerous(one) else []
    show_caption(" ".join([*key, *danger.besides_the_dangerous(one), period]))
    facts = summary.key_facts(one, settings)
    show_figures(KeyFigure(fact.value, fact.label, fact.tone) for fact in facts)
    show_bullets(facts.remarks())
    show_text(hot_days.text(one))


def show_details(result: Review) -> None:
    show_subheading(say("Before you rely on this"))
    one = result.assets[0]
    if len(result.assets) > 1:
        by_id = {each.subject.asset.id: each for each in summary.worst_first(result.assets)}
        names = {key: each.subject.label for key, each in by_id.items()}
        one = by_id[selection.choose(say("Details of"), "shown", names)]
    disclosed = grouping.disclosures_table(one, result.dossier.settings)
    show_table(disclosed, "disclosures")
    if not disclosed.rows:
        show_text(grouping.nothing_to_disclose())
    _show_records(one)
    show_working([*summary.definitions(), wording.reliability_key(result.dossier.settings.confidence)])


def _show_records(one: AssetReview) -> None:
    if (one.defects or one.unlisted_defects) and (section := closed_section(say("The defects behind it"))).open:
        with section:
            show_table(defects.severity_table([one]), "defects-by-severity", download=False)
            show_table(defects.open_table(one, one.condition.open_defects), "open-defects", rows_a_page=10)
            for number, table in enumerate(defects.repaired_tables(one), 1):
                show_table(table, f"repaired-defects-{number}", rows_a_page=10)
            if one.defects:
                show_caption(defects.rise_key())
    if one.surveys and (section := closed_section(say("The surveys behind it"))).open:
        with section:
            if one.subject.history:
                show_chart(reliability_chart([one.reliability]), say("Reliability at each survey of the period"))
            show_table(surveys_table(one), "surveys", rows_a_page=10)
