"""One asset's summary, and the row that stores it."""

import hashlib
import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import msgspec

from data.derived.defect_states import DefectState
from data.derived.figures import Figures
from data.derived.outdated import METHOD
from data.derived.summary.repairs import Tally, tallies_of
from data.derived.summary.sources import Found, found_by_source, scanned_by_type
from data.derived.summary.statistics import Statistics, statistics_of
from data.records.fieldwork.survey import Survey
from data.records.lazy import lazy


class History:
    """An asset's final surveys, oldest first, and their statistics. Either is made only when it is first asked for."""

    def __init__(self, surveyed: Callable[[], Sequence[Figures]], statistics: Statistics | None = None) -> None:
        self._surveyed = surveyed
        if statistics:
            self.statistics = statistics

    @classmethod
    def of(cls, surveyed: Sequence[Figures]) -> "History":
        return cls(lambda: surveyed)

    @lazy
    def surveyed(self) -> tuple[Figures, ...]:
        return tuple(self._surveyed())

    def unshared(self) -> "History":
        """For a pass over the whole fleet, which would otherwise leave every survey unpacked in memory."""
        return History(self._surveyed, self.statistics)

    @lazy
    def statistics(self) -> Statistics:
        return statistics_of(self.surveyed)


@dataclass(frozen=True)
class _Content:
    statistics: Statistics
    unsettled: tuple[DefectState, ...]
    found: tuple[Found, ...]
    scanned: dict[str, int]
    repairs: tuple[Tally, ...]


@dataclass(frozen=True, eq=False)
class Summary:
    """`version` changes with anything about its surveys or defects. `unsettled` are open, or not surely verified."""

    version: str = ""
    history: History = field(default_factory=lambda: History.of(()))
    unsettled: tuple[DefectState, ...] = ()
    found: tuple[Found, ...] = ()
    scanned: Mapping[str, int] = field(default_factory=dict)
    repairs: tuple[Tally, ...] = ()


NO_SURVEY = Summary()
_pack = msgspec.msgpack.Encoder(enc_hook=lambda number: number.item()).encode
_read_content = msgspec.msgpack.Decoder(_Content).decode
_read_figures = msgspec.msgpack.Decoder(list[Figures]).decode


def _is_unsettled(state: DefectState) -> bool:
    return state.status == "open" or state.awaits_verifying or (state.status == "verified" and state.sound_at_low_load)


def summary_row(
    figures: Sequence[Figures], states: Sequence[DefectState], surveys: Sequence[Survey], types: Mapping[str, str]
) -> dict[str, Any]:
    """Of an asset with a final survey. The same records always give the same row."""
    states = sorted(states, key=lambda state: (-state.urgency, state.first_seen, state.defect_id))
    unsettled = tuple(filter(_is_unsettled, states))
    content = _pack(
        _Content(
            statistics_of(figures),
            unsettled,
            found_by_source(states, types),
            scanned_by_type(surveys, types),
            tallies_of(states),
        )
    )
    history = _pack(figures)
    revisions = sorted(str(survey.revision) for survey in surveys if survey.status == "final")
    return {
        "asset_id": figures[0].asset_id,
        "version": hashlib.blake2b(content + history + _pack((states, revisions)), digest_size=16).hexdigest(),
        "method": METHOD,
        "surveyed_on": figures[-1].date,
        "disputed": any(line.disputed for line in figures),
        "content": content,
        "history": zlib.compress(history, 1),
    }


def _unpacked(history: bytes) -> list[Figures]:
    return _read_figures(zlib.decompress(history))


def stored_summary(version: str, content: bytes, history: bytes) -> Summary:
    read = _read_content(content)
    return Summary(
        version,
        History(partial(_unpacked, history), read.statistics),
        read.unsettled,
        read.found,
        read.scanned,
        read.repairs,
    )
