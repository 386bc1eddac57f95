"""The tables as the newest migration leaves them. A test holds the two together."""

from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Date,
    DateTime,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    String,
    Table,
    Text,
)

from data.db.columns import Id, optional, record_columns, reference, required
from data.records.account import Account, Grant
from data.records.asset import Asset
from data.records.base import Record
from data.records.fieldwork.defect import Defect
from data.records.fieldwork.equipment import Equipment
from data.records.fieldwork.scheme import Scheme
from data.records.fieldwork.survey import Survey
from data.records.machines.plan import PlanLog, SavedPlan
from data.records.machines.run import Run
from data.records.report import Report

NEWEST_MIGRATION = "0015"
metadata = MetaData()


def _record_table(name: str, *columns: Column[Any]) -> Table:
    """The newest revision of each record of one kind."""
    return Table(name, metadata, *record_columns(), *columns)


# One row. `version` changes with every save, and keys the caches.
state = Table(
    "thermofleet_state",
    metadata,
    Column("database_id", Id, primary_key=True),
    *required(Id, "version"),
)

# The change log. A revision holds the record as it was after the change; its parent holds it as it was before.
revisions = Table(
    "revisions",
    metadata,
    Column("position", BigInteger().with_variant(Integer, "sqlite"), primary_key=True),
    Column("id", Id, nullable=False, unique=True),
    Column("record_id", Id, nullable=False, index=True),
    Column("asset_id", Id, index=True),
    *optional(Id, "parent_id"),
    *required(Id, "database_id"),
    *required(DateTime, "at"),
    *required(Text, "kind", "action", "actor", "reason", "content"),
    # The rival revisions that this one settles, and for one that came in a bundle, when and by whom it was imported.
    *required(Text, "merged_ids"),
    *optional(DateTime, "received_at"),
    *optional(Text, "received_by"),
)

assets = _record_table(
    "assets",
    *required(Text, "name", "kind", "imo", "code", "type", "operator", "voltage", "commissioned", "notes"),
    *optional(Integer, "joints"),
    *required(Double, "target_reliability", "survey_interval_months"),
    *optional(Double, "limit_rate"),
    *required(Boolean, "simulated", "archived", "closed"),
    *required(Id, "scheme_id"),
)

surveys = _record_table(
    "surveys",
    reference("asset_id", "assets"),
    *required(Date, "date"),
    *required(Boolean, "year_only"),
    *required(Text, "status", "inspector", "qualification", "camera", "notes"),
    *optional(Integer, "inspected", "defects", "new_defects"),
    *optional(Double, "period_months", "ambient_c", "load_percent"),
    *optional(Date, "calibrated_on", "ended_on"),
    *required(Boolean, "lists_repairs"),
    *required(JSON, "coverage", "findings", "pictures"),
    *optional(Id, "replaced_by_id"),
    *optional(Integer, "occurrence"),
)
Index("ix_surveys_status", surveys.c.status)

# Packed by data/derived/summary. The index answers “what has changed?” without touching the rows.
summaries = Table(
    "summaries",
    metadata,
    Column("asset_id", Id, ForeignKey("assets.id"), primary_key=True),
    *required(Id, "version"),
    *required(Text, "method"),
    *required(Date, "surveyed_on"),
    *required(Boolean, "disputed"),
    *required(LargeBinary, "content", "history"),
    Index("ix_summaries_versions", "surveyed_on", "asset_id", "version", "method", "disputed"),
)

schemes = _record_table(
    "schemes",
    *required(Text, "name"),
    *required(JSON, "bands"),
    *required(Boolean, "at_half_load"),
    *required(Double, "low_load_percent"),
)

equipment = _record_table(
    "equipment",
    reference("asset_id", "assets"),
    *required(Text, "name", "type", "peer_group", "area"),
    *optional(Integer, "joints"),
    *optional(Double, "rated_a"),
    *required(Integer, "position"),
    *required(Boolean, "retired", "joints_estimated", "routed"),
)

defects = _record_table(
    "defects",
    reference("asset_id", "assets"),
    *required(Integer, "number"),
    *required(Id, "finding_id", "equipment_id"),
    *required(Text, "mark", "location", "phase", "repaired_by", "repair", "same_joint_reason"),
    *required(JSON, "rescans", "diagnosis"),
    *optional(Id, "same_joint_as_id"),
    *required(Boolean, "needs_own_look"),
    *optional(Date, "repaired_on"),
)

defect_states = Table(
    "defect_states",
    metadata,
    Column("defect_id", Id, ForeignKey("defects.id"), primary_key=True),
    reference("asset_id", "assets"),
    *required(Text, "label", "equipment", "place", "location", "phase", "status", "severity", "cause"),
    *required(Id, "equipment_id"),
    *required(Integer, "urgency", "failed_repairs"),
    *optional(Double, "spot_c", "over_reference", "over_ambient"),
    *required(Date, "first_seen", "last_seen", "due_on"),
    *optional(Date, "previous_scan_on", "repaired_on", "sound_on", "clear_scan_on"),
    *optional(Text, "sound_by"),
    *required(Boolean, "sound_at_low_load", "counted"),
    *optional(Id, "previous_id"),
)

