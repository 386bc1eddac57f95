import errno
import gc
import os
import signal
import socket
import sys
import tempfile
from contextlib import ExitStack, closing
from pathlib import Path

import click

from data.db.store import Database
from data.language.errors import UserError
from data.language.messages import say
from data.operations.admin import accounts
from data.security.loopback import is_loopback
from thermofleet.launcher import APP
from thermofleet.options import chosen_database, database_option, open_with_progress


@click.command("serve")
@click.option("--demo", is_flag=True, help="Use a throwaway database with the example fleet.")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", type=click.IntRange(1, 65535), default=8501, show_default=True, help="The port to listen on.")
@database_option
def command(demo: bool, host: str, port: int) -> None:
    """Start the dashboard."""
    with ExitStack() as stack:
        location = chosen_database()
        if demo:
            folder = stack.enter_context(
                tempfile.TemporaryDirectory(prefix="thermofleet-demo-", ignore_cleanup_errors=True)
            )
            location = str(Path(folder) / "demo.db")
        with closing(open_with_progress(location)) as database:
            _check_host(host, database)
            _check_port(host, port)
            if demo:
                from data.example.loading import load_example

                load_example(database.acting_as())
            click.echo(
                say("The demo's changes are discarded when it stops.")
                if demo
                else say("Database: {name}", name=database.name)
            )
        if location:
            os.environ["THERMOFLEET_DB"] = location
        # Sooner than in other commands, since a server runs for long enough to fill the memory with cycles.
        gc.set_threshold(100_000)
        _run(host, port)


def _check_host(host: str, database: Database) -> None:
    if not is_loopback(host) and not any(
        one.role == "admin" and not one.disabled for one in accounts.listed(database.acting_as())
    ):
        raise UserError(
            say(
                "Serving on {host} would open the dashboard to other machines, which needs an admin account. "
                "Add one first: {command}",
                host=host,
                command="thermofleet user add NAME --role admin",
            )
        )


def _check_port(host: str, port: int) -> None:
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise UserError(
                say(
                    "Port {port} is already in use. Stop the program that uses it, or choose another with --port.",
                    port=port,
                )
            ) from None
        raise UserError(
            say("Cannot listen on {host}, port {port}: {cause}.", host=host, port=port, cause=error.strerror)
        ) from None


def _run(host: str, port: int) -> None:
    from streamlit.web.cli import main

    # Ended by a signal, Python would otherwise leave the demo's folder behind.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    flags = [f"--server.address={host}", f"--server.port={port}", "--logger.hideWelcomeMessage=true"]
    address = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    click.echo(say("Open {address} in a browser. Ctrl+C stops the dashboard.", address=address))
    main(["run", str(APP), *flags], prog_name="streamlit", standalone_mode=False)
