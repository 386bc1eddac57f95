"""Files in the database, each stored once under its SHA-256."""

import hashlib

from sqlalchemy import Connection, delete, insert, select

from data.db.schema import blobs, thermograms


def keep(connection: Connection, content: bytes, sha256: str | None = None) -> str:
    """`sha256` spares the hashing, for a caller who has just done it."""
    sha256 = sha256 or hashlib.sha256(content).hexdigest()
    if not connection.scalar(select(blobs.c.sha256).where(blobs.c.sha256 == sha256)):
        connection.execute(insert(blobs).values(sha256=sha256, content=content))
    return sha256


def keep_thermogram(connection: Connection, asset_id: str, content: bytes, sha256: str | None = None) -> str:
    """A picture is shown only for an asset that it was given to: knowing its hash is not enough."""
    sha256 = keep(connection, content, sha256)
    if not has_thermogram(connection, asset_id, sha256):
        connection.execute(insert(thermograms).values(asset_id=asset_id, sha256=sha256))
    return sha256


def has_thermogram(connection: Connection, asset_id: str, sha256: str) -> bool:
    return connection.execute(select(thermograms).filter_by(asset_id=asset_id, sha256=sha256)).first() is not None


def forget_thermogram(connection: Connection, asset_id: str, sha256: str) -> None:
    """Its bytes stay while another asset has it."""
    connection.execute(delete(thermograms).filter_by(asset_id=asset_id, sha256=sha256))
    if not connection.execute(select(thermograms).filter_by(sha256=sha256)).first():
        connection.execute(delete(blobs).filter_by(sha256=sha256))


def content_of(connection: Connection, sha256: str) -> bytes:
    return bytes(connection.execute(select(blobs.c.content).where(blobs.c.sha256 == sha256)).scalar_one())
