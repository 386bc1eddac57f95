"""Real processes, forked so that they start with everything imported.

A SQLite connection must not cross a fork, so a test opens its database only while no process is being started.
"""

import multiprocessing
from contextlib import closing, contextmanager

import pytest

from data.db.store import Database

CAN_FORK = "fork" in multiprocessing.get_all_start_methods()
FORK = multiprocessing.get_context("fork") if CAN_FORK else None
PATIENCE_SECONDS = 120

needs_unix = pytest.mark.skipif(not CAN_FORK, reason="these faults are made with Unix's processes, signals and limits")


@contextmanager
def opened(location):
    with closing(Database(location)) as database:
        yield database.acting_as()


class Child:
    """Runs `work(line, *arguments)`, where `line` is a pipe to the test. An exception is sent down it as text."""

    def __init__(self, work, *arguments):
        self.line, theirs = FORK.Pipe()

        def run():
            try:
                work(theirs, *arguments)
            except Exception as error:
                theirs.send(f"{type(error).__name__}: {error}")

        self.process = FORK.Process(target=run, daemon=True)
        self.process.start()
        theirs.close()

    def hear(self):
        if not self.line.poll(PATIENCE_SECONDS):
            self.process.kill()
            raise TimeoutError("the process hangs")
        return self.line.recv()

    def finish(self):
        """All that it says until it ends."""
        said = []
        try:
            while True:
                said.append(self.hear())
        except EOFError:
            self.process.join()
            self.line.close()
            return said
