"""Ten users on the large fleet while one saves every two seconds, against one user alone.

One user is in Chromium, and is timed. The other nine speak Streamlit's protocol: ten browsers on the server's own
cores would measure the browsers.
"""

import random
import threading
from contextlib import closing
from itertools import cycle
from statistics import median, quantiles

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from data.db.store import Database
from tests.benchmarks.dashboard import fleet, follow, laboratory, open_when_done, running, save_a_survey
from tests.browser.driver import Server, Tab

OTHERS, ROUNDS, SAVE_SECONDS = 9, 20, 2
PAUSE_SECONDS = (1, 5)


def walk(ship):
    one = f"asset=Simulated {ship:04}"
    return ["", f"asset?{one}", f"defects?{one}", f"trends?{one}", f"fire-risk?{one}"]


def browse(server, number, done, faults):
    chance = random.Random(number)
    with connect(
        f"ws://127.0.0.1:{server.port}/_stcore/stream", origin=server.url, max_size=None, proxy=None
    ) as socket:
        while not done.is_set():
            for address in walk(chance.randint(100, 999)):
                request = BackMsg()
                request.rerun_script.page_name, _, request.rerun_script.query_string = address.partition("?")
                socket.send(request.SerializeToString())
                while not (answer := ForwardMsg.FromString(raw := socket.recv())).HasField("script_finished"):
                    if b"Something went wrong" in raw or answer.delta.new_element.HasField("exception"):
                        faults.append(address)
                if done.wait(chance.uniform(*PAUSE_SECONDS)):
                    return


def keep_saving(server, done):
    with closing(Database(server.location)) as database:
        for ship in cycle(range(100, 1000)):
            save_a_survey(database.acting_as(), ship)
            if done.wait(SAVE_SECONDS):
                return


def actions(tab, ships, pause_ms):
    """The seconds of each step, for each ship's walk."""
    times = []
    for ship in ships:
        times.append([])
        for address in walk(ship):
            times[-1].append(follow(tab, f"/{address}"))
            assert "Something went wrong" not in tab.main.inner_text()
            tab.page.wait_for_timeout(pause_ms)
    return times


def main():
    with laboratory() as (folder, browser), running(Server(fleet(folder))) as server:
        tab = Tab(browser, server.url)
        open_when_done(tab, "registry")
        alone = [median(column) for column in zip(*actions(tab, range(1, 9), 200)[1:], strict=True)]
        done, faults = threading.Event(), []
        others = [threading.Thread(target=browse, args=(server, number, done, faults)) for number in range(OTHERS)]
        others.append(threading.Thread(target=keep_saving, args=(server, done)))
        try:
            for thread in others:
                thread.start()
            crowded = actions(tab, range(10, 10 + ROUNDS), 700)
            assert all(thread.is_alive() for thread in others)
        finally:
            done.set()
            for thread in others:
                thread.join()
        ratios = [seconds / usual for steps in crowded for seconds, usual in zip(steps, alone, strict=True)]
        print("alone, in seconds:", ", ".join(f"{seconds:.2f}" for seconds in alone))
        print(
            f"{len(ratios)} actions among ten users, over their time alone: median {median(ratios):.2f}, "
            f"95th percentile {quantiles(ratios, n=20)[-1]:.2f}; {len(faults)} errors; "
            f"server memory {psutil.Process(server.process.pid).memory_info().rss / 1e6:.0f} MB"
        )
