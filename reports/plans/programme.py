"""A plan as a printed test programme."""

from core.plans.pass_fail import PassFailPlan
from core.plans.plan import Plan
from data.db.store import Store
from data.language import notation
from data.language.messages import say
from data.operations import assets, equipment
from data.records.machines.plan import SavedPlan
from reports import wording
from reports.charts.plans import boundary_chart, operating_chart
from reports.condition.several import opening
from reports.pdf.document import Block, Bullets, Document, Figure, Heading, Paragraph
from reports.plans import evaluation
from reports.plans.brief import Brief, prior_text
from reports.plans.kinds import SUBTITLES
from reports.plans.running import brief_of
from reports.units.groups import surveyable


def _rules(plan: Plan, brief: Brief) -> list[str]:
    resources = brief.resources
    rules = [brief.demand]
    if plan.TIMED:
        rules.append(say("Add up the test hours of all units, and note the total at each failure."))
    else:
        rules.append(say("Add up the items tested, and note the total at each failure."))
    if plan.TIMED and resources.spell_hours:
        rules.append(
            say(
                "Units on test: {units}. Each runs at most {spell} h, then rests at least {rest} h.",
                units=resources.units,
                spell=notation.number(resources.spell_hours, "g"),
                rest=notation.number(resources.rest_hours, "g"),
            )
        )
    if isinstance(plan, PassFailPlan) and plan.looks:
        ends = wording.listing([wording.whole(look) for look in plan.looks], 30)
        rules.append(say("Items are tested in batches that end at {ends}.", ends=ends))
    if prior := brief.wanted.prior:
        rules.append(prior_text(plan.TIMED, prior, brief.prior_source))
    return rules


def _blocks(kind: str, plan: Plan, brief: Brief) -> list[Block]:
    plans = {kind: plan}
    return [
        evaluation.verdict(kind, plans, brief, []),
        Bullets(_rules(plan, brief)),
        Heading(say("Decision table"), 2),
        Paragraph(say("Find the row for the failures so far. Stop at the first decision; until then, continue.")),
        evaluation.decision_table(plan),
        Figure(boundary_chart(plan), say("The boundaries. Draw the test's path here as it goes.")),
        Heading(say("True risks and lengths"), 2, new_page=True),
        evaluation.comparison(plans, brief),
        Heading(say("Check by simulation"), 2),
        Paragraph(say("A computer ran this plan on simulated equipment. Its figures differ from the exact by chance.")),
        evaluation.simulation_table(plan, brief),
        Figure(operating_chart(plans, brief.wanted), say("The chance of acceptance, for equipment of any quality.")),
        Bullets(evaluation.working(kind, brief)[1:]),
    ]


def programme(store: Store, saved: SavedPlan) -> Document:
    asset = assets.get(store, saved.asset_id)
    unit = next((item.name for item in equipment.of_assets(store, [asset.id]) if item.id == saved.equipment_id), "")
    blocks = [*opening(surveyable(store, [asset])), *_blocks(saved.design, saved.plan, brief_of(saved))]
    footer = say("Plan {number}", number=saved.id[:8])
    return Document(say("Test programme"), f"{saved.name}: {asset.shown_name}, {unit}", footer, blocks, asset.simulated)


def _pdf(document: Document) -> bytes:
    from reports.pdf.render import render  # Typst and Matplotlib are slow to import

    return render(document)


def programme_pdf(saved: SavedPlan, store: Store) -> bytes:
    return _pdf(programme(store, saved))


def design_pdf(kind: str, plan: Plan, brief: Brief) -> bytes:
    """Of a plan that is saved for no unit."""
    subtitle = say(SUBTITLES[kind], limit=brief.quality(brief.wanted.limit))
    return _pdf(Document(say("Test programme"), subtitle, subtitle, _blocks(kind, plan, brief)))
