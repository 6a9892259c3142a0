"""Times whole processes, and prints each figure beside its goal."""

import contextlib
import statistics
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import psutil

from acp_engine import Scheme
from acp_engine.draft.conversion import draft_of
from acp_engine.writing.workbook.input_sheets import write_draft

ACP = (sys.executable, "-m", "acp_engine")
missed: list[str] = []


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    # What each round printed.
    outputs: tuple[str, ...]

    @property
    def output(self) -> str:
        return self.outputs[-1]

    @property
    def figures(self) -> list[float]:
        """The median of each number that the rounds printed."""
        rounds = (map(float, each.split()) for each in self.outputs)
        return [statistics.median(each) for each in zip(*rounds, strict=True)]


def run(command: Sequence[str | Path]) -> Cost:
    """Memory is the peak resident size, sampled every 5 ms."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(list(map(str, command)), stdout=output, stderr=errors)
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                peak = max(peak, process.memory_info().rss)
            time.sleep(0.005)
        seconds = time.perf_counter() - started
        output.seek(0)
        errors.seek(0)
        if process.poll():
            raise SystemExit(f"{command} failed:\n{errors.read().decode()}")
        return Cost(seconds, peak / 1e6, (output.read().decode(),))


def in_turn(*commands: Sequence[str | Path], rounds: int = 5) -> list[Cost]:
    """The median of each command, taken in turns so that all meet the same load."""
    costs = zip(*([run(command) for command in commands] for _ in range(rounds)), strict=True)
    return [
        Cost(
            statistics.median(c.seconds for c in each),
            max(c.megabytes for c in each),
            tuple(c.output for c in each),
        )
        for each in costs
    ]


def saved(scheme: Scheme, folder: Path) -> Path:
    path = folder / f"{len(scheme.crops)}-crops.xlsx"
    write_draft(draft_of(scheme), path)
    return path


def report(
    what: str, value: float, at_most: float | None = None, at_least: float | None = None
) -> None:
    goal = "" if at_most is None else f"at most {at_most:g}"
    goal += "" if at_least is None else f"at least {at_least:g}"
    if (at_most is not None and value > at_most) or (at_least is not None and value < at_least):
        missed.append(what)
        goal += "  MISSED"
    shown = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    print(f"  {what:<68}{shown:>12}  {goal}", flush=True)
