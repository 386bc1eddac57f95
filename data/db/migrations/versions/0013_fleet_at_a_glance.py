"""Closed assets, and the derived figures that say where a fleet's defects come from."""

import sqlalchemy as sa
from alembic import op

from data.db.columns import Id, reference, required

revision = "0013"
down_revision = "0012"


def upgrade() -> None:
    op.add_column("assets", sa.Column("closed", sa.Boolean, nullable=False, server_default=sa.false()))
    op.add_column("defect_states", sa.Column("cause", sa.Text, nullable=False, server_default=""))
    op.add_column("defect_states", sa.Column("counted", sa.Boolean, nullable=False, server_default=sa.false()))
    op.create_table(
        "equipment_scans",
        reference("asset_id", "assets"),
        *required(Id, "equipment_id"),
        *required(sa.BigInteger, "joints"),
        sa.PrimaryKeyConstraint("asset_id", "equipment_id"),
    )
    op.execute("DELETE FROM outdated_assets")
    op.execute("INSERT INTO outdated_assets SELECT id FROM assets")
