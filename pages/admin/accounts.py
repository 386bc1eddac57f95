"""Accounts, grants and one's own password."""

import streamlit as st

from data.db.store import Store
from data.language.errors import Invalid
from data.language.messages import say, say_as
from data.operations.admin import accounts
from data.records import clock
from data.records.access import ROLES, Right, role_name
from data.records.account import Account
from data.records.base import new_id
from pages.widgets.entry.fields import Fields
from pages.widgets.messages import errors_shown, flash
from pages.widgets.prose.tables import show_table
from pages.widgets.prose.text import show_caption
from pages.widgets.selection import asset_options, choose
from reports.accounts import ROLE_DUTIES, accounts_table


def _confirm_and_clear_forms(message: str) -> None:
    st.session_state["account forms"] = new_id()
    flash(message)
    st.rerun()


def _fields(name: str) -> Fields:
    return Fields(f"{st.session_state.get('account forms')}:{name}")


def _new_password(fields: Fields) -> str:
    left, right = st.columns(2)
    with left:
        password = fields.text_input(say("New password"), "", type="password", autocomplete="new-password")
    with right:
        if fields.text_input(say("New password again"), "", type="password", autocomplete="new-password") != password:
            fields.problems.append(say("The two passwords differ."))
    return password


def show_own_password(store: Store) -> None:
    show_caption(say("Changing your password signs you out everywhere."))
    fields = _fields("own")
    with st.form(fields.key), errors_shown():
        current = fields.text_input(say("Current password"), "", type="password", autocomplete="current-password")
        password = _new_password(fields)
        if st.form_submit_button(say("Change password"), type="primary"):
            fields.check()
            accounts.change_own_password(store, current, password)
            st.session_state["farewell"] = say("Your password is changed. Sign in with the new one.")
            st.rerun()


def _add_account(store: Store, first: bool) -> None:
    fields = _fields("add")
    with st.form(fields.key), errors_shown():
        left, right = st.columns(2)
        with left:
            name = fields.name(say("Account name"))
        with right:
            duties = {role: say(ROLE_DUTIES[role]) for role in (["admin"] if first else ROLES)}
            role = fields.choice(say("Role"), duties, "engineer")
        password = _new_password(fields)
        if st.form_submit_button(say("Add account"), type="primary"):
            fields.check()
            added = accounts.add(store, name, role, password)
            st.query_params["account"] = added.id
            if first:
                st.session_state["farewell"] = say(
                    "{name} is added. From now on everyone signs in, you too.", name=added.name
                )
            if added.sees_whole_fleet:
                _confirm_and_clear_forms(say("{name} added.", name=added.name))
            else:
                _confirm_and_clear_forms(say("{name} added. Now give them their assets.", name=added.name))


def _grants_form(store: Store, account: Account) -> None:
    fields = _fields(f"grants {account.id}")
    options = asset_options(store, False)
    with st.form(fields.key), errors_shown():
        left, right = st.columns([2, 1])
        chosen = left.multiselect(
            say("Assets"), list(options), format_func=options.__getitem__, key=f"{fields.key}:assets"
        )
        with right:
            usual_end = clock.from_years(clock.as_years(clock.today()) + 1) if account.role == "insurer" else None
            until = fields.value("day", say("Last day"), usual_end, help=say("Leave it empty for no end."))
        with st.container(horizontal=True):
            grant_pressed = st.form_submit_button(say("Grant access"), type="primary")
            revoke_pressed = st.form_submit_button(say("End access"))
        if (grant_pressed or revoke_pressed) and not chosen:
            raise Invalid(say("Choose at least one asset."))
        if grant_pressed:
            fields.check()
            accounts.grant(store, account.name, chosen, until)
            _confirm_and_clear_forms(say("Access granted to {name}.", name=account.name))
        if revoke_pressed:
            accounts.revoke(store, account.name, chosen)
            _confirm_and_clear_forms(say("Access ended for {name}.", name=account.name))


def _account_form(store: Store, account: Account) -> None:
    fields = _fields(f"change {account.id}")
    with st.form(fields.key), errors_shown():
        left, right = st.columns(2)
        with left:
            role = fields.choice(say("Role"), {role: role_name(role) for role in ROLES}, account.role)
        with right:
            disabled = fields.choice(
                say("State"),
                {False: say_as("account", "Active"), True: say_as("account", "Disabled")},
                account.disabled,
            )
        password = _new_password(fields)
        show_caption(say("Leave the passwords empty to keep the present one. A new role starts with no assets."))
        if st.form_submit_button(say("Save account")):
            fields.check()
            with store.write():
                accounts.change(store, account.name, role=role, disabled=disabled)
                if password:
                    accounts.set_password(store, account.name, password)
            _confirm_and_clear_forms(say("{name} saved.", name=account.name))


def show_accounts(store: Store) -> None:
    known = {account.id: account for account in accounts.listed(store)}
    administers = store.actor.may(Right.ADMINISTER)
    show_table(accounts_table(store), "accounts")
    options = {"new": say("A new account")} if administers else {}
    options |= {key: account.name for key, account in known.items()}
    if not known and administers:
        st.info(
            say(
                "There are no accounts, so Thermofleet serves only this machine. "
                "Once you add the first admin, everyone signs in."
            )
        )
    elif not known:
        st.info(say("No insurer has an account yet. An admin can add one."))
    if not options:
        return
    account = known.get(choose(say("Account"), "account", options))
    if account is None:
        _add_account(store, first=not known)
        return
    if not account.sees_whole_fleet:
        _grants_form(store, account)
    if administers:
        _account_form(store, account)
