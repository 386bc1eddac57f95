"""A document as a PDF."""

import re
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from data.language.messages import for_later, say
from reports.palette import TONE_COLOURS
from reports.pdf import pictures as printed
from reports.pdf.document import (
    Blanks,
    Block,
    Bullets,
    Card,
    Cell,
    Document,
    EndOfOpening,
    Facts,
    Figure,
    Form,
    Heading,
    Paragraph,
    Photo,
    Plate,
    Strong,
    Tick,
    Tiles,
    Together,
    WideTable,
)
from reports.pdf.typesetting import typeset
from reports.table import Table
from reports.wording import Verdict

Progress = Callable[[float, str], object]
_TEMPLATE = Path(__file__).with_name("layout") / "main.typ"
# All pictures together, so that a report fits a ship's mail. A large one gets this many shares, and others one.
_PICTURES_BYTES = 4_000_000
_LARGE_SHARES = 3
# A longer word is broken into its parts, and a longer part anywhere, so that it cannot push a table off the page.
_LONGEST_WORD = 20
_WORD_PART = re.compile(r"[^/-]+[/-]*|[/-]+")
# Such a part may still have quotes and stops around it.
_LONGEST_UNBROKEN = _LONGEST_WORD + 3
_FIGURE = re.compile(r"[<>≤≥+−-]? ?\d[\d,.\xa0\u202f]* ?%?|–")
# A no-break space, as between thousands, does not end a word.
_WORD = re.compile(r"[^ \t\n]+")
_DAY = re.compile(r"\d\d\.\d\d\.\d{4}")
# The share of the time that pictures and charts take. Typesetting takes the rest.
_PICTURES_SHARE = 0.7


def render(
    document: Document, attachment: tuple[str, bytes] | None = None, progress: Progress = lambda done, doing: None
) -> bytes:
    """In the action's language. `attachment` is a file's name and content.

    `progress` is told the share done, from 0 to 1, and the step.
    That is a message to `say`, since whoever waits may read another language than the document's.
    """
    with tempfile.TemporaryDirectory(prefix="thermofleet-") as name:
        folder = Path(name)
        pictures = _Pictures(folder, document, progress)
        content = {
            "title": document.title,
            "subtitle": document.subtitle,
            "footer": document.footer,
            "simulated": say("SIMULATED DATA") if document.simulated else None,
            "mark": document.mark,
            "pinned": document.pinned
            and {"title": document.pinned.title, "rows": list(map(list, document.pinned.rows))},
            "attachment": attachment
            and {"name": attachment[0], "description": say("The records behind this document")},
            "longest-word": _LONGEST_WORD,
            "word-part": _WORD_PART.pattern,
            "tones": TONE_COLOURS,
            "company": _company(document, folder),
            "page-number": say("Page {number} of {count}", number="{number}", count="{count}"),
            "blocks": _blocks(document.blocks, pictures),
        }
        if attachment:
            (folder / "attachment").write_bytes(attachment[1])
        progress(_PICTURES_SHARE, for_later("Setting the pages"))
        pdf = typeset(_TEMPLATE, content, folder)
    progress(1, for_later("Pages are set"))
    return pdf


def _company(document: Document, folder: Path) -> dict[str, str | None] | None:
    company = document.company
    if not company or not (company.name or company.logo):
        return None
    if company.logo:
        (folder / "logo.png").write_bytes(company.logo)
    return {"name": company.name, "logo": "logo.png" if company.logo else None}


def _shares(blocks: Sequence[Block]) -> Iterator[int]:
    """Of each picture and chart."""
    for block in blocks:
        match block:
            case Figure():
                yield 1
            case Card():
                yield from (1 for _ in block.photos)
            case Plate():
                yield from (_LARGE_SHARES, *(1 for _ in block.others))
            case Form():
                lines = (line for group in block.groups for row in group.cells for cell in row for line in cell)
                yield from (1 for line in lines if isinstance(line, Photo))
            case Together():
                yield from _shares(block.blocks)
            case EndOfOpening():
                yield from _shares(block.remarks)


class _Pictures:
    """Writes charts and pictures where the template finds them."""

    def __init__(self, folder: Path, document: Document, progress: Progress) -> None:
        self._folder = folder
        self._progress = progress
        self._done = 0
        self._written = 0
        shares = list(_shares(document.blocks))
        self._count = len(shares)
        self._bytes_a_share = _PICTURES_BYTES / max(sum(shares), 1)

    def chart(self, figure: Figure) -> str:
        from reports.pdf.drawing import chart_svg

        self._begin(for_later("Drawing the charts"))
        return self._write("svg", chart_svg(figure.chart))

    def photos(self, small: Sequence[Photo], large: Photo | None = None) -> dict[str, Any]:
        wanted = [printed.Wanted(photo, printed.SMALL_PIXELS, self._bytes_a_share) for photo in small]
        if large:
            wanted.insert(0, printed.Wanted(large, printed.LARGE_PIXELS, _LARGE_SHARES * self._bytes_a_share))
        for _ in wanted:
            self._begin(for_later("Preparing the thermograms"))
        drawn, scale = printed.draw(wanted, lambda content: self._write("jpg", content))
        return {"photos": drawn, "scale": scale}

    def _begin(self, doing: str) -> None:
        self._progress(_PICTURES_SHARE * self._done / self._count, doing)
        self._done += 1

    def _write(self, ending: str, content: bytes) -> str:
        self._written += 1
        (file := self._folder / f"{self._written}.{ending}").write_bytes(content)
        return file.name


