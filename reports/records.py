"""Records and their versions in the user's words."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from datetime import date
from typing import Any

from data.db.cache import cached
from data.db.store import Store
from data.language import notation
from data.language.degrees import degree_unit, shown_temperature
from data.language.manner import in_english, joined, localised
from data.language.messages import say, say_as
from data.operations import assets
from data.operations.admin.changes import Change
from data.records import reasons
from data.records.access import Right, actor_name, role_name
from data.records.asset import Asset
from data.records.base import Record
from data.records.fieldwork import diagnosis
from data.records.fieldwork import scheme as scheme_words
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.scheme import BUILT_IN, Scheme
from data.records.fieldwork.survey import Survey
from data.records.kinds import kind_name
from reports import wording
from reports.field_labels import FIELD_LABELS
from reports.fieldwork.findings import coverage_text, finding_text, scheme_table
from reports.names import action_name, asset_kind_name, criterion_name, survey_status_name
from reports.plans.kinds import plan_title
from reports.subject import Subject
from reports.table import Column, RowsOnDemand, Table, asset_link, count_columns, link, text_columns
from reports.trends.reliability import reliabilities, reliability_columns

_LONGEST_DETAILS = 600
_UNSHOWN = {
    "id",
    "revision",
    "deleted",
    "year_only",
    "coverage",
    "findings",
    "pictures",
    "bands",
    "position",
    "password_changes",
    "asset_ids",
    "mark",
    "occurrence",
    "lists_repairs",
    "needs_own_look",
    "rescans",
    "diagnosis",
}
# These fields hold a stored key, not the user's own text.
_KEYED_FIELDS: dict[str, Callable[[Any], str]] = {
    "kind": asset_kind_name,
    "status": survey_status_name,
    "role": role_name,
    "design": plan_title,
    "criterion": criterion_name,
    "issued_by": actor_name,
}


def field_label(name: str) -> str:
    if name in FIELD_LABELS:
        return say(FIELD_LABELS[name])
    return name.replace("_", " ").capitalize()


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return say("yes") if value else say("no")
    if dataclasses.is_dataclass(value):
        return joined(", ", (joined(": ", _field(value, name)) for name, part in vars(value).items() if part))
    if isinstance(value, tuple):
        return joined(" ", map(_text, value))
    if isinstance(value, int | float):
        return notation.number(value, ",.10g")
    if isinstance(value, date):
        return notation.day_or_moment(value)
    return "" if value is None else str(value)


def _field(record: object, name: str) -> tuple[str, str]:
    value = getattr(record, name)
    if name == "ambient_c":
        return say("Ambient, {unit}", unit=degree_unit()), _text(None if value is None else shown_temperature(value))
    return field_label(name), _KEYED_FIELDS.get(name, _text)(value)


def _picture_details(survey: Survey) -> dict[str, str]:
    """By board too, so that an amendment shows which pictures it moved."""
    shown = {say("Pictures"): wording.whole(len(survey.pictures)) if survey.pictures else ""}
    for board in survey.coverage:
        if names := [picture.name for picture in survey.pictures if picture.equipment_id == board.equipment_id]:
            shown[say("Pictures of {board}", board=board.name)] = wording.listing(names)
    return shown


def details(record: Record) -> dict[str, str]:
    """Each field's label and value."""
    shown = dict(
        _field(record, field.name)
        for field in dataclasses.fields(record)
        if field.name not in _UNSHOWN and not field.name.endswith("_id")
    )
    if isinstance(record, Survey):
        shown[field_label("date")] = record.shown_when
        shown |= {item.name: coverage_text(item) for item in record.coverage}
        shown |= {
            f"{record.equipment_name(finding)}, {finding.place}": finding_text(finding) for finding in record.findings
        }
        shown |= _picture_details(record)
    if isinstance(record, Defect):
        shown |= {field_label(name): diagnosis.shown(text) for name, text in vars(record.diagnosis).items()}
        shown |= {
            say("Re-scan {number}", number=number): joined(": ", [notation.day(look.day), finding_text(look.finding)])
            for number, look in enumerate(record.rescans, 1)
        }
    if isinstance(record, Scheme):
        shown |= {
            say("Band {number}", number=number): joined("; ", filter(None, row))
            for number, row in enumerate(scheme_table(record).rows, 1)
        }
    if isinstance(record, Asset):
        with suppress(ValueError):
            shown[field_label("commissioned")] = notation.day_or_year(record.commissioned)
        own = say("own, {id}", id=record.scheme_id[:8])
        shown[say("Severity scheme")] = next(
            (scheme_words.shown(one.name) for one in BUILT_IN if one.id == record.scheme_id), own
        )
    return shown


def title(record: Record) -> str:
    name = getattr(record, "name", None) or getattr(record, "label", "")
    if isinstance(record, Survey):
        name = record.shown_when
    return joined(" ", filter(None, [wording.capitalised(kind_name(record.KIND)), name]))


