"""What a printed document says, apart from how it is laid out. The Evidence page shows the same blocks on screen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from data.records.company import Company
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
    """`load` returns the original file, or None if this database lacks it. `visible` asks for its visible photo."""

    picture: Picture
    caption: str
    load: Callable[[], bytes | None]
    visible: bool = False


@dataclass(frozen=True)
class Card:
    """A few lines with their pictures, kept on one page where they fit. Their thermograms share one scale."""

    title: str
    lines: Sequence[str]
    photos: Sequence[Photo] = ()


@dataclass(frozen=True)
class Plate:
    """One picture drawn large, with up to two beside it and any others beneath. Their thermograms share one scale."""

    main: Photo
    others: Sequence[Photo] = ()


@dataclass(frozen=True)
class Facts:
    """Labelled values, in columns side by side."""

    columns: Sequence[Sequence[tuple[str, str]]]


@dataclass(frozen=True)
class Blanks:
    """Lines to fill in by hand. Each row has a title, which may be empty, and the label of each of its lines."""

    rows: Sequence[tuple[str, Sequence[str]]]


@dataclass(frozen=True)
class Strong:
    text: str


@dataclass(frozen=True)
class Tick:
    """A box to tick by hand."""

    text: str = ""


Cell = Sequence[str | Strong | Tick | Photo]


@dataclass(frozen=True)
class Rows:
    """Their `title` is repeated on every page that they reach. A row of one cell spans the table."""

    title: str
    cells: Sequence[Sequence[Cell]]


@dataclass(frozen=True)
class Form:
    """A table whose cells hold several lines. Each column has a title and its share of the width.

    One that is `written_on` has ruled columns, and rows high enough for a pen.
    With several `panels`, the columns repeat side by side, and a rule parts them.
    """

    columns: Sequence[tuple[str, float]]
    groups: Sequence[Rows]
    written_on: bool = False
    panels: int = 1


@dataclass(frozen=True)
class Together:
    """Kept on one page. `at_foot` puts them at the foot of this page, and what follows flows past them."""

    blocks: Sequence["Block"]
    at_foot: bool = False


@dataclass(frozen=True)
class WideTable:
    """If the page is too narrow for it, the `wordy` column, which is not the first, runs across the top of each row."""

    table: Table
    wordy: int


@dataclass(frozen=True)
class EndOfOpening:
    """All that comes before is set a little smaller, if that keeps it on the first page.

    `remarks` follow it, and may run on. If they do not, `new_page` leaves the rest of the first page empty.
    """

    new_page: bool
    remarks: Sequence["Block"] = ()


Block = (
    Heading
    | Paragraph
    | Bullets
    | Verdict
    | Table
    | WideTable
    | Figure
    | Tiles
    | Card
    | Plate
    | Facts
    | Blanks
    | Form
    | Together
    | EndOfOpening
)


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
    company: Company | None = None
