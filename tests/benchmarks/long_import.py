"""How long a colleague's save waits during a large import, and while it is taken back."""

import multiprocessing
import re
import sqlite3
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from pathlib import Path

from data.db.store import Database
from data.operations.imports.taking_back import take_back
from data.transfer.importing.importer import import_files, understand
from tests.benchmarks.dashboard import fleet, kept_folder, save_a_survey, timed
from tests.benchmarks.importing import simulated_log

ROWS = 30_000
FIRST_ASSET = 2000


def earlier_logs():
    """Thirty surveys for each of a thousand assets of the fleet, from before those that they have."""
    log = re.sub(
        rb"Simulated (\d+)", lambda name: b"Simulated %04d" % (FIRST_ASSET + int(name[1])), simulated_log(ROWS)
    )
    return re.sub(rb"\.(\d{4});", lambda year: b".%d;" % (int(year[1]) - 35), log)


def _import(file):
    with closing(Database(file)) as database:
        outcome = import_files(database.acting_as(), [understand("log.csv", earlier_logs())])
        assert len(outcome.additions.surveys) == ROWS
        return outcome.import_id


def _take_back(file, import_id):
    with closing(Database(file)) as database:
        take_back(database.acting_as(), import_id, "Benchmark")


def report_waits(what, database, running):
    """The colleague saves a survey of one of the import's own assets, again and again."""
    start, waits = time.perf_counter(), []
    while not running.done():
        waits.append(timed(save_a_survey, database.acting_as(), FIRST_ASSET))
        time.sleep(0.2)
    whole = time.perf_counter() - start
    longest = max(waits)
    print(f"{what}: the longest of {len(waits)} saves took {longest:.1f} s, {longest / whole:.2f} of its {whole:.0f} s")
    return running.result()


def main():
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "fleet.db"
        with closing(sqlite3.connect(fleet(kept_folder(scratch)))) as kept, closing(sqlite3.connect(file)) as copy:
            kept.backup(copy)
        context = multiprocessing.get_context("spawn")
        with closing(Database(file)) as database, ProcessPoolExecutor(1, context) as other:
            other.submit(earlier_logs).result()
            save_a_survey(database.acting_as(), FIRST_ASSET)
            import_id = report_waits(f"importing {ROWS:,} rows", database, other.submit(_import, file))
            report_waits("taking them back", database, other.submit(_take_back, file, import_id))
