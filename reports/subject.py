"""An asset with its history: what every analysis of surveys takes."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from core.counts.lasting_rate import USUAL_EXCESS, LastingRate, lasting_rate
from core.homogeneity.apart import Totals
from core.interval import Interval
from data.db.cache import cached, kept_up
from data.db.store import Store
from data.derived.defect_states import DefectState
from data.derived.figures import Figures
from data.derived.summary.statistics import Statistics
from data.derived.summary.summary import NO_SURVEY, History, Summary
from data.language.errors import UserError
from data.language.manner import joined
from data.language.messages import for_later, say, say_count
from data.operations import assets, histories, surveys
from data.records.asset import Asset
from data.records.fieldwork.survey import Survey
from data.records.lazy import lazy
from reports import wording
from reports.agreement import one_or_several
from reports.table import Link, asset_link, link

# For different days and levels of confidence.
_MOST_WORKED_OUT = 12


@dataclass(frozen=True, eq=False)
class Subject:
    """`english_label` is the name, with the IMO number or code where the user has a namesake in view.

    `defects` holds at least those open or not surely verified.
    `urgent_drafts` are the drafts with a finding in the worst band, if the user may see them.

    Whatever runs over a whole fleet keeps to `statistics`: `surveyed`, `history` and `periods` unpack every survey.
    """

    asset: Asset
    english_label: str
    record: History
    defects: tuple[DefectState, ...] = ()
    urgent_drafts: tuple[Survey, ...] = ()
    # What was worked out from it lives as long as it does, which is until its asset changes.
    # Users of every language share it, so it holds no text.
    worked_out: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)

    def keep(self, key: Hashable, result: Any) -> None:
        if len(self.worked_out) >= _MOST_WORKED_OUT:
            self.worked_out.clear()
        self.worked_out[key] = result

    @property
    def label(self) -> str:
        return self.english_label if self.english_label == self.asset.name else self.asset.shown_name

    @property
    def link(self) -> Link:
        return asset_link(self.label, self.asset.id)

    @property
    def surveyed(self) -> tuple[Figures, ...]:
        """Every final survey, oldest first."""
        return self.record.surveyed

    @lazy
    def statistics(self) -> Statistics:
        return self.record.statistics

    @property
    def last(self) -> Figures | None:
        return self.statistics.last

    @property
    def has_counts(self) -> bool:
        return self.statistics.latest is not None

    @property
    def has_rate(self) -> bool:
        return bool(self.statistics.exposures)

    @lazy
    def history(self) -> tuple[Figures, ...]:
        """The surveys that have statistics. One that scanned only equipment with no joint count has none."""
        return tuple(figures for figures in self.surveyed if figures.inspected)

    def since(self, day: date) -> "Subject":
        return replace(self, record=History.of([figures for figures in self.surveyed if figures.date >= day]))

    def until(self, day: date) -> "Subject":
        return replace(self, record=History.of([figures for figures in self.surveyed if figures.date <= day]))

    @lazy
    def periods(self) -> tuple[Figures, ...]:
        """The surveys that close a period of known length."""
        return tuple(figures for figures in self.history if figures.exposure)

    @property
    def new_defects(self) -> list[int]:
        return self.statistics.new_defects

    @property
    def exposures(self) -> list[float]:
        return self.statistics.exposures

    @property
    def totals(self) -> Totals:
        return self.statistics.totals

    @lazy
    def lasting_rate(self) -> LastingRate:
        """It needs a period."""
        return lasting_rate(self.new_defects, self.exposures)

    @property
    def excess(self) -> float:
        """What scatter adds to the variance of the logarithm of a survey's count."""
        return self.lasting_rate.excess if self.has_rate else USUAL_EXCESS

    def mean_rate(self, confidence: float) -> Interval[float]:
        """Of new defects, allowing for scatter."""
        return self.lasting_rate.interval(confidence)

    @property
    def identity(self) -> dict[str, str | bool | None]:
        return identity(self.asset)

    def latest(self) -> Figures:
        if self.statistics.latest is None:
            raise UserError(self.why_no_figures())
        return self.statistics.latest

    def today(self) -> Figures:
        """The latest survey, with the counts of the whole asset: each item's from its latest scan."""
        latest = self.latest()
        if (latest.inspected, latest.defects) == (latest.known_inspected, latest.known_defects):
            return latest
        return replace(latest, inspected=latest.known_inspected, defects=latest.known_defects)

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
            raise UserError(self._why_no_survey(when))
        return found[0]

    def _why_no_survey(self, when: str) -> str:
        """The dates stay in ISO, since that is how they must be typed."""
        if not self.history:
            return say(
                "{asset} has no single final survey dated {when}. Its surveys: none.", asset=self.label, when=when
            )
        return say(
            "{asset} has no single final survey dated {when}. Its surveys: {dates}.",
            asset=self.label,
            when=when,
            dates=", ".join(figures.when for figures in self.history),
        )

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
                say_count(
                    "The rate leaves out {count} defect on equipment that had never been scanned before.",
                    "The rate leaves out {count} defects on equipment that had never been scanned before.",
                    unexposed,
                )
            )
        if early := [survey.shown_when for survey in self.history if survey.too_soon]:
            notes.append(
                one_or_several(
                    for_later(
                        "The survey of {days} came under 30 days after the one before, so it has no rate of its own. "
                        "If the two were one round, join them in the asset's History, on the Surveys page."
                    ),
                    for_later(
                        "The surveys of {days} came under 30 days after the ones before, so they have no rates. "
                        "Those that were one round can be joined in the asset's History, on the Surveys page."
                    ),
                    len(early),
                    days=wording.listing(early),
                )
            )
        return [*notes, *filter(None, map(self.carry_over_warning, self.history)), *self.uncounted_notes()]

    def carry_over_warning(self, survey: Figures) -> str | None:
        """Counts that cannot both be right. An itemised survey works its own out."""
        before = [earlier for earlier in self.history if earlier.date < survey.date]
        if survey.itemised or not before:
            return None
        carried = survey.defects - survey.new_defects
        open_before = before[-1].known_defects + (before[-1].defects if before[-1].partial else 0)
        if carried <= open_before:
            return None
        return say_count(
            "The survey of {day} carries over {count} defect, but only {known} had been found before it. "
            "Check its new defects: too few would understate the rate.",
            "The survey of {day} carries over {count} defects, but only {known} had been found before it. "
            "Check its new defects: too few would understate the rate.",
            carried,
            day=survey.shown_when,
            known=wording.whole(open_before),
        )

    def uncounted_notes(self) -> list[str]:
        if self.surveyed and self.surveyed[-1].partial:
            # Its own count would miss the items that it skipped.
            if any(survey.uncounted_items for survey in self.surveyed[-2:]):
                return [say("R* and the rates leave out all equipment with no joint count, and its defects.")]
            return []
        return [uncounted_text(survey) for survey in self.surveyed[-1:] if survey.uncounted_items]


