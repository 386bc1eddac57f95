"""Rows of surveys."""

from dataclasses import replace

from data.derived.figures import derive_figures
from data.formats.tables.rows import Row
from data.language.messages import say
from data.records.base import LONGEST_NAME
from data.records.fieldwork.survey import Survey
from data.transfer.coverage import read_route
from data.transfer.importing.equipment import route_in
from data.transfer.importing.staging import Staging, WrongRow, check, picked

CIRCUMSTANCES = ("period_months", "inspector", "camera", "calibrated_on", "ambient_c", "load_percent")


class SurveyRows:
    def __init__(self, staging: Staging) -> None:
        self.staging = staging
        self._rows: dict[str, Row] = {}
        self._listed_before = set(staging.directory.by_id)

    def add(self, row: Row) -> None:
        asset = self.staging.asset_of(row)
        if "date" not in row.values:
            raise WrongRow(row.remark("the date is empty.", "date"))
        when = row.values["date"]
        given = picked(row, ("inspected", "defects", "new_defects", "notes", *CIRCUMSTANCES))
        known = self.staging.surveys_of(asset)
        if stored := known.get(when.date):
            if stored.coverage:
                stored = replace(
                    stored, inspected=stored.counts[0], defects=stored.counts[1], new_defects=given.get("new_defects")
                )
            self.staging.already_present(row, stored, given, f"the survey of {asset.name} dated {stored.when}")
            return
        if given.setdefault("inspected", asset.joints) is None:
            message = f"the joints inspected are not given, and {asset.name} has no joint count in the registry."
            raise WrongRow(row.remark(message, "inspected"))
        survey = Survey(asset_id=asset.id, date=when.date, year_only=when.year_only, **given)
        # A round of boards with no count inspected 0 joints, which only its route can bear out.
        if survey.counts != (0, 0) or not read_route(row.values.get("coverage", "")):
            check(row, survey)
        # With defects, the route waits for the file of findings, which carries it too.
        if not survey.defects and (route := route_in(self.staging, row, asset)):
            survey = replace(survey, coverage=route, inspected=None, defects=None, new_defects=None)
            check(row, survey)
        survey = self._with_last_day(
            row, replace(survey, qualification=row.values.get("qualification", "")[:LONGEST_NAME])
        )
        self.staging.keep(row, asset)
        known[survey.date] = self.staging.additions.surveys[survey.id] = survey
        self._rows[survey.id] = row

    def _with_last_day(self, row: Row, survey: Survey) -> Survey:
        if "ended_on" not in row.values:
            return survey
        ended = replace(survey, ended_on=row.values["ended_on"])
        if problem := next(ended.problems(), None):
            self.staging.remarks.warnings.append(
                row.remark(f"{problem} {say('The row is kept without it.')}", "ended_on")
            )
            return survey
        return ended

    def finish(self) -> None:
        """What can only be told from an asset's whole history."""
        for asset_id in dict.fromkeys(self.staging.additions.surveys[survey_id].asset_id for survey_id in self._rows):
            asset = self.staging.directory.by_id[asset_id]
            history = derive_figures(self.staging.surveys_of(asset).values())
            if asset_id not in self._listed_before:
                self.staging.complete(asset_id, joints=history[-1].inspected or None)
            for figures in history:
                if figures.period_disagrees and (row := self._rows.get(figures.survey_id)):
                    self.staging.remarks.warnings.append(row.remark(figures.period_warning, "period_months"))
