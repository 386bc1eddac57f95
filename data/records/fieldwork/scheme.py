"""Severity schemes. The built-in ones follow secondary sources, and carry no class society's approval."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from core.thermal.severity import Edge
from data.language.messages import for_later, say
from data.records.base import Record, count_problems, range_problems, text_problems

CAUTION = for_later(
    "The built-in thresholds come from secondary sources, "
    "and those after RD 34.45-51.300-97 could not be checked against any. "
    "Check them against your own copy of the standard. No class society has approved them."
)
# What a grade says where no band applies. Like the built-in schemes' words, these are stored, and never reworded.
UNGRADED = for_later("Not graded")
NO_DEFECT = for_later("No defect")
MEASURE_BOTH = for_later("Measure the spot and a like joint under like load.")
FOUND_SOUND = for_later("It was looked at and found sound.")
BELOW_EVERY_BAND = for_later("The rise is below the lowest band.")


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
            yield say("Name is empty.")
        if not self.bands:
            yield say("A scheme needs at least one band.")
        yield from text_problems({say("Name"): self.name})
        yield from range_problems(say("Low load"), self.low_load_percent, 1, 100, "%")
        for number, band in enumerate(self.bands, 1):
            if not band.name or not (band.over_reference or band.over_ambient):
                yield say("Band {number} needs a name, and a rise over a like joint or over the air.", number=number)
            yield from text_problems(
                {say("Band {number}", number=number): band.name, say("Action {number}", number=number): band.action}
            )
            days = say("Days to repair in band {number}", number=number)
            yield from count_problems(days, band.due_days)
            yield from range_problems(days, band.due_days, 0, 3650)
        if not _growing(band.over_reference for band in self.bands):
            yield say("The rises over a like joint must be above 0, and grow from each band to the next.")
        if not _growing(band.over_ambient for band in self.bands):
            yield say("The rises over the air must be above 0, and grow from each band to the next.")


def _growing(edges: Iterable[Edge | None]) -> bool:
    degrees = [0.0, *(edge.degrees for edge in edges if edge)]
    return all(milder < worse < 3000 for milder, worse in pairwise(degrees))


def _over(degrees: float) -> Edge:
    return Edge(degrees, inclusive=False)


# A value in a gap between two published bands, or on a shared edge, takes the more severe one.
DEFAULT_SCHEME = Scheme(
    id="neta",
    name=for_later("After NETA"),
    bands=(
        Band(for_later("Investigate"), for_later("Look for the cause by the next survey."), None, Edge(1), Edge(1)),
        Band(for_later("Repair when possible"), for_later("Plan the repair."), 30, _over(3), _over(10)),
        Band(for_later("Monitor until repaired"), for_later("Keep watch until it is repaired."), 30, None, _over(20)),
        Band(for_later("Repair at once"), for_later("Do not wait for a convenient time."), 0, _over(15), _over(40)),
    ),
)
BUILT_IN = (
    DEFAULT_SCHEME,
    Scheme(
        id="mil-std-2194",
        name=for_later("After MIL-STD-2194"),
        bands=(
            Band(for_later("Routine"), for_later("Repair at the next planned maintenance."), None, Edge(10)),
            Band(for_later("Failure probable"), for_later("Plan the repair."), 30, Edge(25)),
            Band(for_later("Failure almost certain"), for_later("Repair as soon as you can."), 30, Edge(40)),
            Band(
                for_later("Stop and report"), for_later("Stop the survey, report it, and repair at once."), 0, Edge(70)
            ),
        ),
    ),
    Scheme(
        id="rd-34.45",
        name=for_later("After RD 34.45-51.300-97"),
        bands=(
            Band(
                for_later("Initial"),
                for_later("Keep watch, and repair at the next planned maintenance."),
                None,
                Edge(5),
            ),
            Band(for_later("Developed"), for_later("Repair at the next outage."), 30, Edge(10)),
            Band(for_later("Emergency"), for_later("Repair at once."), 0, _over(30)),
        ),
        at_half_load=True,
        low_load_percent=30.0,
    ),
)
_OUR_WORDS = frozenset(
    [CAUTION, UNGRADED, NO_DEFECT, MEASURE_BOTH, FOUND_SOUND, BELOW_EVERY_BAND]
    + [scheme.name for scheme in BUILT_IN]
    + [text for scheme in BUILT_IN for band in scheme.bands for text in (band.name, band.action)]
)


def shown(text: str) -> str:
    """A built-in scheme's name, severity, action or caution, in the user's language. Users' own words stay.

    A grade's basis and warnings hold figures, and are worded by `reports.fieldwork.grades.shown_grade`.
    """
    return say(text) if text in _OUR_WORDS else text


def published_scheme(scheme_id: str) -> Scheme:
    """Documents' checks go by it, so that an owner's own scheme cannot hide a low load or a danger by its limits."""
    return next((scheme for scheme in BUILT_IN if scheme.id == scheme_id), DEFAULT_SCHEME)
