"""Severity schemes. The built-in ones follow secondary sources, and carry no class society's approval."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from core.thermal.severity import Edge
from data.records.base import Record, count_problems, range_problems, text_problems

CAUTION = (
    "The built-in thresholds come from secondary sources, "
    "and those after RD 34.45-51.300-97 could not be checked against any. "
    "Check them against your own copy of the standard. No class society has approved them."
)


@dataclass(frozen=True)
class Band:
    """`due_days` is the time allowed for the repair: 0 is at once, and None is by the next survey."""

    name: str
    action: str
    due_days: int | None
    over_reference: Edge | None = None
    over_ambient: Edge | None = None


@dataclass(frozen=True, kw_only=True)
class Scheme(Record):
    """`bands` runs from the mildest.

    With `at_half_load`, the rise over a like joint is first scaled to half the rated current.
    """

    KIND = "scheme"

    name: str
    bands: tuple[Band, ...]
    at_half_load: bool = False
    low_load_percent: float = 40.0

    def problems(self) -> Iterator[str]:
        if not self.name.strip():
            yield "Name is empty."
        if not self.bands:
            yield "A scheme needs at least one band."
        yield from text_problems({"Name": self.name})
        yield from range_problems("Low load", self.low_load_percent, 1, 100, "%")
        for number, band in enumerate(self.bands, 1):
            if not band.name or not (band.over_reference or band.over_ambient):
                yield f"Band {number} needs a name, and a rise over a like joint or over the air."
            yield from text_problems({f"Band {number}": band.name, f"Action {number}": band.action})
            yield from count_problems(f"Days to repair in band {number}", band.due_days)
            yield from range_problems(f"Days to repair in band {number}", band.due_days, 0, 3650)
        for what, edges in (
            ("a like joint", [band.over_reference for band in self.bands]),
            ("the air", [band.over_ambient for band in self.bands]),
        ):
            degrees = [0.0, *(edge.degrees for edge in edges if edge)]
            if any(not milder < worse < 3000 for milder, worse in pairwise(degrees)):
                yield f"The rises over {what} must be above 0, and grow from each band to the next."


def _over(degrees: float) -> Edge:
    return Edge(degrees, inclusive=False)


# A value in a gap between two published bands, or on a shared edge, takes the more severe one.
DEFAULT_SCHEME = Scheme(
    id="neta",
    name="After NETA",
    bands=(
        Band("Investigate", "Look for the cause by the next survey.", None, Edge(1), Edge(1)),
        Band("Repair when possible", "Plan the repair.", 30, _over(3), _over(10)),
        Band("Monitor until repaired", "Keep watch until it is repaired.", 30, None, _over(20)),
        Band("Repair at once", "Do not wait for a convenient time.", 0, _over(15), _over(40)),
    ),
)
BUILT_IN = (
    DEFAULT_SCHEME,
    Scheme(
        id="mil-std-2194",
        name="After MIL-STD-2194",
        bands=(
            Band("Routine", "Repair at the next planned maintenance.", None, Edge(10)),
            Band("Failure probable", "Plan the repair.", 30, Edge(25)),
            Band("Failure almost certain", "Repair as soon as you can.", 30, Edge(40)),
            Band("Stop and report", "Stop the survey, report it, and repair at once.", 0, Edge(70)),
        ),
    ),
    Scheme(
        id="rd-34.45",
        name="After RD 34.45-51.300-97",
        bands=(
            Band("Initial", "Keep watch, and repair at the next planned maintenance.", None, Edge(5)),
            Band("Developed", "Repair at the next outage.", 30, Edge(10)),
            Band("Emergency", "Repair at once.", 0, _over(30)),
        ),
        at_half_load=True,
        low_load_percent=30.0,
    ),
)


def published_scheme(scheme_id: str) -> Scheme:
    """Documents' checks go by it, so that an owner's own scheme cannot hide a low load or a danger by its limits."""
    return next((scheme for scheme in BUILT_IN if scheme.id == scheme_id), DEFAULT_SCHEME)
