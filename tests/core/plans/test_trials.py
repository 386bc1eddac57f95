import pytest

from core.plans.pass_fail import PassFailPlan
from core.plans.requirement import Requirement
from core.plans.risks import risks_of
from core.plans.timed import handbook_plan
from core.plans.trials import simulate_from_prior


@pytest.mark.parametrize(
    ("plan", "limit", "prior", "effective"),
    [
        (handbook_plan("V-D", 1), 1, (3, 6), (0.00325174, 0.27767307)),
        (PassFailPlan.from_stages([(6, 0, 1)]), 0.02, (2, 100), (0.32640015, 0.03804598)),
    ],
)
def test_equipment_drawn_from_the_prior_shows_the_exact_risks(plan, limit, prior, effective):
    wanted = Requirement(timed=plan.TIMED, limit=limit, prior=prior, criterion="posterior")
    posterior = risks_of(plan.acceptances, wanted)
    seen = simulate_from_prior(plan, wanted, prior)
    exact = (*effective, posterior.consumer, posterior.producer)
    for share, risk in zip((*seen["effective"], *seen["posterior"]), exact, strict=True):
        assert abs(share.value - risk) < 4 * share.error < 0.05
