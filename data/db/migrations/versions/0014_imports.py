"""What each import stored, so that it can be taken back."""

import sqlalchemy as sa
from alembic import op

from data.db.columns import Id, optional, required

revision = "0014"
down_revision = "0013"


def upgrade() -> None:
    op.create_table(
        "imports",
        sa.Column("id", Id, primary_key=True),
        *required(sa.DateTime, "at"),
        *required(sa.Text, "actor", "taken_back_by", "reason"),
        *required(sa.JSON, "files", "counts", "asset_ids", "revision_ids"),
        *optional(sa.DateTime, "taken_back_at"),
    )
