"""Gathers the licences of everything in the build environment into the file that it is given."""

import re
import sys
import sysconfig
from importlib.metadata import Distribution, distributions
from pathlib import Path

_LICENCE = re.compile(r"(?i)licen[cs]e|copying|notice|gpl")
_ONLY_FOR_BUILDING = {"pip", "setuptools", "altgraph", "pefile", "pywin32-ctypes"}
_PREFACE = """\
This program includes the libraries below, unchanged.

Qt, PySide6 and fpdf2 are used under the GNU Lesser General Public License, version 3, whose text
is given under fpdf2. Their source is published by their makers. Qt and PySide6 are separate files
in the _internal folder and may be replaced there; building the program from its source replaces
any of them.

The crop library holds figures from FAO Irrigation and Drainage Paper 56 (Allen, Pereira, Raes and
Smith, 1998), as transcribed in pyfao56 (CC0).
"""


def section(package: Distribution) -> str:
    files = [
        f
        for f in package.files or ()
        if _LICENCE.search(f.name) and f.suffix not in (".py", ".pyc")
    ]
    named = package.metadata["License-Expression"] or package.metadata["License"] or ""
    texts = [Path(file.locate()).read_text(encoding="utf-8", errors="replace") for file in files]
    return _titled(f"{package.name} {package.version}", "\n\n".join([named, *texts]))


def _titled(title: str, text: str) -> str:
    return f"{'=' * 79}\n{title}\n{'=' * 79}\n{text}\n"


def main(out: Path) -> None:
    places = (Path(sys.base_prefix), Path(sysconfig.get_path("stdlib")))
    python = [path for place in places if (path := place / "LICENSE.txt").exists()]
    text = python[0].read_text(encoding="utf-8") if python else "Python Software Foundation License"
    packages = [each for each in distributions() if each.name.lower() not in _ONLY_FOR_BUILDING]
    sections = map(section, sorted(packages, key=lambda each: each.name.lower()))
    whole = [_PREFACE, _titled(f"Python {sys.version.split()[0]}", text), *sections]
    out.write_text("\n".join(whole), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
