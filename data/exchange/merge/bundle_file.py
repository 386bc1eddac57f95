"""The bundle format: whole chains of revisions, so that bundles can be imported in any order."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import IO

import msgspec

from data.db import schema
from data.exchange import archive
from data.language.errors import Invalid
from data.language.messages import say

# Accounts, grants and issued reports never travel.
KINDS = ("scheme", "asset", "equipment", "survey", "defect", "run", "test plan", "test log")
LARGEST_LOG_BYTES = 400_000_000
LARGEST_PICTURE_BYTES = 32_000_000


@dataclass(frozen=True, slots=True)
class Revision:
    """A line of the change log. `merged_ids` names the rival revisions that it settles, parted by spaces."""

    id: str
    record_id: str
    asset_id: str | None
    parent_id: str | None
    merged_ids: str
    database_id: str
    at: datetime
    kind: str
    action: str
    actor: str
    reason: str
    content: str

    @property
    def parents(self) -> list[str]:
        return [*filter(None, [self.parent_id]), *self.merged_ids.split()]


@dataclass(frozen=True)
class Bundle:
    """Parents come before their children.

    `aliases` maps other databases' ids to the sender's; `pictures` pairs assets and hashes.
    """

    revisions: list[Revision]
    aliases: dict[str, str]
    pictures: list[tuple[str, str]]
    picture: Callable[[str], bytes]


def write_bundle(path: Path, bundle: Bundle) -> None:
    log = msgspec.json.encode(bundle.revisions)
    if len(log) > LARGEST_LOG_BYTES:
        raise Invalid(say("This bundle would be too large to import. Choose fewer assets, or a later date."))
    details = {"migration": schema.NEWEST_MIGRATION, "aliases": bundle.aliases, "pictures": bundle.pictures}
    with archive.writing(path, "bundle", details) as written:
        written.writestr(archive.REVISIONS, log)
        for sha256 in sorted({sha256 for _, sha256 in bundle.pictures}):
            written.writestr(f"pictures/{sha256}", bundle.picture(sha256))


@contextmanager
def read_bundle(file: IO[bytes], name: str) -> Iterator[Bundle]:
    with archive.reading(file, name, "bundle") as (opened, manifest):
        # A newer schema may carry details that this release would drop without a word.
        if manifest["migration"] > schema.NEWEST_MIGRATION:
            raise archive.newer_release(name)

        def picture(sha256: str) -> bytes:
            content = archive.member(opened, name, f"pictures/{sha256}", LARGEST_PICTURE_BYTES)
            if hashlib.sha256(content).hexdigest() != sha256:
                raise Invalid(say("{name} has an altered picture. Nothing was changed.", name=name))
            return content

        yield Bundle(
            msgspec.json.decode(
                archive.member(opened, name, archive.REVISIONS, LARGEST_LOG_BYTES), type=list[Revision]
            ),
            msgspec.convert(manifest["aliases"], dict[str, str]),
            msgspec.convert(manifest["pictures"], list[tuple[str, str]]),
            picture,
        )


def heads(chain: Iterable[Revision]) -> list[tuple[Revision, int]]:
    """The revisions of one record that nothing has followed, each with the length of its line.

    More than one is a fork.
    """
    depths: dict[str, tuple[Revision, int]] = {}
    followed: set[str] = set()
    for revision in chain:
        depths[revision.id] = (
            revision,
            1 + max((depths[parent][1] for parent in revision.parents if parent in depths), default=0),
        )
        followed.update(revision.parents)
    return [head for key, head in depths.items() if key not in followed]
