"""Thermofleet's statistics: numbers in, frozen results out.

The names in ``__all__`` are the public interface. Everything else is internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .ageing.trend import rate_trend
    from .counts.proportion import proportion_interval
    from .counts.rate import rate_interval
    from .counts.two_proportions import compare_proportions
    from .counts.two_rates import compare_rates
    from .homogeneity.group import compare_histories
    from .homogeneity.pooling import pool_rates
    from .plans.design.kinds import design_timed_plan
    from .plans.risks import effective_risk
    from .plans.timed import TimedPlan
    from .samples.two_samples import compare_samples
    from .samples.units import unit_against_fleet

__all__ = [
    "TimedPlan",
    "compare_histories",
    "compare_proportions",
    "compare_rates",
    "compare_samples",
    "design_timed_plan",
    "effective_risk",
    "pool_rates",
    "proportion_interval",
    "rate_interval",
    "rate_trend",
    "unit_against_fleet",
]

# Each is loaded when it is first asked for, since every command starts here and needs few of them.
_MODULES = {
    "TimedPlan": ".plans.timed",
    "compare_histories": ".homogeneity.group",
    "compare_proportions": ".counts.two_proportions",
    "compare_rates": ".counts.two_rates",
    "compare_samples": ".samples.two_samples",
    "design_timed_plan": ".plans.design.kinds",
    "effective_risk": ".plans.risks",
    "pool_rates": ".homogeneity.pooling",
    "proportion_interval": ".counts.proportion",
    "rate_interval": ".counts.rate",
    "rate_trend": ".ageing.trend",
    "unit_against_fleet": ".samples.units",
}

# Hidden from the type checker, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_MODULES[name], __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
