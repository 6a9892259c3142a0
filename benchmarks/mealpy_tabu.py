"""Prints the evaluations a second of mealpy's Tabu Search on the programme in a JSON file.

It runs in an environment of its own, because mealpy needs an older numpy than ours.
"""

import json
import sys
import time
from pathlib import Path

import numpy as np
from mealpy import TS, FloatVar

programme = {
    key: np.array(value) for key, value in json.loads(Path(sys.argv[1]).read_text()).items()
}
evaluations = 0


def penalised_profit(areas: np.ndarray) -> float:
    global evaluations
    evaluations += 1
    excess = np.maximum(0, programme["uses"] @ areas - programme["limits"])
    return float(programme["profit"] @ areas - 1e6 * excess.sum())


problem = {
    "obj_func": penalised_profit,
    "bounds": FloatVar(lb=programme["low"], ub=programme["high"]),
    "minmax": "max",
    "log_to": None,
}
started = time.perf_counter()
TS.OriginalTS(epoch=5000, pop_size=2, tabu_size=7, neighbour_size=20).solve(problem, seed=1)
print(evaluations / (time.perf_counter() - started))
