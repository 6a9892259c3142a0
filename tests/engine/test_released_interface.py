"""What each release offered to programs is still there."""

import shlex
import tomllib

import openpyxl
import pytest

from tests.interface import SAMPLES, interface

IMPORTS = tomllib.loads((SAMPLES / "version-2-imports.toml").read_text(encoding="utf-8"))


def test_all_that_a_release_offered_is_still_there(tmp_path):
    offered = set(interface(tmp_path))
    for version in (1, 2, 3):
        sample = SAMPLES / f"version-{version}-interface.txt"
        released = set(sample.read_text(encoding="utf-8").splitlines())
        assert {"read_scheme(quota=)", "solve/crops[]/area_ha", "Plan.profit"} < released
        assert released - offered == set()


def write_file(path):
    content = IMPORTS["files"][path.name]
    if isinstance(content, str):
        path.write_text(content, encoding="utf-8")
        return
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in content.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    book.save(path)


@pytest.mark.parametrize(("command", "profit"), IMPORTS["profits"].items())
def test_a_released_import_gives_its_profit(command, profit, acp, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    arguments = shlex.split(command)
    for name in IMPORTS["files"].keys() & arguments:
        write_file(tmp_path / name)
    assert acp("solve", *arguments, "--json").json["profit"] == pytest.approx(profit, rel=1e-6)
