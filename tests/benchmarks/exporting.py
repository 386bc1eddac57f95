"""What the largest downloads cost, against reading every survey at once: `python -m tests.benchmarks exporting`.

Each is measured by running this file in a new process, with the checkout to measure first on the path.
"""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import openpyxl  # noqa: F401  (so that no measurement includes loading it)
import psutil

from data.db.store import Database
from data.example.loading import load_example
from data.operations import assets, surveys
from reports.printing.work_list.spreadsheet import work_list_xlsx
from thermofleet.cli import cli

ASSETS, ITEMISED = 1000, 100
BASELINE = "reading every survey at once"


def read_every_survey(store):
    surveys.of_assets(store, assets.directory(store).by_id)


def export_surveys(store):
    file = store.database.file
    with tempfile.TemporaryDirectory() as folder:
        cli(["--db", str(file), "export", "surveys", "-o", str(Path(folder) / "surveys.xlsx")], standalone_mode=False)


DOWNLOADS = {"all surveys as Excel": export_surveys, "the fleet's work list": lambda store: work_list_xlsx(store, None)}


def _peak_megabytes():
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset / 2**20
    if sys.platform == "linux":
        # There `ru_maxrss` starts from the peak of the parent, which has made the fleet.
        return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 2**10
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def print_cost(file, name):
    work = read_every_survey if name == BASELINE else DOWNLOADS[name]
    with closing(Database(file)) as database:
        memory, start = _peak_megabytes(), time.process_time()
        work(database.acting_as())
        print(time.process_time() - start, _peak_megabytes() - memory)


def cost(checkout, file, name):
    """Seconds of processor time, and the peak in megabytes above what the process held before."""
    environment = os.environ | {"PYTHONPATH": str(Path(checkout).resolve())}
    printed = subprocess.check_output([sys.executable, "-P", __file__, str(file), name], env=environment, text=True)
    seconds, megabytes = map(float, printed.split())
    return seconds, megabytes


def compared(ours, theirs, baseline):
    return (
        f"  {ours[0] / theirs[0]:.2f} times the time and {ours[1] / max(theirs[1], 1):.2f} times the memory "
        f"of {baseline} ({theirs[0]:.1f} s, {theirs[1]:.0f} MB)"
    )


def main():
    here = Path(__file__).parents[2]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "fleet.db"
        with closing(Database(file)) as database:
            load_example(database.acting_as(), ITEMISED, itemised=True)
            load_example(database.acting_as(), ASSETS)
        print(f"{ASSETS:,} simulated assets with 30 surveys each, {ITEMISED} of them itemised")
        baseline = cost(here, file, BASELINE)
        for name in DOWNLOADS:
            ours = cost(here, file, name)
            print(f"{name}: {ours[0]:.1f} s, {ours[1]:.0f} MB")
            print(compared(ours, baseline, BASELINE))
            if checkout := os.environ.get("BENCHMARK_CHECKOUT"):
                print(compared(ours, cost(checkout, file, name), "the other checkout"))


if __name__ == "__main__":
    print_cost(*sys.argv[1:])
