from contextlib import ExitStack, closing
from itertools import count

import pytest

from data.db.store import Database
from data.exchange import bundles


@pytest.fixture
def elsewhere(tmp_path, lay_out_sqlite):
    """Opens another, empty database."""
    numbers = count()
    with ExitStack() as stack:

        def opened():
            path = lay_out_sqlite(tmp_path / f"other-{next(numbers)}.db")
            return stack.enter_context(closing(Database(path))).acting_as()

        yield opened


@pytest.fixture
def send(tmp_path):
    def sent(source, target, answers=None, dry_run=False, **choices):
        bundles.export(source, tmp_path / "sent.bundle", **choices)
        with (tmp_path / "sent.bundle").open("rb") as file:
            return bundles.import_(target, file, "sent.bundle", answers, dry_run=dry_run)

    return sent
