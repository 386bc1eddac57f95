"""The files of a camera's card, from folders and ZIPs. Each is read only when it is asked for."""

import os
import re
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NoReturn

from data.formats.cameras.reading import LARGEST_BYTES, is_camera_zip
from data.language.errors import Invalid
from data.language.messages import say, say_count
from data.language.text import tidy

MOST_IN_A_ZIP = 20_000
# Tables of temperatures shrink about tenfold, and JPEGs hardly at all.
MOST_SHRINKAGE = 100
_LARGEST_DIRECTORY_BYTES = 1000 * MOST_IN_A_ZIP
_ZIP_START = (b"PK\3\4", b"PK\5\6")
_DOCUMENT_MEMBERS = {"[Content_Types].xml", "mimetype"}
_SYSTEM_NAMES = {"thumbs.db", "desktop.ini", "__macosx", "system volume information", "$recycle.bin"}
_NAMES_IN_UTF8 = 0x800
_ENCRYPTED = 0x1


@dataclass(frozen=True)
class CardFile:
    """`read` raises `Invalid` for a file that cannot be had, and gives at most a byte more than a picture may have."""

    folder: str
    name: str
    read: Callable[[], bytes]


def files_at(path: Path, open_zips: ExitStack) -> Iterator[CardFile]:
    """Of a file, a ZIP or a whole folder. The folder that is named counts as part of its files' folders."""
    path = Path(os.path.abspath(path))  # noqa: PTH100  (a link keeps its own name)
    if not path.is_dir():
        yield from _files_on_disk(path, PurePosixPath(path.parent.name, path.name), open_zips)
        return
    unreadable: list[OSError] = []
    for folder, subfolders, names in os.walk(path, onerror=unreadable.append):
        subfolders[:] = sorted(name for name in subfolders if not _is_system_name(name))
        for name in sorted(name for name in names if not _is_system_name(name)):
            file = Path(folder, name)
            yield from _files_on_disk(file, PurePosixPath(*file.relative_to(path.parent).parts), open_zips)
    for error in unreadable:
        yield _unreadable(PurePosixPath(Path(error.filename).name), error)


def files_in(file: IO[bytes], path: str) -> list[CardFile]:
    """Of a file that is open, and stays so while they are read. `path` is where it lay on the card."""
    place = PurePosixPath(path.replace("\\", "/"))
    if any(map(_is_system_name, place.parts)):
        return []
    members = _archived_files(file, place)
    return [_card_file(place, partial(_read_from_start, file))] if members is None else members


def _files_on_disk(path: Path, place: PurePosixPath, open_zips: ExitStack) -> list[CardFile]:
    try:
        if path.exists() and not path.is_file():
            return []  # A pipe or a device, which could be read for ever.
        with path.open("rb") as file:
            members = _archived_files(file, place)
        if members is not None:
            return _archived_files(open_zips.enter_context(path.open("rb")), place) or []
    except OSError as error:
        return [_unreadable(place, error)]
    return [_card_file(place, partial(_read_path, path))]


def _is_system_name(name: str) -> bool:
    return (name.startswith(".") and name != "..") or name.casefold() in _SYSTEM_NAMES


def _text(name: str) -> str:
    """A name in a foreign code page reaches Python as half characters, which no database takes."""
    return tidy(name.encode(errors="replace").decode())


def _card_file(place: PurePosixPath, read: Callable[[], bytes]) -> CardFile:
    return CardFile(_text("/".join(place.parent.parts)), _text(place.name), read)


def _refuse(message: str) -> NoReturn:
    raise Invalid(message)


def _refused(place: PurePosixPath, message: str) -> CardFile:
    return _card_file(place, partial(_refuse, _text(message)))


def _cannot_be_read(name: str, error: OSError) -> str:
    return _text(say("{file} cannot be read: {cause}.", file=name, cause=error.strerror or error))


def _unreadable(place: PurePosixPath, error: OSError) -> CardFile:
    return _refused(place, _cannot_be_read(place.name, error))


def _read_from_start(file: IO[bytes]) -> bytes:
    size = file.seek(0, os.SEEK_END)
    file.seek(0)
    return file.read(min(size, LARGEST_BYTES + 1))


