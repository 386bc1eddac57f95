"""The published rule: every way to accept is equally likely at the limit, and every early way to reject at the
target.
"""

import math
from dataclasses import replace

import numpy as np

from ...arguments import Floats
from ..grid import Grid
from ..likelihood import log_path
from ..pass_fail import MOST_ITEMS
from ..plan import MOST_FAILURES, Plan
from ..requirement import Requirement, Unachievable
from ..risks import meets
from .fixed import make_plan

_STEPS = 8000
# The grid is not exact, so aim a little inside the risk.
_MARGIN = 1 - 2e-5


def equal_exit_plan(wanted: Requirement, fixed: Plan) -> Plan:
    """With the fewest failures that keep the classical producer's risk.

    It needs two levels, and ignores `max_length`.
    """
    classical = replace(wanted, criterion="classical", max_length=None)
    longest = 4 * fixed.longest + 8 * (wanted.limit if wanted.timed else 1 / wanted.limit)
    grid = Grid.up_to(wanted.timed, longest if wanted.timed else min(longest, MOST_ITEMS), _STEPS)
    for size in range(len(fixed.accept_at), min(3 * len(fixed.accept_at) + 8, MOST_FAILURES)):
        plan = _with_size(classical, grid, size)
        if plan and meets(plan, classical):
            return plan
    raise Unachievable("the equal-exit rule gives no plan that keeps these risks", case="no equal exits")


def _with_size(wanted: Requirement, grid: Grid, size: int) -> Plan | None:
    timed, unit = wanted.timed, wanted.limit if wanted.timed else 1 / wanted.limit
    each_acceptance, each_rejection = wanted.consumer_risk * _MARGIN / size, (wanted.producer_risk or 0) / size
    decay = 1 / wanted.limit if timed else -math.log1p(-wanted.limit)
    volumes: Floats = np.ones(grid.lengths.size)
    accept_at: list[float] = []
    reject_until = [0.0]
    for failures in range(size):
        if failures:
            paths = np.exp(
                log_path(timed, wanted.good, grid.lengths + grid.failure_step, failures)
                + (failures - 1) * math.log(unit)
            )
            rejected = grid.running(volumes * paths)
            last = int(np.searchsorted(rejected, each_rejection, "right")) - 1
            until = (
                float(np.interp(each_rejection, rejected[last : last + 2], grid.lengths[last : last + 2]))
                if timed
                else last
            )
            if until >= accept_at[-1]:
                break
            reject_until.append(until)
            volumes = grid.next_level(volumes, accept_at[-1], until, unit)
        # The volume is constant from the previous acceptance on, while the chance of a path decays.
        start = max([*accept_at[-1:], failures * grid.failure_step, wanted.precise_from(failures)])
        if volumes[-1] <= 0:
            return None
        log_chance = (
            math.log(volumes[-1]) + failures * math.log(unit) + float(log_path(timed, wanted.limit, start, failures))
        )
        goal = start + max(0.0, (log_chance - math.log(each_acceptance)) / decay)
        accept_at.append(goal if timed else math.ceil(goal))
        if accept_at[-1] > grid.lengths[-1]:
            return None
    return make_plan(timed, accept_at, reject_until)
