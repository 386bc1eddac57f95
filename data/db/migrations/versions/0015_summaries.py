"""One summary for each asset, in place of a row for each of its surveys and items."""

import sqlalchemy as sa
from alembic import op

from data.db.columns import Id, required

revision = "0015"
down_revision = "0014"


def upgrade() -> None:
    op.drop_table("survey_figures")
    op.drop_table("equipment_scans")
    op.create_table(
        "summaries",
        sa.Column("asset_id", Id, sa.ForeignKey("assets.id"), primary_key=True),
        *required(Id, "version"),
        *required(sa.Text, "method"),
        *required(sa.Date, "surveyed_on"),
        *required(sa.Boolean, "disputed"),
        *required(sa.LargeBinary, "content", "history"),
    )
    op.create_index("ix_summaries_versions", "summaries", ["surveyed_on", "asset_id", "version", "method", "disputed"])
    op.create_index("ix_surveys_status", "surveys", ["status"])
    op.execute("DELETE FROM outdated_assets")
    op.execute("INSERT INTO outdated_assets SELECT id FROM assets")
