"""python -m installer.prove_on_linux tries all of the Windows build that Linux can try.

It needs Debian's nsis, wine, wine64, xvfb and binutils. The setup files that it makes hold the
Linux bundle as a stand-in, and are deleted.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from installer.build import (
    BUNDLE,
    PINS,
    PYTHON,
    VERSION,
    WORK,
    freeze,
    run,
    tell_size,
    wrap,
    zipped,
)

_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\AnnualCropPlanner"
_NOBODY = 65534


def expect(what: str, holds: object) -> None:
    print(f"{'ok' if holds else 'FAILED'}  {what}", flush=True)
    if not holds:
        raise SystemExit(1)


def files_in(folder: Path) -> set[Path]:
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}


def prove_wheels(scratch: Path) -> None:
    # pip judges markers by this machine, so they are taken off and the Windows-only pins count.
    pins = [line.partition(";")[0] for line in PINS.read_text().splitlines() if line[:1].isalpha()]
    target = ("--platform", "win_amd64", "--python-version", "3.11", "--only-binary", ":all:")
    run(
        PYTHON, "-m", "pip", "download", "-q", "--no-deps", *target, "-d", scratch / "wheels", *pins
    )
    wheels = files_in(scratch / "wheels")
    expect(f"All {len(pins)} pins have a wheel for win_amd64", len(wheels) == len(pins))


def prove_bundle(scratch: Path) -> None:
    copy, home = scratch / "Programmes é ü" / "Crop Planner", scratch / "home é"
    shutil.copytree(BUNDLE, copy, symlinks=True)
    home.mkdir()
    home.chmod(0o777)
    scratch.chmod(0o755)
    run("chmod", "-R", "a+rX,a-w", copy)
    # Root can write anywhere, so it would prove nothing about a read-only folder.
    user = _NOBODY if os.geteuid() == 0 else None
    bare = {"PATH": "/usr/bin:/bin", "HOME": str(home), "LANG": "C.UTF-8"}

    def status_of(script: str) -> int:
        command = ["xvfb-run", "-a", "-s", "-screen 0 1280x720x24", "sh", "-c", script, str(copy)]
        return subprocess.run(command, env=bare, user=user, cwd=home, check=False).returncode

    try:
        status = status_of('"$0/acp-gui" --self-check out >&- 2>&- <&-')
        print((home / "out/self-check.txt").read_text(encoding="utf-8"), end="")
        expect("The read-only bundle passes its self-check with no stdout", status == 0)
        solving = '"$0/acp" solve out/plan.xlsx --method sa --out p.pdf | grep -q "Gross profit"'
        expect("Its acp searches and writes a PDF", status_of(solving) == 0)
        comparing = '"$0/acp" compare out/plan.xlsx --runs 2 >/dev/null 2>&1'
        expect("All five methods run", status_of(comparing) == 0)
    finally:
        run("chmod", "-R", "u+w", copy)


def prove_setup(scratch: Path) -> None:
    bundle, prefix = scratch / "stand-in", scratch / "wine"
    shutil.copytree(BUNDLE, bundle, symlinks=True)
    # Windows has no links, and NSIS would pack each one as a second copy.
    for link in [path for path in bundle.rglob("*") if path.is_symlink()]:
        link.unlink()
    (bundle / "acp-gui").rename(bundle / "acp-gui.exe")
    wrap(bundle, scratch / "new.exe")
    tell_size(scratch / "new.exe")
    tell_size(zipped(bundle, scratch / "portable"))
    old = scratch / "old"
    (old / "gone").mkdir(parents=True)
    for name in ("acp-gui.exe", "gone/in the new version.dll"):
        (old / name).write_text("old")
    wrap(old, scratch / "old.exe", "0.0.1")
    variables = {**os.environ, "WINEPREFIX": str(prefix), "WINEDEBUG": "-all"}
    variables["WINEDLLOVERRIDES"] = "mscoree,mshtml="

    def wine(*command: str | Path) -> str:
        waiting = 'wine "$@"; wineserver -w'
        words = ["xvfb-run", "-a", "sh", "-c", waiting, "sh", *map(str, command)]
        return subprocess.run(
            words, env=variables, capture_output=True, text=True, check=False
        ).stdout

    wine(scratch / "old.exe", "/S")
    (folder,) = prefix.glob("drive_c/users/*/AppData/Local/Programs/Annual Crop Planner")
    ours, theirs = {Path("Uninstall.exe")}, Path("gone/my scheme.xlsx")
    expect("It installs silently for one user", files_in(folder) == files_in(old) | ours)
    (folder / theirs).write_text("the officer's")
    wine(scratch / "new.exe", "/S")
    expect("It upgrades in place", files_in(folder) == files_in(bundle) | ours | {theirs})
    expect("The new version is registered", VERSION in wine("reg", "query", _KEY))
    (link,) = prefix.rglob("Start Menu/Programs/Annual Crop Planner.lnk")
    wine(folder / "Uninstall.exe", "/S")
    expect("Uninstalling leaves only the officer's file", files_in(folder) == {theirs})
    expect("The Start-menu entry came and went", not link.exists())
    expect("The registry entry is gone", VERSION not in wine("reg", "query", _KEY))


def main() -> None:
    freeze()
    tell_size(BUNDLE)
    expect("The icon is made", (WORK / "icon.ico").stat().st_size)
    with tempfile.TemporaryDirectory() as scratch:
        for prove in (prove_wheels, prove_bundle, prove_setup):
            prove(Path(scratch))


if __name__ == "__main__":
    main()
