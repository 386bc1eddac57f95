"""Everything that a report rests on. It is embedded in the PDF, so its format is kept for good."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from datetime import date, datetime

from core.risk.fire import ELECTRICAL_SHARE
from core.simulation import SEED
from core.version import __version__
from data.db.store import Store
from data.exchange import conflicts
from data.language.errors import Invalid, refuse
from data.language.manner import current_language, for_the_record, speaking
from data.language.messages import say
from data.operations import assets, defects, surveys
from data.operations.admin import changes
from data.records import clock
from data.records.asset import Asset
from data.records.base import date_problems, new_id
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.finding import URGENT
from data.records.fieldwork.history import in_order
from data.records.fieldwork.scheme import published_scheme
from data.records.fieldwork.survey import Survey
from reports.fieldwork.defects import joint_name
from reports.insurance.fire_risk import check_share
from reports.records import what_changed

FORMAT = 2
ATTACHMENT = "thermofleet-evidence.json"
# Raise a method's version whenever a correction changes its figures.
# Otherwise earlier reports would be taken for forgeries.
METHODS = {"tally": 2, "reliability": 2, "flow_rate": 2, "trend": 2, "fire_risk": 2, "common_fire_risk": 2}
Value = float | int | str | None


@dataclass(frozen=True)
class Event:
    """A survey being finalised, amended or voided."""

    survey_id: str
    survey: str
    at: datetime
    actor: str
    action: str
    reason: str
    changed: str


@dataclass(frozen=True)
class AssetRecords:
    """Final and voided surveys up to the period's end.

    Earlier ones are here too: they show gaps, and what was already known.
    `later_surveys` and `urgent_since` tell what a period that ends early leaves out: the final surveys after it,
    and the joints found since that still need repair at once. Not every report has `urgent_since_names`.
    """

    asset: Asset
    low_load_percent: float
    surveys: tuple[Survey, ...]
    defects: tuple[Defect, ...]
    events: tuple[Event, ...]
    later_surveys: int = 0
    urgent_since: int = 0
    urgent_since_names: tuple[str, ...] = ()


@dataclass(frozen=True)
class Settings:
    """`baseline` is a survey's date. Without it, each asset's is its first whole survey in the period."""

    start: date
    end: date
    confidence: float
    electrical_share: float
    baseline: str | None


@dataclass(frozen=True, kw_only=True)
class Dossier:
    format: int
    release: str
    report_id: str
    issued_at: datetime
    issued_by: str
    settings: Settings
    seed: int
    methods: dict[str, int]
    assets: tuple[AssetRecords, ...]
    figures: dict[str, Value] = field(default_factory=dict)


@dataclass(frozen=True)
class Request:
    """By default the period runs from the first survey until today."""

    asset_ids: tuple[str, ...]
    confidence: float
    start: date | None = None
    end: date | None = None
    baseline: str | None = None
    electrical_share: float = ELECTRICAL_SHARE


def in_celsius(language: str | None = None) -> AbstractContextManager[None]:
    """Evidence is in °C like its records, whatever the user chose. The language stays, unless it is given."""
    return speaking(language or current_language(), fahrenheit=False)


def gather(store: Store, request: Request) -> Dossier:
    end = request.end or clock.today()
    refuse([*date_problems(say("The period's start"), request.start), *date_problems(say("The period's end"), end)])
    check_share(request.electrical_share)
    if request.baseline and len(request.asset_ids) > 1:
        raise Invalid(
            say("A baseline can be chosen for one asset only. For several, start the period at the baseline.")
        )
    with store.read():
        records = tuple(_records(store, asset_id, end) for asset_id in dict.fromkeys(request.asset_ids))
    start = request.start or min(_days(records), default=end)
    if start > end:
        raise Invalid(say("The period starts on {start}, which is after its end, {end}.", start=start, end=end))
    return Dossier(
        format=FORMAT,
        release=__version__,
        report_id=new_id(),
        issued_at=clock.now().replace(microsecond=0),
        issued_by=store.actor.name,
        settings=Settings(start, end, request.confidence, request.electrical_share, request.baseline),
        seed=SEED,
        methods=METHODS,
        assets=records,
    )


def _days(records: Sequence[AssetRecords]) -> list[date]:
    return [survey.earliest_day for one in records for survey in one.surveys]


def _records(store: Store, asset_id: str, end: date) -> AssetRecords:
    asset = assets.get(store, asset_id)
    if conflicts.any_open(store, asset_id):
        raise Invalid(
            say(
                "There is no evidence for {asset} while its records are in conflict. "
                "A manager settles that in Settings, under “Ship and shore”.",
                asset=asset.shown_name,
            )
        )
    # In English whoever issues the report, since its text is signed with the records.
    with for_the_record():
        return _records_until(store, asset, end)


def _records_until(store: Store, asset: Asset, end: date) -> AssetRecords:
    asset_id = asset.id
    recorded = surveys.of_assets(store, [asset_id])
    kept = tuple(one for one in recorded if one.status != "draft" and one.earliest_day <= end)
    found = {finding.joint for survey in kept for finding in survey.findings} | {
        finding.id for survey in kept for finding in survey.findings
    }
    known = tuple(
        defect.as_of(end)
        for defect in sorted(defects.of_assets(store, [asset_id]), key=lambda defect: (defect.number, defect.mark))
        if defect.finding_id in found or defect.joint in found
    )
    events = tuple(
        Event(
            change.after.id,
            change.after.when,
            change.at,
            change.actor,
            change.action,
            change.reason,
            what_changed(change) if change.before else "",
        )
        for change in changes.of_surveys(store, asset_id)
        # An amendment that moved a survey out of the period must show too.
        if isinstance(change.after, Survey)
        and any(isinstance(one, Survey) and one.earliest_day <= end for one in (change.before, change.after))
    )
    scheme = published_scheme(asset.scheme_id)
    later = sum(one.earliest_day > end for one in in_order(recorded))
    urgent = tuple(
        joint_name(one)
        for one in defects.states(store, asset_id, True)
        if one.urgency == URGENT and one.last_seen > end
    )
    return AssetRecords(asset, scheme.low_load_percent, kept, known, events, later, len(urgent), urgent)
