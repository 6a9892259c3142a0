"""The `acp` command. It needs no display and never imports Qt."""

import gc
from collections.abc import Sequence

__all__ = ["main"]


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs a command, and gives its exit status. With no `arguments`, it is the process's own."""
    # Loading makes little garbage, and looking for it takes a fifth of a small command's time.
    is_own_process = arguments is None and gc.isenabled()
    if is_own_process:
        gc.disable()
    from acp_engine.cli import commands

    if is_own_process:
        gc.freeze()
        gc.enable()
    return commands.main(arguments)
