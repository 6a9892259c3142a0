"""Gathers the licences of everything in the build environment into the file that it is given."""

import re
import sys
import sysconfig
from importlib.metadata import Distribution, distributions
from pathlib import Path, PurePath

# By whole words, since "gpl" is also inside "quicktoolingplugin.dll".
_LICENCE = re.compile(r"(?i)(?<![a-z])(licen[cs]es?|licenseref|copying|notices?|l?gpl)(?![a-z])")
_CODE = (".py", ".pyc", ".pyi", ".pyd", ".dll", ".so", ".exe", ".qml", ".h")
_ONLY_FOR_BUILDING = {"pip", "setuptools", "altgraph", "pefile", "pywin32-ctypes"}
_PREFACE = """\
This program includes the libraries below, unchanged.

Qt, PySide6 and fpdf2 are used under the GNU Lesser General Public License, version 3, whose text
is given under fpdf2. Their source, for the versions named below, is here:

    Qt                  https://download.qt.io/official_releases/qt/
    PySide6, shiboken6  https://download.qt.io/official_releases/QtForPython/
    fpdf2               https://github.com/py-pdf/fpdf2

Qt and PySide6 are separate files in the _internal folder and may be replaced there; building the
program from its source replaces any of them.

The crop library holds figures from FAO Irrigation and Drainage Paper 56 (Allen, Pereira, Raes and
Smith, 1998), as transcribed in pyfao56 (CC0).
"""


def is_a_licence(file: PurePath) -> bool:
    is_named = _LICENCE.search(file.name) or "licenses" in file.parts[1:2]
    return bool(is_named) and file.suffix.lower() not in _CODE


def section(package: Distribution) -> str:
    files = [file for file in package.files or () if is_a_licence(file)]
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
