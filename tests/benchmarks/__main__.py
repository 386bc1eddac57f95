"""`python -m tests.benchmarks [NAME…]` prints ratios to a peer or a baseline, each measured in the same run."""

import subprocess
import sys

NAMES = (
    "exact_statistics",
    "dashboard",
    "crowd",
    "large_ship",
    "units",
    "plans",
    "evidence",
    "importing",
    "long_import",
    "exporting",
    "labels",
    "pictures",
)

if __name__ == "__main__":
    for name in sys.argv[1:] or NAMES:
        print(f"\n{name}", flush=True)
        # Each in a process of its own, so that none finds another's caches or garbage.
        subprocess.run([sys.executable, "-u", "-c", f"from tests.benchmarks.{name} import main; main()"], check=True)
