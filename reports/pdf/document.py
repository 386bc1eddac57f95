"""What a printed document says, apart from how it is laid out. The Evidence page shows the same blocks on screen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from data.records.fieldwork.picture import Picture
from reports.charts.style import Chart
from reports.table import Table
from reports.wording import Tone, Verdict


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str
    small: bool = False


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Figure:
    chart: Chart
    caption: str


@dataclass(frozen=True)
class Tile:
    value: str
    label: str
    tone: Tone = "neutral"


@dataclass(frozen=True)
class Tiles:
    """A few key figures in a row."""

    items: Sequence[Tile]


@dataclass(frozen=True)
class Photo:
    """`load` returns the original file, or None if this database lacks it."""

    picture: Picture
    caption: str
    load: Callable[[], bytes | None]


@dataclass(frozen=True)
class Card:
    """A few lines with their pictures, kept on one page where they fit. Their thermograms share one scale."""

    title: str
    lines: Sequence[str]
    photos: Sequence[Photo] = ()


Block = Heading | Paragraph | Bullets | Verdict | Table | Figure | Tiles | Card


@dataclass(frozen=True)
class Pinned:
    """A box of labelled values at the foot of the first page, however much else the document holds."""

    title: str
    rows: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Document:
    """`footer` and `mark` stand on every page, and so does a warning if the document is `simulated`."""

    title: str
    subtitle: str
    footer: str
    blocks: Sequence[Block]
    simulated: bool = False
    mark: str | None = None
    pinned: Pinned | None = None