DERIVED_TABLES = (summaries, defect_states)

# The assets whose derived rows a migration has outdated. Opening the database rebuilds them.
outdated_assets = Table("outdated_assets", metadata, Column("asset_id", Id, primary_key=True))

blobs = Table("blobs", metadata, Column("sha256", String(64), primary_key=True), *required(LargeBinary, "content"))

thermograms = Table(
    "thermograms",
    metadata,
    Column("asset_id", Id, ForeignKey("assets.id"), primary_key=True),
    Column("sha256", String(64), ForeignKey("blobs.sha256"), primary_key=True, index=True),
)

worksheets = Table(
    "worksheets",
    metadata,
    Column("actor", Text, primary_key=True),
    Column("survey_id", Id, ForeignKey("surveys.id"), primary_key=True),
    *required(JSON, "content"),
)

# The pictures of a draft or an amendment. They change too often, and are too many, to be revised with their survey.
inbox = Table(
    "inbox",
    metadata,
    Column("survey_id", Id, ForeignKey("surveys.id"), primary_key=True),
    Column("sha256", String(64), primary_key=True),
    *required(Text, "content"),
)

# What a user has typed into any other form and not yet saved. It may outlive its asset.
typed_forms = Table(
    "typed_forms",
    metadata,
    Column("actor", Text, primary_key=True),
    Column("asset_id", Id, primary_key=True),
    Column("form", Text, primary_key=True),
    *required(JSON, "content"),
)

# What each import stored. It stays in its own database, where alone the import can be taken back.
imports = Table(
    "imports",
    metadata,
    Column("id", Id, primary_key=True),
    *required(DateTime, "at"),
    *required(Text, "actor", "taken_back_by", "reason"),
    *required(JSON, "files", "counts", "asset_ids", "revision_ids"),
    *optional(DateTime, "taken_back_at"),
)

# One row at most.
company = Table(
    "company",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    *required(Text, "name"),
    *optional(LargeBinary, "logo"),
)

accounts = _record_table(
    "accounts", *required(Text, "name", "role"), *required(Boolean, "disabled"), *required(Integer, "password_changes")
)
grants = _record_table(
    "grants", reference("account_id", "accounts"), reference("asset_id", "assets"), *optional(Date, "until")
)
passwords = Table(
    "passwords",
    metadata,
    Column("account_id", Id, ForeignKey("accounts.id"), primary_key=True),
    *required(Text, "hash"),
)

sessions = Table(
    "sessions",
    metadata,
    Column("token_hash", String(64), primary_key=True),
    reference("account_id", "accounts"),
    *required(DateTime, "expires_at"),
)

sign_in_attempts = Table(
    "sign_in_attempts",
    metadata,
    Column("key_hash", String(64), primary_key=True),
    *required(Integer, "failures"),
    *required(DateTime, "last_at"),
)

reports = _record_table(
    "reports",
    *required(Text, "name", "issued_by", "fingerprint", "sha256"),
    *required(JSON, "asset_ids"),
    *required(Date, "start", "end"),
    *required(DateTime, "issued_at"),
)

runs = _record_table(
    "runs",
    reference("asset_id", "assets"),
    reference("equipment_id", "equipment"),
    *required(Double, "hours"),
    *required(Boolean, "failed"),
    *optional(Date, "date"),
    *required(Text, "mode"),
    *required(Integer, "position"),
    *optional(Integer, "occurrence"),
)

plans = _record_table(
    "plans",
    reference("asset_id", "assets"),
    reference("equipment_id", "equipment"),
    *required(Text, "name", "design", "prior_source"),
    *required(JSON, "requirement", "resources", "accept_at", "reject_until", "looks"),
)

plan_logs = _record_table(
    "plan_logs",
    reference("asset_id", "assets"),
    reference("plan_id", "plans"),
    *required(Double, "length"),
    *required(JSON, "failures_at"),
    *required(Date, "day"),
)

# The newest revisions of a forked record, other than the one in force.
rivals = Table(
    "rivals",
    metadata,
    Column("revision_id", Id, ForeignKey("revisions.id"), primary_key=True),
    Column("record_id", Id, nullable=False, index=True),
    *required(Boolean, "differs"),
)

# The ids under which other databases registered our assets and equipment.
aliases = Table(
    "aliases",
    metadata,
    Column("alias_id", Id, primary_key=True),
    *required(Id, "record_id"),
    reference("asset_id", "assets"),
)

# Each kind comes after those that it refers to.
RECORD_TABLES: dict[type[Record], Table] = {
    Scheme: schemes,
    Asset: assets,
    Equipment: equipment,
    Survey: surveys,
    Defect: defects,
    Run: runs,
    SavedPlan: plans,
    PlanLog: plan_logs,
    Account: accounts,
    Grant: grants,
    Report: reports,
}
RECORD_TYPES = {record_type.KIND: record_type for record_type in RECORD_TABLES}
