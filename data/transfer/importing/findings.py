"""Rows of findings. Those of one asset and date make one itemised survey."""

from dataclasses import replace
from datetime import date
from typing import Any

from data.derived.grading import grade, shown_warning
from data.formats import advice
from data.formats.tables.row import Row
from data.language import notation
from data.language.manner import ENGLISH, LANGUAGES, joined, speaking
from data.language.messages import for_later, say, say_count
from data.language.text import fold, quoted
from data.operations import defects
from data.records.asset import Asset
from data.records.base import date_problems, has_come
from data.records.fieldwork.defect import Repair
from data.records.fieldwork.diagnosis import ACTIONS, CAUSES, COMPONENTS, Diagnosis
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.finding import Finding, Grade
from data.records.fieldwork.scheme import Scheme
from data.records.fieldwork.survey import Survey
from data.transfer.importing import repeats
from data.transfer.importing.equipment import route_in, stage_equipment
from data.transfer.importing.near_matches import near_match_warnings
from data.transfer.importing.rounds import Gathered, as_rounds
from data.transfer.importing.staging import Staging, WrongRow, check, picked
from data.transfer.importing.surveys import with_month_noted
from data.transfer.joint_names import latest_names

_READINGS = (
    "spot_c", "reference_c", "ambient_c", "rise_over_joint_c", "rise_over_air_c",
    "load_a", "rated_a", "observation", "notes",
)  # fmt: skip
_ALL_SCANNED = for_later(
    "The file does not say what was scanned, so all the registered equipment of each asset is counted as scanned."
)
_DIAGNOSIS = ("component", "cause", "action")


class _Listed:
    """Our lists' choices by their words in any language. Catalogues are slow to load, so each waits to be needed."""

    def __init__(self) -> None:
        self._choices: dict[str, dict[str, str]] = {}

    def choice(self, said: str) -> str:
        """So that “LOOSE CONNECTION.” and “Плохая опрессовка” are counted and translated as the listed causes."""
        key = fold(said).rstrip(".")
        languages = [ENGLISH] if said.isascii() else LANGUAGES
        return next(filter(None, (self._in(language).get(key) for language in languages)), said)

    def _in(self, language: str) -> dict[str, str]:
        if language not in self._choices:
            with speaking(language):
                self._choices[language] = {fold(say(one)): one for one in (*COMPONENTS, *CAUSES, *ACTIONS)}
        return self._choices[language]


