"""A real server on loopback, and a browser tab that is used as a person would use it."""

import os
import socket
import subprocess
import sys
import time
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.forking import CAN_FORK, Forked

ROOT = Path(__file__).parents[2]
DESKTOP, TABLET = {"width": 1366, "height": 900}, {"width": 820, "height": 1180}
TIMEOUT_MS = 30_000
expect.set_options(timeout=TIMEOUT_MS)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@cache
def dead_end():
    """A port of ours on which nothing listens."""
    held = socket.socket()
    held.bind(("127.0.0.1", 0))
    return held


class Server:
    def __init__(self, location, command=None):
        self.location, self.port, self.process = str(location), free_port(), None
        self.command = command or ["-m", "thermofleet", "serve", "--port"]
        self.url = f"http://127.0.0.1:{self.port}"

    def start(self, *, warm=False):
        """A warm start skips the importing of libraries, where the system can fork."""
        environment = os.environ | {"THERMOFLEET_DB": self.location}
        if warm and CAN_FORK:
            _, module, *arguments = self.command
            self.process = Forked(module, [*arguments, str(self.port)], ROOT, environment)
        else:
            self.process = subprocess.Popen([sys.executable, *self.command, str(self.port)], cwd=ROOT, env=environment)
        deadline = time.monotonic() + 90
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                socket.create_connection(("127.0.0.1", self.port), 1).close()
                return self
            except OSError:
                time.sleep(0.02)
        self.stop()
        raise RuntimeError("the server did not start")

    def stop(self):
        if self.process:
            self.process.kill()
            self.process.wait()

    def restart(self):
        self.stop()
        self.start()


class Tab:
    def __init__(self, browser, url, viewport=DESKTOP, **options):
        self.url, self.outside = url, []
        # Any other host is refused by a proxy that is not there. Routing its requests would turn the cache off.
        proxy = {"server": f"http://127.0.0.1:{dead_end().getsockname()[1]}", "bypass": "<-loopback>,127.0.0.1"}
        self.context = browser.new_context(viewport=viewport, proxy=proxy, **options)
        self.context.on("request", self._note_if_outside)
        self.context.add_init_script(path=Path(__file__).with_name("settling.js"))
        self.page = self.context.new_page()
        self.main = self.page.get_by_test_id("stMain")
        self.menu = self.page.locator(".tf-sidebar")

    def _note_if_outside(self, request):
        address = urlsplit(request.url)
        if address.scheme not in ("blob", "data") and address.hostname != "127.0.0.1":
            self.outside.append(request.url)

    def settle(self):
        self.page.wait_for_function("() => hasSettled()", polling=20, timeout=TIMEOUT_MS)

    def open(self, address=""):
        self.page.goto(f"{self.url}/{address}")
        self.page.wait_for_function("() => document.querySelector('h1')", polling=20, timeout=TIMEOUT_MS)
        expect(self.page.locator("h1")).to_be_visible()
        self.settle()

    def go(self, title):
        self.menu.get_by_text(title, exact=True).click()
        expect(self.page.locator("h1")).to_have_text(title)
        self.settle()

    def field(self, label):
        return self.page.get_by_role("textbox", name=label, exact=True)

    def fill(self, values):
        for label, value in values.items():
            self.field(label).fill(str(value))
            self.field(label).blur()

    def button(self, name):
        return self.page.get_by_role("button", name=name).filter(visible=True).first

    def click(self, name):
        self.button(name).click()
        self.settle()

    def press(self, text):
        """A view, an option or a closed section, by its words."""
        self.main.get_by_text(text, exact=True).first.click()
        self.settle()

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label).first
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option).first.click()
        self.settle()

    def upload(self, *files):
        self.settle()
        self.main.locator("input[type=file]").first.set_input_files(list(map(str, files)))
        self.settle()

    def sign_in(self, name, password):
        self.page.get_by_label("Name").fill(name)
        self.page.get_by_label("Password").fill(password)
        self.page.get_by_role("button", name="Sign in").click()

    def sees(self, text):
        expect(self.main).to_contain_text(text)

    def boxes(self, tone=None):
        """The coloured ones, ours and Streamlit's."""
        if tone is None:
            return self.main.locator(".tf-verdict, [data-testid=stAlert]")
        kind = {"good": "Success", "neutral": "Info", "caution": "Warning", "bad": "Error"}[tone]
        return self.main.locator(f".tf-verdict.tf-{tone}, [data-testid=stAlertContent{kind}]")

    def turn_to(self, number):
        """A page of the first long table."""
        self.main.get_by_role("button", name=f"Page {number} of").first.click()
        self.settle()

    def row(self, table, text):
        return self.page.get_by_role("table", name=table, exact=True).get_by_role("row").filter(has_text=text)

    def board(self, name):
        """Its card on a survey's route."""
        return self.main.locator(".tf-route > section").filter(has=self.page.get_by_text(name, exact=True))

    def count_clicks(self):
        """From now on, and across page loads, as the browser itself sees them."""
        listen = "addEventListener('pointerdown', () => sessionStorage.clicks = +sessionStorage.clicks + 1, true)"
        self.page.add_init_script(listen)
        self.page.evaluate(f"() => {{ sessionStorage.clicks = 0; {listen} }}")

    def clicks(self):
        return int(self.page.evaluate("sessionStorage.clicks"))
