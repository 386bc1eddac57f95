"""The container of backups and bundles.

It is a ZIP file with a manifest, and its comment is the SHA-256 of all the bytes before it.
"""

import hashlib
import io
import os
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple

import msgspec

from core.version import __version__
from data.language import notation
from data.language.errors import Invalid
from data.language.messages import for_later, say
from data.records import clock

FORMAT = 1
MANIFEST = "manifest.json"
REVISIONS = "revisions.json"
_DIGEST_LENGTH = 64
_LARGEST_MANIFEST = 20_000_000
_SQLITE_START = b"SQLite format 3\0"
_SQLITE_COMPANIONS = ("-wal", "-shm", "-journal")
_MALFORMED = (zipfile.BadZipFile, zlib.error, msgspec.DecodeError, KeyError, TypeError, EOFError, NotImplementedError)


class _Refusals(NamedTuple):
    not_ours: str
    altered: str
    the_other: str
    malformed: str


_REFUSALS = {
    "backup": _Refusals(
        for_later("{name} is not a Thermofleet backup."),
        for_later(
            "{name} is cut off, altered, or not a Thermofleet backup: its checksum does not match. Get a fresh copy."
        ),
        for_later("{name} is a bundle, not a backup."),
        for_later("{name} is not a valid backup ({error}). Nothing was changed."),
    ),
    "bundle": _Refusals(
        for_later("{name} is not a Thermofleet bundle."),
        for_later(
            "{name} is cut off, altered, or not a Thermofleet bundle: its checksum does not match. Get a fresh copy."
        ),
        for_later("{name} is a backup, not a bundle."),
        for_later("{name} is not a valid bundle ({error}). Nothing was changed."),
    ),
}


def _digest(file: IO[bytes]) -> bytes:
    left = file.seek(0, io.SEEK_END) - _DIGEST_LENGTH
    digest = hashlib.sha256()
    file.seek(0)
    while left > 0:
        chunk = file.read(min(left, 1 << 20))
        digest.update(chunk)
        left -= len(chunk)
    return digest.hexdigest().encode()


def temporary_file(folder: Path | None = None) -> Path:
    """Readable by its owner alone."""
    descriptor, name = tempfile.mkstemp(prefix="thermofleet-", suffix=".partial", dir=folder)
    os.close(descriptor)
    return Path(name)


def refuse_to_replace_records(path: Path) -> None:
    """For a writer with no asset to write. What cannot be read is not taken to be empty."""
    if not has_content(path):
        return
    holds_records = _holds_records(path)
    if holds_records is None:
        raise Invalid(
            say(
                "There is no asset to write, and {file} may hold records: it cannot be read as a backup or a bundle. "
                "Check the choice of database, or name another file. Nothing was changed.",
                file=path,
            )
        )
    if holds_records:
        raise Invalid(
            say(
                "There is no asset to write, and {file} holds records. "
                "Check the choice of database, or name another file. Nothing was changed.",
                file=path,
            )
        )


def refuse_to_replace_another_kind(path: Path, kind: str) -> None:
    """A mistyped name must not cost a database, or the records in an archive of another kind."""
    if _belongs_to_database(path):
        raise Invalid(
            say("{file} is a SQLite database, or part of one. Name another file. Nothing was changed.", file=path)
        )
    found = _kind_of(path) if has_content(path) else None
    if found is None or found == kind or _holds_records(path) is False:
        return
    if found == "backup":
        raise Invalid(
            say("{file} is a backup, which would be lost. Name another file. Nothing was changed.", file=path)
        )
    raise Invalid(say("{file} is a bundle, which would be lost. Name another file. Nothing was changed.", file=path))


