"""An insurer's assets, each with the facts that its evidence opens with."""

from collections.abc import Sequence

from data.db.cache import cached
from data.db.store import Store
from data.language.errors import Invalid
from data.language.messages import say
from reports.evidence import summary
from reports.evidence.dossier import Request, gather
from reports.evidence.review import review
from reports.subject import subject
from reports.table import Marked, Table


def _row(store: Store, asset_id: str, confidence: float) -> Sequence[object]:
    """From its own evidence, so that the two cannot differ."""
    try:
        result = review(gather(store, Request((asset_id,), confidence)))
    except Invalid:
        in_conflict = Marked(say("Its records are in conflict, so there is no evidence yet."), "caution")
        return subject(store, asset_id).link, in_conflict, *[None] * (len(summary.assets_columns()) - 2)
    return summary.asset_row(result.assets[0], result.dossier.settings)


@cached
def facts_table(store: Store, asset_ids: tuple[str, ...], confidence: float) -> Table:
    return Table(summary.assets_columns(), [_row(store, asset_id, confidence) for asset_id in asset_ids])
