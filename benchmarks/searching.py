"""The whole study as a process, against mealpy's Tabu Search on the same programme."""

import json
import shutil
import sys
from pathlib import Path

import numpy as np

from acp_engine import read_scheme
from acp_engine.model.rules import programme_of
from benchmarks.measure import ACP, in_turn, report, run


def measure(folder: Path) -> None:
    taung = folder / "taung.xlsx"
    run([*ACP, "example", taung])
    study = [*ACP, "compare", str(taung), "--json"]
    report(
        "Compiling all five methods, once for each user (s)", run([*study, "--runs", "1"]).seconds
    )
    uv = [sys.executable, "-m", "uv"] if not shutil.which("uv") else ["uv"]
    isolated = [*uv, "run", "--no-project", "--isolated", "--python", sys.executable]
    rival = [*isolated, "--with", "mealpy==3.0.3", str(Path(__file__).with_name("mealpy_tabu.py"))]
    ours, theirs = in_turn(study, [*rival, _programme_file(taung)], rounds=3)
    rate = (
        sum(m["runs"] * m["evaluations"] for m in json.loads(ours.output)["methods"]) / ours.seconds
    )
    report("The 500-run study on Taung, as a process (s)", ours.seconds)
    report("  evaluations a second", rate)
    report("  mealpy's evaluations a second, its start-up left out", float(theirs.output))
    report("  ours ÷ mealpy's", rate / float(theirs.output), at_least=300)
    report("  memory (MB)", ours.megabytes, at_most=500)
    short, long = (run([*study, "--runs", "4", "--evaluations", n]) for n in ("100000", "2000000"))
    report("Memory at 20 times the evaluations, as a ratio", long.megabytes / short.megabytes, 1.05)


def _programme_file(scheme: Path) -> Path:
    programme = programme_of(read_scheme(scheme))
    uses = np.zeros((len(programme.rules), programme.width))
    for row, rule in zip(uses, programme.rules, strict=True):
        row[rule.columns] = rule.uses
    arrays = {key: getattr(programme, key).tolist() for key in ("profit", "low", "high")}
    limits = [rule.high for rule in programme.rules]
    path = scheme.with_suffix(".json")
    path.write_text(json.dumps({**arrays, "uses": uses.tolist(), "limits": limits}))
    return path
