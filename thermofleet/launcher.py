"""Starts the command. The layers import each other by their own names, so their folder goes on the path first."""

import atexit
import gc
import io
import sys

from thermofleet import _root

APP = _root / "app.py"


def main() -> None:
    sys.path.insert(0, str(_root))
    # At its default, the collector goes over all the libraries and records again and again while they load.
    gc.set_threshold(1_000_000)
    # Nor need it take the libraries apart at the end, object by object, when the process gives up its memory anyway.
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        # Windows would otherwise fail on Cyrillic names as soon as output is redirected.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")

    from thermofleet.cli import cli

    try:
        cli(prog_name="thermofleet")
    except Exception as error:
        sys.exit(f"Error: Something went wrong inside Thermofleet ({error!r}). What was saved before is safe.")
