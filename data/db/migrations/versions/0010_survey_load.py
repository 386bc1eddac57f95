"""The load of a survey among its figures, since a survey at low load misses defects."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.add_column("survey_figures", sa.Column("load_percent", sa.Double, nullable=True))
    op.execute("DELETE FROM outdated_assets")
    op.execute("INSERT INTO outdated_assets SELECT id FROM assets")
