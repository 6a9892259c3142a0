"""Compiles the search loops with numba, and keeps the result for each user where it can."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache

from acp_engine.places import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])
# Compiled code is handed its arrays and makes none, so it does without reference counts.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def step(function: Function) -> Function:
    """A piece of a loop, compiled into each loop that uses it."""
    return cast(Function, numba.njit(forceinline=True, **_OPTIONS)(function))


def loop(function: Function) -> Function:
    """A whole loop, called from Python. It runs with the GIL released."""
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    folder = _writable_cache()
    if folder:
        # numba reads the folder as the cache is made, so a host program's choice can be put back.
        usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            compiled._cache = _ForgivingCache(function)
        except (OSError, RuntimeError):
            pass
        finally:
            numba.config.CACHE_DIR = usual
    return cast(Function, compiled)


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    """numba's cache, where a damaged file or a full disk costs only a fresh compile."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        # Frozen, numba stamps the cache with the executable, so acp and acp-gui would each throw
        # away the other's. The folder's name already stands for the source.
        self._cache_file._source_stamp = None

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        for _ in range(2):
            try:
                super().save_overload(signature, compiled)
            except OSError:
                return
            except Exception:
                self.flush()
            else:
                return


@cache
def _writable_cache() -> Path | None:
    # numba notices a change only in a function's own file, so the folder is named after them all.
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    folder = cache_folder() / f"search-{hashlib.sha256(sources).hexdigest()[:12]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Not tempfile: where Windows denies a write, it tries other names almost for ever.
        (folder / "writable").write_bytes(b"")
    except OSError:
        return None
    return folder
