"""Issued evidence reports. One is shown only to those who may see every asset in it."""

from dataclasses import replace

from sqlalchemy import select

from data.db import blobs, rows, schema
from data.db.store import Store, not_found
from data.language.errors import NotFound
from data.records.access import Right
from data.records.report import Report


def keep(store: Store, report: Report, pdf: bytes) -> Report:
    store.require(Right.MANAGE)
    with store.write() as connection:
        rows.load_assets(store, report.asset_ids)
        return rows.put(store, replace(report, sha256=blobs.keep(connection, pdf)), "issued")


def listed(store: Store) -> list[Report]:
    """Newest first."""
    store.require(Right.READ)
    with store.read() as connection:
        # An asset may have been united with another since its report was issued.
        united = {row.alias_id: row.record_id for row in connection.execute(select(schema.aliases))}
        visible = [
            one
            for one in rows.load(store, Report)
            if all(store.actor.sees(united.get(key, key)) for key in one.asset_ids)
        ]
    return sorted(visible, key=lambda report: report.issued_at, reverse=True)


def pdf(store: Store, report_id: str) -> bytes:
    with store.read() as connection:
        for report in listed(store):
            if report.id == report_id:
                return blobs.content_of(connection, report.sha256)
    raise NotFound(not_found("report"))