class FindingRows:
    def __init__(self, staging: Staging) -> None:
        self.staging = staging
        self._listed = _Listed()
        self._gathered: dict[tuple[str, date], Gathered] = {}
        self._rows: dict[str, Row] = {}
        self._latest_names: dict[str, dict[str, Finding]] = {}

    def add(self, row: Row) -> None:
        asset = self.staging.asset_of(row)
        when = row.values.get("date")
        if when is None:
            raise WrongRow(row.remark(say("the date is empty."), "date"))
        route = route_in(self.staging, row, asset)
        if asset.id not in self.staging.directory.by_id and "clean" in row.values:
            raise WrongRow(row.remark(say("no asset {name} is in your registry.", name=quoted(asset.name)), "asset"))
        finding = None if "clean" in row.values else self._finding(row, asset)
        stored = self._stored_on(asset, when.date)
        if stored and not finding and stored.coverage:
            self._match_stored_clean(row, asset, stored)
            return
        if stored and finding and stored.findings:
            self._match_stored_finding(row, asset, stored, finding)
            return
        if not has_come(when.date):
            problem = next(date_problems(say("Survey date"), when.date, year_only=when.year_only))
            raise WrongRow(row.remark(problem, "date"))
        blank = Survey(
            asset_id=asset.id,
            date=when.date,
            year_only=when.year_only,
            ended_on=when.last,
            coverage=route,
            **with_month_noted(when, picked(row, ("inspector", "camera"))),
        )
        repair = self._repair(row, blank)
        gathered = self._gathered.setdefault((asset.id, when.date), Gathered(row, blank))
        gathered.fixed |= bool(route or stored or "simulated" in row.values)
        if route:
            gathered.survey = replace(gathered.survey, coverage=route)
        if finding is None:
            self.staging.remarks.assume(say("A row that says that nothing was found counts as a scan with no defect."))
            return
        if twin := gathered.findings.get(finding.joint):
            self._repeats(row, finding, twin, repeats.EARLIER_FINDING)
            return
        gathered.findings[finding.joint] = finding
        self._rows[finding.id] = row
        if repair:
            self.staging.additions.repairs[finding.id] = repair

    def _stored_on(self, asset: Asset, day: date) -> Survey | None:
        known = self.staging.surveys_of(asset)
        return known.get(day) or next(
            (one for one in known.values() if one.coverage and one.date < day <= one.last_day), None
        )

    def _match_stored_clean(self, row: Row, asset: Asset, stored: Survey) -> None:
        message = say(repeats.SURVEY.present, asset=asset.name, day=stored.shown_when)
        self.staging.remarks.present.append(row.remark(message))

    def _finding(self, row: Row, asset: Asset) -> Finding:
        name = row.values.get("equipment", "")
        item = self.staging.equipment_of(asset).get(fold(name))
        if item is None and name and self.staging.answers.add_equipment:
            self.staging.remarks.assume(
                say("The new equipment has no joint count. Give it one, so that it counts in R*.")
            )
            item = stage_equipment(self.staging, row, asset, Equipment(asset_id=asset.id, name=name, routed=True))
        if item is None:
            message = say("{asset} has no equipment {equipment}.", asset=asset.name, equipment=quoted(name))
            raise WrongRow(row.remark(joined(" ", [message, advice.ADD_THE_EQUIPMENT.text()]), "equipment"))
        given = picked(row, ("location", "phase", "sound", "after_repair_on", *_READINGS))
        values: dict[str, Any] = {"location": "", "rated_a": item.rated_a} | given
        diagnosis = Diagnosis(**{name: self._listed.choice(said) for name, said in picked(row, _DIAGNOSIS).items()})
        finding = Finding(equipment_id=item.id, diagnosis=diagnosis, **values)
        check(row, finding)
        graded = _grade(finding, self.staging.scheme_in(row, asset.scheme_id), row.values.get("severity"))
        warnings = self.staging.remarks.warnings
        warnings += [row.remark(shown_warning(warning)) for warning in graded.warnings]
        if finding.sound and graded.urgency:
            warnings.append(row.remark(say("the readings do not show a sound joint, and they decide."), "sound"))
        return replace(finding, grade=graded)

    def _repair(self, row: Row, survey: Survey) -> Repair | None:
        day = row.values.get("repaired_on")
        if day is None:
            return None
        problems = list(date_problems(say("Repair date"), day))
        if day < survey.earliest_day:
            problems.append(say("Repair date is {day}, which is before the survey.", day=day))
        if problems:
            raise WrongRow(row.remark(problems[0], "repaired_on"))
        return Repair(day, row.values.get("repaired_by", "")[:200], row.values.get("repair", ""))

    def _match_stored_finding(self, row: Row, asset: Asset, stored: Survey, finding: Finding) -> None:
        twin = next((other for other in stored.findings if other.joint == finding.joint), None)
        twin = twin or self._under_an_earlier_name(asset, stored, finding)
        if twin is None:
            message = say(
                "the stored survey of {day} has no finding at {place}. Amend it to add one.",
                day=stored.shown_when,
                place=quoted(finding.place),
            )
            raise WrongRow(row.remark(message, "location"))
        self._repeats(row, finding, twin, repeats.STORED_FINDING, day=stored.shown_when)

    def _under_an_earlier_name(self, asset: Asset, stored: Survey, finding: Finding) -> Finding | None:
        if asset.id not in self._latest_names:
            episodes = defects.episodes(self.staging.store, asset.id) if asset.revision else []
            self._latest_names[asset.id] = latest_names(episodes)
        latest = self._latest_names[asset.id]
        return next((one for one in stored.findings if latest.get(one.id, one).joint == finding.joint), None)

    def _repeats(self, row: Row, finding: Finding, twin: Finding, said: repeats.Repeated, **names: str) -> None:
        if (finding.sound or twin.sound) and finding.is_defect != twin.is_defect:
            message = say(
                "{place} is given both as sound and as a defect. Correct the one that is wrong.", place=twin.place
            )
            raise WrongRow(row.remark(message, "sound"))
        self.staging.already_present(row, twin, picked(row, _READINGS), said, place=twin.place, **names)

    def finish(self) -> None:
        for gathered in as_rounds(self._gathered.values(), self.staging.remarks):
            self.staging.attempt(self._stage, gathered)
        for asset_id in dict.fromkeys(asset_id for asset_id, _ in self._gathered):
            asset = self.staging.directory.by_id[asset_id]
            self.staging.remarks.warnings += near_match_warnings(self.staging, asset, self._rows)

    def _stage(self, gathered: Gathered) -> None:
        row = gathered.row
        survey = gathered.survey
        findings = tuple(gathered.findings.values())
        asset = self.staging.directory.by_id[survey.asset_id]
        stored = self.staging.surveys_of(asset).get(survey.date)
        given = survey.coverage or (stored.coverage if stored else ())
        used = {finding.equipment_id for finding in findings}
        route = given or tuple(
            replace(item.route_item(), scanned=True)
            for item in self.staging.equipment_of(asset).values()
            if item.on_route or item.id in used
        )
        if not route:
            message = say(
                "{asset} has no equipment. Register it, or import an equipment file with this one.", asset=asset.name
            )
            raise WrongRow(row.remark(message))
        survey = replace(
            stored or survey, coverage=route, findings=findings, inspected=None, defects=None, new_defects=None
        )
        survey = self._lasting_until_its_repairs(survey)
        check(row, survey)
        if stored and stored.counts != survey.counts:
            raise WrongRow(row.remark(_contradiction(asset, survey, stored), "date"))
        additions = self.staging.additions
        staged = additions.itemised if survey.revision else additions.surveys
        staged[survey.id] = survey
        self.staging.surveys_of(asset)[survey.date] = survey
        if not given:
            self.staging.remarks.assume(say(_ALL_SCANNED))

    def _lasting_until_its_repairs(self, survey: Survey) -> Survey:
        """A file of findings gives no last day, but a reading after a repair shows that the round lasted till then."""
        for finding in survey.findings:
            if finding.after_repair_on is None or finding.after_repair_on <= survey.last_day:
                continue
            longer = replace(survey, ended_on=finding.after_repair_on)
            if any(longer.problems()):
                message = say("{day} is not among the survey's days, so it has no effect.", day=finding.after_repair_on)
                self.staging.remarks.warnings.append(self._rows[finding.id].remark(message, "after_repair_on"))
            else:
                survey = longer
        return survey


def _grade(finding: Finding, scheme: Scheme, exported: str | None) -> Grade:
    """Release 0.1.0 graded by the air even beside a like joint as warm. Such a defect comes back as it was stored."""
    fresh = grade(finding, scheme)
    if exported and not fresh.urgency:
        by_air = grade(replace(finding, reference_c=None), scheme)
        if by_air.basis and by_air.severity == exported:
            return replace(by_air, rise_at_full_load=fresh.rise_at_full_load, warnings=fresh.warnings)
    return fresh


def _contradiction(asset: Asset, itemised: Survey, stored: Survey) -> str:
    joints, defects = itemised.counts
    stored_joints, stored_defects = stored.counts
    return say(
        "these findings make {found}, which contradicts the survey of {asset} dated {date}, "
        "with {stored_defects} in {stored_joints}. Correct the one that is wrong.",
        found=say_count(
            "{defects} in {count} joint",
            "{defects} in {count} joints",
            joints,
            defects=say_count("{count} defect", "{count} defects", defects),
        ),
        asset=asset.name,
        date=stored.shown_when,
        stored_defects=notation.number(stored_defects),
        stored_joints=notation.number(stored_joints),
    )
