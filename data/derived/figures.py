"""From an asset's final surveys to the counts and exposures that the statistics take."""

import datetime
from collections.abc import Iterable, Mapping, Set
from dataclasses import KW_ONLY, replace

from data.derived.coverage import Covered, covered_by, is_partial
from data.derived.episodes import Episode
from data.derived.pictures.unrecorded import still_in_doubt
from data.language import notation
from data.language.messages import say
from data.records.base import date_text, lightly_frozen
from data.records.clock import DAYS_A_YEAR, years_between
from data.records.fieldwork.history import all_identical, counted_as, finals_by_date
from data.records.fieldwork.survey import Survey

SHORTEST_PERIOD_DAYS = 30
# Under this load, every built-in scheme says that defects may be missed.
TOO_LOW_LOAD_PERCENT = 30


@lightly_frozen
class Figures:
    """One final survey. Its counts are of equipment whose joints are known; `uncounted_…` are the rest.

    `urgent_defects` are in the worst band, on any equipment.
    `years` is its period, as stated or else from the dates; a baseline has none, and no exposure.
    Nor has a survey that came `too_soon` after another: its exposure and new defects (`joined_defects`) go to a
    neighbouring period.
    `unexposed_defects` are new ones on equipment scanned for the first time.
    They had no known time in which to arise, so no rate counts them.
    `covered_…` and `known_…` are explained in `Covered`.
    `disputed` means that ship and shore disagree about this survey, and nobody has settled it.
    `hot_pictures` have no finding, in this survey or in an earlier one whose board was not scanned since.
    """

    _: KW_ONLY
    survey_id: str
    asset_id: str
    date: datetime.date
    year_only: bool
    itemised: bool
    inspected: int
    defects: int
    urgent_defects: int
    uncounted_items: int
    uncounted_defects: int
    new_defects: int
    new_recorded: bool
    years: float | None
    dated_years: float | None
    exposure: float | None
    covered_share: float
    covered_since: datetime.date
    known_inspected: int
    known_defects: int
    unexposed_defects: int = 0
    joined_defects: int = 0
    too_soon: bool = False
    period_disagrees: bool = False
    disputed: bool = False
    load_percent: float | None = None
    hot_pictures: int = 0

    @property
    def period_defects(self) -> int:
        return self.new_defects - self.unexposed_defects + self.joined_defects

    @property
    def partial(self) -> bool:
        return is_partial(self.covered_share)

    @property
    def at_low_load(self) -> bool:
        return self.load_percent is not None and self.load_percent < TOO_LOW_LOAD_PERCENT

    @property
    def when(self) -> str:
        return date_text(self.date, self.year_only)

    @property
    def shown_when(self) -> str:
        """`when` is also a key, so this is what users read."""
        return notation.day_or_year(self.when)

    @property
    def period_warning(self) -> str:
        return say(
            "The survey of {day} states a period of {stated} months, where the dates give {dated}. "
            "The stated period is used.",
            day=self.shown_when,
            stated=notation.number(12 * (self.years or 0), ".1f"),
            dated=notation.number(12 * (self.dated_years or 0), ".1f"),
        )


def derive_figures(surveys: Iterable[Survey], episodes: Iterable[Episode] = ()) -> list[Figures]:
    first_sightings = {episode.sightings[0].finding.id for episode in episodes}
    entries = finals_by_date(surveys)
    counted = [versions[0] if len(versions) == 1 else counted_as(versions) for versions in entries]
    history: list[Figures] = []
    last_scanned: dict[str, Survey] = {}
    # A survey by counts is taken to have covered all equipment.
    last_counted: Survey | None = None
    for versions, survey, covered, hot in zip(
        entries, counted, covered_by(counted), still_in_doubt(counted), strict=True
    ):
        line = _as_counted(survey, history[-1].date if history else None, covered)
        if survey.coverage:
            before = {item.equipment_id: last_scanned.get(item.equipment_id, last_counted) for item in survey.scanned}
            line = _as_itemised(line, survey, before, first_sightings)
            last_scanned |= dict.fromkeys(before, survey)
        else:
            last_scanned = {}
            last_counted = survey
        if hot:
            line = replace(line, hot_pictures=len(hot))
        if not line.exposure:
            line = replace(line, years=None, exposure=None, period_disagrees=False)
        history.append(line if len(versions) == 1 or all_identical(versions) else replace(line, disputed=True))
    return _without_short_periods(history)


