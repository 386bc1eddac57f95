"""Rows of surveys."""

from dataclasses import replace
from datetime import date
from typing import Any

from data.derived.figures import derive_figures
from data.formats.tables.row import Row
from data.formats.tables.shapes.sums import LONGEST_PAUSE_DAYS
from data.formats.values.dates import When
from data.language import notation
from data.language.manner import joined
from data.language.messages import say, say_count
from data.records.asset import Asset
from data.records.base import LONGEST_NAME, new_id
from data.records.fieldwork.survey import Survey
from data.transfer.coverage import read_route
from data.transfer.importing import repeats
from data.transfer.importing.equipment import route_in
from data.transfer.importing.staging import Staging, WrongRow, check, picked

CIRCUMSTANCES = ("period_months", "inspector", "camera", "calibrated_on", "ambient_c", "load_percent")
_DETAILS = ("inspected", "defects", "new_defects", "notes", *CIRCUMSTANCES)
_MORE_THAN_REGISTERED = 1.25
_BLANK = Survey(asset_id="", date=date.min, lists_repairs=True)


# Stored among the notes, and compared with them by a later import, so it is English whoever imports.
_MONTH_ONLY = "Only the month of this survey is known."


def with_month_noted(when: When, details: dict[str, Any]) -> dict[str, Any]:
    if not when.month_only:
        return details
    notes = (details.get("notes"), _MONTH_ONLY)
    return details | {"notes": "\n".join(filter(None, notes))}


def _new_survey(asset: Asset, when: When, details: dict[str, Any]) -> Survey:
    """Copied from a blank one, which is far faster than setting each frozen field."""
    return _BLANK.changed(id=new_id(), asset_id=asset.id, date=when.date, year_only=when.year_only, **details)


class SurveyRows:
    def __init__(self, staging: Staging) -> None:
        self.staging = staging
        self._surveyed: dict[str, Asset] = {}
        # By survey. Only a stated period can disagree with the dates, so no other row is kept.
        self._stating_periods: dict[str, Row] = {}
        self._latest: dict[str, Survey] = {}
        self._listed_before = set(staging.directory.by_id)

    def add(self, row: Row) -> None:
        asset = self.staging.asset_of(row)
        if "date" not in row.values:
            raise WrongRow(row.remark(say("the date is empty."), "date"))
        when = row.values["date"]
        given = picked(row, _DETAILS)
        known = self.staging.surveys_of(asset)
        if stored := known.get(when.date):
            if when.month_only and "notes" in given:
                given = with_month_noted(when, given)
            if stored.coverage:
                stored = replace(
                    stored, inspected=stored.counts[0], defects=stored.counts[1], new_defects=given.get("new_defects")
                )
            self.staging.already_present(row, stored, given, repeats.SURVEY, asset=asset.name, day=stored.shown_when)
            return
        if given.setdefault("inspected", asset.joints) is None:
            message = say(
                "the joints inspected are not given, and {asset} has no joint count in the registry.", asset=asset.name
            )
            raise WrongRow(row.remark(message, "inspected"))
        survey = _new_survey(asset, when, with_month_noted(when, given))
        if "parts" in row.values:
            self._doubt_sum(row, asset, survey)
        self._doubt_parts(row, asset, survey)
        # A round of boards with no count inspected 0 joints, which only its route can bear out.
        if survey.inspected or survey.defects or not read_route(row.values.get("coverage", "")):
            check(row, survey)
        # With defects, the route waits for the file of findings, which carries it too.
        if "coverage" in row.values and not survey.defects and (route := route_in(self.staging, row, asset)):
            survey = replace(survey, coverage=route, inspected=None, defects=None, new_defects=None)
            check(row, survey)
        if qualification := row.values.get("qualification"):
            survey = replace(survey, qualification=qualification[:LONGEST_NAME])
        if last_day := row.values.get("ended_on") or when.last:
            survey = self._with_last_day(row, survey, last_day)
        self.staging.keep(row, asset)
        known[survey.date] = self.staging.additions.surveys[survey.id] = survey
        self._surveyed[asset.id] = asset
        if survey.period_months:
            self._stating_periods[survey.id] = row

    def _doubt_sum(self, row: Row, asset: Asset, survey: Survey) -> None:
        """Each switchboard's row may have repeated the whole asset's count."""
        too_many = asset.joints and survey.counts[0] > _MORE_THAN_REGISTERED * asset.joints
        if too_many and not self.staging.answers.as_written:
            message = say_count(
                "the rows of this survey add up to {count} joint, but {asset} has {joints}.",
                "the rows of this survey add up to {count} joints, but {asset} has {joints}.",
                survey.counts[0],
                asset=asset.name,
                joints=notation.number(asset.joints or 0),
            )
            self.staging.remarks.ask(row.question("as_written", message, "inspected"))

    def _doubt_parts(self, row: Row, asset: Asset, survey: Survey) -> None:
        before = self._latest.get(asset.id)
        self._latest[asset.id] = survey
        if before is None or self.staging.answers.as_written or "simulated" in row.values:
            return
        close = abs((survey.date - before.date).days) <= LONGEST_PAUSE_DAYS
        if close and before.counts[0] + survey.counts[0] <= (asset.joints or 0):
            message = say(
                "this and the survey of {day} may be parts of one. "
                "If a column names their switchboards, read it as the equipment.",
                day=before.shown_when,
            )
            self.staging.remarks.ask(row.question("as_written", message, "date", "parts"))

    def _with_last_day(self, row: Row, survey: Survey, last_day: date) -> Survey:
        ended = replace(survey, ended_on=last_day)
        if problem := next(ended.problems(), None):
            self.staging.remarks.warnings.append(
                row.remark(joined(" ", [problem, say("The row is kept without it.")]), "ended_on")
            )
            return survey
        return ended

    def finish(self) -> None:
        """What can only be told from an asset's whole history."""
        for asset_id, asset in self._surveyed.items():
            history = self.staging.surveys_of(asset)
            if asset_id not in self._listed_before:
                self.staging.complete(asset_id, joints=history[max(history)].counts[0] or None)
            if not any(survey.period_months for survey in history.values()):
                continue
            for figures in derive_figures(history.values()):
                if figures.period_disagrees and (row := self._stating_periods.get(figures.survey_id)):
                    self.staging.remarks.warnings.append(row.remark(figures.period_warning, "period_months"))
