"""Accounts, schemes, the change log, backup and exchange."""

from data.language.messages import for_later, say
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
    "accounts": (for_later("Accounts"), Right.MANAGE, show_accounts),
    "schemes": (for_later("Schemes"), Right.READ_WORK, show_schemes),
    "company": (for_later("Company"), Right.MANAGE, show_company),
    "log": (for_later("Change log"), Right.MANAGE, show_change_log),
    "exchange": (for_later("Ship and shore"), Right.RECORD, show_exchange),
    "backup": (for_later("Backup"), Right.ADMINISTER, show_backup),
    "password": (for_later("My password"), Right.READ, show_own_password),
}
store = current_store()
titles = {name: say(title) for name, (title, right, _) in SECTIONS.items() if store.actor.may(right)}
if store.actor is LOCAL_ADMINISTRATOR:
    del titles["password"]
show_section = SECTIONS[choose_view(titles)][-1]
show_section(store)