def differences(first: Record, second: Record) -> list[tuple[str, str, str]]:
    one, other = details(first), details(second)
    return [
        (label, one.get(label) or say("empty"), other.get(label) or say("empty"))
        for label in one | other
        if one.get(label, "") != other.get(label, "")
    ]


def what_changed(change: Change) -> str:
    if change.before is None:
        filled = (pair for pair in details(change.after).items() if in_english(pair[1]) not in ("", "no"))
        return joined("; ", (joined(": ", pair) for pair in filled))
    changed = differences(change.before, change.after)
    return joined("; ", (joined("", [label, ": ", old, " → ", new]) for label, old, new in changed))


def versions_table(changes: Sequence[Change]) -> Table:
    return Table(
        text_columns(say("When (UTC)"), say("Who"), say("Action"), say("Reason"), say("What")),
        [
            (
                notation.moment(change.at),
                actor_name(change.actor),
                action_name(change.action),
                reasons.shown(change.reason),
                what_changed(change),
            )
            for change in changes
        ],
    )


def _cut(text: str) -> str:
    return f"{text[:_LONGEST_DETAILS]}…" if len(text) > _LONGEST_DETAILS else text


def log_table(changes: Sequence[Change], asset_names: Mapping[str, str]) -> Table:
    def row(change: Change) -> tuple[str, ...]:
        who = actor_name(change.actor)
        if change.received_by:
            who = say(
                "{actor} (in a bundle that {importer} imported)", actor=who, importer=actor_name(change.received_by)
            )
        reason = change.reason and say("Reason: {reason}", reason=reasons.shown(change.reason, change.after.KIND))
        what = joined("\n", filter(None, (reason, what_changed(change))))
        what = localised(_cut(what), _cut(in_english(what)))
        asset = asset_names.get(change.after.owner_id or "", "")
        done = say("{record} {action}", record=title(change.after), action=action_name(change.action))
        return notation.moment(change.at), who, asset, done, what

    return Table(
        text_columns(say("When (UTC)"), say("Who"), say("Asset"), say_as("noun", "Change"), say("Details")),
        RowsOnDemand(changes, row),
    )


def _registry_name(asset: Asset) -> str:
    if asset.archived:
        return say("{asset} (archived)", asset=asset.name)
    return say("{asset} (closed)", asset=asset.name) if asset.closed else asset.name


@cached
def registry_table(store: Store, words: str, archived: bool) -> Table:
    view, action = ("edit", say("Edit")) if store.actor.may(Right.MANAGE) else ("equipment", say("Equipment"))
    return Table(
        [
            *text_columns(
                say("Name"), say("Kind"), say("IMO number or code"), say("Type"), say("Operator"), say("Voltage")
            ),
            *count_columns(say("Joints")),
            Column(say("Registry")),
        ],
        RowsOnDemand(
            assets.search(store, words, archived=archived),
            lambda asset: (
                asset_link(_registry_name(asset), asset.id),
                asset_kind_name(asset.kind),
                ", ".join(filter(None, (asset.imo, asset.code))),
                asset.type,
                asset.operator,
                asset.voltage,
                asset.joints,
                link(action, "registry", view=view, asset=asset.id),
            ),
        ),
    )


def _standing_text(survey: Survey, subject: Subject) -> str:
    if survey.status == "draft":
        return say("Draft, not counted")
    if survey.status == "void":
        return say("Joined or replaced") if survey.replaced_by_id else say("Voided, not counted")
    figures = next((line for line in subject.surveyed if line.date == survey.date), None)
    if figures and figures.disputed:
        return say("In conflict")
    if figures and figures.survey_id != survey.id:
        return say("Entered twice, counted once")
    return say("Final, partial") if figures and figures.partial else say("Final")


def _own_counts(survey: Survey, counted: Mapping[str, tuple[Any, ...]]) -> tuple[Any, ...]:
    if survey.id in counted:
        return counted[survey.id]
    inspected, defects = survey.counts if survey.coverage else (survey.inspected, survey.defects)
    return inspected, defects, survey.new_defects, None


def history_table(surveys: Sequence[Survey], subject: Subject, confidence: float) -> Table:
    """Every survey of an asset, newest first."""
    counted = {
        figures.survey_id: (
            figures.inspected,
            figures.defects,
            figures.new_defects if figures.new_recorded else None,
            interval,
        )
        for figures, interval in zip(subject.history, reliabilities(subject.history, confidence), strict=True)
        if not figures.disputed
    }
    return Table(
        [
            *text_columns(say("Date"), say("Status")),
            *count_columns(say("Joints"), say("Defects"), say("New")),
            reliability_columns()[0],
            Column(say("Inspector")),
        ],
        [
            (
                link(
                    survey.shown_when,
                    "surveys",
                    view="history",
                    asset=survey.asset_id,
                    survey=survey.id,
                ),
                _standing_text(survey, subject),
                *_own_counts(survey, counted),
                survey.inspector,
            )
            for survey in reversed(surveys)
        ],
    )
