"""A ZIP whose members are unpacked one at a time, each within a limit."""

import io
import zipfile
import zlib

from data.formats.cameras.limits import Refused, corrupt, data_missing
from data.language.messages import say

START = b"PK\3\4"
_DIRECTORY_ENTRY = b"PK\1\2"
_MOST_MEMBERS = 2000
# Python unpacks the other methods without a limit on the result.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
# RuntimeError covers passwords and features that Python lacks.
_FAILURES = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OverflowError, RuntimeError)


class Archive:
    def __init__(self, content: bytes) -> None:
        # Counted first, because opening makes an object of each entry.
        if content.count(_DIRECTORY_ENTRY) > _MOST_MEMBERS:
            raise corrupt(say("It has more parts than any camera writes."))
        try:
            self._file = zipfile.ZipFile(io.BytesIO(content))
        except _FAILURES:
            raise corrupt(say("The list of its parts is missing or unreadable.")) from None
        self._members = {member.filename.replace("\\", "/"): member for member in self._file.infolist()}
        self.names = self._members.keys()

    def read(self, name: str, most_bytes: int) -> bytes:
        member = self._members.get(name)
        if member is None:
            raise data_missing()
        if member.file_size > most_bytes:
            raise corrupt(say("One of its parts is larger than a camera would write."))
        if member.compress_type not in _METHODS:
            raise _cannot_unpack()
        try:
            with self._file.open(member) as source:
                # Asking for a length stops the unpacking there, whatever the member really holds.
                return source.read(member.file_size + 1)
        except _FAILURES:
            raise _cannot_unpack() from None


def _cannot_unpack() -> Refused:
    return corrupt(say("One of its parts cannot be unpacked."))
