"""An asset with its history: what every analysis of surveys takes."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from core.counts.scatter import lasting_rate
from core.homogeneity.pairs import Totals, totals
from core.interval import Interval
from data.db.cache import cached
from data.db.store import Store
from data.derived.figures import Figures
from data.language.errors import UserError
from data.language.messages import say, say_count
from data.language.text import plural
from data.operations import assets, histories
from data.records.asset import Asset
from reports import wording
from reports.wording import Verdict


@dataclass(frozen=True)
class Subject:
    """`label` is the name, with the IMO number or code where the user has a namesake in view.

    `surveyed` holds every final survey, oldest first.
    """

    asset: Asset
    label: str
    surveyed: tuple[Figures, ...]

    @cached_property
    def history(self) -> tuple[Figures, ...]:
        """The surveys that have statistics. One that scanned only equipment with no joint count has none."""
        return tuple(figures for figures in self.surveyed if figures.inspected)

    def since(self, day: date) -> "Subject":
        return replace(self, surveyed=tuple(figures for figures in self.surveyed if figures.date >= day))

    def until(self, day: date) -> "Subject":
        return replace(self, surveyed=tuple(figures for figures in self.surveyed if figures.date <= day))

    @cached_property
    def periods(self) -> tuple[Figures, ...]:
        """The surveys that close a period of known length."""
        return tuple(figures for figures in self.history if figures.exposure)

    @cached_property
    def new_defects(self) -> list[int]:
        return [period.period_defects for period in self.periods]

    @cached_property
    def exposures(self) -> list[float]:
        return [period.exposure or 0.0 for period in self.periods]

    @cached_property
    def totals(self) -> Totals:
        return totals(self.new_defects, self.exposures)

    def mean_rate(self, confidence: float) -> Interval[float]:
        """Of new defects, allowing for scatter. It needs a period."""
        return lasting_rate(self.totals.defects, self.totals.exposure, self.totals.scatter, confidence)

    @property
    def identity(self) -> dict[str, str | bool | None]:
        return identity(self.asset)

    def latest(self) -> Figures:
        if not self.history:
            raise UserError(self.why_no_figures())
        return self.history[-1]

    def why_no_figures(self) -> str:
        if self.surveyed:
            return say(
                "{asset} has no statistics, since none of its scanned equipment had a joint count. "
                "Give counts or estimates in the Registry, and the next survey will use them.",
                asset=self.label,
            )
        return say("{asset} has no final survey yet. Enter or import one first.", asset=self.label)

    def survey_dated(self, when: str) -> Figures:
        """The survey of a date, or the only one of a year."""
        found = [figures for figures in self.history if figures.when == when]
        found = found or [figures for figures in self.history if str(figures.date.year) == when]
        if len(found) != 1:
            dates = ", ".join(figures.when for figures in self.history) or "none"
            raise UserError(f"{self.label} has no single final survey dated {when}. Its surveys: {dates}.")
        return found[0]

    def dispute(self) -> Verdict | None:
        """What every reader must know while ship and shore disagree about a survey."""
        days = [survey.when for survey in self.surveyed if survey.disputed]
        if not days:
            return None
        text = say(
            "{asset} has conflicting entries for {days}. Its figures are provisional until a manager settles that.",
            asset=self.label,
            days=wording.listing(days),
        )
        meanwhile = say("Meanwhile the defects of every entry stay open, and no evidence can be issued.")
        return Verdict(text, "caution", (meanwhile,))

    def rate_notes(self) -> list[str]:
        """What qualifies any rate worked out from this history."""
        notes = [period.period_warning for period in self.periods if period.period_disagrees]
        if assumed := sum(not period.new_recorded for period in self.periods):
            notes.append(
                say_count(
                    "For {asset}, which defects were new was not recorded at {count} survey, so all count as new. "
                    "That may overstate the rate.",
                    "For {asset}, which defects were new was not recorded at {count} surveys, so all count as new. "
                    "That may overstate the rate.",
                    assumed,
                    asset=self.label,
                )
            )
        if unexposed := sum(period.unexposed_defects for period in self.periods):
            notes.append(
                f"The rate leaves out {plural(unexposed, 'defect')} on equipment that had never been scanned before."
            )
        return notes


def identity(asset: Asset) -> dict[str, str | bool | None]:
    """How JSON names an asset."""
    return {"name": asset.name, "imo": asset.imo or None, "code": asset.code or None, "simulated": asset.simulated}


def simulated_note(*subjects: Subject) -> list[str]:
    return ["This rests on simulated data."] if any(subject.asset.simulated for subject in subjects) else []


def subject(store: Store, asset_id: str) -> Subject:
    known = assets.directory(store)
    asset = known.by_id.get(asset_id) or assets.get(store, asset_id)
    return Subject(asset, known.label(asset), histories.of_asset(store, asset_id))


def named_subject(store: Store, reference: str) -> Subject:
    return subject(store, assets.directory(store).find(reference).id)


@cached
def fleet_subjects(store: Store) -> tuple[Subject, ...]:
    """The user's assets that are in service, in order of name."""
    known = assets.directory(store)
    surveyed = histories.of_fleet(store)
    return tuple(
        Subject(asset, known.label(asset), surveyed.get(asset.id, ()))
        for asset in known.by_id.values()
        if not asset.archived
    )
