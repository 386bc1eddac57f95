"""What the largest downloads cost, against reading every survey at once: `python -m tests.benchmarks exporting`."""

import multiprocessing
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from pathlib import Path

import openpyxl  # noqa: F401  (so that no measurement includes loading it)

from data.db.store import Database
from data.example.loading import load_example
from data.operations import assets, surveys
from reports.printing.work_list.spreadsheet import work_list_xlsx
from tests.benchmarks.memory import peak_megabytes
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


def _measured(file, name):
    work = read_every_survey if name == BASELINE else DOWNLOADS[name]
    with closing(Database(file)) as database:
        memory, start = peak_megabytes(), time.process_time()
        work(database.acting_as())
        return time.process_time() - start, peak_megabytes() - memory


def cost(file, name):
    """Seconds of processor time, and the peak in megabytes above what a new process held before."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(_measured, file, name).result()


def main():
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "fleet.db"
        with closing(Database(file)) as database:
            load_example(database.acting_as(), ITEMISED, itemised=True)
            load_example(database.acting_as(), ASSETS)
        print(f"{ASSETS:,} simulated assets with 30 surveys each, {ITEMISED} of them itemised")
        base_seconds, base_megabytes = cost(file, BASELINE)
        for name in DOWNLOADS:
            seconds, megabytes = cost(file, name)
            print(
                f"{name}: {seconds:.1f} s and {megabytes:.0f} MB, which is {seconds / base_seconds:.2f} times the time "
                f"and {megabytes / base_megabytes:.2f} times the memory of {BASELINE}"
            )
