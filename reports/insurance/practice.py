"""How often an asset is surveyed and how fast it is repaired, and which of the two is worth improving."""

from dataclasses import dataclass
from statistics import fmean

from core.risk.fire import relative_exposure
from data.db.cache import cached
from data.db.store import Store
from data.language import notation
from data.language.errors import refuse
from data.language.messages import say, say_as, say_count
from data.operations import defects
from data.records import clock
from data.records.base import range_problems
from reports.subject import subject
from reports.wording import Verdict

DAYS_A_MONTH = clock.DAYS_A_YEAR / 12
SHORTEST_MONTHS = 1.0
_WEEK = 7 / DAYS_A_MONTH
_USUAL_REPAIR_MONTHS = 1.0
_RECENT_PERIODS = 5


@dataclass(frozen=True)
class Practice:
    """In months: between surveys and from finding to repair today, and the time to repair that is planned."""

    interval: float
    repair: float
    planned_repair: float

    def __post_init__(self) -> None:
        months = " " + say_as("abbreviated unit", "months")
        refuse(
            [
                *range_problems(say("Today's interval"), self.interval, SHORTEST_MONTHS, 240, months),
                *range_problems(say("Today's time to repair"), self.repair, 0, 240, months),
                *range_problems(say("Planned time to repair"), self.planned_repair, 0, 240, months),
            ]
        )

    def cut_by(self, interval: float, repair: float) -> float:
        """The share by which the time that hot joints stand would fall."""
        return 1 - float(relative_exposure(interval, repair, self.interval, self.repair))


@dataclass(frozen=True)
class OnRecord:
    practice: Practice
    sources: tuple[str, ...]


@cached
def on_record(store: Store, asset_id: str) -> OnRecord:
    of = subject(store, asset_id)
    periods = [12 * period.years for period in of.periods if period.years and not period.partial][-_RECENT_PERIODS:]
    if periods:
        interval = fmean(periods)
        sources = [say("The months between surveys start from the mean of this asset's latest periods.")]
    else:
        interval = of.asset.survey_interval_months
        sources = [say("The months between surveys start from this asset's policy.")]
    repair, source = _time_to_repair(store, asset_id)
    interval, repair = min(240, max(SHORTEST_MONTHS, round(interval, 1))), min(240, round(repair, 2))
    return OnRecord(Practice(interval, repair, repair), (source, *sources))


def _time_to_repair(store: Store, asset_id: str) -> tuple[float, str]:
    """The mean, since one repair left for a year keeps a joint hot as long as fifty made in a week."""
    states = defects.states(store, asset_id, False)
    today = clock.today()
    repaired = [(state.repaired_on - state.first_seen).days for state in states if state.repaired_on]
    usual = fmean(repaired) if repaired else _USUAL_REPAIR_MONTHS * DAYS_A_MONTH
    # An open defect has waited at least this long. One found yesterday must not make repairs look faster.
    waiting = [max(usual, (today - state.first_seen).days) for state in states if not state.repaired_on]
    days = fmean([*repaired, *waiting]) if states else usual
    if not repaired and round(days) == round(usual):
        source = say("This asset has no repair on record, so one month to repair is a guess. Give its own time.")
    elif waiting:
        source = say_count(
            "Its defects have waited {count} day for repair on average, counting those still open.",
            "Its defects have waited {count} days for repair on average, counting those still open.",
            round(days),
        )
    else:
        source = say_count(
            "Its repairs took {count} day on average.", "Its repairs took {count} days on average.", round(days)
        )
    return days / DAYS_A_MONTH, source


def verdict(asset: str, practice: Practice, sources: tuple[str, ...]) -> Verdict:
    """Faster repairs against twice as many surveys. It needs no sums of money."""
    faster = practice.planned_repair if practice.planned_repair < practice.repair else min(_WEEK, practice.repair)
    by_repairs = practice.cut_by(practice.interval, faster)
    by_surveys = practice.cut_by(practice.interval / 2, practice.repair)
    days = round(faster * DAYS_A_MONTH)
    values = {
        "asset": asset,
        "by_repairs": notation.number(by_repairs, ".0%"),
        "by_surveys": notation.number(by_surveys, ".0%"),
    }
    if round(by_repairs, 2) == 0:
        text = say(
            "Faster repairs would gain {asset} little. "
            "Surveying twice as often would cut the time that hot joints stand by {by_surveys}.",
            **values,
        )
    elif by_repairs > by_surveys:
        text = say_count(
            "Repair faster on {asset}: repairs in {count} day would cut the time that hot joints stand by "
            "{by_repairs}, and surveying twice as often by {by_surveys}.",
            "Repair faster on {asset}: repairs in {count} days would cut the time that hot joints stand by "
            "{by_repairs}, and surveying twice as often by {by_surveys}.",
            days,
            **values,
        )
    else:
        text = say_count(
            "Surveying {asset} twice as often would cut the time that hot joints stand by {by_surveys}. "
            "Repairing within {count} day would save {by_repairs}.",
            "Surveying {asset} twice as often would cut the time that hot joints stand by {by_surveys}. "
            "Repairing within {count} days would save {by_repairs}.",
            days,
            **values,
        )
    return Verdict(text, notes=(*sources, say("This follows from the times given, and is no surer than they are.")))
