"""Records entered on two sides: which survey replaced which, which entries are copies, and what is in dispute."""

import sqlalchemy as sa
from alembic import op

from data.db.columns import Id

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column("surveys", sa.Column("replaced_by_id", Id))
    op.add_column("surveys", sa.Column("occurrence", sa.Integer))
    op.add_column("runs", sa.Column("occurrence", sa.Integer))
    op.add_column("survey_figures", sa.Column("disputed", sa.Boolean, nullable=False, server_default=sa.false()))
    op.create_table("outdated_assets", sa.Column("asset_id", Id, primary_key=True))
    op.execute("INSERT INTO outdated_assets SELECT id FROM assets")
