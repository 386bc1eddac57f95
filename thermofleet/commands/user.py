import sys
from datetime import datetime

import click

from data.db.store import Store
from data.language.messages import say
from data.operations import assets
from data.operations.admin import accounts
from data.records.access import ROLES, role_name
from reports.accounts import accounts_table
from reports.subject import identity
from thermofleet.options import DAY, database_option, json_option, open_store
from thermofleet.output import print_json, print_table

asset_option = click.option(
    "--asset", "names", multiple=True, help="An asset that the account may see. May be repeated."
)
until_option = click.option("--until", type=DAY, help="The last day of access to those assets.")
stdin_option = click.option(
    "--password-stdin", is_flag=True, help="Read the password from standard input instead of asking."
)


def _password(from_stdin: bool) -> str:
    if from_stdin:
        return sys.stdin.readline().rstrip("\r\n")
    while True:
        # Click's own confirmation speaks only English.
        password = str(click.prompt(say("Password"), hide_input=True, err=True))
        if click.prompt(say("Repeat for confirmation"), hide_input=True, err=True) == password:
            return password
        click.echo(say("The two passwords differ."), err=True)


def _asset_ids(store: Store, names: tuple[str, ...]) -> list[str]:
    return [assets.directory(store).find(name).id for name in names]


@click.group("user")
@database_option
def command() -> None:
    """Manage accounts. Once one exists, everyone signs in."""


@command.command()
@click.argument("name")
@click.option("--role", type=click.Choice(list(ROLES)), required=True, help="What the account may do.")
@asset_option
@until_option
@stdin_option
@database_option
def add(name: str, role: str, names: tuple[str, ...], until: datetime | None, password_stdin: bool) -> None:
    """Add an account."""
    store = open_store()
    asset_ids = _asset_ids(store, names)
    added = accounts.add(store, name, role, _password(password_stdin), asset_ids, until.date() if until else None)
    click.echo(say("Added {name}, as {role}.", name=added.name, role=role_name(role)))


@command.command("list")
@json_option
@database_option
def list_(as_json: bool) -> None:
    """List the accounts."""
    store = open_store()
    if not as_json:
        table = accounts_table(store)
        if table.rows:
            print_table(table)
        else:
            click.echo(say("There are no accounts."))
        return
    known = assets.directory(store).by_id
    grants = accounts.grants(store)
    users = [
        {"name": one.name, "role": one.role, "disabled": one.disabled}
        | {
            "grants": [
                {"asset": identity(known[grant.asset_id]), "until": grant.until}
                for grant in grants
                if grant.account_id == one.id
            ]
        }
        for one in accounts.listed(store)
    ]
    print_json({"users": users})


@command.command()
@click.argument("name")
@database_option
def disable(name: str) -> None:
    """Stop an account from signing in, and end its sessions."""
    click.echo(say("Disabled {name}.", name=accounts.change(open_store(), name, disabled=True).name))


@command.command()
@click.argument("name")
@database_option
def enable(name: str) -> None:
    """Let a disabled account sign in again."""
    click.echo(say("Enabled {name}.", name=accounts.change(open_store(), name, disabled=False).name))


@command.command()
@click.argument("name")
@stdin_option
@database_option
def password(name: str, password_stdin: bool) -> None:
    """Set an account's password."""
    store = open_store()
    accounts.set_password(store, accounts.named(store, name).name, _password(password_stdin))
    click.echo(say("The password is changed, and the account is signed out everywhere."))
