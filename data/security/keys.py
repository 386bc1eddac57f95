"""The installation's own signing key."""

import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from data.db.engine import data_folder
from data.language.errors import UserError
from data.language.messages import say


def key_file() -> Path:
    return Path(os.environ.get("THERMOFLEET_KEY") or data_folder() / "signing-key.pem").expanduser()


def own_key(make: Callable[[], bytes]) -> bytes:
    """The key file's content, which `make` supplies on first use."""
    file = key_file()
    try:
        if not file.exists():
            _create(file, make())
        return file.read_bytes()
    except OSError as error:
        raise UserError(
            say(
                "The signing key {file} cannot be read or made: {cause}. THERMOFLEET_KEY can name another file.",
                file=file,
                cause=error.strerror,
            )
        ) from None


def _create(file: Path, content: bytes) -> None:
    file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    handle, draft = tempfile.mkstemp(dir=file.parent, prefix=".key-")  # readable by its owner alone
    try:
        with os.fdopen(handle, "wb") as written:
            written.write(content)
            written.flush()
            os.fsync(handle)
        # A link appears whole and never replaces a file, so of two processes racing both use the winner's key.
        with suppress(FileExistsError):
            os.link(draft, file)
    finally:
        Path(draft).unlink()
