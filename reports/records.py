"""Records and their versions in the user's words."""

import dataclasses
from collections.abc import Mapping, Sequence
from typing import Any

from data.db.cache import cached
from data.db.store import Store
from data.operations import assets
from data.operations.admin.changes import Change
from data.records.access import Right
from data.records.asset import Asset
from data.records.base import Record
from data.records.fieldwork.scheme import BUILT_IN, Scheme
from data.records.fieldwork.survey import Survey
from reports.fieldwork.findings import coverage_text, finding_text, scheme_table
from reports.subject import Subject
from reports.table import Column, Table, count_columns, link, text_columns
from reports.trends.reliability import RELIABILITY_COLUMNS, reliabilities

_LABELS = {
    "imo": "IMO number",
    "inspected": "Joints inspected",
    "period_months": "Stated period, months",
    "survey_interval_months": "Survey interval, months",
    "calibrated_on": "Camera calibrated on",
    "ambient_c": "Ambient, °C",
    "spot_c": "Spot temperature",
    "reference_c": "Temperature of a like joint",
    "load_a": "Load, A",
    "meter": "Hour-meter reading",
    "sha256": "SHA-256",
    "until": "Last day",
    "rated_a": "Rated current, A",
    "load_percent": "Load, %",
}
_UNSHOWN = {
    "id",
    "revision",
    "deleted",
    "year_only",
    "coverage",
    "findings",
    "bands",
    "position",
    "password_changes",
    "asset_ids",
    "mark",
}


def field_label(name: str) -> str:
    return _LABELS.get(name, name.replace("_", " ").capitalize())


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if dataclasses.is_dataclass(value):
        return ", ".join(f"{field_label(name).lower()} {_text(part)}" for name, part in vars(value).items() if part)
    if isinstance(value, tuple):
        return " ".join(map(_text, value))
    return "" if value is None else f"{value:,.10g}" if isinstance(value, int | float) else str(value)


def details(record: Record) -> dict[str, str]:
    """Each field's label and value."""
    shown = {
        field_label(field.name): _text(getattr(record, field.name))
        for field in dataclasses.fields(record)
        if field.name not in _UNSHOWN and not field.name.endswith("_id")
    }
    if isinstance(record, Survey):
        shown |= {"Date": record.when} | {item.name: coverage_text(item) for item in record.coverage}
        shown |= {
            f"{record.equipment_name(finding)}, {finding.place}": finding_text(finding) for finding in record.findings
        }
    if isinstance(record, Scheme):
        shown |= {
            f"Band {number}": "; ".join(filter(None, row)) for number, row in enumerate(scheme_table(record).rows, 1)
        }
    if isinstance(record, Asset):
        shown["Severity scheme"] = next(
            (one.name for one in BUILT_IN if one.id == record.scheme_id), f"own, {record.scheme_id[:8]}"
        )
    return shown


def title(record: Record) -> str:
    name = record.when if isinstance(record, Survey) else getattr(record, "name", None) or getattr(record, "label", "")
    return f"{record.KIND.capitalize()} {name}".strip()


def differences(first: Record, second: Record) -> list[tuple[str, str, str]]:
    one, other = details(first), details(second)
    return [
        (label, one.get(label) or "empty", other.get(label) or "empty")
        for label in one | other
        if one.get(label, "") != other.get(label, "")
    ]


def what_changed(change: Change) -> str:
    if change.before is None:
        return "; ".join(
            f"{label}: {value}" for label, value in details(change.after).items() if value not in ("", "no")
        )
    return "; ".join(f"{label}: {old} → {new}" for label, old, new in differences(change.before, change.after))


def versions_table(changes: Sequence[Change]) -> Table:
    return Table(
        text_columns("When (UTC)", "Who", "Action", "Reason", "What"),
        [
            (f"{change.at:%Y-%m-%d %H:%M}", change.actor, change.action, change.reason, what_changed(change))
            for change in changes
        ],
    )


def log_table(changes: Sequence[Change], asset_names: Mapping[str, str]) -> Table:
    def row(change: Change) -> tuple[str, ...]:
        who = change.actor + f" (in a bundle that {change.received_by} imported)" * bool(change.received_by)
        what = "\n".join(filter(None, (change.reason and f"Reason: {change.reason}", what_changed(change))))
        asset, done = asset_names.get(change.after.owner_id or "", ""), f"{title(change.after)} {change.action}"
        return f"{change.at:%Y-%m-%d %H:%M}", who, asset, done, what[:600] + "…" * (len(what) > 600)

    return Table(text_columns("When (UTC)", "Who", "Asset", "Change", "Details"), list(map(row, changes)))


@cached
def registry_table(store: Store, words: str, archived: bool) -> Table:
    view = "edit" if store.actor.may(Right.MANAGE) else "equipment"
    return Table(
        [*text_columns("Name", "Kind", "IMO number or code", "Type", "Operator", "Voltage"), *count_columns("Joints")],
        [
            (
                link(asset.name + " (archived)" * asset.archived, "registry", view=view, asset=asset.id),
                asset.kind,
                ", ".join(filter(None, (asset.imo, asset.code))),
                asset.type,
                asset.operator,
                asset.voltage,
                asset.joints,
            )
            for asset in assets.search(store, words, archived=archived)
        ],
    )


def history_table(surveys: Sequence[Survey], subject: Subject, confidence: float) -> Table:
    """Every survey of an asset, newest first."""
    statuses = {"final": "Final", "draft": "Draft, not counted", "void": "Voided, not counted"}
    counted = {
        figures.survey_id: (
            figures.inspected,
            figures.defects,
            figures.new_defects if figures.new_recorded else None,
            interval,
        )
        for figures, interval in zip(subject.history, reliabilities(subject.history, confidence), strict=True)
    }
    return Table(
        [
            *text_columns("Date", "Status"),
            *count_columns("Joints", "Defects", "New"),
            RELIABILITY_COLUMNS[0],
            Column("Inspector"),
        ],
        [
            (
                link(survey.when, "surveys", view="history", asset=survey.asset_id, survey=survey.id),
                "Entered twice, not counted"
                if survey.status == "final" and survey.id not in counted
                else statuses[survey.status],
                *counted.get(survey.id, (survey.inspected, survey.defects, survey.new_defects, None)),
                survey.inspector,
            )
            for survey in reversed(surveys)
        ],
    )
