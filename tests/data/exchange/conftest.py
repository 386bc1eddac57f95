from contextlib import ExitStack, closing
from itertools import count

import pytest

from data.db.store import Database
from data.exchange import bundles


@pytest.fixture
def elsewhere(tmp_path):
    """Opens another, empty database."""
    numbers = count()
    with ExitStack() as stack:
        yield lambda: stack.enter_context(closing(Database(tmp_path / f"other-{next(numbers)}.db"))).acting_as()


@pytest.fixture
def send(tmp_path):
    def sent(source, target, answers=None, dry_run=False, **choices):
        bundles.export(source, tmp_path / "sent.bundle", **choices)
        with (tmp_path / "sent.bundle").open("rb") as file:
            return bundles.import_(target, file, "sent.bundle", answers, dry_run=dry_run)

    return sent
