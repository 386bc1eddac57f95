"""What the printed documents need: the inspector's qualification, hot pictures with no finding, and the company."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    op.add_column("surveys", sa.Column("qualification", sa.Text, nullable=False, server_default=""))
    op.add_column("survey_figures", sa.Column("hot_pictures", sa.Integer, nullable=False, server_default="0"))
    op.create_table(
        "company",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("logo", sa.LargeBinary),
    )
