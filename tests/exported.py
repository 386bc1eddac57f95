"""Exports, held whole in memory."""

from data.transfer.exporting import export_header, stream_rows


def export_rows(store, kind):
    with store.read():
        return export_header(kind), list(stream_rows(store, kind))
