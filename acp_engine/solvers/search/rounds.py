"""Plays rounds, each one run of every method, on several threads."""

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Self

from acp_engine.model.study import Trace
from acp_engine.solvers.search.methods import METHODS, RunResult, Values
from acp_engine.solvers.search.runner import POLL_SECONDS, Run, Terrain

_Round = dict[str, tuple[Run, Future[RunResult]]]


class Rounds:
    """Runs every method once a round, on several threads.

    Each run has its own dice and rounds come out in order, so threads change no result.
    """

    def __init__(
        self,
        terrain: Terrain,
        values: Mapping[str, Values],
        budgets: Mapping[str, int],
        seed: int,
        threads: int,
    ) -> None:
        self._terrain, self._values, self._budgets, self._seed = terrain, values, budgets, seed
        self._pool = ThreadPoolExecutor(threads)
        # Enough to keep every thread busy, and few enough that memory stays level.
        self._most_ahead = 2 + 2 * threads // len(METHODS)
        self._ahead: deque[_Round] = deque()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for round_ in self._ahead:
            for run, _future in round_.values():
                run.stop()
        self._pool.shutdown(cancel_futures=True)

    def play(self, count: int, should_stop: Callable[[], bool]) -> Iterator[dict[str, RunResult]]:
        """Each round's outcomes in turn, with an empty one now and then while a round goes on."""
        for key in METHODS:
            if should_stop():
                return
            # Compiling must not count toward the first run's time.
            self._run(key, 0, budget=1).go()
        begun = 0
        while (self._ahead or begun < count) and not should_stop():
            while begun < count and len(self._ahead) < self._most_ahead:
                runs = {key: self._run(key, begun, self._budgets[key]) for key in METHODS}
                self._ahead.append(
                    {key: (run, self._pool.submit(run.go)) for key, run in runs.items()}
                )
                begun += 1
            if wait([future for _, future in self._ahead[0].values()], 4 * POLL_SECONDS).not_done:
                yield {}
            else:
                yield {key: future.result() for key, (_, future) in self._ahead.popleft().items()}

    def traces(self) -> dict[str, Trace]:
        """Each method's trace in the round that is under way."""
        return {key: run.trace() for key, (run, _) in self._ahead[0].items()}

    def _run(self, key: str, number: int, budget: int) -> Run:
        return Run(self._terrain, METHODS[key], self._values[key], budget, self._seed, number)
