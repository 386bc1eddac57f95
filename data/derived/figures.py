"""From an asset's final surveys to the counts and exposures that the statistics take."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass

from data.derived.episodes import Episode
from data.records.base import date_text
from data.records.clock import years_between
from data.records.fieldwork.history import all_identical, counted_as, finals_by_date
from data.records.fieldwork.survey import Survey


@dataclass(frozen=True, slots=True)
class Figures:
    """One final survey.

    `years` is its period, as stated or else from the dates; a baseline has none, and no exposure.
    `unexposed_defects` are new ones on equipment scanned for the first time.
    They had no known time in which to arise, so no rate counts them.
    `disputed` means that ship and shore disagree about this survey, and nobody has settled it.
    """

    survey_id: str
    asset_id: str
    date: datetime.date
    year_only: bool
    inspected: int
    defects: int
    new_defects: int
    new_recorded: bool
    years: float | None
    dated_years: float | None
    exposure: float | None
    unexposed_defects: int = 0
    disputed: bool = False

    @property
    def period_defects(self) -> int:
        return self.new_defects - self.unexposed_defects

    @property
    def when(self) -> str:
        return date_text(self.date, self.year_only)

    @property
    def period_disagrees(self) -> bool:
        """Whether the stated period is more than a month off the dates."""
        return self.years is not None and self.dated_years is not None and abs(self.years - self.dated_years) * 12 > 1

    @property
    def period_warning(self) -> str:
        stated, dated = (12 * (years or 0) for years in (self.years, self.dated_years))
        return (
            f"The survey of {self.when} states a period of {stated:.1f} months, where the dates give {dated:.1f}. "
            "The stated period is used."
        )


def _years_waited(earlier: Survey | None, survey: Survey) -> float:
    if survey.period_months:
        return survey.period_months / 12
    return years_between(earlier.date, survey.date) if earlier else 0


def derive_figures(surveys: Iterable[Survey], episodes: Iterable[Episode] = ()) -> list[Figures]:
    first_sightings = {episode.sightings[0].finding.id for episode in episodes}
    history: list[Figures] = []
    last_scanned: dict[str, Survey] = {}
    # A survey by counts is taken to have covered all equipment.
    last_counted: Survey | None = None
    for versions in finals_by_date(surveys):
        survey = counted_as(versions)
        dated_years = years_between(history[-1].date, survey.date) if history else None
        years = survey.period_months / 12 if survey.period_months else dated_years or None
        inspected, defects = survey.counts
        recorded = survey.new_defects is not None
        new = defects if survey.new_defects is None else survey.new_defects
        exposure = (years or 0) * inspected
        unexposed = 0
        if survey.coverage:
            before = {item.equipment_id: last_scanned.get(item.equipment_id, last_counted) for item in survey.scanned}
            waited = {key: _years_waited(earlier, survey) for key, earlier in before.items()}
            fresh = [finding for finding in survey.findings if finding.id in first_sightings]
            exposure = sum(item.joints * waited[item.equipment_id] for item in survey.scanned)
            new = len(fresh)
            if exposure:
                unexposed = sum(not waited.get(finding.equipment_id) for finding in fresh)
            # Counts do not say which joints were hot, so these may be the same ones.
            recorded = not any((earlier := before.get(finding.equipment_id)) and earlier.defects for finding in fresh)
            last_scanned |= dict.fromkeys(before, survey)
        else:
            last_scanned = {}
            last_counted = survey
        history.append(
            Figures(
                survey_id=survey.id,
                asset_id=survey.asset_id,
                date=survey.date,
                year_only=survey.year_only,
                inspected=inspected,
                defects=defects,
                new_defects=new,
                new_recorded=recorded or defects == 0,
                years=years if exposure else None,
                dated_years=dated_years,
                exposure=exposure or None,
                unexposed_defects=unexposed,
                disputed=not all_identical(versions),
            )
        )
    return history
