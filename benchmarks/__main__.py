"""python -m benchmarks [PART ...]. Exits 1 if a goal is missed."""

import argparse
import importlib
import os
import sys
import tempfile
from pathlib import Path

from benchmarks import measure

PARTS = ("solving", "importing", "starting", "replanning", "quality", "searching", "answering")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of: {', '.join(PARTS)}")
    parts = parser.parse_args().parts or PARTS
    if unknown := set(parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    # An installed copy has its bytecode, so compiling it must not be timed.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    for part in parts:
        print(part)
        with tempfile.TemporaryDirectory() as folder:
            os.environ["ACP_HOME"] = folder
            importlib.import_module(f"benchmarks.{part}").measure(Path(folder))
    return 1 if measure.missed else 0


if __name__ == "__main__":
    sys.exit(main())
