"""The `acp-gui` command. Qt is imported late, so that its absence can be put into words."""

import argparse
import gc
import multiprocessing
import sys
from collections.abc import Sequence
from pathlib import Path

from acp_engine import log
from acp_gui.system import requirements, streams


def main(arguments: Sequence[str] | None = None) -> int:
    multiprocessing.freeze_support()
    log.start()
    streams.send_missing_streams_to_log()
    parser = argparse.ArgumentParser(prog="acp-gui", description="Open the Annual Crop Planner.")
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a scheme to open")
    parser.add_argument(
        "--self-check",
        type=Path,
        metavar="DIR",
        help="test this copy, leave a plan and a screenshot in DIR, and exit 0 if all worked",
    )
    options = parser.parse_args(arguments)
    if lack := requirements.what_is_missing():
        print(lack, file=sys.stderr)
        return requirements.MISSING

    # Loading makes little garbage. Once the window is up, its Collector takes over.
    gc.disable()
    from acp_gui.shell import application

    if options.self_check:
        from acp_gui.shell import self_check

        return self_check.run(options.self_check)
    return application.run(options.file)
