"""The search methods and their settings. Free of numba, so the window can list them."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from acp_engine.model.errors import InputError
from acp_engine.model.study import Trace
from acp_engine.notation.names import listed
from acp_engine.notation.number_format import in_full

Values = Mapping[str, float]
STARTING_PLANS = 20
MOST_EVALUATIONS = 10**12


@dataclass(frozen=True)
class Setting:
    """A parameter of a search method, with the paper's value and its bounds."""

    key: str
    name: str
    default: float
    low: float
    high: float
    whole: bool = True
    # The key of a setting that this one must stay under.
    below: str = ""


@dataclass(frozen=True)
class Method:
    """One of the five search methods."""

    key: str
    name: str
    # The module of this package whose `search` runs it.
    module: str
    settings: tuple[Setting, ...]
    evaluations: Callable[[Values], float]

    def values(self, changes: Values | None = None) -> dict[str, float]:
        """The paper's settings with some changed. Raises InputError for any that make no sense."""
        values = {setting.key: setting.default for setting in self.settings}
        complaints = [
            f'{self.name} has no setting "{key}". It has {listed(list(values))}.'
            for key in changes or {}
            if key not in values
        ]
        values.update(changes or {})
        for setting in self.settings:
            value = values[setting.key]
            if setting.low <= value <= setting.high and (not setting.whole or value % 1 == 0):
                values[setting.key] = int(value) if setting.whole else float(value)
            else:
                complaints.append(
                    f"{self.name}: {setting.name} cannot be {in_full(value)}. Give a "
                    f"{'whole ' if setting.whole else ''}number from {in_full(setting.low)} "
                    f"to {in_full(setting.high)}."
                )
            if setting.below and not complaints and value >= values[setting.below]:
                above = next(other.name for other in self.settings if other.key == setting.below)
                complaints.append(f"{self.name}: {setting.name} must be below {above}.")
        if complaints:
            raise InputError(complaints)
        return values

    def budget(self, values: Values, evaluations: int | None = None) -> int:
        """The evaluations of one run: those asked for, or those that the settings come to."""
        count = self.evaluations(values) if evaluations is None else evaluations
        if not 1 <= count <= MOST_EVALUATIONS:
            most = in_full(MOST_EVALUATIONS)
            raise InputError(f"{self.name}: a run needs from 1 to {most} evaluations.")
        return math.ceil(count)


@dataclass(frozen=True)
class RunResult:
    """What one run of a method found."""

    areas: tuple[float, ...]
    profit: float
    evaluations: int
    milliseconds: float
    trace: Trace


def temperature_count(values: Values) -> int:
    """How many temperatures lie above the last one."""
    coolings = math.log(values["coldest"] / values["hottest"]) / math.log(values["cooling"])
    return max(1, math.ceil(coolings - 1e-9))


def _list_size(least: int) -> Setting:
    return Setting("list_size", "List size", STARTING_PLANS, least, 500)


def _iterations(default: int) -> Setting:
    return Setting("iterations", "Iterations", default, 1, 10**9)


METHODS = {
    method.key: method
    for method in (
        Method(
            "bpa",
            "Best Performance Algorithm",
            "bpa",
            (
                _list_size(least=1),
                Setting("carry_on", "Chance to carry on", 0.2, 0, 1, whole=False),
                _iterations(100_000),
            ),
            evaluations=lambda values: values["iterations"],
        ),
        Method(
            "ibpa",
            "Iterative BPA",
            "ibpa",
            (
                _list_size(least=1),
                Setting("steps", "Steps a change", 20, 1, 10_000),
                _iterations(5000),
            ),
            evaluations=lambda values: values["iterations"] * values["steps"],
        ),
        Method(
            "lada",
            "Largest Absolute Difference Algorithm",
            "lada",
            (
                _list_size(least=2),
                Setting("differences", "Areas to change", 3, 1, 5000),
                _iterations(50_000),
            ),
            evaluations=lambda values: 2 * values["iterations"],
        ),
        Method(
            "ts",
            "Tabu Search",
            "tabu",
            (
                Setting("tabu_size", "Tabu list", 7, 1, 1000),
                Setting("candidates", "Candidates", 20, 1, 10_000),
                _iterations(5000),
            ),
            evaluations=lambda values: values["iterations"] * values["candidates"],
        ),
        Method(
            "sa",
            "Simulated Annealing",
            "annealing",
            (
                Setting("steps", "Steps a temperature", 100, 1, 10**9),
                Setting("hottest", "First temperature", 230, 1e-9, 1e12, whole=False),
                Setting(
                    "coldest", "Last temperature", 0.01, 1e-9, 1e12, whole=False, below="hottest"
                ),
                Setting("cooling", "Cooling factor", 0.99, 0.000001, 0.999999, whole=False),
            ),
            evaluations=lambda values: values["steps"] * temperature_count(values),
        ),
    )
}
EXACT = "exact"


def method_named(key: str) -> Method:
    if key not in METHODS:
        raise InputError(f'There is no method "{key}". Choose {listed([EXACT, *METHODS], "or")}.')
    return METHODS[key]