def _blocks(blocks: Sequence[Block], pictures: _Pictures) -> list[dict[str, Any]]:
    return [_block(one, pictures) for one in blocks if not isinstance(one, Table) or one.rows]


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
        case WideTable():
            return _table(block.table, block.wordy)
        case Figure():
            return {"kind": "figure", "file": pictures.chart(block), "caption": block.caption}
        case Tiles():
            return {"kind": "tiles", "items": [vars(tile) for tile in block.items]}
        case Card():
            return {"kind": "card", "title": block.title, "lines": list(block.lines)} | pictures.photos(block.photos)
        case Plate():
            return {"kind": "plate"} | pictures.photos(block.others, block.main)
        case Facts():
            return {"kind": "facts", "columns": [list(map(list, column)) for column in block.columns]}
        case Blanks():
            return {"kind": "blanks", "rows": [[title, list(labels)] for title, labels in block.rows]}
        case Form():
            return _form(block, pictures)
        case Together():
            return {"kind": "together", "at-foot": block.at_foot, "blocks": _blocks(block.blocks, pictures)}
        case EndOfOpening():
            return {"kind": "end-of-opening", "new-page": block.new_page, "remarks": _blocks(block.remarks, pictures)}


def _longest_words(texts: Iterable[str]) -> list[str]:
    """Of what the template never breaks."""
    words = dict.fromkeys(word for text in texts for word in _WORD.findall(text))
    parts = (part for word in words for part in (_WORD_PART.findall(word) if len(word) > _LONGEST_WORD else [word]))
    return sorted((part if len(part) <= _LONGEST_UNBROKEN else part[:_LONGEST_WORD] for part in parts), key=len)[-12:]


def _form_column(title: str, share: float, cells: Sequence[Cell]) -> dict[str, Any]:
    lines = [line for cell in cells for line in cell]
    words = {
        "title": _longest_words([title]),
        "text": _longest_words(line for line in lines if isinstance(line, str)),
        "strong": _longest_words(line.text for line in lines if isinstance(line, Strong)),
        "tick": _longest_words(line.text for line in lines if isinstance(line, Tick)),
    }
    return {"title": title, "share": share, "words": words}


def _form(form: Form, pictures: _Pictures) -> dict[str, Any]:
    groups = [
        {"title": group.title, "rows": [[_cell(cell, pictures) for cell in row] for row in group.cells]}
        for group in form.groups
    ]
    rows = [row for group in form.groups for row in group.cells if len(row) > 1]
    panel = len(form.columns)
    columns = [
        _form_column(title, share, [cell for row in rows for cell in row[place::panel]])
        for place, (title, share) in enumerate(form.columns)
    ]
    return {
        "kind": "form",
        "columns": columns * form.panels,
        "panel": panel,
        "groups": groups,
        "written-on": form.written_on,
    }


def _cell(cell: Cell, pictures: _Pictures) -> list[dict[str, Any]]:
    lines: list[dict[str, Any]] = []
    for line in cell:
        match line:
            case Photo():
                lines.append({"kind": "photo"} | pictures.photos([line]))
            case Strong():
                lines.append({"kind": "strong", "text": line.text})
            case Tick():
                lines.append({"kind": "tick", "text": line.text})
            case str() if line:
                lines.append({"kind": "text", "text": line})
    return lines


def _table(table: Table, wordy: int | None = None) -> dict[str, Any]:
    """With each column's longest words and cells, which the template measures to share out the width."""
    rows = table.texts()
    columns = []
    for column, cells in zip(table.columns, zip(*rows, strict=True), strict=True):
        figures = all(map(_FIGURE.fullmatch, cells)) and set(cells) != {"–"} and not any(map(_DAY.fullmatch, cells))
        columns.append(
            {
                "title": column.title,
                "numeric": column.write is not None or figures,
                "title-words": _longest_words([column.title]),
                "words": _longest_words(cells),
                "cells": sorted(dict.fromkeys(cell[:120] for cell in cells), key=len)[-6:],
            }
        )
    return {"kind": "table", "columns": columns, "rows": rows, "wordy": wordy}