def _as_counted(survey: Survey, previous_day: datetime.date | None, covered: Covered) -> Figures:
    dated_years = years_between(previous_day, survey.date) if previous_day else None
    years = survey.period_months / 12 if survey.period_months else dated_years
    inspected, defects = survey.counts
    urgent_defects = uncounted_items = uncounted_defects = 0
    if survey.coverage or survey.findings:
        urgent_defects = sum(finding.is_urgent for finding in survey.findings)
        uncounted_items = sum(not item.joints for item in survey.scanned)
        uncounted_defects = sum(finding.is_defect for finding in survey.findings) - len(survey.counted_defects)
    return Figures(
        survey_id=survey.id,
        # As the database gives it back: 60 and 60.0 would be packed differently.
        load_percent=None if survey.load_percent is None else float(survey.load_percent),
        asset_id=survey.asset_id,
        date=survey.date,
        year_only=survey.year_only,
        itemised=bool(survey.coverage),
        inspected=inspected,
        defects=defects,
        urgent_defects=urgent_defects,
        uncounted_items=uncounted_items,
        uncounted_defects=uncounted_defects,
        new_defects=defects if survey.new_defects is None else survey.new_defects,
        new_recorded=survey.new_defects is not None or defects == 0,
        years=years,
        dated_years=dated_years,
        exposure=(years or 0) * inspected,
        covered_share=covered.share,
        covered_since=covered.since,
        known_inspected=covered.counts[0],
        known_defects=covered.counts[1],
        period_disagrees=bool(years and dated_years and abs(years - dated_years) * 12 > 1),
    )


def _as_itemised(
    line: Figures, survey: Survey, scanned_before: Mapping[str, Survey | None], first_sightings: Set[str]
) -> Figures:
    waited = {key: _years_waited(earlier, survey) for key, earlier in scanned_before.items()}
    fresh = [finding for finding in survey.counted_defects if finding.id in first_sightings]
    exposure = sum(item.joints * waited[item.equipment_id] for item in survey.scanned)
    # Counts do not say which joints were hot, so these may be the same ones.
    after_counts = any((earlier := scanned_before.get(one.equipment_id)) and earlier.defects for one in fresh)
    return replace(
        line,
        new_defects=len(fresh),
        new_recorded=not after_counts,
        exposure=exposure,
        unexposed_defects=sum(not waited.get(one.equipment_id) for one in fresh) if exposure else 0,
    )


def _years_waited(earlier: Survey | None, survey: Survey) -> float:
    if survey.period_months:
        return survey.period_months / 12
    return years_between(earlier.date, survey.date) if earlier else 0


def _is_short(years: float) -> bool:
    return round(years * DAYS_A_YEAR, 6) < SHORTEST_PERIOD_DAYS


def _without_short_periods(history: list[Figures]) -> list[Figures]:
    """A period under 30 days joins the one before, and gives no rate next to a baseline.

    Several in a row that come to 30 days are one period, so that weekly surveys still give a rate and a trend.
    """
    if not _is_short(min((line.years for line in history if line.years is not None), default=1)):
        return history
    lines = list(history)
    last_period: int | None = None
    short: list[int] = []

    def join_short_ones_to(host: int | None) -> None:
        for place in short:
            if host is not None:
                lines[host] = _taking_in(lines[host], lines[place])
            lines[place] = replace(lines[place], years=None, exposure=None, period_disagrees=False, too_soon=True)
        short.clear()

    for place, line in enumerate(history):
        if line.years is None:
            continue
        together = line.years + sum(history[one].years or 0 for one in short)
        if _is_short(together):
            short.append(place)
            continue
        if _is_short(line.years):
            lines[place] = replace(line, years=together)
            join_short_ones_to(place)
        else:
            join_short_ones_to(last_period)
        last_period = place
    join_short_ones_to(last_period)
    return lines


def _taking_in(host: Figures, other: Figures) -> Figures:
    return replace(
        host,
        exposure=(host.exposure or 0) + (other.exposure or 0),
        joined_defects=host.joined_defects + other.period_defects,
    )
