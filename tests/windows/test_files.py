import os
import stat
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from acp_engine import read_scheme
from acp_engine.writing.safe_saving import write_whole
from tests.schemes import taung


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize("name", ["plan.xlsx", "plan.pdf"])
def test_a_file_held_open_is_kept_and_is_saved_once_closed(acp, scheme, held_open, name):
    out = scheme.with_name(name)
    out.write_bytes(b"last year's")
    with held_open(out):
        refused = acp("solve", scheme, "--out", out)
    assert refused.status == 2
    assert f"{name} was not saved. The file is open in another program" in refused.err
    assert out.read_bytes() == b"last year's"
    assert names_in(out.parent) == [name, "scheme.xlsx"]
    assert acp("solve", scheme, "--out", out).status == 0
    assert out.read_bytes().startswith((b"PK", b"%PDF"))


def test_a_file_that_is_held_for_a_moment_is_saved(tmp_path, held_open):
    """As by antivirus or a sync client."""
    (path := tmp_path / "plan.xlsx").write_bytes(b"old")
    with ThreadPoolExecutor(1) as pool:
        with held_open(path):
            saving = pool.submit(write_whole, path, b"new")
            time.sleep(0.15)
            assert not saving.done()
        saving.result()
    assert path.read_bytes() == b"new"


def test_a_scheme_that_is_open_in_excel_is_read(scheme, held_open):
    with held_open(scheme):
        assert read_scheme(scheme) == taung()


def test_a_scheme_that_no_one_else_may_read_gets_the_cure(acp, scheme, held_open):
    with held_open(scheme, others_may_read=False):
        refused = acp("solve", scheme)
    assert refused.status == 2
    assert "Close it in other programs" in refused.err


def test_a_read_only_file_is_read_and_not_replaced(acp, scheme):
    before = scheme.read_bytes()
    scheme.chmod(stat.S_IREAD)
    assert scheme.stat().st_file_attributes & stat.FILE_ATTRIBUTE_READONLY
    assert read_scheme(scheme) == taung()
    refused = acp("template", scheme)
    assert refused.status == 2
    assert "read-only" in refused.err
    assert scheme.read_bytes() == before
    assert names_in(scheme.parent) == ["scheme.xlsx"]


@pytest.mark.parametrize(
    "name", ["CON.xlsx", "NUL.xlsx", "nul .xlsx", "aux.2026.xlsx", "COM1.xlsx", "Lpt9.pdf"]
)
def test_a_reserved_name_is_refused(acp, scheme, name):
    refused = acp("solve", scheme, "--out", scheme.with_name(name))
    assert refused.status == 2
    assert "Windows keeps that name for a device. Choose another." in refused.err
    assert names_in(scheme.parent) == ["scheme.xlsx"]


@pytest.mark.parametrize("name", ["CON", "NUL", "NUL.xlsx"])
def test_a_device_is_neither_read_nor_written(acp, scheme, name):
    for command in ("solve", "template"):
        refused = acp(command, scheme.with_name(name))
        assert (refused.status, refused.out) == (2, "")
        assert "Saved" not in refused.err


@pytest.mark.parametrize("name", ["plan?.xlsx", "plan 12:30.xlsx", "scheme.xlsx:plan.xlsx"])
def test_a_sign_that_no_name_may_have_is_refused(acp, scheme, name):
    refused = acp("template", scheme.parent / name)
    assert refused.status == 2
    assert "A file's name cannot have" in refused.err
    assert names_in(scheme.parent) == ["scheme.xlsx"]


@pytest.mark.parametrize("name", ["Conakry.xlsx", "COM10.xlsx", "plan.con.xlsx"])
def test_a_name_that_only_looks_reserved_is_saved(acp, tmp_path, name):
    assert acp("example", tmp_path / name).status == 0
    assert read_scheme(tmp_path / name) == taung()


def test_the_input_is_not_replaced_under_other_capitals(acp, scheme):
    refused = acp("solve", scheme, "--out", scheme.with_name("SCHEME.XLSX"))
    assert "would replace scheme.xlsx" in refused.err


def test_a_user_whose_folder_is_outside_the_code_page(scheme):
    home = scheme.parent / "José Nguyễn ሰላም"
    home.mkdir()
    command = [sys.executable, "-m", "acp_engine", "solve", scheme.rename(home / "maïs.xlsx")]
    done = subprocess.run(
        [*command, "--method", "ts", "--out", home / "plan é.xlsx"],
        env=os.environ | dict.fromkeys(("ACP_HOME", "USERPROFILE", "TEMP", "TMP"), str(home)),
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr
    assert read_scheme(home / "plan é.xlsx") == taung()
    assert list(home.rglob("*.nbc")), "the compiled search is kept"
