"""How close each method comes at the paper's 100,000 evaluations. Every plan is audited."""

from pathlib import Path

from acp_engine import Scheme
from acp_engine.analysis.method_study import compare
from acp_engine.draft.checks.review import checked, review
from acp_engine.reading.examples import draft_in, example
from acp_engine.solvers.search.methods import METHODS
from benchmarks.invented import by_date, invented
from benchmarks.measure import report

_CASES = Path(__file__).parents[1] / "tests" / "cases"


def measure(_folder: Path) -> None:
    tight = [invented(24, seed, quota=2500 + 500 * (seed % 5)) for seed in range(10)]
    _report("Taung, 100 runs", [review(example()).scheme], 100, at_most=0.01)
    _report("24 crops, worst of 10 schemes, 20 runs", [*tight], 20, at_most=2)
    dated = checked(by_date(invented(60)))
    _report("60 crops by date, with monthly labour and water, 20 runs", [dated], 20, at_most=2)
    for name in ("sixty-crops",):
        _report(f"{name}, 100 runs", [review(draft_in(_CASES / f"{name}.toml")).scheme], 100)


def _report(
    title: str, schemes: list[Scheme | None], runs: int, at_most: float | None = None
) -> None:
    studies = [study for scheme in schemes if scheme and (study := compare(scheme, runs))]
    for at, key in enumerate(METHODS):
        worst = max(study.results[at].mean_gap or 0.0 for study in studies)
        report(f"{title}: {key.upper()} mean gap (%)", 100 * worst, at_most)
