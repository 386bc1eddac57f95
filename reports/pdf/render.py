"""A document as a PDF."""

import re
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from data.formats.cameras.preview import preview_jpeg
from data.language.errors import UserError
from reports.pdf.document import Block, Bullets, Card, Document, Figure, Heading, Paragraph, Photo, Tiles
from reports.pdf.typesetting import typeset
from reports.table import Table
from reports.wording import Verdict

Progress = Callable[[float, str], object]
_TEMPLATE = Path(__file__).with_name("template.typ")
_PREVIEW_PIXELS = 400
# A longer word may be broken anywhere, so that it cannot push a table off the page.
_LONGEST_WORD = 20
_FIGURE = re.compile(r"[<>≤≥+−-]? ?\d[\d,.]* ?%?|–")
# The share of the time that pictures and charts take. Typesetting takes the rest.
_PICTURES_SHARE = 0.7


def render(
    document: Document, attachment: tuple[str, bytes] | None = None, progress: Progress = lambda done, doing: None
) -> bytes:
    """`attachment` is a file's name and content. `progress` is told the share done, from 0 to 1, and the step."""
    with tempfile.TemporaryDirectory(prefix="thermofleet-") as name:
        folder = Path(name)
        pictures = _Pictures(folder, document, progress)
        content = {
            "title": document.title,
            "subtitle": document.subtitle,
            "footer": document.footer,
            "simulated": document.simulated,
            "mark": document.mark,
            "pinned": document.pinned
            and {"title": document.pinned.title, "rows": list(map(list, document.pinned.rows))},
            "attachment": attachment and attachment[0],
            "longest-word": _LONGEST_WORD,
            "blocks": [_block(one, pictures) for one in document.blocks if not isinstance(one, Table) or one.rows],
        }
        if attachment:
            (folder / "attachment").write_bytes(attachment[1])
        progress(_PICTURES_SHARE, "Setting the pages")
        pdf = typeset(_TEMPLATE, content, folder)
    progress(1, "Pages are set")
    return pdf


class _Pictures:
    """Writes charts and previews where the template finds them."""

    def __init__(self, folder: Path, document: Document, progress: Progress) -> None:
        self._folder = folder
        self._progress = progress
        self._done = 0
        self._count = sum(
            len(one.photos) if isinstance(one, Card) else isinstance(one, Figure) for one in document.blocks
        )

    def chart(self, figure: Figure) -> str:
        from reports.pdf.drawing import chart_svg

        self._begin("Drawing the charts")
        return self._write("svg", chart_svg(figure.chart))

    def photo(self, photo: Photo) -> dict[str, str]:
        self._begin("Preparing the thermograms")
        try:
            if (content := photo.load()) is None:
                shown = {"note": f"{photo.picture.name} is not in this database."}
            else:
                shown = {"file": self._write("jpg", preview_jpeg(content, photo.picture.name, _PREVIEW_PIXELS))}
        except UserError:
            shown = {"note": f"{photo.picture.name} cannot be read as a picture."}
        return shown | {"caption": photo.caption}

    def _begin(self, doing: str) -> None:
        self._progress(_PICTURES_SHARE * self._done / self._count, doing)
        self._done += 1

    def _write(self, ending: str, content: bytes) -> str:
        (file := self._folder / f"{self._done}.{ending}").write_bytes(content)
        return file.name


def _block(block: Block, pictures: _Pictures) -> dict[str, Any]:
    match block:
        case Heading():
            return {"kind": "heading", "text": block.text, "level": block.level, "new-page": block.new_page}
        case Paragraph():
            return {"kind": "paragraph", "text": block.text, "small": block.small}
        case Bullets():
            return {"kind": "bullets", "items": list(block.items)}
        case Verdict():
            return {"kind": "verdict", "text": block.text, "tone": block.tone, "notes": list(block.notes)}
        case Table():
            return _table(block)
        case Figure():
            return {"kind": "figure", "file": pictures.chart(block), "caption": block.caption}
        case Tiles():
            return {"kind": "tiles", "items": [vars(tile) for tile in block.items]}
        case Card():
            photos = [pictures.photo(photo) for photo in block.photos]
            return {"kind": "card", "title": block.title, "lines": list(block.lines), "photos": photos}


def _table(table: Table) -> dict[str, Any]:
    """With each column's longest words and cells, which the template measures to share out the width."""
    rows = table.texts()
    columns = []
    for column, cells in zip(table.columns, zip(*rows, strict=True), strict=True):
        words = dict.fromkeys(word[:_LONGEST_WORD] for cell in cells for word in cell.split())
        figures = all(map(_FIGURE.fullmatch, cells)) and set(cells) != {"–"}
        columns.append(
            {
                "title": column.title,
                "numeric": column.write is not None or figures,
                "title-words": [word[:_LONGEST_WORD] for word in column.title.split()],
                "words": sorted(words, key=len)[-12:],
                "cells": sorted(dict.fromkeys(cell[:120] for cell in cells), key=len)[-6:],
            }
        )
    return {"kind": "table", "columns": columns, "rows": rows}
