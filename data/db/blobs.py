"""Files in the database, each stored once under its SHA-256."""

import hashlib
from collections.abc import Mapping

from sqlalchemy import Connection, delete, insert, select

from data.db.schema import blobs, thermograms


def keep(connection: Connection, content: bytes) -> str:
    sha256 = hashlib.sha256(content).hexdigest()
    _keep_all(connection, {sha256: content})
    return sha256


def _keep_all(connection: Connection, contents: Mapping[str, bytes]) -> None:
    held = set(connection.scalars(select(blobs.c.sha256).where(blobs.c.sha256.in_(list(contents)))))
    if new := [{"sha256": sha256, "content": content} for sha256, content in contents.items() if sha256 not in held]:
        connection.execute(insert(blobs), new)


def keep_thermogram(connection: Connection, asset_id: str, content: bytes) -> str:
    sha256 = hashlib.sha256(content).hexdigest()
    keep_thermograms(connection, asset_id, {sha256: content})
    return sha256


def keep_thermograms(connection: Connection, asset_id: str, contents: Mapping[str, bytes]) -> None:
    """By their hashes. A picture is shown only for an asset that it was given to: knowing its hash is not enough."""
    _keep_all(connection, contents)
    linked = select(thermograms.c.sha256).filter_by(asset_id=asset_id).where(thermograms.c.sha256.in_(list(contents)))
    if new := contents.keys() - set(connection.scalars(linked)):
        connection.execute(insert(thermograms), [{"asset_id": asset_id, "sha256": sha256} for sha256 in sorted(new)])


def has_thermogram(connection: Connection, asset_id: str, sha256: str) -> bool:
    return connection.execute(select(thermograms).filter_by(asset_id=asset_id, sha256=sha256)).first() is not None


def forget_thermogram(connection: Connection, asset_id: str, sha256: str) -> None:
    """Its bytes stay while another asset has it."""
    connection.execute(delete(thermograms).filter_by(asset_id=asset_id, sha256=sha256))
    if not connection.execute(select(thermograms).filter_by(sha256=sha256)).first():
        connection.execute(delete(blobs).filter_by(sha256=sha256))


def content_of(connection: Connection, sha256: str) -> bytes:
    return bytes(connection.execute(select(blobs.c.content).where(blobs.c.sha256 == sha256)).scalar_one())
