"""The change in one asset's fire risk: from two surveys, and counting repairs."""

import numpy as np

from core import compare_rates
from core.counts.lasting_rate import lasting_rate
from core.risk.change import carried_ratio, survey_ratio
from tests.calibration.histories import KINDS, draw_kind
from tests.calibration.measuring import CONFIDENCE, coverage, covers, false_alarms, power, simulated

JOINTS = 10_000
TWO_WEEKS = 14 / 365.25


def excess(later):
    return lasting_rate(later, np.full(len(later), JOINTS)).excess


def of_two_surveys(baseline, later):
    return survey_ratio(baseline, JOINTS, later[-1], JOINTS, excess(later), CONFIDENCE)


def counting_repairs(baseline, later, repair):
    """Yearly surveys. The last one's defects stand only to its date."""
    return carried_ratio(
        baseline_defects=baseline,
        baseline_joints=JOINTS,
        baseline_years=baseline * repair,
        later_years=[0.5 + repair] * sum(later[:-1]) + [0.5] * later[-1],
        exposure=JOINTS * len(later),
        periods=len(later),
        mean_period=1,
        excess=excess(later),
        confidence=CONFIDENCE,
    )


def histories(random, baseline, later, periods, kind, trials=400):
    return [(one[0], one[1:]) for one in draw_kind(random, np.r_[baseline, [later] * periods], trials, kind).tolist()]


def rows(random):
    for kind in KINDS:
        for defects, periods in ((6, 1), (6, 5), (100, 1), (100, 5)):
            case = f"{defects} defects a survey, {periods + 1} surveys, {kind}"
            unchanged = histories(random, defects, defects, periods, kind)
            alarms = simulated(not covers(of_two_surveys(*one), 1) for one in unchanged)
            yield false_alarms("One asset's ρ", case, alarms, 0.17)
            truth = 0.5 + TWO_WEEKS
            held = simulated(covers(counting_repairs(*one, TWO_WEEKS), truth) for one in unchanged)
            yield coverage("Ratio counting repairs", case, held, 0.82)
    for defects in (6, 100):
        unchanged = histories(random, defects, defects, 1, "gamma")
        ratios = (compare_rates(later[0], JOINTS, baseline, JOINTS).ratio for baseline, later in unchanged)
        case = f"{defects} defects a survey, gamma"
        yield false_alarms("One asset's ρ (published)", case, simulated(not covers(one, 1) for one in ratios))
    fallen = histories(random, 12, 4, 3, "gamma")
    case = "12 defects falling to 4, repaired in two weeks, 4 surveys, gamma"
    for name, ratios, least in (
        ("One asset's ρ", (of_two_surveys(*one) for one in fallen), 0),
        ("Ratio counting repairs", (counting_repairs(*one, TWO_WEEKS) for one in fallen), 0.5),
    ):
        yield power(name, case, simulated(one is not None and one.upper < 1 for one in ratios), least)
