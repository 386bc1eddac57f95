from data.operations.machines import plans
from tests.pseudo_language import disguised


def test_a_plan_saved_in_another_language_stores_its_priors_account_in_english(example, visit, pseudo):
    store = example.database.acting_as()
    earlier = {saved.name: saved.id for saved, _ in plans.listed(store)}
    name = min(earlier)
    app = visit(
        "plans",
        lang=pseudo,
        step="choose",
        target="9000",
        prior="test",
        earlier=earlier[name],
        weight="0,5",
        asset="Simulated Ageing Trawler",
    )
    section = f"section:{disguised('Save this plan')}"
    app.session_state[section] = True
    app.run()
    app.session_state[section] = True
    next(button for button in app.button if button.label == disguised("Save plan")).click().run()
    [new] = [saved for saved, _ in plans.listed(store) if saved.name not in earlier]
    assert new.prior_source == f"The posterior of “{name}”, with weight 0.5."
