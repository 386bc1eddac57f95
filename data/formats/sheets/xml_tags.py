"""The tags of a zipped XML part as a stream, so that a sheet past the limits is refused before it is all unpacked."""

import re
from collections.abc import Iterator
from typing import IO, NoReturn
from xml.parsers import expat
from zipfile import ZipFile

Attributes = dict[str, str]
# Its name as written, its attributes, how many elements enclose it, and the text from it to the next tag that opens.
Tag = tuple[str, Attributes, int, str]
NO_TAG: Tag = ("", {}, 0, "")

_BLOCK_BYTES = 2**16
# Far more than any spreadsheet program writes.
# Expat keeps every open element and every name that it has met, and reads an unfinished tag anew with each block.
_DEEPEST = 1000
_MOST_NAMES = 10_000
_LONGEST_TAG_BYTES = 2**22
# XML forbids control characters, but some programs write them into cells, and calamine reads those.
_CONTROLS_AS_SPACES = bytes(byte if byte >= 32 or byte in b"\t\n\r" else 32 for byte in range(256))
_CONTROL_REFERENCE = re.compile(rb"&#(?:x0*(?:[0-8bcef]|1[0-9a-f])|0*(?:[0-8]|1[124-9]|2\d|3[01]));", re.IGNORECASE)
_UNFINISHED_REFERENCE = re.compile(rb"&#?\w*\Z")


def local_name(name: str) -> str:
    """Without the prefix, which each program chooses for itself."""
    return name.rpartition(":")[2]


def read_tags(archive: ZipFile, path: str) -> Iterator[Tag]:
    """Each tag that opens, after a first NO_TAG. Faulty XML raises ExpatError, and so does a DTD."""
    finished: list[Tag] = []
    texts: list[str] = []
    closed: list[str] = []
    name, attributes, depth, _ = NO_TAG
    still_open = 0

    def start(next_name: str, next_attributes: Attributes) -> None:
        nonlocal name, attributes, depth, still_open
        finished.append((name, attributes, depth, "".join(texts)))
        name = next_name
        attributes = next_attributes
        depth = still_open - len(closed)
        still_open = depth + 1
        texts.clear()
        closed.clear()

    names: dict[str, str] = {}
    parser = expat.ParserCreate(intern=names)
    parser.buffer_text = True
    # Entities can be declared only in a DTD, so this refuses them too.
    parser.StartDoctypeDeclHandler = _refuse_dtd
    parser.StartElementHandler = start
    # A list's own method costs far less than a function of ours, and a sheet has millions of tags.
    parser.EndElementHandler = closed.append
    parser.CharacterDataHandler = texts.append
    bytes_read = 0
    with archive.open(path) as part:
        for block in _blocks(part):
            parser.Parse(block)
            bytes_read += len(block)
            unfinished_bytes = bytes_read - parser.CurrentByteIndex
            if depth > _DEEPEST or len(names) > _MOST_NAMES or unfinished_bytes > _LONGEST_TAG_BYTES:
                raise expat.ExpatError(f"{path} is not shaped like a part of a workbook")
            yield from finished
            finished.clear()
    parser.Parse(b"", True)
    yield from finished
    yield name, attributes, depth, "".join(texts)


def _refuse_dtd(*_: object) -> NoReturn:
    raise expat.ExpatError("a workbook has no DTD")


def _blocks(part: IO[bytes]) -> Iterator[bytes]:
    """Without what calamine forgives and expat does not: control characters, and space before the declaration."""
    block = part.read(_BLOCK_BYTES).lstrip()
    while block:
        if _UNFINISHED_REFERENCE.search(block[-12:]):
            block += _up_to_semicolon(part)
        yield _CONTROL_REFERENCE.sub(b" ", block).translate(_CONTROLS_AS_SPACES)
        block = part.read(_BLOCK_BYTES)


def _up_to_semicolon(part: IO[bytes]) -> bytes:
    rest = b""
    while len(rest) < 12 and not rest.endswith(b";") and (byte := part.read(1)):
        rest += byte
    return rest