def uncounted_text(survey: Figures) -> str:
    left_out = say_count(
        "R* and the rates leave out {count} item of equipment with no joint count.",
        "R* and the rates leave out {count} items of equipment with no joint count.",
        survey.uncounted_items,
    )
    if not survey.uncounted_defects:
        return left_out
    followed = say_count(
        "The {count} defect found there is followed like any other.",
        "The {count} defects found there are followed like any others.",
        survey.uncounted_defects,
    )
    return joined(" ", [left_out, followed])


def survey_name(survey: Figures) -> str:
    """Its date, with the mark that a partial survey bears wherever it shows."""
    day = survey.shown_when
    return say("{day} (partial)", day=day) if survey.partial else day


def survey_link(survey: Figures) -> Link:
    return link(survey_name(survey), "surveys", view="history", asset=survey.asset_id, survey=survey.survey_id)


def partial_text(survey: Figures) -> str:
    share = f"{math.floor(100 * survey.covered_share)}%"
    if survey.itemised:
        return say(
            "The survey of {day} is partial: it covered {share} of its route.",
            day=survey.shown_when,
            share=share,
        )
    return say(
        "The survey of {day} is partial: it inspected {share} as many joints as the largest of those just before it.",
        day=survey.shown_when,
        share=share,
    )


def identity(asset: Asset) -> dict[str, str | bool | None]:
    """How JSON names an asset."""
    return {"name": asset.name, "imo": asset.imo or None, "code": asset.code or None, "simulated": asset.simulated}


def simulated_note(*subjects: Subject) -> list[str]:
    return [say("This rests on simulated data.")] if any(subject.asset.simulated for subject in subjects) else []


def _subject(asset: Asset, label: str, summary: Summary, drafts: Sequence[Survey]) -> Subject:
    return Subject(asset, label, summary.history, summary.unsettled, tuple(drafts))


@cached
def subject(store: Store, asset_id: str) -> Subject:
    known = assets.directory(store)
    asset = known.by_id.get(asset_id) or assets.get(store, asset_id)
    drafts = surveys.urgent_drafts(store).get(asset_id, ())
    return _subject(asset, known.label(asset), histories.summary(store, asset_id), drafts)


def summaries_in_service(store: Store) -> list[Summary]:
    known = assets.directory(store).by_id
    return [one for key, one in histories.summaries(store).items() if key in known and not known[key].archived]


def named_subject(store: Store, reference: str) -> Subject:
    return subject(store, assets.directory(store).find(reference).id)


@kept_up
def fleet_subjects(
    store: Store, earlier: tuple[Subject, ...] | None, worked_on: set[str] | None
) -> tuple[Subject, ...]:
    """The user's assets that are in service, in order of name. One that is unchanged stays the same object."""
    known = assets.directory(store)
    summaries = histories.summaries(store)
    drafts = surveys.urgent_drafts(store)

    def present(key: str, one: Subject | None) -> Subject:
        asset, label, summary = known.by_id[key], known.labels[key], summaries.get(key, NO_SURVEY)
        same = one and one.asset is asset and one.record is summary.history and one.english_label == label
        if one and same and not one.urgent_drafts and key not in drafts:
            return one
        return _subject(asset, label, summary, drafts.get(key, ()))

    if earlier and worked_on:
        doubtful = worked_on | drafts.keys()
        return tuple(present(one.asset.id, one) if one.asset.id in doubtful else one for one in earlier)
    before = {one.asset.id: one for one in earlier or ()}
    return tuple(present(key, before.get(key)) for key, asset in known.by_id.items() if not asset.archived)
