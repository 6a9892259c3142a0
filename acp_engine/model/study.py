"""The results of running every search method many times."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import fmean

from acp_engine.model.plan import Plan, gap_to

# (evaluations, best profit so far)
Trace = tuple[tuple[int, float], ...]


@dataclass(frozen=True)
class MethodResult:
    """All the runs of one search method."""

    best: Plan
    settings: Mapping[str, float]
    profits: tuple[float, ...]
    milliseconds: tuple[float, ...]
    mean_trace: Trace
    best_trace: Trace

    @property
    def short_name(self) -> str:
        return self.best.method.upper()

    @property
    def mean(self) -> float:
        return min(fmean(self.profits), max(self.profits))

    @property
    def mean_gap(self) -> float | None:
        return gap_to(self.best.optimum, self.mean)


@dataclass(frozen=True)
class Study:
    """Every search method's runs, beside the proven optimum."""

    optimum: Plan
    seed: int
    results: tuple[MethodResult, ...]

    @property
    def runs(self) -> int:
        return len(self.results[0].profits)
