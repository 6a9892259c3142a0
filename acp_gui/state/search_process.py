"""Runs searches in a second process, which a worker thread drives.

Loading numba and compiling hold the GIL for long stretches and cannot be interrupted. In the
window's own process they would freeze it and hold up closing.
"""

import contextlib
import ctypes
import multiprocessing
import os
import signal
import sys
import traceback
from collections.abc import Callable
from multiprocessing.process import BaseProcess
from typing import Any

from acp_engine import InputError, NoPlanError, SolverError

_POLL_SECONDS = 0.02
_BELOW_NORMAL_PRIORITY = 0x4000


class SearchProcess:
    def __init__(self) -> None:
        self._process: BaseProcess | None = None
        self._pipe: Any = None

    def run(
        self,
        search: Callable[..., Any],
        progress: Callable[..., object],
        should_stop: Callable[[], bool],
    ) -> Any:
        """Runs a search in the child process. None if it is stopped before it begins."""
        try:
            self._start()
            self._pipe.send(search)
            return self._follow(progress, should_stop)
        except (EOFError, OSError) as error:
            self.close()
            raise SolverError("The search ended without an answer. Try it again.") from error

    def close(self) -> None:
        if self._process:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            self._process = None

    def _start(self) -> None:
        if self._process and self._process.is_alive():
            return
        self.close()
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        process = context.Process(target=_serve, args=(far_end,), daemon=True)
        process.start()
        self._process = process
        far_end.close()

    def _follow(self, progress: Callable[..., object], should_stop: Callable[[], bool]) -> Any:
        has_begun = is_told = False
        while True:
            if self._pipe.poll(_POLL_SECONDS):
                kind, news = self._pipe.recv()
                if kind == "failed":
                    raise news
                if kind == "done":
                    return news
                has_begun = True
                progress(*news)
            if should_stop() and not is_told:
                if not has_begun:
                    self.close()
                    return None
                self._pipe.send(None)
                is_told = True


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _give_way_to_the_window()
    with contextlib.suppress(EOFError, OSError):
        while True:
            # None is a stop that came after its search had ended.
            if search := pipe.recv():
                pipe.send(_outcome_of(search, pipe))


def _outcome_of(search: Callable[..., Any], pipe: Any) -> tuple[str, Any]:
    try:
        return "done", search(
            progress=lambda *news: pipe.send(("progress", news)), should_stop=pipe.poll
        )
    except (InputError, NoPlanError, SolverError) as trouble:
        return "failed", trouble
    except Exception:
        return "failed", RuntimeError(traceback.format_exc())


def _give_way_to_the_window() -> None:
    if sys.platform == "win32":
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, _BELOW_NORMAL_PRIORITY)
    else:
        os.nice(5)
