"""Areas and unknown joint counts, re-scans, joints declared one, surveys of several days, and partial surveys."""

from typing import Any

import sqlalchemy as sa
from alembic import op

from data.db.columns import Id, required

revision = "0009"
down_revision = "0008"


def _add(table: str, kind: Any, default: Any, *names: str) -> None:
    for name in names:
        op.add_column(table, sa.Column(name, kind, nullable=default is None, server_default=default))


def upgrade() -> None:
    _add("equipment", sa.Text, "", "area")
    _add("equipment", sa.Boolean, sa.false(), "joints_estimated", "routed")

    _add("surveys", sa.Date, None, "ended_on")
    _add("surveys", sa.Boolean, sa.false(), "lists_repairs")

    _add("defects", sa.JSON, "[]", "rescans")
    _add("defects", sa.JSON, "{}", "diagnosis")
    _add("defects", Id, None, "same_joint_as_id")
    _add("defects", sa.Text, "", "same_joint_reason")
    _add("defects", sa.Boolean, sa.false(), "needs_own_look")

    op.create_table(
        "typed_forms",
        sa.Column("actor", sa.Text, primary_key=True),
        sa.Column("asset_id", Id, primary_key=True),
        sa.Column("form", sa.Text, primary_key=True),
        *required(sa.JSON, "content"),
    )
    _widen_derived_tables()
    op.execute("DELETE FROM outdated_assets")
    op.execute("INSERT INTO outdated_assets SELECT id FROM assets")


def _widen_derived_tables() -> None:
    """The defaults stand only until the database is opened, which rebuilds these rows."""
    figures = "survey_figures"
    _add(figures, sa.Date, "1900-01-01", "covered_since")
    _add(figures, sa.Double, "1", "covered_share")
    _add(figures, sa.Boolean, sa.false(), "itemised", "too_soon", "period_disagrees")
    _add(figures, sa.BigInteger, "0", "joined_defects", "urgent_defects", "uncounted_items", "uncounted_defects")
    _add(figures, sa.BigInteger, "0", "known_inspected", "known_defects")

    states = "defect_states"
    _add(states, Id, "", "equipment_id")
    _add(states, sa.Text, "", "location", "phase")
    _add(states, sa.Integer, "0", "failed_repairs")
    _add(states, sa.Double, None, "spot_c", "over_reference", "over_ambient")
    _add(states, sa.Date, None, "previous_scan_on", "sound_on")
    _add(states, sa.Text, None, "sound_by")
    _add(states, sa.Boolean, sa.false(), "sound_at_low_load")
