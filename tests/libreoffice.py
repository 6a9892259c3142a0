"""Has LibreOffice recalculate or convert a file. Without it those tests skip, except in CI."""

import os
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest


def converted(path, extension):
    program = shutil.which("soffice")
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("LibreOffice is not installed")
    profile = (Path(os.environ["ACP_HOME"]) / "libreoffice").as_uri()
    folder = path.parent / "converted"
    command = [program, f"-env:UserInstallation={profile}", "--headless", "--convert-to", extension]
    subprocess.run(
        [*command, "--outdir", folder, path], check=True, capture_output=True, timeout=180
    )
    return folder / f"{path.stem}.{extension}"


def recalculated(path, edit=lambda workbook: None):
    """openpyxl drops the stored values, so every figure that comes back was worked out anew."""
    workbook = openpyxl.load_workbook(path)
    edit(workbook)
    bare = path.with_name("bare.xlsx")
    workbook.save(bare)
    return openpyxl.load_workbook(converted(bare, "xlsx"), data_only=True)
