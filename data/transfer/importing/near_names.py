"""Names of assets that are one name written two ways, and those that only may be."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from data.formats.wordings import asset_kind_of
from data.language.text import fold
from data.records.asset import Asset
from data.records.fieldwork.joints import name_key

_PREFIX = re.compile(r"^(?:(?:[mfrs] ?[/.] ?[vtsy]|m[vt]|ss|fv|rv|т ?/ ?х|д ?/ ?э|м ?/ ?б)\b\.?|теплоход\b) ?(?=\W*\w)")
_DETAIL = re.compile(r"\(\D*\)|[\d/,.]+ ?(?:kv|кв)\b|\bп/ст?\b|\bs/s\b")
_NUMBER = re.compile(r"\d+|\b(?:[ivx]+|\w)\b")
_SHORTEST_TO_MISSPELL = 6
_LONGEST_NAME_WORDS = 6


def _bare(name: str) -> str:
    return _PREFIX.sub("", re.sub(r"^\W+|\( ?m/?[vt] ?\)$", "", fold(name)))


def spelling(name: str) -> str:
    """The same with or without “M/V”, quotation marks and hyphens, in either alphabet of look-alike letters."""
    parts = name_key(_bare(name))
    return "".join(f"#{part}" if part.isdigit() or not part else part for part in parts)


def has_ship_prefix(name: str) -> bool:
    return bool(_PREFIX.match(re.sub(r"^\W+", "", fold(name))))


def _likenesses(name: str, *, asked: bool) -> Iterator[tuple[object, str]]:
    """Two names share one if they differ by a word such as “tug”, a voltage or a slip. Sisters differ by numbers."""
    numbers = tuple(_NUMBER.findall(_bare(name).translate(str.maketrans("іхс", "ixc"))))
    whole = spelling(name)
    words = [
        word for word in re.findall(r"[^\W_]+", _DETAIL.sub(" ", _bare(name))) if asset_kind_of(word) != "substation"
    ]
    core = [word for word in words if not asset_kind_of(word)]
    if len(spelling(" ".join(core))) > 2:
        yield "plain", spelling(" ".join(words))
        # “Tug Wren” is close to “Wren”, but not to “Ferry Wren”.
        yield (core != words) == asked, spelling(" ".join(core))
    if len(whole) >= _SHORTEST_TO_MISSPELL:
        yield numbers, whole
        yield from ((numbers, whole[:place] + whole[place + 1 :]) for place in range(len(whole)))


class NearNames:
    def __init__(self, assets: Iterable[Asset]) -> None:
        self._spelt: defaultdict[str, list[Asset]] = defaultdict(list)
        self._alike: defaultdict[object, list[Asset]] = defaultdict(list)
        for asset in assets:
            self.add_spelling(asset)
            for likeness in _likenesses(asset.name, asked=False):
                self._alike[likeness].append(asset)

    def add_spelling(self, asset: Asset) -> None:
        if key := spelling(asset.name):
            self._spelt[key].append(asset)

    def same(self, name: str) -> list[Asset]:
        return self._spelt.get(spelling(name), [])

    def titling(self, heading: str) -> list[Asset]:
        """Those that a heading is the name of, after any number that counts the headings."""
        return self.same(heading) or self.same(re.sub(r"^\d+[.)_-] ?", "", heading))

    def close(self, name: str) -> list[Asset]:
        if not self._alike:
            return []
        return list(
            {asset.id: asset for key in _likenesses(name, asked=True) for asset in self._alike.get(key, ())}.values()
        )

    def within(self, text: str) -> list[Asset]:
        """Those that a title mentions."""
        words = re.findall(r"[^\W_]+", text)[:30]
        spans = (
            " ".join(words[start : start + size])
            for start in range(len(words))
            for size in range(1, _LONGEST_NAME_WORDS)
        )
        return list({asset.id: asset for span in spans if len(span) > 2 for asset in self.same(span)}.values())
