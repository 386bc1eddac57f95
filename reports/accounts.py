"""Accounts and what each may see."""

from collections import defaultdict
from datetime import date

from data.db.store import Store
from data.language.manner import joined
from data.language.messages import for_later, say, say_as
from data.operations import assets
from data.operations.admin import accounts
from data.records import clock
from data.records.access import role_name
from reports.table import Table, text_columns

ROLE_DUTIES = {
    "admin": for_later("admin: everything, and accounts"),
    "manager": for_later("manager: oversees the whole fleet"),
    "engineer": for_later("engineer: records for assigned assets"),
    "insurer": for_later("insurer: reads granted assets"),
}


def _grant_text(asset: str, until: date | None) -> str:
    if until is None:
        return asset
    if until < clock.today():
        return say("{asset} (ended {day})", asset=asset, day=until)
    return say("{asset} (until {day})", asset=asset, day=until)


def accounts_table(store: Store) -> Table:
    known = assets.directory(store)
    granted = defaultdict(list)
    for grant in accounts.grants(store):
        if asset := known.by_id.get(grant.asset_id):
            granted[grant.account_id].append(_grant_text(known.label(asset), grant.until))
    return Table(
        text_columns(say_as("user", "Name"), say("Role"), say("State"), say("Assets")),
        [
            (
                one.name,
                role_name(one.role),
                say("disabled") if one.disabled else say("active"),
                say("all") if one.sees_whole_fleet else joined(", ", sorted(granted[one.id])) or say("none"),
            )
            for one in accounts.listed(store)
        ],
    )
