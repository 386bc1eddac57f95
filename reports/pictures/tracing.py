"""A finding keeps a box only while the box reads what the finding says, so that each can be traced to the other."""

from dataclasses import replace

from data.db.store import Store
from data.language.errors import UserError
from data.operations import thermograms
from data.records.fieldwork.finding import Finding
from data.records.fieldwork.picture import Picture


def traced(store: Store, asset_id: str, finding: Finding) -> Finding:
    def checked(picture: Picture) -> Picture:
        if not (picture.spot or picture.reference):
            return picture
        try:
            read = thermograms.measure(store, asset_id, picture)
        except UserError:
            # A bundle may have left the file out, which is no reason to forget its boxes.
            return picture
        return replace(
            picture,
            spot=picture.spot if read.spot_c == finding.spot_c else None,
            reference=picture.reference if read.reference_c == finding.reference_c else None,
        )

    return replace(finding, pictures=tuple(map(checked, finding.pictures)))
