"""Sheets of QR labels, one for each board on an asset's route."""

import tempfile
from pathlib import Path

from data.db.store import Store
from data.formats.labels import label_image
from data.language.errors import Invalid
from data.language.messages import say
from data.operations import assets, equipment
from reports.pdf.typesetting import typeset

_TEMPLATE = Path(__file__).with_name("labels.typ")
# Enough that a printer which smooths pictures still leaves the modules square.
_MODULE_PIXELS = 12


def labels_pdf(store: Store, asset_id: str) -> bytes:
    """A4 sheets, in the order of the route."""
    asset = assets.get(store, asset_id)
    boards = equipment.on_route(store, asset_id)
    if not boards:
        raise Invalid(
            say(
                "{asset} has no boards on its route, so there are no labels to print. Add its equipment first.",
                asset=asset.name,
            )
        )
    with tempfile.TemporaryDirectory(prefix="thermofleet-") as name:
        folder = Path(name)
        labels = []
        for number, board in enumerate(boards):
            file = f"{number}.png"
            label_image(board.id, _MODULE_PIXELS).save(folder / file)
            labels.append({"file": file, "name": board.name, "area": board.area})
        content = {
            "title": say("Labels for the boards of {asset}", asset=asset.shown_name),
            "asset": asset.shown_name,
            "sheet-advice": say("Print on matt paper, cut along the dashed lines, and stick each label on its board."),
            "label-advice": say("Photograph this label up close first, then the board."),
            "labels": labels,
        }
        return typeset(_TEMPLATE, content, folder)
