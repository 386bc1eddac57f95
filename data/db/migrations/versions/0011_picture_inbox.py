"""A survey's own pictures, and the inbox that holds them while it is worked on."""

import sqlalchemy as sa
from alembic import op

from data.db.columns import Id, required

revision = "0011"
down_revision = "0010"


def upgrade() -> None:
    op.add_column("surveys", sa.Column("pictures", sa.JSON, nullable=False, server_default="[]"))
    op.create_table(
        "inbox",
        sa.Column("survey_id", Id, sa.ForeignKey("surveys.id"), primary_key=True),
        sa.Column("sha256", sa.String(64), primary_key=True),
        *required(sa.Text, "content"),
    )
    op.create_index("ix_thermograms_sha256", "thermograms", ["sha256"])
