"""python -m installer.build freezes the planner from pinned versions, and wraps it.

Only a build made on Windows is for officers. Elsewhere it stops at the folder.
"""

import os
import runpy
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HERE, WORK, DIST = ROOT / "installer", ROOT / "build", ROOT / "dist"
BUNDLE = DIST / "AnnualCropPlanner"
PINS = HERE / "requirements.txt"
VERSION: str = runpy.run_path(str(ROOT / "acp_engine/version.py"))["__version__"]
PYTHON = WORK / "python" / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def run(*command: str | Path, **variables: str) -> None:
    subprocess.run(list(map(str, command)), check=True, cwd=ROOT, env={**os.environ, **variables})


def freeze() -> None:
    venv.create(WORK / "python", clear=True, with_pip=True)
    run(PYTHON, "-m", "pip", "install", "-q", "--no-deps", "--only-binary", ":all:", "-r", PINS)
    run(PYTHON, "-m", "pip", "check")
    run(PYTHON, "-m", "installer.branding", WORK)
    folders = ("--workpath", WORK / "frozen", "--distpath", DIST)
    options = ("--noconfirm", "--clean", "--log-level", "WARN", *folders)
    run(PYTHON, "-m", "PyInstaller", *options, HERE / "planner.spec", ACP_BUILD_FOLDER=str(WORK))
    run(PYTHON, "-m", "installer.licences", BUNDLE / "Third-party licences.txt")


def removal_of(bundle: Path) -> str:
    """NSIS lines that delete each file, and then each folder that is left empty."""
    paths = sorted(bundle.rglob("*"), key=lambda path: (path.is_dir(), -len(path.parts), path))
    names = ("\\".join(path.relative_to(bundle).parts).replace("$", "$$") for path in paths)
    return "".join(
        f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{name}"\n'
        for path, name in zip(paths, names, strict=True)
    )


def wrap(bundle: Path, out: Path, version: str = VERSION) -> None:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    compiler = shutil.which("makensis") or shutil.which("makensis", path=usual)
    if compiler is None:
        raise SystemExit("NSIS was not found. Install NSIS 3, and run this again.")
    (WORK / "remove.nsh").write_text(removal_of(bundle), encoding="utf-8")
    values = {"VERSION": version, "BUNDLE": bundle, "WORK": WORK, "OUT": out}
    run(compiler, "-V2", "-WX", *(f"-D{k}={v}" for k, v in values.items()), HERE / "planner.nsi")


def zipped(bundle: Path, name: Path) -> Path:
    return Path(shutil.make_archive(str(name), "zip", bundle.parent, bundle.name))


def tell_size(path: Path) -> None:
    files = [each for each in path.rglob("*") if not each.is_symlink()] if path.is_dir() else [path]
    print(f"{path.name}: {sum(each.stat().st_size for each in files) / 1e6:.0f} MB", flush=True)


def main() -> None:
    freeze()
    tell_size(BUNDLE)
    if sys.platform == "win32":
        setup = DIST / f"AnnualCropPlanner-{VERSION}-setup.exe"
        wrap(BUNDLE, setup)
        tell_size(setup)
        tell_size(zipped(BUNDLE, DIST / f"AnnualCropPlanner-{VERSION}-portable"))


if __name__ == "__main__":
    main()
