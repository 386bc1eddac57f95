"""Finding an asset by what people call it. Names repeat in real fleets; the IMO number or the code tells them apart."""

from collections import defaultdict
from collections.abc import Iterable

from data.language.errors import Invalid, NotFound
from data.language.messages import say, say_count
from data.language.text import fold, quoted
from data.records.asset import Asset, compact_imo
from data.records.lazy import lazy


class Directory:
    def __init__(self, assets: Iterable[Asset]) -> None:
        self.by_id: dict[str, Asset] = {}
        self._by_name: defaultdict[str, list[Asset]] = defaultdict(list)
        self._by_imo: dict[str, Asset] = {}
        self._by_code: dict[str, Asset] = {}
        for asset in assets:
            self.add(asset)

    def add(self, asset: Asset) -> None:
        self.by_id[asset.id] = asset
        self._by_name[fold(asset.name)].append(asset)
        if asset.imo:
            self._by_imo[asset.imo] = asset
        if asset.code:
            self._by_code[fold(asset.code)] = asset

    def named(self, name: str) -> list[Asset]:
        return self._by_name.get(fold(name), [])

    def label(self, asset: Asset) -> str:
        """The name, made longer only where there is a namesake."""
        return asset.full_name if len(self.named(asset.name)) > 1 else asset.name

    @lazy
    def labels(self) -> dict[str, str]:
        """By id, of a directory to which nothing more is added."""
        return {key: self.label(asset) for key, asset in self.by_id.items()}

    def candidates(self, reference: str) -> list[Asset]:
        """The assets that a name, IMO number, code or id may mean."""
        if reference in self.by_id:
            return [self.by_id[reference]]
        marked = (self._by_imo.get(compact_imo(reference)), self._by_code.get(fold(reference)))
        found = {asset.id: asset for asset in (*self.named(reference), *marked) if asset}
        labelled = self.named(reference.rpartition(" (")[0])
        return list(found.values()) or [asset for asset in labelled if fold(asset.full_name) == fold(reference)]

    def find(self, reference: str) -> Asset:
        found = self.candidates(reference)
        if not found:
            raise NotFound(say("No asset has the name, IMO number or code {reference}.", reference=quoted(reference)))
        if len(found) > 1:
            raise Invalid(ambiguity(reference, found))
        return found[0]

    def match(self, name: str, imo: str, code: str) -> list[Asset]:
        """The assets that a row of a file may mean. A namesake with another IMO number or code is another asset."""
        if marked := self._by_imo.get(imo) or self._by_code.get(fold(code)):
            return [marked]
        if not imo and not code:
            return self.candidates(name)
        return [asset for asset in self.named(name) if not (imo and asset.imo) and not (code and asset.code)]

    def clash(self, asset: Asset, *, strict: bool) -> str | None:
        """Why this asset could not be told from one that is already here.

        Real registers hold unmarked ships beside marked namesakes, so only a `strict` check asks for a mark then.
        """
        if (other := self._by_imo.get(asset.imo)) and other.id != asset.id:
            return say("IMO number {imo} already belongs to {asset}.", imo=quoted(asset.imo), asset=other.name)
        if (other := self._by_code.get(fold(asset.code))) and other.id != asset.id:
            return say("Code {code} already belongs to {asset}.", code=quoted(asset.code), asset=other.name)
        namesakes = [other for other in self.named(asset.name) if other.id != asset.id]
        if not asset.marked and any(strict or not other.marked for other in namesakes):
            return say(
                "An asset named {name} exists. Give this one an IMO number or a code, to tell them apart.",
                name=quoted(asset.name),
            )
        return None


def ambiguity(reference: str, found: list[Asset]) -> str:
    listed = "; ".join(
        asset.shown_name if asset.marked else say("{name} (id {id})", name=asset.name, id=asset.id)
        for asset in found[:20]
    )
    return say_count(
        "{reference} may mean {count} asset: {assets}. Give the IMO number or the code.",
        "{reference} may mean {count} assets: {assets}. Give the IMO number or the code.",
        len(found),
        reference=quoted(reference),
        assets=listed,
    )
