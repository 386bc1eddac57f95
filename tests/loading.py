"""How much an action reads from the database."""

from data.db import rows


def watch_loads(monkeypatch):
    """Gives a list, which gains the records of each query from now on."""
    loads = []

    def fetch(*arguments, real=rows.fetch):
        loads.append(real(*arguments))
        return loads[-1]

    monkeypatch.setattr(rows, "fetch", fetch)
    return loads