def _read_path(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return _read_from_start(file)
    except OSError as error:
        raise Invalid(_cannot_be_read(path.name, error)) from None


def _archived_files(file: IO[bytes], place: PurePosixPath) -> list[CardFile] | None:
    """None for what is no archive of pictures. Fluke's files and workbooks are ZIPs too."""
    file.seek(0)
    if not file.read(4).startswith(_ZIP_START):
        return None
    size = file.seek(0, os.SEEK_END)
    too_many = say_count(
        "{file} holds more than {count} file. Unpack it, and add the folders of this survey.",
        "{file} holds more than {count} files. Unpack it, and add the folders of this survey.",
        MOST_IN_A_ZIP,
        file=place.name,
    )
    try:
        if _directory_bytes(file, size) > _LARGEST_DIRECTORY_BYTES:
            return [_refused(place, too_many)]
        archive = zipfile.ZipFile(file)
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError, struct.error):
        if place.suffix.casefold() != ".zip":
            return None
        return [_refused(place, say("{file} is a ZIP that is cut off or damaged. Copy it again.", file=place.name))]
    members = [member for member in archive.infolist() if not member.filename.endswith(("/", "\\"))]
    if is_camera_zip(archive.namelist()) or _DOCUMENT_MEMBERS.intersection(archive.namelist()):
        return None
    if len(members) > MOST_IN_A_ZIP:
        return [_refused(place, too_many)]
    if sum(member.file_size for member in members) > max(MOST_SHRINKAGE * size, LARGEST_BYTES):
        message = say(
            "{file} would unpack to more than {times} times its size, which pictures never do. It was not unpacked.",
            file=place.name,
            times=MOST_SHRINKAGE,
        )
        return [_refused(place, message)]
    paths = [(PurePosixPath(_member_name(member).replace("\\", "/").lstrip("/")), member) for member in members]
    found = [
        _card_file(place.parent / place.stem / path, partial(_unpack, archive, member, _text(path.name)))
        for path, member in paths
        if not any(map(_is_system_name, path.parts))
    ]
    return found or [_refused(place, say("{file} is a ZIP with no files in it.", file=place.name))]


def _directory_bytes(file: IO[bytes], size: int) -> int:
    """What the list of members claims to take, since `zipfile` reads all of it into memory."""
    file.seek(max(0, size - 2**16 - 200))
    tail = file.read()
    end = tail.rfind(b"PK\5\6")
    if tail[end - 20 : end - 16] == b"PK\6\7":  # ZIP64 has its own record before this one.
        start = tail.rfind(b"PK\6\6", 0, end)
        return int(struct.unpack_from("<Q", tail, start + 40)[0]) if start >= 0 else size
    return int(struct.unpack_from("<I", tail, end + 12)[0]) if end >= 0 else 0


def _member_name(member: zipfile.ZipInfo) -> str:
    """Windows writes names in its own DOS code page, and does not say which."""
    if member.flag_bits & _NAMES_IN_UTF8:
        return member.filename
    try:
        raw = member.filename.encode("cp437")
    except UnicodeEncodeError:
        return member.filename
    try:
        return raw.decode()
    except UnicodeDecodeError:
        pass
    # An accent stands among Latin letters, and Cyrillic in words of its own.
    among_latin = re.search(rb"[A-Za-z][\x80-\xff]|[\x80-\xff][A-Za-z]", raw)
    return member.filename if among_latin else raw.decode("cp866")


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> bytes:
    if member.flag_bits & _ENCRYPTED:
        raise Invalid(say("{file} is locked with a password. Unpack the ZIP, and add the folder.", file=name))
    # Python puts no bound on what the other methods unpack in one step.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Invalid(say("{file} is packed in an unusual way. Unpack the ZIP, and add the folder.", file=name))
    try:
        with archive.open(member) as packed:
            content = packed.read(min(member.file_size, LARGEST_BYTES) + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError, OverflowError):
        raise Invalid(say("{file} is damaged inside its ZIP. Copy it from the camera again.", file=name)) from None
    if name.casefold().endswith(".zip") and content.startswith(_ZIP_START):
        raise Invalid(say("{file} is a ZIP inside a ZIP. Unpack it, and add it by itself.", file=name))
    return content
