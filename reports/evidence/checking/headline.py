"""What the first page of a format 2 report must show: a run of entries, each in square brackets.

The entries are FROZEN, since reports that are already issued must pass in every later release.
So they use only the embedded assets, settings and reported figures, and none of today's wording or methods.
Their labels and their layout are free. Other entries need a new format, with this rule kept beside its own.
Each language writes them in a notation of its own, which is frozen too.
"""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass

from data.language.manner import ENGLISH
from data.language.messages import say
from data.records.asset import Asset
from reports.evidence.checking.notations import NOTATIONS, Notation
from reports.evidence.dossier import Dossier, Value

# Within these limits any names fit on the page.
MOST_NAMED = 50
_LETTERS_FOR_NAMES = 2500
# All but the Latin, Greek and Cyrillic letters and the signs that print, and read back, as they are.
_UNPRINTABLE = re.compile(r"[^ -Z\\^-~¡-¬®-ſΆΈ-ΊΌΎ-ΡΣ-ώЀ-џҐ-ӿẠ-ỹ–—‘’“”„№]")
_NO_FIGURE = "–"


@dataclass(frozen=True)
class Line:
    label: str
    entries: tuple[str, ...]


def headline(dossier: Dossier, language: str = ENGLISH) -> list[Line]:
    """`language` is the report's, and governs the entries. The labels are for whoever is acting."""
    notation = NOTATIONS[language]
    period = (notation.day(day.isoformat()) for day in (dossier.settings.start, dossier.settings.end))
    assets = [records.asset for records in dossier.assets]
    lines = [_line(say("Period"), " … ".join(period))]
    lines.append(_line(say("Assets"), *_names(assets)))
    if any(asset.simulated for asset in assets):
        lines.append(_line(say("Made-up records"), notation.simulated))
    return [*lines, *_figures(dossier, notation)]


def _line(label: str, *entries: str) -> Line:
    """The brackets close each entry, so that “Tug 12” does not pass for “Tug 1”."""
    return Line(label, tuple(f"[{entry}]" for entry in entries))


def _names(assets: list[Asset]) -> list[str]:
    named = assets[:MOST_NAMED]
    names = [_name(asset, _LETTERS_FOR_NAMES // len(named)) for asset in named]
    if rest := assets[MOST_NAMED:]:
        whole = "\n".join(f"{asset.name}, {asset.code}, {asset.imo}" for asset in rest)
        names.append(f"+{len(rest)} {_digest(whole)}")
    return names


def _name(asset: Asset, most_letters: int) -> str:
    whole = " ".join(f"{asset.name}, {asset.code}".split() if asset.code else asset.name.split())
    shown = _UNPRINTABLE.sub("?", whole.replace("[", "(").replace("]", ")"))
    if len(shown) > most_letters:
        half = most_letters // 2
        shown = f"{shown[:half]}…{shown[-half:]}"
    if shown != whole:
        shown = f"{shown} {_digest(whole)}"
    return f"{shown}, IMO {asset.imo}" if asset.imo else shown


def _digest(text: str) -> str:
    """Tells apart names that are not printed in full."""
    return "#" + hashlib.sha256(text.encode()).hexdigest()[:8]


def _figures(dossier: Dossier, notation: Notation) -> Iterator[Line]:
    reported = dossier.figures

    def total(name: str) -> int:
        pattern = re.compile(rf"tally/\d+/{name}", re.DOTALL)
        return sum(value for key, value in reported.items() if pattern.fullmatch(key) and isinstance(value, int))

    yield _line(say("On record to repair at once, at the period's end"), str(total("urgent")))
    yield _line(say("Surveys made / due"), f"{total('surveys made')} / {total('surveys due')}")
    yield _line(
        say("Joints scanned / on record, all surveys summed"), f"{total('joints scanned')} / {total('joints in all')}"
    )
    found = total(".+/found") + total("unlisted defects")
    defects = f"{found} / {total('.+/repaired')} / {total('.+/open')}"
    yield _line(say("Defects found / recorded as repaired / recorded as open"), defects)
    alone = len(dossier.assets) == 1
    if alone and (shares := _sound_shares(reported, notation)):
        yield _line(say("Share of sound joints (R*), first and last"), *dict.fromkeys([shares[0], shares[-1]]))
    risk = "fire_risk/1" if alone else "common_fire_risk"
    claim = notation.claim(str(reported.get(f"{risk}/claim", _NO_FIGURE)))
    reduction = notation.number(_reduction(reported, f"{risk}/reduction"))
    yield _line(say("Claim about the fire risk / its reduction"), claim, reduction)
    yield _line(say("Confidence of the interval"), notation.number(f"{100 * dossier.settings.confidence:.6g}%"))


def _sound_shares(reported: dict[str, Value], notation: Notation) -> list[str]:
    """In the order in which they are embedded, which is that of the surveys."""
    shares = []
    for key, value in reported.items():
        if (match := re.fullmatch(r"reliability/1/([0-9-]+)/estimate", key)) and isinstance(value, int | float):
            # A survey with a defect is never rounded up to 1.
            share = min(value, 0.9999) if value < 1 else value
            shares.append(f"{notation.day(match[1])}: {notation.number(f'{share:.4f}')}")
    return shares


def _reduction(reported: dict[str, Value], key: str) -> str:
    def percent(part: str, unbounded: str) -> str:
        value = reported.get(f"{key}/{part}")
        return f"{100 * value:z.1f}%".replace("-", "−") if isinstance(value, int | float) else unbounded

    if f"{key}/estimate" not in reported:
        return _NO_FIGURE
    return f"{percent('estimate', _NO_FIGURE)} ({percent('lower', '−∞')} … {percent('upper', '∞')})"
