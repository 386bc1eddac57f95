"""Whether an import's time and memory grow in step with its rows: `python -m tests.benchmarks importing`."""

import compileall
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from data.db.store import Database
from data.transfer.importing.importer import import_files, understand
from tests.benchmarks.memory import peak_megabytes

SIZES = (30_000, 300_000)
SURVEYS_PER_ASSET = 30


@dataclass(frozen=True)
class Cost:
    """`seconds` is processor time. `megabytes` is the peak, above what the process held before the import."""

    rows: int
    seconds: float
    megabytes: float


def simulated_log(rows):
    lines = (
        f"Simulated {row // SURVEYS_PER_ASSET};{1 + row % 28}.{1 + row % 11:02}.{1990 + row % SURVEYS_PER_ASSET};"
        f"{400 + row // SURVEYS_PER_ASSET % 500};{row % 7};{row % 7 // 2};{15 + row % 20},5"
        for row in range(rows)
    )
    return "\r\n".join(["Судно;Дата осмотра;Осмотрено;Дефектов;Новых;Температура воздуха, °C", *lines]).encode("cp1251")


def _import(file):
    with closing(Database(str(file.with_suffix(".db")))) as database:
        memory, start = peak_megabytes(), time.process_time()
        outcome = import_files(database.acting_as(), [understand(file.name, file.read_bytes())])
        return Cost(len(outcome.additions.surveys), time.process_time() - start, peak_megabytes() - memory)


def measure(sizes=SIZES):
    """The cost of each size, each in a process and a database of its own."""
    costs = []
    for rows in sizes:
        context = multiprocessing.get_context("spawn")
        with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1, context) as process:
            (file := Path(folder) / "log.csv").write_bytes(simulated_log(rows))
            costs.append(process.submit(_import, file).result())
        assert costs[-1].rows == rows
    return costs


def seconds_of_command(checkout, folder):
    """The whole command, in a new process and database."""
    (file := folder / "log.csv").write_bytes(simulated_log(SIZES[0]))
    with tempfile.TemporaryDirectory() as scratch:
        start = time.perf_counter()
        command = [sys.executable, "-m", "thermofleet", "--db", str(Path(scratch) / "log.db"), "import", str(file)]
        subprocess.run(command, cwd=checkout, check=True, capture_output=True)
        return time.perf_counter() - start


def against(checkout):
    checkouts = Path(checkout), Path(__file__).parents[2]
    # As pip does on installing.
    for root in checkouts:
        for layer in ("core", "data", "reports", "pages", "thermofleet"):
            compileall.compile_dir(root / layer, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        times = [[seconds_of_command(one, Path(folder)) for one in checkouts] for _ in range(5)]
    theirs, ours = map(min, zip(*times, strict=True))
    print(f"{SIZES[0]:,} rows by the command: {theirs / ours:.2f} times as fast as the other checkout's {theirs:.1f} s")


def main():
    if checkout := os.environ.get("BENCHMARK_CHECKOUT"):
        against(checkout)
    # The small import is soon over, and so at the mercy of a busy moment. Each size counts with its best of three.
    trials = zip(*(measure() for _ in range(3)), strict=True)
    small, large = (min(costs, key=lambda cost: cost.seconds) for costs in trials)
    for cost in (small, large):
        print(f"{cost.rows:>7,} rows: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB")
    print(
        f"{large.rows / small.rows:.0f} times the rows take {large.seconds / small.seconds:.1f} times the time "
        f"and {large.megabytes / small.megabytes:.1f} times the memory."
    )