def has_content(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


def _belongs_to_database(path: Path) -> bool:
    for ending in _SQLITE_COMPANIONS:
        if path.name.endswith(ending) and Path(str(path).removesuffix(ending)).is_file():
            return True
    if not has_content(path):
        return False
    with path.open("rb") as file:
        return file.read(len(_SQLITE_START)) == _SQLITE_START


def _kind_of(path: Path) -> str | None:
    """What the file says it is, even if its checksum is wrong. None if it is no archive of ours."""
    try:
        with zipfile.ZipFile(path) as archive:
            kind = _manifest(archive, path.name)["kind"]
    except (Invalid, RuntimeError, *_MALFORMED):  # zipfile raises RuntimeError for an encrypted member
        return None
    return str(kind) if kind in ("backup", "bundle") else None


def _holds_records(path: Path) -> bool | None:
    """None if that cannot be told. Accounts alone are not records."""
    try:
        kind = _kind_of(path)
        if kind is None:
            return None
        with path.open("rb") as file, reading(file, path.name, kind) as (archive, manifest):
            if kind == "backup":
                return bool(manifest["rows"]["assets"])
            return archive.getinfo(REVISIONS).file_size > len("[]")
    except (Invalid, OSError):
        return None


@contextmanager
def writing(path: Path, kind: str, details: dict[str, Any]) -> Iterator[zipfile.ZipFile]:
    """The file appears whole, checked and on the disk, or not at all."""
    partial = None
    try:
        refuse_to_replace_another_kind(path, kind)
        partial = temporary_file(path.parent)
        with partial.open("r+b") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
                archive.comment = b"0" * _DIGEST_LENGTH
                manifest = {"kind": kind, "format": FORMAT, "release": __version__, "made_at": clock.now()} | details
                archive.writestr(MANIFEST, msgspec.json.encode(manifest))
                yield archive
            digest = _digest(file)
            file.seek(-_DIGEST_LENGTH, io.SEEK_END)
            file.write(digest)
            file.flush()
            os.fsync(file.fileno())
        with partial.open("rb") as written, reading(written, path.name, kind) as (archive, _):
            if archive.testzip():
                raise Invalid(say("{file} did not read back as it was written. The disk may be failing.", file=path))
        partial.replace(path)
    except OSError as error:
        raise Invalid(
            say("{file} could not be written: {cause}. Nothing was changed.", file=path, cause=error.strerror)
        ) from None
    finally:
        if partial:
            partial.unlink(missing_ok=True)


@contextmanager
def reading(file: IO[bytes], name: str, kind: str) -> Iterator[tuple[zipfile.ZipFile, dict[str, Any]]]:
    """The archive and its manifest, if the file is whole and of this kind.

    A fault met while reading on is put into words too.
    """
    file.seek(0)
    if file.read(2) != b"PK":
        raise Invalid(say(_REFUSALS[kind].not_ours, name=name))
    if _digest(file) != file.read():
        raise Invalid(say(_REFUSALS[kind].altered, name=name))
    try:
        with zipfile.ZipFile(file) as archive:
            manifest = _manifest(archive, name)
            if manifest["kind"] != kind:
                other_kind = manifest["kind"] in _REFUSALS
                raise Invalid(say(_REFUSALS[kind].the_other if other_kind else _REFUSALS[kind].not_ours, name=name))
            if manifest["format"] > FORMAT:
                raise newer_release(name)
            yield archive, manifest
    except _MALFORMED as error:
        raise Invalid(say(_REFUSALS[kind].malformed, name=name, error=error)) from error


def _manifest(archive: zipfile.ZipFile, name: str) -> dict[str, Any]:
    return msgspec.json.decode(member(archive, name, MANIFEST, _LARGEST_MANIFEST), type=dict[str, Any])


def newer_release(name: str) -> Invalid:
    return Invalid(
        say(
            "{name} was made by a newer release of Thermofleet. Upgrade this one first. Nothing was changed.", name=name
        )
    )


def _check_size(archive: zipfile.ZipFile, name: str, path: str, largest: int) -> None:
    if (size := archive.getinfo(path).file_size) > largest:
        raise Invalid(
            say(
                "{name} is too large: {member} unpacks to {size} MB, and there is room for {room} MB.",
                name=name,
                member=path,
                size=notation.number(size / 1e6, ",.0f"),
                room=notation.number(largest / 1e6, ",.0f"),
            )
        )


def member(archive: zipfile.ZipFile, name: str, path: str, largest: int) -> bytes:
    _check_size(archive, name, path, largest)
    with archive.open(path) as opened:
        return opened.read(largest)


def unpack(archive: zipfile.ZipFile, name: str, path: str, target: Path, largest: int) -> None:
    _check_size(archive, name, path, min(largest, shutil.disk_usage(target.parent).free // 2))
    try:
        with archive.open(path) as source, target.open("wb") as copy:
            shutil.copyfileobj(source, copy)
    except OSError as error:
        raise Invalid(
            say(
                "{name} could not be unpacked into {folder}: {cause}. Nothing was changed.",
                name=name,
                folder=target.parent,
                cause=error.strerror,
            )
        ) from None
