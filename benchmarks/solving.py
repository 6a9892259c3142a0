"""The command line's speed and size."""

import sys
import time
from pathlib import Path

from acp_engine.analysis.solving import solve
from acp_engine.writing.plan_file import write_plan
from benchmarks.invented import invented, with_farmers
from benchmarks.measure import ACP, in_turn, report, run, saved


def _farmers() -> None:
    def seconds(count: int) -> float:
        scheme, started = with_farmers(invented(12), count), time.perf_counter()
        solve(scheme)
        return time.perf_counter() - started

    few, many = seconds(50), seconds(500)
    report(f"500 farmers ({many:.1f} s) ÷ 50 farmers", many / few, at_most=12)


def _printing(folder: Path) -> None:
    scheme, started = with_farmers(invented(12), 2000), time.perf_counter()
    plan = solve(scheme)
    planned = time.perf_counter()
    write_plan(plan, folder / "farmers.pdf")
    printing = time.perf_counter() - planned
    title = f"Printing 2,000 farmers' pages ({printing:.0f} s) ÷ planning them"
    report(title, printing / (planned - started), at_most=1)


def measure(folder: Path) -> None:
    taung = folder / "taung.xlsx"
    run([*ACP, "example", taung])
    libraries = [sys.executable, "-c", "import numpy, highspy, openpyxl, xlsxwriter"]
    importing, solving = in_turn(libraries, [*ACP, "solve", taung], rounds=9)
    report("acp solve on Taung (s)", solving.seconds)
    report("  ÷ importing its libraries", solving.seconds / importing.seconds, at_most=2)
    few, many = (saved(invented(count), folder) for count in (200, 2000))
    small, large = in_turn([*ACP, "solve", few], [*ACP, "solve", many])
    report("acp solve, 2,000 crops ÷ 200 crops", large.seconds / small.seconds, at_most=12)
    report("acp solve, 2,000 crops (MB)", large.megabytes, at_most=300)
    few, many = (saved(invented(count), folder) for count in (500, 5000))
    small, large = in_turn([*ACP, "solve", few, "--json"], [*ACP, "solve", many, "--json"])
    report("acp solve --json, 5,000 crops (s)", large.seconds)
    report("  ÷ 500 crops", large.seconds / small.seconds, at_most=10)
    _farmers()
    _printing(folder)
