"""Rows of assets."""

from dataclasses import replace

from data.formats.columns import COLUMNS
from data.formats.tables.row import Row
from data.transfer.importing import repeats
from data.transfer.importing.staging import Staging, picked

_DETAILS = [name for name in COLUMNS["assets"] if name not in ("name", "imo", "code", "scheme")]


class AssetRows:
    def __init__(self, staging: Staging) -> None:
        self.staging = staging

    def add(self, row: Row) -> None:
        asset = self.staging.asset_of(row, "name")
        details = picked(row, _DETAILS)
        if "commissioned" in details:
            details["commissioned"] = str(details["commissioned"])
        if "scheme" in row.values:
            details["scheme_id"] = self.staging.scheme_in(row, asset.scheme_id).id
        if asset.id in self.staging.directory.by_id:
            self.staging.already_present(row, asset, details, repeats.ASSET, asset=asset.full_name)
        else:
            notes = "\n".join(filter(None, (details.pop("notes", ""), asset.notes)))
            self.staging.keep(row, replace(asset, notes=notes, **details))

    def finish(self) -> None:
        """Each row stands alone."""
