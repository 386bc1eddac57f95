"""Accounts and what each may see."""

from collections import defaultdict

from data.db.store import Store
from data.operations import assets
from data.operations.admin import accounts
from data.records import clock
from reports.table import Table, text_columns

ROLE_DUTIES = {
    "admin": "everything, and accounts",
    "manager": "oversees the whole fleet",
    "engineer": "records for assigned assets",
    "insurer": "reads granted assets",
}


def accounts_table(store: Store) -> Table:
    known, granted = assets.directory(store), defaultdict(list)
    for grant in accounts.grants(store):
        if asset := known.by_id.get(grant.asset_id):
            end = f" ({'ended' if grant.until < clock.today() else 'until'} {grant.until})" if grant.until else ""
            granted[grant.account_id].append(known.label(asset) + end)
    return Table(
        text_columns("Name", "Role", "State", "Assets"),
        [
            (
                one.name,
                one.role,
                "disabled" if one.disabled else "active",
                "all" if one.sees_whole_fleet else ", ".join(sorted(granted[one.id])) or "none",
            )
            for one in accounts.listed(store)
        ],
    )
