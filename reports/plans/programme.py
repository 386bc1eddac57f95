"""A saved plan as a printed test programme."""

from core.plans.pass_fail import PassFailPlan
from data.db.store import Store
from data.language.messages import say
from data.operations import assets, equipment
from data.records.machines.plan import SavedPlan
from reports import wording
from reports.charts.plans import boundary_chart, operating_chart
from reports.pdf.document import Block, Bullets, Document, Figure, Heading, Paragraph
from reports.plans import evaluation
from reports.plans.brief import prior_text
from reports.plans.running import brief_of


def programme(store: Store, saved: SavedPlan) -> Document:
    asset = assets.get(store, saved.asset_id)
    plan = saved.plan
    brief = brief_of(saved)
    unit = next((item.name for item in equipment.of_assets(store, [asset.id]) if item.id == saved.equipment_id), "")
    resources = saved.resources
    plans = {saved.design: plan}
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
                spell=f"{resources.spell_hours:g}",
                rest=f"{resources.rest_hours:g}",
            )
        )
    if isinstance(plan, PassFailPlan) and plan.looks:
        ends = wording.listing([wording.whole(look) for look in plan.looks], 30)
        rules.append(say("Items are tested in batches that end at {ends}.", ends=ends))
    if prior := brief.wanted.prior:
        rules.append(prior_text(plan.TIMED, prior, saved.prior_source))
    blocks: list[Block] = [
        evaluation.verdict(saved.design, plans, brief, []),
        Bullets(rules),
        Heading("Decision table", 2),
        Paragraph("Find the row for the failures so far. Stop at the first decision; until then, continue."),
        evaluation.decision_table(plan),
        Figure(boundary_chart(plan), "The boundaries. Draw the test's path here as it goes."),
        Heading("True risks and lengths", 2),
        evaluation.comparison(plans, brief),
        Figure(operating_chart(plans, brief.wanted), "The chance of acceptance, for equipment of any quality."),
        Bullets(evaluation.working(brief)[1:]),
    ]
    return Document(
        "Test programme", f"{saved.name}: {asset.full_name}, {unit}", f"Plan {saved.id[:8]}", blocks, asset.simulated
    )


def programme_pdf(saved: SavedPlan, store: Store) -> bytes:
    from reports.pdf.render import render  # Typst and Matplotlib are slow to import

    return render(programme(store, saved))
