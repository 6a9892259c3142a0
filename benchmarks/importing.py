"""Reading grows in line with the rows."""

import sys
from pathlib import Path

from benchmarks.invented import invented
from benchmarks.measure import in_turn, report, saved

_READ = """
import sys, time, tracemalloc
import openpyxl
from acp_engine import read_scheme
started = time.perf_counter()
read_scheme(sys.argv[1])
seconds = time.perf_counter() - started
tracemalloc.start()
read_scheme(sys.argv[1])
print(seconds, tracemalloc.get_traced_memory()[1])
"""


def measure(folder: Path) -> None:
    files = (str(saved(invented(count), folder)) for count in (500, 5000))
    costs = in_turn(*([sys.executable, "-c", _READ, file] for file in files), rounds=3)
    (few_time, few_bytes), (many_time, many_bytes) = (map(float, c.output.split()) for c in costs)
    report("reading 5,000 rows (s)", many_time)
    report("  ÷ 500 rows", many_time / few_time, at_most=12)
    report("reading 5,000 rows (MB allocated)", many_bytes / 1e6)
    report("  ÷ 500 rows", many_bytes / few_bytes, at_most=12)
