"""Accounts, schemes, the change log, backup and exchange."""

from data.records.access import LOCAL_ADMINISTRATOR, Right
from pages.admin.accounts import show_accounts, show_own_password
from pages.admin.backup import show_backup
from pages.admin.change_log import show_change_log
from pages.admin.company import show_company
from pages.admin.exchange import show_exchange
from pages.admin.schemes import show_schemes
from pages.session import current_store
from pages.widgets.selection import choose_view

SECTIONS = {
    "accounts": ("Accounts", Right.MANAGE, show_accounts),
    "schemes": ("Schemes", Right.READ_WORK, show_schemes),
    "company": ("Company", Right.MANAGE, show_company),
    "log": ("Change log", Right.MANAGE, show_change_log),
    "exchange": ("Ship and shore", Right.RECORD, show_exchange),
    "backup": ("Backup", Right.ADMINISTER, show_backup),
    "password": ("My password", Right.READ, show_own_password),
}
store = current_store()
titles = {name: title for name, (title, right, _) in SECTIONS.items() if store.actor.may(right)}
if store.actor is LOCAL_ADMINISTRATOR:
    del titles["password"]
show_section = SECTIONS[choose_view(titles)][-1]
show_section(store)
