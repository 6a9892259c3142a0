"""Lets another thread stop a long reading or writing."""

from collections.abc import Callable
from contextvars import ContextVar

# Each thread has its own.
should_stop: ContextVar[Callable[[], bool]] = ContextVar("should_stop", default=lambda: False)
# Told how many parts of the work are done, and of how many.
on_progress: ContextVar[Callable[[int, int], object]] = ContextVar(
    "on_progress", default=lambda *_: None
)


class Stopped(BaseException):
    """Not an Exception, so that nothing takes it for a damaged file."""


def stop_if_asked() -> None:
    if should_stop.get()():
        raise Stopped


def report_progress(done: int, of: int) -> None:
    on_progress.get()(done, of)
